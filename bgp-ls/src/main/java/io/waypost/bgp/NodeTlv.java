package io.waypost.bgp;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;

/** Attributes of a node (RFC 9552 section 5.3.1, RFC 8814, RFC 9085 section 2.1, RFC 9351). */
public sealed interface NodeTlv extends LinkStateTlv {
  /** The topologies that the node is in, each with the IGP's flags in its top four bits. */
  record Topologies(List<Integer> entries) implements NodeTlv {

    public Topologies {
      entries = List.copyOf(entries);
    }

    @Override
    public int type() {
      return 263;
    }
  }

  record NodeMsd(List<Msd> depths) implements NodeTlv {

    public NodeMsd {
      depths = List.copyOf(depths);
    }

    @Override
    public int type() {
      return 266;
    }
  }

  record NodeFlags(int flags) implements NodeTlv {
    public static final int OVERLOAD = 0x80;
    public static final int ATTACHED = 0x40;
    public static final int EXTERNAL = 0x20;
    public static final int AREA_BORDER = 0x10;

    @Override
    public int type() {
      return 1024;
    }
  }

  record NodeName(String name) implements NodeTlv {

    @Override
    public int type() {
      return 1026;
    }
  }

  record IsisArea(Octets area) implements NodeTlv {

    @Override
    public int type() {
      return 1027;
    }
  }

  /** An IPv4 or IPv6 router ID. On a link, that of its near end. */
  record RouterId(InetAddress address) implements NodeTlv {
    @Override
    public int type() {
      return address instanceof Inet4Address ? 1028 : 1029;
    }
  }

  /** A run of labels. */
  record LabelRange(int start, int size) {}

  /** The global block. In IS-IS, flag 0x80 means SR-MPLS for IPv4 and 0x40 for IPv6. */
  record SrCapabilities(int flags, List<LabelRange> ranges) implements NodeTlv {

    public SrCapabilities {
      ranges = List.copyOf(ranges);
    }

    @Override
    public int type() {
      return 1034;
    }
  }

  record SrAlgorithms(List<Integer> algorithms) implements NodeTlv {

    public SrAlgorithms {
      algorithms = List.copyOf(algorithms);
    }

    @Override
    public int type() {
      return 1035;
    }
  }

  record SrLocalBlock(int flags, List<LabelRange> ranges) implements NodeTlv {

    public SrLocalBlock {
      ranges = List.copyOf(ranges);
    }

    @Override
    public int type() {
      return 1036;
    }
  }

  record MappingServerPreference(int preference) implements NodeTlv {

    @Override
    public int type() {
      return 1037;
    }
  }

  /**
   * A Flexible Algorithm definition. Affinities are bit numbers.
   *
   * @param metricType 0 IGP, 1 minimum delay, 2 TE
   * @param flags 0x80 in the first byte asks for the algorithm's own prefix metrics
   * @param unsupported parts that this codec, or the router that exported it, does not know. A
   *     definition that has any must not be computed with (RFC 9350 section 5.3)
   */
  record FlexAlgoDefinition(
      int algorithm,
      int metricType,
      int calculationType,
      int priority,
      List<Integer> excludeAny,
      List<Integer> includeAny,
      List<Integer> includeAll,
      Octets flags,
      List<Long> excludeSrlgs,
      List<Unknown> unsupported)
      implements NodeTlv {

    public FlexAlgoDefinition {
      excludeAny = List.copyOf(excludeAny);
      includeAny = List.copyOf(includeAny);
      includeAll = List.copyOf(includeAll);
      excludeSrlgs = List.copyOf(excludeSrlgs);
      unsupported = List.copyOf(unsupported);
    }

    @Override
    public int type() {
      return 1039;
    }
  }
}
