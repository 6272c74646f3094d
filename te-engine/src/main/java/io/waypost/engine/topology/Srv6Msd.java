package io.waypost.engine.topology;

/** A node's SRv6 depth limits (RFC 9352 section 4); each is -1 if not advertised. */
public record Srv6Msd(int maxSegmentsLeft, int maxEndPop, int maxEncaps, int maxEndDecap) {
  public static final Srv6Msd UNKNOWN = new Srv6Msd(-1, -1, -1, -1);
}
