package io.waypost.bgp;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * What names a node within one {@link Source} (RFC 9552 section 5.2.1.4, RFC 9086 section 4).
 *
 * @param igpRouterId an IS-IS system ID (6 bytes) or OSPF router ID (4); 7 and 8 bytes name a LAN
 */
public record NodeDescriptor(
    @Nullable Long asn,
    @Nullable Long bgpLsId,
    @Nullable Long ospfArea,
    @Nullable Octets igpRouterId,
    @Nullable InetAddress bgpRouterId,
    @Nullable Long memberAsn) {
  public static NodeDescriptor isis(long asn, Octets systemId) {
    return new NodeDescriptor(asn, null, null, systemId, null, null);
  }

  public static NodeDescriptor ospf(long asn, long area, Octets routerId) {
    return new NodeDescriptor(asn, null, area, routerId, null, null);
  }

  public static NodeDescriptor bgp(long asn, InetAddress routerId) {
    return new NodeDescriptor(asn, null, null, null, routerId, null);
  }

  /** Whether this is the pseudonode of a LAN. */
  public boolean pseudonode() {
    return igpRouterId != null
        && (igpRouterId.length() == 8 || (igpRouterId.length() == 7 && igpRouterId.at(6) != 0));
  }
}
