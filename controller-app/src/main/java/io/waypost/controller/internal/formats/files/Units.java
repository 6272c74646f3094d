package io.waypost.controller.internal.formats.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Bandwidths such as {@code 10G} and times such as {@code 5ms}, read and written. The readers throw
 * {@link IllegalArgumentException} with the cause in words.
 */
public final class Units {
  private static final String A_BANDWIDTH = "a bandwidth such as 10G, 250M or 64000";
  private static final String A_TIME = "a time such as 500us, 5ms, 30s, 10m or 2h";
  private static final String PREFIXES = "kMGT";
  private static final Pattern RATE = Pattern.compile("([kmgt]?)(b|bps|b/s|bits?|bits?/s|bitps)?");

  /** A bandwidth; a bare number is bits per second. */
  public static long bandwidthBps(String text) {
    return bandwidthBps(text, 1, Notation.DECIMAL_POINT);
  }

  /** Bits per second. Prefixes are powers of 1000. */
  static long bandwidthBps(String text, long bareUnitBps, Notation notation) {
    Notation.Quantity quantity = notation.read(text, A_BANDWIDTH);
    Matcher unit = RATE.matcher(quantity.unit().toLowerCase(Locale.ROOT));
    if (!unit.matches()) {
      throw Notation.isNot(text, A_BANDWIDTH);
    }
    if (quantity.unit().matches("[kKMGT]?B(/s|ps)?")) {
      throw new IllegalArgumentException(
          Quoting.quote(text) + " could be bytes or bits; write bits per second, such as 10G");
    }
    if (quantity.unit().isEmpty()) {
      return whole(text, quantity.number().multiply(BigDecimal.valueOf(bareUnitBps)));
    }
    int power = unit.group(1).isEmpty() ? 0 : 1 + "kmgt".indexOf(unit.group(1));
    return whole(text, quantity.number().scaleByPowerOfTen(3 * power));
  }

  /** A duration; a bare number is seconds. */
  public static Duration duration(String text) {
    return Duration.of(microseconds(text, 1_000_000, Notation.DECIMAL_POINT), ChronoUnit.MICROS);
  }

  static long microseconds(String text, long bareUnitUs, Notation notation) {
    Notation.Quantity quantity = notation.read(text, A_TIME);
    long unitUs =
        switch (quantity.unit().toLowerCase(Locale.ROOT)) {
          case "" -> bareUnitUs;
          case "us", "µs", "μs", "usec" -> 1;
          case "ms", "msec" -> 1_000;
          case "s", "sec" -> 1_000_000;
          case "m", "min" -> 60_000_000;
          case "h" -> 3_600_000_000L;
          case "d" -> 86_400_000_000L;
          default -> throw Notation.isNot(text, A_TIME);
        };
    return whole(text, quantity.number().multiply(BigDecimal.valueOf(unitUs)));
  }

  /** For people: three significant digits, such as {@code 8.59G}. */
  public static String showBandwidth(long bps) {
    BigDecimal rounded = BigDecimal.valueOf(bps).round(new MathContext(3));
    int power = Math.min((rounded.precision() - rounded.scale() - 1) / 3, PREFIXES.length());
    return power <= 0
        ? Long.toString(bps)
        : plain(rounded.scaleByPowerOfTen(-3 * power)) + PREFIXES.charAt(power - 1);
  }

  /** For people: three significant digits, such as {@code 12.4ms}. */
  public static String showMicroseconds(long us) {
    BigDecimal rounded = BigDecimal.valueOf(us).round(new MathContext(3));
    if (rounded.longValue() < 1_000) {
      return us + "us";
    }
    return rounded.longValue() < 1_000_000
        ? plain(rounded.scaleByPowerOfTen(-3)) + "ms"
        : plain(rounded.scaleByPowerOfTen(-6)) + "s";
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  private static long whole(String text, BigDecimal number) {
    if (number.signum() < 0) {
      throw new IllegalArgumentException(Quoting.quote(text) + " is negative");
    }
    if (number.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw new IllegalArgumentException(Quoting.quote(text) + " is too large");
    }
    return number.setScale(0, RoundingMode.HALF_UP).longValue();
  }
}
