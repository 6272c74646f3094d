package io.waypost.engine.optimization;

/**
 * A link before anything moves.
 *
 * @param capacityBps what utilisation is measured against; 0 or less if unknown
 * @param fixedBps the traffic that is not of the movable LSPs
 * @param unbookedBps how much more can be reserved on it
 */
public record LinkLoad(long capacityBps, long fixedBps, long unbookedBps) {
  public LinkLoad {
    if (fixedBps < 0 || unbookedBps < 0) {
      throw new IllegalArgumentException("fixedBps and unbookedBps cannot be negative");
    }
  }
}
