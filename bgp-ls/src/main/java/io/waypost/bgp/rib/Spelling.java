package io.waypost.bgp.rib;

import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.Source;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * How an exporter has named an object. Exporters differ in the descriptors that they leave out (RFC
 * 9552 section 5.2), so one object may come under several NLRI.
 *
 * @param essentials the descriptors that every exporter sends, by their place in the NLRI
 * @param extras those that some leave out. Two NLRI with different values of one are two objects
 */
record Spelling(Map<Integer, ByteBuffer> essentials, Map<Integer, ByteBuffer> extras) {
  private static final int LOCAL_NODE = 256;
  private static final int REMOTE_NODE = 257;
  private static final int LINK_IDS = 258;
  private static final int LOCAL_IPV4 = 259;
  private static final int REMOTE_IPV4 = 260;
  private static final int LOCAL_IPV6 = 261;
  private static final int REMOTE_IPV6 = 262;
  private static final int TOPOLOGY = 263;
  private static final int OSPF_ROUTE_TYPE = 264;
  private static final int ASN = 512;
  private static final int BGP_LS_ID = 513;
  private static final int IGP_ROUTER_ID = 515;
  private static final int BGP_ROUTER_ID = 516;
  private static final int MEMBER_ASN = 517;

  /** Type, length, protocol and instance. */
  private static final int HEADER = 13;

  private interface Visitor {
    void descriptor(int place, int start, int length, boolean essential);
  }

  static Spelling of(LinkStateNlri nlri) {
    byte[] bytes = nlri.toByteArray();
    var spelling = new Spelling(new HashMap<>(), new HashMap<>());
    walk(
        bytes,
        (place, start, length, essential) ->
            (essential ? spelling.essentials : spelling.extras)
                .put(place, ByteBuffer.wrap(bytes, start, length)));
    return spelling;
  }

  /** A hash of the essentials, and so the same for every spelling of one object. */
  static long hash(LinkStateNlri nlri) {
    byte[] bytes = nlri.toByteArray();
    long[] sum = {0};
    walk(
        bytes,
        (place, start, length, essential) -> {
          if (essential) {
            long hash = place + 1L;
            for (int i = start; i < start + length; i++) {
              hash = (hash ^ (hash >>> 29) ^ (bytes[i] & 0xff)) * 0x9e3779b97f4a7c15L;
            }
            sum[0] += hash;
          }
        });
    return sum[0];
  }

  /** Whether no extra has two values among these. If one has, a spelling without it is unclear. */
  static boolean agree(Collection<Spelling> spellings) {
    Map<Integer, ByteBuffer> all = new HashMap<>();
    for (Spelling spelling : spellings) {
      for (var extra : spelling.extras.entrySet()) {
        if (!all.computeIfAbsent(extra.getKey(), unused -> extra.getValue())
            .equals(extra.getValue())) {
          return false;
        }
      }
    }
    return true;
  }

  private static void walk(byte[] bytes, Visitor visitor) {
    int type = u16(bytes, 0);
    if (type < 1 || type == 5 || type > 6) {
      visitor.descriptor(0, 0, bytes.length, true);
      return;
    }
    visitor.descriptor(0, 0, 2, true);
    visitor.descriptor(1, 4, HEADER - 4, true);
    // A link goes by the first of these that it has.
    int name = REMOTE_IPV6;
    for (int at = HEADER; at + 4 <= bytes.length; at += 4 + u16(bytes, at + 2)) {
      name = rank(u16(bytes, at)) < rank(name) ? u16(bytes, at) : name;
    }
    for (int at = HEADER; at + 4 <= bytes.length; at += 4 + u16(bytes, at + 2)) {
      int tlv = u16(bytes, at);
      int start = at + 4;
      int length = Math.min(u16(bytes, at + 2), bytes.length - start);
      switch (tlv) {
        case LOCAL_NODE, REMOTE_NODE -> walkNode(bytes, tlv, start, start + length, visitor);
        case LINK_IDS -> {
          // An ID of 0 is unknown.
          boolean local = length >= 8 && (u16(bytes, start) | u16(bytes, start + 2)) != 0;
          visitor.descriptor(tlv, start, local ? 4 : length, tlv == name);
        }
        case LOCAL_IPV4, REMOTE_IPV4, LOCAL_IPV6, REMOTE_IPV6, OSPF_ROUTE_TYPE ->
            visitor.descriptor(tlv, start, length, tlv == name);
        case TOPOLOGY -> {
          if (length >= 2 && (u16(bytes, start) & 0xfff) != 0) {
            visitor.descriptor(tlv, start, length, true);
          }
        }
        default -> visitor.descriptor(tlv + 2 * 0x10000, start, length, true);
      }
    }
  }

  private static int rank(int tlv) {
    return switch (tlv) {
      case LOCAL_IPV4 -> 0;
      case LOCAL_IPV6 -> 1;
      case LINK_IDS -> 2;
      case REMOTE_IPV4 -> 3;
      default -> 4;
    };
  }

  private static void walkNode(byte[] bytes, int node, int from, int to, Visitor visitor) {
    boolean hasIgpId = false;
    for (int at = from; at + 4 <= to; at += 4 + u16(bytes, at + 2)) {
      hasIgpId |= u16(bytes, at) == IGP_ROUTER_ID && bytes[4] != Source.BGP;
    }
    for (int at = from; at + 4 <= to; at += 4 + u16(bytes, at + 2)) {
      int tlv = u16(bytes, at);
      // A repeated descriptor is skipped when it is decoded, so its inside may be anything.
      int length = Math.min(u16(bytes, at + 2), to - at - 4);
      // A pseudonode number of 0 names the router itself.
      length -= tlv == IGP_ROUTER_ID && length == 7 && bytes[at + 10] == 0 ? 1 : 0;
      boolean extra = hasIgpId && (tlv == ASN || tlv == BGP_ROUTER_ID || tlv == MEMBER_ASN);
      // The obsolete identifier tells of the exporter, and not of the node.
      if (tlv != BGP_LS_ID) {
        visitor.descriptor(node << 16 | tlv, at + 4, length, !extra);
      }
    }
  }

  private static int u16(byte[] bytes, int at) {
    return (bytes[at] & 0xff) << 8 | (bytes[at + 1] & 0xff);
  }
}
