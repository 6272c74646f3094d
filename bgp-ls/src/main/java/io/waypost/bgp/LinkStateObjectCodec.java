package io.waypost.bgp;

import io.waypost.bgp.Input.Malformed;
import io.waypost.bgp.LinkStateObject.Link;
import io.waypost.bgp.LinkStateObject.Node;
import io.waypost.bgp.LinkStateObject.Originated;
import io.waypost.bgp.LinkStateObject.Prefix;
import io.waypost.bgp.LinkStateObject.Srv6Sid;
import io.waypost.bgp.LinkStateObject.Unknown;
import java.net.Inet4Address;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** Link-state NLRI. Descriptors are read in any order and written in the RFC's. */
final class LinkStateObjectCodec {
  private static final int NODE = 1;
  private static final int LINK = 2;
  private static final int IPV4_PREFIX = 3;
  private static final int IPV6_PREFIX = 4;
  private static final int SRV6_SID = 6;

  private static final int LOCAL_NODE = 256;
  private static final int REMOTE_NODE = 257;
  private static final int LINK_IDS = 258;
  private static final int LOCAL_IPV4 = 259;
  private static final int REMOTE_IPV4 = 260;
  private static final int LOCAL_IPV6 = 261;
  private static final int REMOTE_IPV6 = 262;
  private static final int TOPOLOGY = 263;
  private static final int OSPF_ROUTE_TYPE = 264;
  private static final int REACHABILITY = 265;
  private static final int ASN = 512;
  private static final int BGP_LS_ID = 513;
  private static final int OSPF_AREA = 514;
  private static final int IGP_ROUTER_ID = 515;
  private static final int BGP_ROUTER_ID = 516;
  private static final int MEMBER_ASN = 517;
  private static final int SID_INFORMATION = 518;

  private LinkStateObjectCodec() {}

  /** The descriptors of one NLRI. Of a repeated one the first counts; unknown ones are passed. */
  private static final class Descriptors {
    @Nullable NodeDescriptor local;
    @Nullable NodeDescriptor remote;
    LinkTlv.@Nullable LinkIds ids;
    @Nullable InetAddress localIpv4;
    @Nullable InetAddress remoteIpv4;
    @Nullable InetAddress localIpv6;
    @Nullable InetAddress remoteIpv6;
    @Nullable IpPrefix prefix;
    @Nullable InetAddress sid;
    int topology;
    int ospfRouteType;

    Descriptors(Input in, int addressLength) {
      int seen = 0;
      while (in.hasMore()) {
        int type = in.u16();
        int outer = in.enter(in.u16());
        int bit = type == SID_INFORMATION ? 1 << 16 : bit(type, LOCAL_NODE, REACHABILITY);
        if ((bit & ~seen) != 0) {
          read(type, in, addressLength);
        }
        seen |= bit;
        in.leave(outer);
      }
    }

    private void read(int type, Input in, int addressLength) {
      switch (type) {
        case LOCAL_NODE -> local = readNode(in);
        case REMOTE_NODE -> remote = readNode(in);
        case LINK_IDS -> ids = new LinkTlv.LinkIds(sized(type, in, 8).u32(), in.u32());
        case LOCAL_IPV4 -> localIpv4 = sized(type, in, 4).address(4);
        case REMOTE_IPV4 -> remoteIpv4 = sized(type, in, 4).address(4);
        case LOCAL_IPV6 -> localIpv6 = sized(type, in, 16).address(16);
        case REMOTE_IPV6 -> remoteIpv6 = sized(type, in, 16).address(16);
        case TOPOLOGY -> topology = in.u16() & 0xfff;
        case OSPF_ROUTE_TYPE -> ospfRouteType = sized(type, in, 1).u8();
        // Padding after the prefix is harmless, and ignored.
        case REACHABILITY -> prefix = IpPrefix.read(in, addressLength);
        default -> sid = sized(type, in, 16).address(16);
      }
    }
  }

  static LinkStateObject read(Input nlri) {
    int type = nlri.u16();
    Input in = nlri.slice(nlri.u16());
    if (type < NODE || (type > IPV6_PREFIX && type != SRV6_SID)) {
      return new Unknown(type, in.rest());
    }
    Source source = new Source(in.u8(), in.unsigned(8));
    Descriptors found = new Descriptors(in, type == IPV4_PREFIX ? 4 : 16);
    NodeDescriptor local = required(LOCAL_NODE, found.local);
    return switch (type) {
      case NODE -> new Node(source, local);
      case LINK ->
          new Link(
              source,
              local,
              required(REMOTE_NODE, found.remote),
              new LinkDescriptor(
                  found.ids,
                  found.localIpv4,
                  found.remoteIpv4,
                  found.localIpv6,
                  found.remoteIpv6,
                  found.topology));
      case SRV6_SID ->
          new Srv6Sid(source, local, required(SID_INFORMATION, found.sid), found.topology);
      default ->
          new Prefix(
              source,
              local,
              required(REACHABILITY, found.prefix),
              found.topology,
              found.ospfRouteType);
    };
  }

  private static NodeDescriptor readNode(Input in) {
    Long asn = null;
    Long bgpLsId = null;
    Long ospfArea = null;
    Octets igpRouterId = null;
    InetAddress bgpRouterId = null;
    Long memberAsn = null;
    int seen = 0;
    while (in.hasMore()) {
      int type = in.u16();
      int outer = in.enter(in.u16());
      int bit = bit(type, ASN, MEMBER_ASN);
      if ((seen & bit) != 0) {
        throw new Malformed("node descriptor " + type + " appears twice");
      }
      seen |= bit;
      switch (type) {
        case ASN -> asn = sized(type, in, 4).u32();
        case BGP_LS_ID -> bgpLsId = sized(type, in, 4).u32();
        case OSPF_AREA -> ospfArea = sized(type, in, 4).u32();
        case IGP_ROUTER_ID -> igpRouterId = in.rest();
        case BGP_ROUTER_ID -> bgpRouterId = sized(type, in, 4).address(4);
        case MEMBER_ASN -> memberAsn = sized(type, in, 4).u32();
        default -> {}
      }
      in.leave(outer);
    }
    return new NodeDescriptor(asn, bgpLsId, ospfArea, igpRouterId, bgpRouterId, memberAsn);
  }

  /** A bit of its own for each type in the range, and none for the rest. */
  private static int bit(int type, int first, int last) {
    return type >= first && type <= last ? 1 << (type - first) : 0;
  }

  private static Input sized(int type, Input in, int length) {
    if (in.remaining() != length) {
      throw new Malformed("descriptor " + type + " has " + in.remaining() + " bytes");
    }
    return in;
  }

  private static <T> T required(int type, @Nullable T value) {
    if (value == null) {
      throw new Malformed("descriptor " + type + " is missing");
    }
    return value;
  }

  static byte[] write(LinkStateObject object) {
    Output out = new Output();
    if (object instanceof Unknown it) {
      out.tlv(it.type(), body -> body.octets(it.body()));
    } else if (object instanceof Node it) {
      out.tlv(NODE, body -> writeHead(body, it));
    } else if (object instanceof Link it) {
      out.tlv(LINK, body -> writeLink(writeHead(body, it), it));
    } else if (object instanceof Prefix it) {
      out.tlv(
          it.prefix().address() instanceof Inet4Address ? IPV4_PREFIX : IPV6_PREFIX,
          body -> {
            writeTopology(writeHead(body, it), it.topology());
            if (it.ospfRouteType() != 0) {
              body.u16(OSPF_ROUTE_TYPE).u16(1).u8(it.ospfRouteType());
            }
            body.tlv(REACHABILITY, it.prefix()::write);
          });
    } else if (object instanceof Srv6Sid it) {
      out.tlv(
          SRV6_SID,
          body -> {
            writeTopology(writeHead(body, it), it.topology());
            body.tlv(SID_INFORMATION, value -> Srv6TlvCodec.writeSid(value, it.sid()));
          });
    }
    return out.toByteArray();
  }

  private static Output writeHead(Output out, Originated object) {
    out.u8(object.source().protocol()).unsigned(8, object.source().instance());
    return out.tlv(LOCAL_NODE, value -> writeNode(value, object.local()));
  }

  private static void writeNode(Output out, NodeDescriptor node) {
    writeNumber(out, ASN, node.asn());
    writeNumber(out, BGP_LS_ID, node.bgpLsId());
    writeNumber(out, OSPF_AREA, node.ospfArea());
    if (node.igpRouterId() != null) {
      out.u16(IGP_ROUTER_ID).u16(node.igpRouterId().length()).octets(node.igpRouterId());
    }
    writeAddress(out, BGP_ROUTER_ID, node.bgpRouterId());
    writeNumber(out, MEMBER_ASN, node.memberAsn());
  }

  private static void writeLink(Output out, Link object) {
    LinkDescriptor link = object.link();
    out.tlv(REMOTE_NODE, value -> writeNode(value, object.remote()));
    if (link.ids() != null) {
      out.u16(LINK_IDS).u16(8).u32(link.ids().local()).u32(link.ids().remote());
    }
    writeAddress(out, LOCAL_IPV4, link.localIpv4());
    writeAddress(out, REMOTE_IPV4, link.remoteIpv4());
    writeAddress(out, LOCAL_IPV6, link.localIpv6());
    writeAddress(out, REMOTE_IPV6, link.remoteIpv6());
    writeTopology(out, link.topology());
  }

  private static void writeTopology(Output out, int topology) {
    if (topology != 0) {
      out.u16(TOPOLOGY).u16(2).u16(topology);
    }
  }

  private static void writeNumber(Output out, int type, @Nullable Long value) {
    if (value != null) {
      out.u16(type).u16(4).u32(value);
    }
  }

  private static void writeAddress(Output out, int type, @Nullable InetAddress address) {
    if (address != null) {
      out.tlv(type, value -> value.address(address));
    }
  }
}
