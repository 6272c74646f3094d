package io.waypost.bgp;

/** An SR-MPLS segment: a label, or an index into the global block (RFC 9085 section 2.1.1). */
public record Sid(long value, boolean isLabel) {
  public static Sid label(int label) {
    return new Sid(label, true);
  }

  public static Sid index(long index) {
    return new Sid(index, false);
  }

  /** Reads the rest of a TLV, whose length tells which of the two it is. */
  static Sid read(Input in) {
    return in.remaining() == 3 ? label(in.u24() & 0xfffff) : index(in.u32());
  }

  void write(Output out) {
    if (isLabel && value > 0xfffff) {
      throw new IllegalArgumentException(value + " is not an MPLS label");
    }
    out.unsigned(isLabel ? 3 : 4, value);
  }
}
