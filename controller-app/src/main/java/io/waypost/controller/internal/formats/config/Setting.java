package io.waypost.controller.internal.formats.config;

import io.waypost.controller.internal.formats.json.StrictJson;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting. A feature declares its own as constants, adds them to {@code serve.AllSettings} and
 * to docs/configuration.md, and reads them from the {@link Settings} bean:
 *
 * <pre>{@code
 * static final Setting<Integer> KEEPALIVE =
 *     Setting.integer("pcep-keepalive", 0, 255, "Seconds between keepalives.").orElse("30");
 * static final Setting<List<Peer>> PEERS =
 *     Setting.object("bgp-peer", Peer.class, "A peer to dial.").repeated();
 * }</pre>
 */
public record Setting<T>(
    String name,
    String label,
    String description,
    Function<List<String>, T> parser,
    @Nullable String defaultText,
    boolean isRepeated,
    boolean isSecret) {
  /**
   * A setting of any type.
   *
   * @param label stands for the value in the help text, such as {@code CIDR}
   * @param parser throws {@link IllegalArgumentException} saying what it expected
   */
  public static <T> Setting<T> of(
      String name, String label, Function<String, T> parser, String description) {
    Function<List<String>, T> last = texts -> parser.apply(texts.get(texts.size() - 1));
    return new Setting<>(name, label, description, last, null, false, false);
  }

  public static Setting<String> text(String name, String description) {
    return of(name, "TEXT", text -> text, description);
  }

  public static Setting<Path> path(String name, String description) {
    return of(name, "PATH", Values::path, description);
  }

  public static Setting<Integer> integer(String name, int min, int max, String description) {
    return of(name, "N", text -> (int) Values.whole(text, min, max), description);
  }

  public static Setting<Long> whole(String name, long min, long max, String description) {
    return of(name, "N", text -> Values.whole(text, min, max), description);
  }

  public static Setting<Double> decimal(String name, double min, double max, String description) {
    return of(name, "X", text -> Values.decimal(text, min, max), description);
  }

  /** Written as {@code 500ms}, {@code 30s}, {@code 5m}, {@code 2h} or {@code 7d}. */
  public static Setting<Duration> duration(String name, String description) {
    return of(name, "TIME", Values::duration, description);
  }

  /** A duration between two limits, which are written as a user would write them. */
  public static Setting<Duration> duration(
      String name, String min, String max, String description) {
    return of(name, "TIME", text -> Values.duration(text, min, max), description);
  }

  /** Off unless given; the flag needs no value. */
  public static Setting<Boolean> toggle(String name, String description) {
    return of(name, "BOOL", Values::truth, description).orElse("false");
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(
      String name, Class<E> type, String description) {
    return of(name, "WORD", text -> Values.choice(text, type), description);
  }

  /**
   * A record, by the rules of {@link StrictJson}: a mapping in the file, and {@code '{address:
   * 192.0.2.1, asn: 1}'} as a flag or variable. A record with a delegating creator also takes a
   * plain word.
   */
  public static <T> Setting<T> object(String name, Class<T> type, String description) {
    return of(name, "YAML", text -> ConfigFile.record(text, type), description).secret();
  }

  /** With a default, written as a user would write it. */
  public Setting<T> orElse(String text) {
    return new Setting<>(name, label, description, parser, text, isRepeated, isSecret);
  }

  /** A list: a repeated flag, a YAML list, or a variable with commas. Empty by default. */
  public Setting<List<T>> repeated() {
    Function<List<String>, List<T>> each =
        texts -> texts.stream().map(text -> parser.apply(List.of(text))).toList();
    return new Setting<>(name, label, description, each, defaultText, true, isSecret);
  }

  /** Its value is kept out of error messages. */
  public Setting<T> secret() {
    return new Setting<>(name, label, description, parser, defaultText, isRepeated, true);
  }

  public String variable() {
    return "WAYPOST_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  public boolean isSwitch() {
    return label.equals("BOOL");
  }

  boolean isRecord() {
    return label.equals("YAML");
  }

  Optional<T> defaultValue() {
    if (defaultText == null) {
      return isRepeated ? Optional.of(parser.apply(List.of())) : Optional.empty();
    }
    return Optional.of(parser.apply(split(defaultText)));
  }

  /** The values in one piece of text, as a variable holds them. */
  List<String> split(String text) {
    if (!isRepeated) {
      return List.of(text);
    }
    String list = text.strip();
    if (list.startsWith("{") || (list.startsWith("[") && list.endsWith("]"))) {
      return ConfigFile.items(list);
    }
    return Arrays.stream(list.split("[,\\s]+", -1)).filter(item -> !item.isEmpty()).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
