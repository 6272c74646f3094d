package io.waypost.controller.internal.formats.config;

import io.netty.util.NetUtil;
import io.waypost.controller.internal.formats.files.Units;
import io.waypost.controller.internal.formats.files.Value;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Parsers for settings. Each throws {@link IllegalArgumentException} saying what it expected. */
public final class Values {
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

  /** Stricter than {@link Units#duration}: any time but 0 needs its unit. */
  public static Duration duration(String text) {
    if (!text.strip().matches("(?i)0|\\d{1,6}(\\.\\d{1,3})? ?(ms|s|m|min|h|d)")) {
      throw new IllegalArgumentException("expected a time such as 500ms, 30s, 5m, 2h or 7d");
    }
    return Units.duration(text).truncatedTo(ChronoUnit.MILLIS);
  }

  static Duration duration(String text, String min, String max) {
    Duration time = duration(text);
    if (time.compareTo(duration(min)) < 0 || time.compareTo(duration(max)) > 0) {
      throw new IllegalArgumentException("expected a time from " + min + " to " + max);
    }
    return time;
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
    List<String> words = Arrays.stream(type.getEnumConstants()).map(Value::spell).toList();
    int index = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException("expected one of " + String.join(", ", words));
    }
    return type.getEnumConstants()[index];
  }
}
