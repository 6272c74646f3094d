package io.waypost.pcep;

import java.util.List;

/** PCEP-ERROR (RFC 5440 section 7.15). */
public record ErrorObject(ErrorCode code, List<Tlv> tlvs) implements Body, HasTlvs {
  static final int CLASS = 13;

  public ErrorObject {
    tlvs = List.copyOf(tlvs);
  }

  static ErrorObject read(WireReader in) {
    return new ErrorObject(new ErrorCode(in.skip(2).u8(), in.u8()), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.zeros(2).u8(code.type()).u8(code.value()).tlvs(tlvs);
  }
}
