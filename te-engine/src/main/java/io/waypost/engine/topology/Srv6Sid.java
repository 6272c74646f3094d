package io.waypost.engine.topology;

import java.net.Inet6Address;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * An SRv6 SID: End on a node, End.X on a link.
 *
 * @param behavior the IANA endpoint behaviour code point (RFC 8986 section 10.2)
 * @param structure null if not advertised; such a SID is never compressed
 * @param isProtected the B flag of an End.X SID
 * @param lanNeighbor for an End.X SID on a link to a pseudonode, the router that it leads to
 */
public record Srv6Sid(
    InetAddress address,
    int behavior,
    int algorithm,
    @Nullable Structure structure,
    boolean isProtected,
    @Nullable String lanNeighbor) {
  /** The lengths of a SID's parts, in bits (RFC 9514 section 8). */
  public record Structure(int blockBits, int nodeBits, int functionBits, int argumentBits) {}

  public Srv6Sid {
    if (!(address instanceof Inet6Address)) {
      throw new IllegalArgumentException(
          "an SRv6 SID is an IPv6 address, not " + Addresses.format(address));
    }
  }

  public static Srv6Sid of(
      InetAddress address, int behavior, int algorithm, @Nullable Structure structure) {
    return new Srv6Sid(address, behavior, algorithm, structure, false, null);
  }
}
