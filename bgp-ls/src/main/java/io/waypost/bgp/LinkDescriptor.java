package io.waypost.bgp;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * What tells parallel links apart (RFC 9552 section 5.2.2). Every part may be absent.
 *
 * @param topology the multi-topology ID, 0 by default
 */
public record LinkDescriptor(
    LinkTlv.@Nullable LinkIds ids,
    @Nullable InetAddress localIpv4,
    @Nullable InetAddress remoteIpv4,
    @Nullable InetAddress localIpv6,
    @Nullable InetAddress remoteIpv6,
    int topology) {
  /** A link known by its addresses, each IPv4 or IPv6. */
  public static LinkDescriptor numbered(@Nullable InetAddress local, @Nullable InetAddress remote) {
    return new LinkDescriptor(
        null,
        local instanceof Inet4Address ? local : null,
        remote instanceof Inet4Address ? remote : null,
        local instanceof Inet6Address ? local : null,
        remote instanceof Inet6Address ? remote : null,
        0);
  }

  public static LinkDescriptor unnumbered(long localId, long remoteId) {
    return new LinkDescriptor(new LinkTlv.LinkIds(localId, remoteId), null, null, null, null, 0);
  }

  public LinkDescriptor inTopology(int topology) {
    return new LinkDescriptor(ids, localIpv4, remoteIpv4, localIpv6, remoteIpv6, topology);
  }
}
