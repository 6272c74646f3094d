package io.waypost.pcep;

import java.util.List;

/**
 * NO-PATH (RFC 5440 section 7.5).
 *
 * @param constraintsFollow the C flag: the objects after this one are those that could not be met
 */
public record NoPath(int nature, boolean constraintsFollow, List<Tlv> tlvs)
    implements Body, HasTlvs {
  static final int CLASS = 3;

  public NoPath {
    tlvs = List.copyOf(tlvs);
  }

  static NoPath read(WireReader in) {
    return new NoPath(in.u8(), (in.u16() & 0x8000) != 0, TlvCodec.readAll(in.skip(1), CLASS));
  }

  void write(WireWriter out) {
    out.u8(nature).u16(constraintsFollow ? 0x8000 : 0).zeros(1).tlvs(tlvs);
  }
}
