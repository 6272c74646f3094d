package io.waypost.controller.internal.formats.json;

import java.math.BigDecimal;
import java.util.function.Function;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.module.SimpleModule;

/** Takes {@code 1e9} and {@code 5.0} for the integers they are, and never rounds {@code 1.5}. */
final class WholeNumbers<T> extends StdScalarDeserializer<T> {
  private final Function<BigDecimal, T> exact;
  private final Class<T> type;

  private WholeNumbers(Class<T> type, Function<BigDecimal, T> exact) {
    super(type);
    this.type = type;
    this.exact = exact;
  }

  static JacksonModule module() {
    var ints = new WholeNumbers<>(Integer.class, BigDecimal::intValueExact);
    var longs = new WholeNumbers<>(Long.class, BigDecimal::longValueExact);
    return new SimpleModule("whole-numbers")
        .addDeserializer(Integer.class, ints)
        .addDeserializer(int.class, ints)
        .addDeserializer(Long.class, longs)
        .addDeserializer(long.class, longs);
  }

  @Override
  public T deserialize(JsonParser parser, DeserializationContext context) {
    if (!parser.currentToken().isNumeric()) {
      return type.cast(context.handleUnexpectedToken(type, parser));
    }
    try {
      return exact.apply(parser.getDecimalValue());
    } catch (ArithmeticException | NumberFormatException e) {
      throw context.weirdStringException(parser.getString(), type, "not whole, or too large");
    }
  }
}
