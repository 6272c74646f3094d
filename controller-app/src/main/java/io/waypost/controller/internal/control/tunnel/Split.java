package io.waypost.controller.internal.control.tunnel;

import io.waypost.engine.group.GroupRequest;

/**
 * Allows bandwidth that fits on no one path to be divided into equal parts, each an LSP.
 *
 * @param minBandwidthBps the smallest that a part may be
 */
public record Split(int maxPaths, long minBandwidthBps) {
  public static final int MAX_PATHS = GroupRequest.MAX_FREE_MEMBERS;

  /** The most parts that a bandwidth may be divided into. */
  public int mostParts(long bandwidthBps) {
    long bySize = bandwidthBps / Math.max(1, minBandwidthBps);
    return (int) Math.max(1, Math.min(Math.min(maxPaths, MAX_PATHS), bySize));
  }

  /** The bandwidth of each of so many parts, rounded up. */
  public static long partOf(long bandwidthBps, int parts) {
    return -Math.floorDiv(-bandwidthBps, parts);
  }
}
