package io.waypost.controller.internal.formats.config;

import io.netty.util.NetUtil;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parsers for settings. Each throws {@link IllegalArgumentException} saying what it expected. */
public final class Values {
  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?) ?(ms|s|m|min|h|d)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  private Values() {}

  /** An IPv4 or IPv6 literal; no name is ever looked up. */
  public static InetAddress address(String text) {
    InetAddress address =
        NetUtil.createInetAddressFromIpAddressString(
            text.equals("localhost") ? "127.0.0.1" : text.strip());
    if (address == null) {
      throw new IllegalArgumentException("expected an IPv4 or IPv6 address");
    }
    return address;
  }

  public static Duration duration(String text) {
    if (text.strip().equals("0")) {
      return Duration.ZERO;
    }
    Matcher parts = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException("expected a time such as 500ms, 30s, 5m, 2h or 7d");
    }
    var unit = BigDecimal.valueOf(MILLIS.getOrDefault(parts.group(2), 1L));
    return Duration.ofMillis(new BigDecimal(parts.group(1)).multiply(unit).longValue());
  }

  static Path path(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("expected a path");
    }
    return text.startsWith("~/")
        ? Path.of(System.getProperty("user.home"), text.substring(2))
        : Path.of(text);
  }

  static long whole(String text, long min, long max) {
    String digits = text.strip();
    if (digits.matches("-?\\d{1,18}")) {
      long value = Long.parseLong(digits);
      if (value >= min && value <= max) {
        return value;
      }
    }
    throw new IllegalArgumentException("expected a whole number from " + min + " to " + max);
  }

  static double decimal(String text, double min, double max) {
    if (text.strip().matches("-?\\d+(\\.\\d+)?")) {
      double value = Double.parseDouble(text);
      if (value >= min && value <= max) {
        return value;
      }
    }
    throw new IllegalArgumentException("expected a number from " + min + " to " + max);
  }

  static boolean truth(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException("expected true or false");
    };
  }

  static <E extends Enum<E>> E choice(String text, Class<E> type) {
    List<String> words =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException("expected one of " + String.join(", ", words));
    }
    return type.getEnumConstants()[index];
  }
}
