package io.waypost.controller.internal.southbound.session;

import io.netty.util.NetUtil;
import io.waypost.controller.internal.formats.files.Value;
import java.lang.reflect.RecordComponent;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.springframework.util.ReflectionUtils;

/** Turns a codec's records into maps, lists and plain values, leaving out what is absent. */
public final class RecordJson {
  /** Each record that is one of a sealed set is named by a {@code kind}. */
  public static Object of(Object value) {
    return of(value, (record, fields) -> {});
  }

  /** The same, with {@code amend} given each record and its fields, to add words to numbers. */
  public static Object of(Object value, BiConsumer<Record, Map<String, Object>> amend) {
    if (value instanceof Record record) {
      return fields(record, amend);
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(item -> of(item, amend)).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<String, Object> entries = new LinkedHashMap<>();
      map.forEach((key, item) -> entries.put(key.toString(), of(item, amend)));
      return entries;
    } else if (value instanceof InetAddress address) {
      return NetUtil.toAddressString(address);
    } else if (value instanceof Enum<?> constant) {
      return Value.spell(constant);
    } else if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    } else if (value instanceof Float number) {
      return real(number);
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }

  /** Whole numbers without an exponent; NaN and infinity, which JSON lacks, as text. */
  private static Object real(float number) {
    if (!Float.isFinite(number)) {
      return Float.toString(number);
    }
    if (Math.abs(number) < 1e18 && number == Math.rint(number)) {
      return (long) number;
    }
    return number;
  }

  private static Map<String, Object> fields(
      Record record, BiConsumer<Record, Map<String, Object>> amend) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (Arrays.stream(record.getClass().getInterfaces()).anyMatch(Class::isSealed)) {
      fields.put("kind", record.getClass().getSimpleName());
    }
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value = ReflectionUtils.invokeMethod(component.getAccessor(), record);
      if (value != null && !(value instanceof Collection<?> items && items.isEmpty())) {
        fields.put(component.getName(), of(value, amend));
      }
    }
    amend.accept(record, fields);
    return fields;
  }
}
