package io.waypost.bgp;

import java.net.InetAddress;
import java.util.List;

/** Attributes of a prefix (RFC 9552 section 5.3.3, RFC 9085 section 2.3, RFC 9351 section 4). */
public sealed interface PrefixTlv extends LinkStateTlv {
  record FlexAlgoPrefixMetric(int algorithm, int flags, long metric) implements PrefixTlv {

    @Override
    public int type() {
      return 1044;
    }
  }

  record IgpFlags(int flags) implements PrefixTlv {
    /** The prefix was leaked from IS-IS level 2 into level 1. */
    public static final int DOWN = 0x80;

    @Override
    public int type() {
      return 1152;
    }
  }

  record RouteTags(List<Long> tags) implements PrefixTlv {

    public RouteTags {
      tags = List.copyOf(tags);
    }

    @Override
    public int type() {
      return 1153;
    }
  }

  record PrefixMetric(long metric) implements PrefixTlv {

    @Override
    public int type() {
      return 1155;
    }
  }

  record PrefixSid(int flags, int algorithm, Sid sid) implements PrefixTlv {

    @Override
    public int type() {
      return 1158;
    }
  }

  /** A mapping server's SIDs for {@code size} prefixes in a row, of which the NLRI is the first. */
  record Range(int flags, int size, List<PrefixSid> firstSids) implements PrefixTlv {
    static final int TYPE = 1159;

    public Range {
      firstSids = List.copyOf(firstSids);
    }

    @Override
    public int type() {
      return TYPE;
    }
  }

  record PrefixAttributeFlags(Octets flags) implements PrefixTlv {

    @Override
    public int type() {
      return 1170;
    }
  }

  /** The router that a prefix belongs to, where another advertises it. */
  record SourceRouterId(InetAddress address) implements PrefixTlv {

    @Override
    public int type() {
      return 1171;
    }
  }

  record SourceOspfRouterId(InetAddress routerId) implements PrefixTlv {

    @Override
    public int type() {
      return 1174;
    }
  }
}
