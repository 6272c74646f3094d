package io.waypost.engine.topology;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A prefix SID, held by the node that owns the prefix. A prefix that several nodes hold is anycast
 * whatever its kind says, and is never used as a node SID.
 *
 * @param prefix null if a file gives a node a SID but no router ID; it then counts as IPv4
 * @param algorithm 0, or a Flex-Algo number
 * @param index the offset into the SRGB of the router that reads the label
 * @param instances the {@link IgpArea#instance}s in which it is advertised; empty for all of the
 *     node's
 * @param areas those of the node's areas that have a route to it; empty for all
 * @param metric the prefix's own, which counts where several nodes hold it
 */
public record PrefixSid(
    @Nullable Prefix prefix,
    int algorithm,
    int index,
    Kind kind,
    List<String> instances,
    List<IgpArea> areas,
    long metric) {
  /** What the SID stands for. */
  public enum Kind {
    /** The node itself: the N flag is set. */
    NODE,
    /** The nearest of the nodes that hold it: the N flag is clear. */
    ANYCAST,
    /** The node itself, as told by a mapping server; the node's own SID beats it (RFC 8661). */
    MAPPED
  }

  public PrefixSid {
    if (algorithm < 0 || algorithm > 255) {
      throw new IllegalArgumentException("an algorithm is 0 to 255, not " + algorithm);
    }
    if (index < 0) {
      throw new IllegalArgumentException("a SID index cannot be negative: " + index);
    }
    if (metric < 0 || metric > Link.MAX_METRIC) {
      throw new IllegalArgumentException(
          "a prefix metric is 0 to " + Link.MAX_METRIC + ", not " + metric);
    }
    instances = List.copyOf(instances);
    areas = List.copyOf(areas);
  }

  /** A SID of metric 0 in every area of some IGP instances. */
  public PrefixSid(
      @Nullable Prefix prefix, int algorithm, int index, Kind kind, List<String> instances) {
    this(prefix, algorithm, index, kind, instances, List.of(), 0);
  }

  /** A SID that the node advertises in all its IGP instances. */
  public PrefixSid(@Nullable Prefix prefix, int algorithm, int index, Kind kind) {
    this(prefix, algorithm, index, kind, List.of());
  }

  /** The ordinary node SID of a loopback address. */
  public static PrefixSid node(@Nullable InetAddress address, int index) {
    return new PrefixSid(address == null ? null : Prefix.host(address), 0, index, Kind.NODE);
  }

  public AddressFamily family() {
    return prefix == null ? AddressFamily.IPV4 : prefix.family();
  }
}
