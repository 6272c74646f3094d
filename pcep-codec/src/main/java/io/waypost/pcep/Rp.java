package io.waypost.pcep;

import java.util.List;

/** RP (RFC 5440 section 7.4): names a request and its reply. */
public record Rp(int flags, long requestId, List<Tlv> tlvs) implements Body, HasTlvs {
  public static final int PRIORITY_MASK = 0x7;
  public static final int REOPTIMIZATION = 0x8;
  public static final int BIDIRECTIONAL = 0x10;
  public static final int LOOSE = 0x20;
  public static final int SUPPLY_OBJECTIVE = 0x80;
  public static final int ERO_COMPRESSION = 0x800;
  public static final int P2MP = 0x1000;
  public static final int FRAGMENT = 0x2000;

  static final int CLASS = 2;

  public Rp {
    tlvs = List.copyOf(tlvs);
  }

  /** With the setup type TLV unless it is RSVP-TE, which needs none. */
  public static Rp of(int flags, long requestId, int setupType) {
    return new Rp(flags, requestId, Tlv.SetupType.unlessDefault(setupType));
  }

  public boolean is(int flag) {
    return (flags & flag) != 0;
  }

  public int setupType() {
    return Tlv.SetupType.in(this);
  }

  static Rp read(WireReader in) {
    return new Rp(in.bits32(), in.u32(), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.bits32(flags).u32(requestId).tlvs(tlvs);
  }
}
