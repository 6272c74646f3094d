package io.waypost.pcep;

import java.util.List;

/** S2LS (RFC 8623 section 7.2): the state of the leaves named by the END-POINTS before it. */
public record S2ls(Lsp.State state, List<Tlv> tlvs) implements Body, HasTlvs {
  static final int CLASS = 41;

  public S2ls {
    tlvs = List.copyOf(tlvs);
  }

  static S2ls read(WireReader in) {
    return new S2ls(Lsp.State.of(in.bits32() & 7), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.bits32(state.flags() >> 4).tlvs(tlvs);
  }
}
