package io.waypost.pcep;

/** CLASSTYPE (RFC 5455 section 3.2): a DS-TE class type from 1 to 7. Without it, the class is 0. */
public record ClassType(int classType) implements Body {
  static final int CLASS = 22;

  static ClassType read(WireReader in) {
    return new ClassType(in.bits32() & 7);
  }

  void write(WireWriter out) {
    out.u32(WireWriter.fit(classType, 3));
  }
}
