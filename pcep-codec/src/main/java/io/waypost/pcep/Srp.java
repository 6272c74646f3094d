package io.waypost.pcep;

import java.util.List;

/** SRP (RFC 8231 section 7.2): ties a report or an error to the update that caused it. */
public record Srp(int flags, long srpId, List<Tlv> tlvs) implements Body, HasTlvs {
  /** RFC 8281 section 5.2. */
  public static final int REMOVE = 1;

  static final int CLASS = 33;

  public Srp {
    tlvs = List.copyOf(tlvs);
  }

  /** With the setup type TLV unless it is RSVP-TE, which needs none. */
  public static Srp of(int flags, long srpId, int setupType) {
    return new Srp(flags, srpId, Tlv.SetupType.unlessDefault(setupType));
  }

  public boolean is(int flag) {
    return (flags & flag) != 0;
  }

  public int setupType() {
    return Tlv.SetupType.in(this);
  }

  static Srp read(WireReader in) {
    return new Srp(in.bits32(), in.u32(), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.bits32(flags).u32(srpId).tlvs(tlvs);
  }
}
