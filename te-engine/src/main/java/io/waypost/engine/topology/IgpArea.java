package io.waypost.engine.topology;

/**
 * One flooding scope of one IGP. A node is in the areas of its links.
 *
 * @param instance tells IGP instances and ASes apart; any text
 * @param name the area within the instance; any text
 */
public record IgpArea(String instance, String name, Kind kind) {
  /** Decides which route a border router prefers: IS-IS level 1 beats level 2. */
  public enum Kind {
    ISIS_LEVEL_1,
    ISIS_LEVEL_2,
    OSPF
  }
}
