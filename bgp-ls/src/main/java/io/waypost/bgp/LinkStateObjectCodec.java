package io.waypost.bgp;

import static java.util.Objects.requireNonNullElse;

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

  /** The descriptor TLVs of one level, by type. Unknown ones are stepped over. */
  private static final class Descriptors {
    private static final int LOW_TYPES = REACHABILITY - LOCAL_NODE + 1;

    private final @Nullable Input[] values = new Input[LOW_TYPES + SID_INFORMATION - ASN + 1];

    Descriptors(Input in, boolean unique) {
      while (in.hasMore()) {
        int type = in.u16();
        Input value = in.slice(in.u16());
        int slot = slot(type);
        if (slot >= 0 && values[slot] == null) {
          values[slot] = value;
        } else if (slot >= 0 && unique) {
          throw new Malformed("node descriptor " + type + " appears twice");
        }
      }
    }

    private static int slot(int type) {
      if (type >= LOCAL_NODE && type <= REACHABILITY) {
        return type - LOCAL_NODE;
      }
      return type >= ASN && type <= SID_INFORMATION ? LOW_TYPES + type - ASN : -1;
    }

    Input required(int type) {
      Input value = values[slot(type)];
      if (value == null) {
        throw new Malformed("descriptor " + type + " is missing");
      }
      return value;
    }

    @Nullable Input optional(int type, int length) {
      Input value = values[slot(type)];
      if (value != null && length >= 0 && value.remaining() != length) {
        throw new Malformed("descriptor " + type + " has " + value.remaining() + " bytes");
      }
      return value;
    }

    @Nullable Long number(int type, int length) {
      Input value = optional(type, length);
      return value == null ? null : value.unsigned(length);
    }

    @Nullable InetAddress address(int type, int length) {
      Input value = optional(type, length);
      return value == null ? null : value.address(length);
    }

    int topology() {
      Input value = optional(TOPOLOGY, -1);
      return value == null ? 0 : value.u16() & 0xfff;
    }
  }

  static LinkStateObject read(Input nlri) {
    int type = nlri.u16();
    Input in = nlri.slice(nlri.u16());
    if (type < NODE || (type > IPV6_PREFIX && type != SRV6_SID)) {
      return new Unknown(type, in.rest());
    }
    Source source = new Source(in.u8(), in.unsigned(8));
    Descriptors found = new Descriptors(in, false);
    NodeDescriptor local = readNode(found.required(LOCAL_NODE));
    return switch (type) {
      case NODE -> new Node(source, local);
      case LINK -> new Link(source, local, readNode(found.required(REMOTE_NODE)), readLink(found));
      case SRV6_SID ->
          new Srv6Sid(
              source,
              local,
              found.required(SID_INFORMATION).whole(sid -> sid.address(16)),
              found.topology());
      default ->
          new Prefix(
              source,
              local,
              // Some routers pad the prefix to a whole address, so what follows it is no error.
              IpPrefix.read(found.required(REACHABILITY), type == IPV4_PREFIX ? 4 : 16),
              found.topology(),
              requireNonNullElse(found.number(OSPF_ROUTE_TYPE, 1), 0L).intValue());
    };
  }

  private static NodeDescriptor readNode(Input in) {
    Descriptors found = new Descriptors(in, true);
    Input igpRouterId = found.optional(IGP_ROUTER_ID, -1);
    return new NodeDescriptor(
        found.number(ASN, 4),
        found.number(BGP_LS_ID, 4),
        found.number(OSPF_AREA, 4),
        igpRouterId == null ? null : igpRouterId.rest(),
        found.address(BGP_ROUTER_ID, 4),
        found.number(MEMBER_ASN, 4));
  }

  private static LinkDescriptor readLink(Descriptors found) {
    Input ids = found.optional(LINK_IDS, 8);
    return new LinkDescriptor(
        ids == null ? null : new LinkTlv.LinkIds(ids.u32(), ids.u32()),
        found.address(LOCAL_IPV4, 4),
        found.address(REMOTE_IPV4, 4),
        found.address(LOCAL_IPV6, 16),
        found.address(REMOTE_IPV6, 16),
        found.topology());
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
