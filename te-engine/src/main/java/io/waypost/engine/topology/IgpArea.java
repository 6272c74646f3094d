package io.waypost.engine.topology;

/**
 * One flooding scope of one IGP. A node is in the areas of its links.
 *
 * @param instance tells IGP instances and ASes apart; any text
 * @param name the area within the instance; any text
 * @param topology the multi-topology ID (RFC 5120). IPv4 follows 0; IPv6 follows 2 where the
 *     instance has it, else 0.
 */
public record IgpArea(String instance, String name, Kind kind, int topology) {
  /** Decides which route a border router prefers: IS-IS level 1 beats level 2. */
  public enum Kind {
    ISIS_LEVEL_1,
    ISIS_LEVEL_2,
    OSPF
  }

  /** An area of the standard topology. */
  public IgpArea(String instance, String name, Kind kind) {
    this(instance, name, kind, 0);
  }

  /** Whether another is this area, in any topology. Without a name, this is each of its kind. */
  public boolean includes(IgpArea other) {
    return kind == other.kind
        && instance.equals(other.instance)
        && (name.isEmpty() || name.equals(other.name));
  }
}
