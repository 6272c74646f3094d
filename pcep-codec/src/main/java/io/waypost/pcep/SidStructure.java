package io.waypost.pcep;

/** The lengths in bits of the parts of an SRv6 SID (RFC 9603 section 4.3.1.1). */
public record SidStructure(int block, int node, int function, int argument) {
  static SidStructure read(WireReader in) {
    var structure = new SidStructure(in.u8(), in.u8(), in.u8(), in.u8());
    if (structure.block + structure.node + structure.function + structure.argument > 128) {
      throw new Damage(ErrorCode.INVALID_SID_STRUCTURE, "a SID structure of more than 128 bits");
    }
    return structure;
  }

  WireWriter write(WireWriter out) {
    return out.u8(block).u8(node).u8(function).u8(argument);
  }
}
