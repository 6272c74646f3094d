package io.waypost.pcep;

import java.util.List;

/** SVEC (RFC 5440 section 7.13): requests that are computed together, and how they must differ. */
public record Svec(int flags, List<Long> requestIds) implements Body {
  public static final int LINK_DIVERSE = 1;
  public static final int NODE_DIVERSE = 2;
  public static final int SRLG_DIVERSE = 4;

  static final int CLASS = 11;

  public Svec {
    requestIds = List.copyOf(requestIds);
  }

  static Svec read(WireReader in) {
    return new Svec(in.bits32() & 0xffffff, in.list(WireReader::u32));
  }

  void write(WireWriter out) {
    out.u32(WireWriter.fit(flags, 24));
    requestIds.forEach(out::u32);
  }
}
