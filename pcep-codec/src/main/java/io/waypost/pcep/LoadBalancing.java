package io.waypost.pcep;

/** LOAD-BALANCING (RFC 5440 section 7.16): the bandwidth may be split over several paths. */
public record LoadBalancing(int maxPaths, float minBytesPerSecond) implements Body {
  static final int CLASS = 14;

  static LoadBalancing read(WireReader in) {
    return new LoadBalancing(in.skip(3).u8(), Bandwidth.readRate(in));
  }

  void write(WireWriter out) {
    out.zeros(3).u8(maxPaths).f32(minBytesPerSecond);
  }
}
