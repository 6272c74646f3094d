package io.waypost.engine.optimization;

/** Traffic between two nodes, given by index, that follows the IGP with ECMP unless it is moved. */
public record TrafficDemand(int source, int destination, long bandwidthBps) {
  public TrafficDemand {
    if (bandwidthBps < 0) {
      throw new IllegalArgumentException("bandwidthBps cannot be negative: " + bandwidthBps);
    }
  }
}
