package io.waypost.engine.path;

/**
 * The way back of a co-routed bidirectional path (RFC 9059). It shares the request's other
 * constraints.
 *
 * @param maxSids its own SID limit, or {@link Bounds#UNBOUNDED}; the far end's MSD caps it
 */
public record ReverseDirection(long bandwidthBps, long maxSids) {
  public ReverseDirection {
    PathRequest.requireNotNegative("reverse.bandwidthBps", bandwidthBps);
    PathRequest.requireNotNegative("reverse.maxSids", maxSids);
  }
}
