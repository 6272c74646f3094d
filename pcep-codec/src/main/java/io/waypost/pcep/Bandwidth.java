package io.waypost.pcep;

import java.math.BigDecimal;
import java.math.MathContext;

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

  /**
   * The round decimal that is sent as this float, if there is one: 100G, and not 99,999,997,952.
   * Six digits survive a float. A round binary number, such as 2^30, yields only to four.
   */
  public long bitsPerSecond() {
    double exact = bytesPerSecond * 8.0;
    if (!(exact >= 1 && exact < Long.MAX_VALUE / 2.0)) {
      return Math.round(exact);
    }
    int digits = (Float.floatToRawIntBits(bytesPerSecond) & 0xfff) == 0 ? 4 : 6;
    long rounded = new BigDecimal(Math.round(exact), new MathContext(digits)).longValue();
    return ofBitsPerSecond(rounded).bytesPerSecond == bytesPerSecond ? rounded : Math.round(exact);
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
