package io.waypost.pcep;

/** The values of the binding SID TLVs: type 55 (RFC 9604 section 4) and the older 65505. */
final class BindingCodec {
  private static final int REMOVAL = 0x80;

  private BindingCodec() {}

  static Tlv read(WireReader in) {
    int type = in.u8();
    boolean removal = (in.u8() & REMOVAL) != 0;
    in.skip(2);
    return switch (type) {
      case 0 -> {
        long entry = ((long) in.u16() << 16 | (long) in.u8() << 8) & ~0xfff;
        // Some count the padding in the length.
        in.skip(Math.min(1, in.remaining()));
        yield new Tlv.BindingLabel(entry, false, removal);
      }
      case 1 -> new Tlv.BindingLabel(in.u32(), true, removal);
      case 2 -> new Tlv.BindingSrv6(in.address(true), 0, null, removal);
      case 3 ->
          new Tlv.BindingSrv6(in.address(true), in.skip(2).u16(), SidStructure.read(in), removal);
      default -> throw new Damage("binding type " + type);
    };
  }

  static Tlv.LegacyBindingLabel readLegacy(WireReader in) {
    if (in.u16() > 1) {
      throw new Damage("not an MPLS binding");
    }
    return new Tlv.LegacyBindingLabel(in.bits32() >>> 12);
  }

  static void writeLabel(Tlv.BindingLabel binding, WireWriter out) {
    out.u8(binding.wholeEntry() ? 1 : 0).u8(binding.removal() ? REMOVAL : 0).zeros(2);
    if (binding.wholeEntry()) {
      out.u32(binding.entry());
    } else {
      out.u16(binding.label() >> 4).u8((binding.label() & 0xf) << 4);
    }
  }

  static void writeSrv6(Tlv.BindingSrv6 binding, WireWriter out) {
    SidStructure structure = binding.structure();
    out.u8(structure == null ? 2 : 3).u8(binding.removal() ? REMOVAL : 0).zeros(2);
    out.address(binding.sid());
    if (structure != null) {
      structure.write(out.zeros(2).u16(binding.behavior()));
    }
  }
}
