package io.waypost.pcep;

/** BU (RFC 8233 section 3.2.3): the most that a link of the path may be used, in per cent. */
public record BandwidthUtilization(int type, float percent) implements Body {
  static final int CLASS = 35;

  static BandwidthUtilization read(WireReader in) {
    return new BandwidthUtilization(in.skip(3).u8(), in.f32());
  }

  void write(WireWriter out) {
    out.zeros(3).u8(type).f32(percent);
  }
}
