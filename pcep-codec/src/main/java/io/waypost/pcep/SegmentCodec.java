package io.waypost.pcep;

import io.waypost.pcep.Hop.SidForm;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** The SR-MPLS and SRv6 subobjects, which are the same in an ERO and an RRO. */
final class SegmentCodec {
  private static final int SR_NO_NAI = 0x8;
  private static final int SR_NO_SID = 0x4;
  private static final int SR_WHOLE_ENTRY = 0x2;
  private static final int SR_MPLS = 0x1;

  private static final int SRV6_VERIFY = 0x8;
  private static final int SRV6_STRUCTURE = 0x4;
  private static final int SRV6_NO_NAI = 0x2;
  private static final int SRV6_NO_SID = 0x1;

  private SegmentCodec() {}

  static Hop.Sr readSr(WireReader in, boolean loose, boolean recorded) {
    int word = in.u16();
    SidForm form;
    if ((word & SR_NO_SID) != 0) {
      form = SidForm.ABSENT;
    } else if ((word & SR_MPLS) == 0) {
      form = SidForm.INDEX;
    } else {
      form = (word & SR_WHOLE_ENTRY) == 0 ? SidForm.LABEL : SidForm.LABEL_ENTRY;
    }
    long sid = form == SidForm.ABSENT ? 0 : in.u32();
    Nai nai = (word & SR_NO_NAI) != 0 ? null : readNai(in, word >> 12);
    if (form == SidForm.ABSENT && nai == null) {
      throw new Damage(
          recorded ? ErrorCode.SR_RRO_EMPTY : ErrorCode.SR_ERO_EMPTY,
          "a segment has neither a SID nor a known kind of NAI");
    }
    return new Hop.Sr(form, form == SidForm.LABEL ? sid >>> 12 : sid, nai, loose);
  }

  static void writeSr(Hop.Sr hop, WireWriter out) {
    int flags =
        switch (hop.form()) {
          case ABSENT -> SR_NO_SID;
          case INDEX -> 0;
          case LABEL -> SR_MPLS;
          case LABEL_ENTRY -> SR_MPLS | SR_WHOLE_ENTRY;
        };
    out.u16(typeOf(hop.nai()) << 12 | flags | (hop.nai() == null ? SR_NO_NAI : 0));
    if (hop.form() != SidForm.ABSENT) {
      out.u32(hop.form() == SidForm.LABEL ? WireWriter.fit(hop.sid(), 20) << 12 : hop.sid());
    }
    writeNai(hop.nai(), out);
  }

  static Hop.Srv6 readSrv6(WireReader in, boolean loose, boolean recorded) {
    int word = in.u16();
    int behavior = in.skip(2).u16();
    InetAddress sid = (word & SRV6_NO_SID) != 0 ? null : in.address(true);
    boolean hasNai = (word & SRV6_NO_NAI) == 0 && word >> 12 != 0;
    Nai nai = hasNai ? readNai(in, word >> 12) : null;
    if (sid == null && nai == null) {
      throw new Damage(
          recorded ? ErrorCode.SRV6_RRO_EMPTY : ErrorCode.SRV6_ERO_EMPTY,
          "a segment has neither a SID nor a known kind of NAI");
    }
    // After a NAI of unknown size the structure cannot be found.
    boolean structured = sid != null && (word & SRV6_STRUCTURE) != 0 && hasNai == (nai != null);
    return new Hop.Srv6(
        sid,
        behavior,
        nai,
        structured ? SidStructure.read(in) : null,
        (word & SRV6_VERIFY) != 0,
        loose);
  }

  static void writeSrv6(Hop.Srv6 hop, WireWriter out) {
    int flags =
        (hop.verify() ? SRV6_VERIFY : 0)
            | (hop.structure() != null ? SRV6_STRUCTURE : 0)
            | (hop.nai() == null ? SRV6_NO_NAI : 0)
            | (hop.sid() == null ? SRV6_NO_SID : 0);
    out.u16(typeOf(hop.nai()) << 12 | flags).zeros(2).u16(hop.behavior());
    if (hop.sid() != null) {
      if (!WireWriter.isIpv6(hop.sid())) {
        throw new IllegalArgumentException(hop.sid().getHostAddress() + " is not an SRv6 SID");
      }
      out.address(hop.sid());
    }
    writeNai(hop.nai(), out);
    if (hop.structure() != null) {
      hop.structure().write(out).zeros(4);
    }
  }

  private static @Nullable Nai readNai(WireReader in, int type) {
    boolean ipv6 = type % 2 == 0;
    return switch (type) {
      case 1, 2 -> new Nai.Node(in.address(ipv6));
      case 3, 4 -> new Nai.Adjacency(in.address(ipv6), in.address(ipv6));
      case 5, 6 -> new Nai.Unnumbered(in.address(ipv6), in.u32(), in.address(ipv6), in.u32());
      default -> null;
    };
  }

  private static int typeOf(@Nullable Nai nai) {
    if (nai instanceof Nai.Node node) {
      return WireWriter.isIpv6(node.address()) ? 2 : 1;
    } else if (nai instanceof Nai.Adjacency link) {
      return WireWriter.isIpv6(link.local()) ? 4 : 3;
    } else if (nai instanceof Nai.Unnumbered link) {
      return WireWriter.isIpv6(link.localNode()) ? 6 : 5;
    }
    return 0;
  }

  private static void writeNai(@Nullable Nai nai, WireWriter out) {
    if (nai instanceof Nai.Node node) {
      out.address(node.address());
    } else if (nai instanceof Nai.Adjacency link) {
      out.address(link.local()).addressLike(link.local(), link.remote());
    } else if (nai instanceof Nai.Unnumbered link) {
      out.address(link.localNode()).u32(link.localInterface());
      out.addressLike(link.localNode(), link.remoteNode()).u32(link.remoteInterface());
    }
  }
}
