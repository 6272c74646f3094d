package io.waypost.pcep;

import java.util.List;

/** PATH-ATTRIB (draft-ietf-pce-multipath): describes the ERO after it, one of an LSP's several. */
public record PathAttributes(int flags, long pathId, List<Tlv> tlvs) implements Body, HasTlvs {
  public static final int REVERSE = 0x8;

  static final int CLASS = 45;

  public PathAttributes {
    tlvs = List.copyOf(tlvs);
  }

  static PathAttributes read(WireReader in) {
    return new PathAttributes(in.bits32(), in.u32(), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.bits32(flags).u32(pathId).tlvs(tlvs);
  }
}
