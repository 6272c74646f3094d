package io.waypost.pcep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The subobjects of a route, whose layout depends a little on the kind of route. */
enum HopCodec {
  EXPLICIT,
  RECORDED,
  EXCLUDED;

  private static final int IPV4 = 1;
  private static final int IPV6 = 2;
  private static final int LABEL = 3;
  private static final int UNNUMBERED = 4;
  private static final int AS4 = 5;
  private static final int DRAFT_SR_RRO = 6;
  private static final int AS = 32;
  private static final int EXCLUSION = 33;
  private static final int SRLG = 34;
  private static final int SR = 36;
  private static final int SRV6 = 40;
  private static final int PATH_KEY_IPV4 = 64;
  private static final int PATH_KEY_IPV6 = 65;
  private static final int LOOSE = 0x80;

  List<Hop> readAll(WireReader in) {
    return in.list(this::read);
  }

  private Hop read(WireReader route) {
    int first = route.u8();
    int length = route.u8();
    if (length < 4 || length % 4 != 0 || length - 2 > route.remaining()) {
      throw new Damage("subobject of type " + (first & ~LOOSE) + " has length " + length);
    }
    WireReader in = route.slice(length - 2);
    boolean loose = (first & LOOSE) != 0;
    int type = first & ~LOOSE;
    Hop hop =
        switch (type) {
          case SR -> SegmentCodec.readSr(in, loose, this == RECORDED);
          case SRV6 -> SegmentCodec.readSrv6(in, loose, this == RECORDED);
          case IPV4, IPV6 -> readPrefix(in, type == IPV6, loose);
          case LABEL -> length == 8 ? new Hop.Label(in.u8(), in.u8(), in.u32()) : null;
          case UNNUMBERED -> readUnnumbered(in, loose);
          case AS4, DRAFT_SR_RRO -> readContested(type, in.copy(), loose);
          // RFC 5521 draws it with four more bytes than RFC 3209, and both are in use.
          case AS -> new Hop.AutonomousSystem(length == 8 ? in.skip(2).u32() : in.u16(), loose);
          case EXCLUSION ->
              this == EXPLICIT ? new Hop.Exclusion(EXCLUDED.readAll(in.skip(2))) : null;
          case SRLG -> this == EXCLUDED ? new Hop.Srlg(in.u32(), loose) : null;
          case PATH_KEY_IPV4, PATH_KEY_IPV6 ->
              new Hop.PathKey(in.u16(), in.address(type == PATH_KEY_IPV6), loose);
          default -> null;
        };
    return hop != null ? hop : new Hop.Unknown(type, loose, in.octets());
  }

  private static Hop readPrefix(WireReader in, boolean ipv6, boolean loose) {
    var prefix = new Hop.Prefix(in.address(ipv6), in.u8(), loose, in.u8());
    if (prefix.length() > (ipv6 ? 128 : 32)) {
      throw new Damage("a prefix of " + prefix.length() + " bits");
    }
    return prefix;
  }

  private Hop readUnnumbered(WireReader in, boolean loose) {
    int word = in.u16();
    return new Hop.Unnumbered(
        in.address(false), in.u32(), loose, this == EXCLUDED ? word & 0xff : word >> 8);
  }

  /**
   * Early SR drafts used type 5 in an ERO and 6 in an RRO. A four-byte AS number has zeros where
   * their flags are.
   */
  private @Nullable Hop readContested(int type, WireReader in, boolean loose) {
    if (type == AS4 && this != RECORDED && in.remaining() == 6 && in.copy().u16() == 0) {
      return new Hop.AutonomousSystem(in.skip(2).u32(), loose);
    }
    try {
      boolean draft = this == (type == AS4 ? EXPLICIT : RECORDED);
      return draft ? SegmentCodec.readSr(in, loose, this == RECORDED) : null;
    } catch (Damage notASegment) {
      return null;
    }
  }

  void writeAll(List<Hop> hops, WireWriter out) {
    for (Hop hop : hops) {
      int start = out.size();
      int type = writeContent(hop, out.zeros(2));
      out.pad().set(start, 1, type);
      out.set(start + 1, 1, out.size() - start);
    }
  }

  /** Returns the subobject's first byte. */
  private int writeContent(Hop hop, WireWriter out) {
    if (hop instanceof Hop.Sr sr) {
      SegmentCodec.writeSr(sr, out);
      return first(SR, sr.loose());
    } else if (hop instanceof Hop.Srv6 srv6) {
      SegmentCodec.writeSrv6(srv6, out);
      return first(SRV6, srv6.loose());
    } else if (hop instanceof Hop.Prefix prefix) {
      out.address(prefix.address()).u8(prefix.length()).u8(prefix.flags());
      return first(WireWriter.isIpv6(prefix.address()) ? IPV6 : IPV4, prefix.loose());
    } else if (hop instanceof Hop.Unnumbered link) {
      if (WireWriter.isIpv6(link.routerId())) {
        throw new IllegalArgumentException("an unnumbered hop needs an IPv4 router ID");
      }
      out.u16(this == EXCLUDED ? link.flags() : link.flags() << 8);
      out.address(link.routerId()).u32(link.interfaceId());
      return first(UNNUMBERED, link.loose());
    } else if (hop instanceof Hop.Label label) {
      out.u8(label.flags()).u8(label.classType()).u32(label.label());
      return LABEL;
    } else if (hop instanceof Hop.AutonomousSystem system) {
      return first(writeAutonomousSystem(system.number(), out), system.loose());
    } else if (hop instanceof Hop.Srlg srlg) {
      out.u32(srlg.id()).zeros(1).u8(Hop.EXCLUDE_SRLGS);
      return first(SRLG, srlg.loose());
    } else if (hop instanceof Hop.PathKey key) {
      out.u16(key.key()).address(key.pce());
      return first(WireWriter.isIpv6(key.pce()) ? PATH_KEY_IPV6 : PATH_KEY_IPV4, key.loose());
    } else if (hop instanceof Hop.Exclusion exclusion) {
      EXCLUDED.writeAll(exclusion.hops(), out.zeros(2));
      return EXCLUSION;
    }
    var unknown = (Hop.Unknown) hop;
    out.octets(unknown.content());
    return first(unknown.type(), unknown.loose());
  }

  private int writeAutonomousSystem(long number, WireWriter out) {
    if (number <= 0xffff) {
      out.u16((int) number);
      return AS;
    }
    out.zeros(2).u32(number);
    return this == RECORDED ? AS : AS4;
  }

  private static int first(int type, boolean loose) {
    return type | (loose ? LOOSE : 0);
  }
}
