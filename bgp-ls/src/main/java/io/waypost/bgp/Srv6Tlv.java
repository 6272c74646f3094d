package io.waypost.bgp;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** SRv6 attributes of nodes, links, prefixes and SIDs (RFC 9514). */
public sealed interface Srv6Tlv extends LinkStateTlv {
  record Srv6Capabilities(int flags) implements Srv6Tlv {

    @Override
    public int type() {
      return 1038;
    }
  }

  /**
   * The SID of an adjacency. Flags: 0x80 protected, 0x40 set, 0x20 persistent.
   *
   * @param lanNeighbor on a link to a LAN, the system ID or router ID of the router it leads to
   */
  record EndXSid(
      int behavior,
      int flags,
      int algorithm,
      int weight,
      @Nullable Octets lanNeighbor,
      InetAddress sid,
      @Nullable SidStructure structure)
      implements Srv6Tlv {
    @Override
    public int type() {
      if (lanNeighbor == null) {
        return 1106;
      }
      return lanNeighbor.length() == 6 ? 1107 : 1108;
    }
  }

  /** Makes its prefix a locator. */
  record Locator(int flags, int algorithm, long metric) implements Srv6Tlv {

    @Override
    public int type() {
      return 1162;
    }
  }

  record EndpointBehavior(int behavior, int flags, int algorithm) implements Srv6Tlv {

    @Override
    public int type() {
      return 1250;
    }
  }

  /** The external peer that a SID leads to. Flags are those of {@link EndXSid}. */
  record PeerNodeSid(int flags, int weight, long peerAsn, InetAddress peerId) implements Srv6Tlv {

    @Override
    public int type() {
      return 1251;
    }
  }

  /** The lengths of a SID's parts, in bits. */
  record SidStructure(int block, int node, int function, int argument) implements Srv6Tlv {
    static final int TYPE = 1252;

    @Override
    public int type() {
      return TYPE;
    }
  }
}
