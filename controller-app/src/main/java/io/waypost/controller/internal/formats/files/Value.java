package io.waypost.controller.internal.formats.files;

import io.waypost.controller.internal.formats.failure.Refusal.Kind;
import io.waypost.controller.internal.formats.failure.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A value somewhere in a request, a document or a table's row. It knows its place, so whatever is
 * wrong with it becomes a {@link BadInputException} that names file, line and field. Null counts as
 * absent, and reading an absent value is an error.
 */
public record Value(
    JsonNode json,
    @Nullable Value parent,
    String key,
    int index,
    @Nullable String file,
    Notation notation) {
  private static final int MAX_TEXT = 4096;

  /** A request's body, or a stored document. */
  public static Value of(JsonNode json) {
    return root(json, null, Notation.DECIMAL_POINT);
  }

  /** An object that was put together from what stands on a line of a file. */
  public static Value at(ObjectNode object, TextFile file, int line) {
    return root(new LocatedObject(line).setAll(object), file.name(), Notation.DECIMAL_POINT);
  }

  static Value root(JsonNode json, @Nullable String file, Notation notation) {
    return new Value(json, null, "", -1, file, notation);
  }

  Value item(int index, JsonNode item) {
    return new Value(item, this, "", index, file, notation);
  }

  /** Other content in this value's place. */
  public Value as(JsonNode other) {
    JsonNode located =
        other instanceof ObjectNode object ? new LocatedObject(line()).setAll(object) : other;
    return new Value(located, parent, key, index, file, notation);
  }

  /** This object without some of its fields. */
  public Value without(String... fields) {
    ObjectNode rest = Json.object();
    fieldNames().forEach(field -> rest.set(field, json.get(field)));
    return as(rest.remove(List.of(fields)));
  }

  /** This object, with those fields of {@code defaults} added that it leaves out. */
  public Value withDefaults(Value defaults) {
    if (!defaults.isPresent() || !json.isObject()) {
      return this;
    }
    var merged = new LocatedObject(line());
    for (Value source : List.of(defaults, this)) {
      for (String field : source.fieldNames()) {
        merged.add(field, source.get(field).json, source.get(field).line());
      }
    }
    return new Value(merged, parent, key, index, file, notation);
  }

  public boolean isPresent() {
    return !json.isMissingNode() && !json.isNull();
  }

  public void ifPresent(Consumer<Value> action) {
    if (isPresent()) {
      action.accept(this);
    }
  }

  /** This value as {@code reader} reads it, or {@code absent}. */
  public <T> T or(T absent, Function<Value, T> reader) {
    return isPresent() ? reader.apply(this) : absent;
  }

  public <T> @Nullable T orNull(Function<Value, T> reader) {
    return isPresent() ? reader.apply(this) : null;
  }

  /** A field of this object, present or not. */
  public Value get(String field) {
    return new Value(json.path(field), this, field, -1, file, notation);
  }

  /** Checks that this is absent, or an object with no other fields than these. */
  public Value object(String... known) {
    return object(Arrays.asList(known));
  }

  /** Checks that this is absent, or an object with no other fields than these. */
  public Value object(Collection<String> known) {
    for (String field : fieldNames()) {
      if (!known.contains(field)) {
        String hint = Spelling.hint(field, known);
        throw get(field)
            .malformed(
                "unknown field"
                    + (hint.isEmpty() ? "; expected one of " + String.join(", ", known) : hint));
      }
    }
    return this;
  }

  /** The names of this object's fields; none when it is absent. */
  public Collection<String> fieldNames() {
    if (!json.isObject() && (isPresent() || parent == null || index >= 0)) {
      throw mismatch("an object");
    }
    return json.propertyNames();
  }

  /** The items of this list; none when it is absent. A lone plain value is a list of one. */
  public List<Value> items() {
    if (!isPresent()) {
      return List.of();
    }
    if (json.isValueNode()) {
      return List.of(this);
    }
    if (!json.isArray()) {
      throw mismatch("a list");
    }
    List<Value> items = new ArrayList<>(json.size());
    json.forEach(item -> items.add(item(items.size(), item)));
    return items;
  }

  public <T> List<T> list(Function<Value, T> reader) {
    return isPresent() ? items().stream().map(reader).toList() : List.of();
  }

  /** Text that is not blank, without the spaces around it. A number counts as its digits. */
  public String text() {
    String text = scalar("text").strip();
    if (text.isEmpty()) {
      throw impossible("is empty");
    }
    if (text.length() > MAX_TEXT || text.indexOf(0) >= 0) {
      throw impossible("must be at most " + MAX_TEXT + " characters, none of them NUL");
    }
    return text;
  }

  public boolean truth() {
    if (json.isBoolean()) {
      return json.booleanValue();
    }
    return switch (json.isValueNode() ? json.asString("").strip().toLowerCase(Locale.ROOT) : "") {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw mismatch("true or false");
    };
  }

  public int integer(int least, int most) {
    return (int) whole(least, most);
  }

  /** A whole number from {@code least} to {@code most}, both included. */
  public long whole(long least, long most) {
    if ((json.isInt() || json.isLong()) && json.longValue() >= least && json.longValue() <= most) {
      return json.longValue();
    }
    BigDecimal number = number();
    if (number.compareTo(BigDecimal.valueOf(least)) < 0
        || number.compareTo(BigDecimal.valueOf(most)) > 0
        || number.stripTrailingZeros().scale() > 0) {
      throw impossible(
          most == Long.MAX_VALUE
              ? "must be a whole number, at least %d, not %s".formatted(least, shown())
              : "must be a whole number from %d to %d, not %s".formatted(least, most, shown()));
    }
    return number.longValue();
  }

  /** A number from {@code least} to {@code most}, both included. */
  public double decimal(long least, long most) {
    double number = number().doubleValue();
    if (number < (double) least || number > (double) most) {
      throw impossible("must be from %d to %d, not %s".formatted(least, most, shown()));
    }
    return number;
  }

  /** Bits per second, from a number or text such as {@code 10G}. */
  public long bandwidthBps() {
    if (json.isInt() || json.isLong()) {
      return whole(0, Long.MAX_VALUE);
    }
    return bandwidthBps(1);
  }

  /** Bits per second, where a bare number counts in units of {@code bareUnitBps}. */
  public long bandwidthBps(long bareUnitBps) {
    String text = scalar("a bandwidth such as 10G");
    return checked(() -> Units.bandwidthBps(text, bareUnitBps, notation));
  }

  /** Whether this could be a number without a unit. */
  public boolean isBare() {
    return json.isNumber()
        || (json.isString()
            && json.stringValue()
                .chars()
                .noneMatch(c -> Character.isLetter(c) && c != 'e' && c != 'E'));
  }

  /** Microseconds up to {@code most}, where a bare number counts in units of {@code bareUnitUs}. */
  public long microseconds(long most, long bareUnitUs) {
    String text = scalar("a time such as 5ms");
    long amount = checked(() -> Units.microseconds(text, bareUnitUs, notation));
    if (amount > most) {
      throw impossible(
          "must be at most %s, not %s".formatted(Units.showMicroseconds(most), shown()));
    }
    return amount;
  }

  /** Microseconds up to {@code most}, from a number or text such as {@code 5ms}. */
  public long microseconds(long most) {
    return time(1, most);
  }

  /** Milliseconds up to {@code most}, from a number or text such as {@code 2s}. */
  public long milliseconds(long most) {
    return time(1000, most);
  }

  /** The constant that this value spells as {@link #spell} does, in any letter case. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    return choice(List.of(type.getEnumConstants()), Value::spell);
  }

  public <T> T choice(List<T> choices, Function<T, String> spelling) {
    String text = text();
    for (T choice : choices) {
      if (spelling.apply(choice).equalsIgnoreCase(text)) {
        return choice;
      }
    }
    throw impossible(
        "must be one of %s, not %s"
            .formatted(String.join(", ", choices.stream().map(spelling).toList()), shown()));
  }

  /** The name of a constant in JSON and on the command line: {@code SR_MPLS} is {@code sr-mpls}. */
  public static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Runs code that builds something from this value, and gives its complaints this place. */
  public <T> T checked(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException e) {
      throw impossible(String.valueOf(e.getMessage()));
    }
  }

  public BadInputException impossible(String reason) {
    return new BadInputException(Kind.IMPOSSIBLE, file, line(), path(), reason);
  }

  public BadInputException malformed(String reason) {
    return new BadInputException(Kind.MALFORMED, file, line(), path(), reason);
  }

  /** Runs a check of what was read from this value, and gives its complaint this place. */
  public void check(Runnable check) {
    try {
      check.run();
    } catch (BadInputException e) {
      throw e.under(path()).at(file, line());
    } catch (IllegalArgumentException e) {
      throw impossible(String.valueOf(e.getMessage()));
    }
  }

  /** Such as "net.yaml line 7". */
  public String place() {
    return file + " line " + line();
  }

  /** The line in the file, or 0. */
  public int line() {
    if (parent != null && index < 0 && parent.json instanceof LocatedObject holder) {
      return holder.lineOf(key);
    }
    if (json instanceof LocatedObject object) {
      return object.line();
    }
    return parent == null ? 0 : parent.line();
  }

  private String path() {
    if (parent == null) {
      return "";
    }
    String above = parent.path();
    if (index >= 0) {
      return above + "[" + index + "]";
    }
    String name = key.length() > 80 ? Quoting.quote(key) : Quoting.printable(key);
    return above.isEmpty() ? name : above + "." + name;
  }

  private long time(long unitUs, long most) {
    if (json.isInt() || json.isLong()) {
      return whole(0, most);
    }
    String text = scalar("a time such as 5ms");
    long amount = checked(() -> Units.microseconds(text, unitUs, notation)) / unitUs;
    if (amount > most) {
      throw impossible(
          "must be at most %s, not %s".formatted(Units.showMicroseconds(most * unitUs), shown()));
    }
    return amount;
  }

  private BigDecimal number() {
    if (json.isNumber()) {
      return json.decimalValue();
    }
    String text = scalar("a number");
    Notation.Quantity quantity = checked(() -> notation.read(text, "a number"));
    if (!quantity.unit().isEmpty()) {
      throw impossible(shown() + " is not a number");
    }
    return quantity.number();
  }

  private String scalar(String expected) {
    if (!json.isString() && !json.isNumber()) {
      throw mismatch(expected);
    }
    return json.asString();
  }

  private BadInputException mismatch(String expected) {
    return malformed(
        isPresent() || parent == null
            ? "expected " + expected + ", not " + shown()
            : "is required");
  }

  private String shown() {
    if (json.isContainer()) {
      return json.isArray() ? "a list" : "an object";
    }
    return json.isString() ? Quoting.quote(json.stringValue()) : Json.text(json);
  }
}
