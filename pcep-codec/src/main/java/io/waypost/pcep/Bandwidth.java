package io.waypost.pcep;

/**
 * BANDWIDTH (RFC 5440 section 7.7).
 *
 * @param existing what the LSP holds now, in a request to reoptimise it
 */
public record Bandwidth(float bytesPerSecond, boolean existing) implements Body {
  static final int CLASS = 5;

  public static Bandwidth ofBitsPerSecond(long bps) {
    return new Bandwidth((float) (bps / 8.0), false);
  }

  public long bitsPerSecond() {
    return Math.round(bytesPerSecond * 8.0);
  }

  static Bandwidth read(WireReader in, boolean existing) {
    return new Bandwidth(readRate(in), existing);
  }

  static float readRate(WireReader in) {
    float rate = in.f32();
    if (rate < 0 || !Float.isFinite(rate)) {
      throw new Damage(rate + " is not a bandwidth");
    }
    return rate;
  }

  void write(WireWriter out) {
    out.f32(bytesPerSecond);
  }
}
