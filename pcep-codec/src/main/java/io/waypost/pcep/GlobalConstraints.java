package io.waypost.pcep;

import java.util.List;

/** GLOBAL-CONSTRAINTS (RFC 5557 section 5.5), with utilisation and overbooking in per cent. */
public record GlobalConstraints(
    int maxHops, int maxUtilization, int minUtilization, int overbooking, List<Tlv> tlvs)
    implements Body, HasTlvs {
  static final int CLASS = 24;

  public GlobalConstraints {
    tlvs = List.copyOf(tlvs);
  }

  static GlobalConstraints read(WireReader in) {
    return new GlobalConstraints(in.u8(), in.u8(), in.u8(), in.u8(), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.u8(maxHops).u8(maxUtilization).u8(minUtilization).u8(overbooking).tlvs(tlvs);
  }
}
