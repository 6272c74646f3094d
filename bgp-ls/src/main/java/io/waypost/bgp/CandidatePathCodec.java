package io.waypost.bgp;

import io.waypost.bgp.CandidatePath.BindingSid;
import io.waypost.bgp.CandidatePath.Segment;
import io.waypost.bgp.CandidatePath.SegmentList;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The SR Policy tunnel type of the tunnel encapsulation attribute (RFC 9012, RFC 9830 2.4). */
final class CandidatePathCodec {
  private static final int SR_POLICY_TUNNEL = 15;

  private static final int PREFERENCE = 12;
  private static final int BINDING_SID = 13;
  private static final int EXPLICIT_NULL_POLICY = 14;
  private static final int PRIORITY = 15;
  private static final int SRV6_BINDING_SID = 20;
  private static final int SEGMENT_LIST = 128;
  private static final int PATH_NAME = 129;
  private static final int POLICY_NAME = 130;

  private static final int LABEL_SEGMENT = 1;
  private static final int WEIGHT = 9;
  private static final int SRV6_SEGMENT = 13;

  private static final int SPECIFIED_ONLY = 0x80;
  private static final int DROP_WHEN_INVALID = 0x40;
  private static final int SEGMENT_HAS_STRUCTURE = 0x10;
  private static final int HEAD_END_CHOOSES_TTL = 255;

  private CandidatePathCodec() {}

  /** Returns null if the attribute has only other kinds of tunnel. */
  static @Nullable CandidatePath read(Input in) {
    CandidatePath path = null;
    while (in.hasMore()) {
      int type = in.u16();
      Input tunnel = in.slice(in.u16());
      if (type == SR_POLICY_TUNNEL) {
        if (path != null) {
          throw new Input.Malformed("two SR Policy tunnels");
        }
        path = readTunnel(tunnel);
      }
    }
    return path;
  }

  private static CandidatePath readTunnel(Input in) {
    // Of a sub-TLV that may appear once, the first counts (RFC 9830 section 2.4).
    Map<Integer, Input> first = new HashMap<>();
    List<SegmentList> lists = new ArrayList<>();
    while (in.hasMore()) {
      int type = in.u8();
      Input value = in.slice(type < 128 ? in.u8() : in.u16());
      if (type == SEGMENT_LIST) {
        lists.add(readList(value.skip(1)));
      } else {
        first.putIfAbsent(type, value);
      }
    }
    return new CandidatePath(
        field(first.get(PREFERENCE), value -> value.skip(2).u32()),
        field(
            first.get(first.containsKey(SRV6_BINDING_SID) ? SRV6_BINDING_SID : BINDING_SID),
            CandidatePathCodec::readBindingSid),
        lists,
        field(first.get(PRIORITY), value -> value.u16() >> 8),
        field(first.get(EXPLICIT_NULL_POLICY), value -> value.skip(2).u8()),
        field(first.get(POLICY_NAME), value -> value.skip(1).text()),
        field(first.get(PATH_NAME), value -> value.skip(1).text()));
  }

  private static <T> @Nullable T field(@Nullable Input value, Function<Input, T> reader) {
    return value == null ? null : value.whole(reader);
  }

  private static BindingSid readBindingSid(Input in) {
    int flags = in.u16() >> 8;
    Integer label = in.remaining() == 4 ? (int) (in.u32() >> 12) : null;
    InetAddress sid = in.hasMore() ? in.address(16) : null;
    if (in.remaining() == 8) {
      in.skip(8); // Its behaviour and structure.
    }
    return new BindingSid(
        label, sid, (flags & SPECIFIED_ONLY) != 0, (flags & DROP_WHEN_INVALID) != 0);
  }

  private static SegmentList readList(Input in) {
    Long weight = null;
    List<Segment> segments = new ArrayList<>();
    while (in.hasMore()) {
      int type = in.u8();
      Input value = in.slice(in.u8());
      if (type != WEIGHT) {
        segments.add(value.whole(body -> readSegment(type, body)));
      } else if (weight == null) {
        weight = value.whole(body -> body.skip(2).u32());
      }
    }
    return new SegmentList(weight, segments);
  }

  private static Segment readSegment(int type, Input in) {
    return switch (type) {
      case LABEL_SEGMENT -> new Segment.Label((int) (in.skip(2).u32() >> 12));
      case SRV6_SEGMENT -> {
        InetAddress sid = in.skip(2).address(16);
        yield in.hasMore()
            ? new Segment.Srv6(sid, in.u16(), Srv6TlvCodec.readStructure(in.skip(2)))
            : new Segment.Srv6(sid);
      }
      default -> new Segment.Other(type, in.rest());
    };
  }

  static void write(Output out, CandidatePath path) {
    out.tlv(SR_POLICY_TUNNEL, tunnel -> writeTunnel(tunnel, path));
  }

  private static void writeTunnel(Output out, CandidatePath path) {
    if (path.preference() != null) {
      out.u8(PREFERENCE).u8(6).u16(0).u32(path.preference());
    }
    if (path.bindingSid() != null) {
      writeBindingSid(out, path.bindingSid());
    }
    if (path.explicitNullPolicy() != null) {
      out.u8(EXPLICIT_NULL_POLICY).u8(3).u16(0).u8(path.explicitNullPolicy());
    }
    if (path.priority() != null) {
      out.u8(PRIORITY).u8(2).u8(path.priority()).u8(0);
    }
    for (SegmentList list : path.segmentLists()) {
      out.u8(SEGMENT_LIST).sized(2, value -> writeList(value.u8(0), list));
    }
    writeName(out, POLICY_NAME, path.policyName());
    writeName(out, PATH_NAME, path.name());
  }

  private static void writeName(Output out, int type, @Nullable String name) {
    if (name != null) {
      out.u8(type).sized(2, value -> value.u8(0).text(name));
    }
  }

  private static void writeBindingSid(Output out, BindingSid sid) {
    int flags =
        (sid.specifiedOnly() ? SPECIFIED_ONLY : 0)
            | (sid.dropWhenInvalid() ? DROP_WHEN_INVALID : 0);
    if (sid.srv6Sid() != null) {
      Srv6TlvCodec.writeSid(out.u8(SRV6_BINDING_SID).u8(18).u8(flags).u8(0), sid.srv6Sid());
    } else if (sid.label() != null) {
      out.u8(BINDING_SID).u8(6).u8(flags).u8(0).u32((long) sid.label() << 12);
    } else {
      out.u8(BINDING_SID).u8(2).u8(flags).u8(0);
    }
  }

  private static void writeList(Output out, SegmentList list) {
    if (list.weight() != null) {
      out.u8(WEIGHT).u8(6).u16(0).u32(list.weight());
    }
    for (Segment segment : list.segments()) {
      if (segment instanceof Segment.Label it) {
        out.u8(LABEL_SEGMENT).u8(6).u16(0).u32((long) it.label() << 12 | HEAD_END_CHOOSES_TTL);
      } else if (segment instanceof Segment.Srv6 it) {
        Srv6Tlv.SidStructure structure = it.structure();
        out.u8(SRV6_SEGMENT).u8(structure == null ? 18 : 26);
        Srv6TlvCodec.writeSid(
            out.u8(structure == null ? 0 : SEGMENT_HAS_STRUCTURE).u8(0), it.sid());
        if (structure != null) {
          Srv6TlvCodec.writeStructure(out.u16(it.behavior()).u16(0), structure);
        }
      } else if (segment instanceof Segment.Other it) {
        out.u8(it.type()).u8(it.value().length()).octets(it.value());
      }
    }
  }
}
