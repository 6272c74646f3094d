package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Prefix;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Readers and writers of the small values that several forms share. */
public final class CommonFields {
  static final long MAX_UNSIGNED = 0xffffffffL;

  public static InetAddress address(Value value) {
    String text = value.text();
    return Addresses.parse(text)
        .orElseThrow(() -> value.impossible(Quoting.quote(text) + " is not an IP address"));
  }

  public static long unsigned(Value value) {
    return value.whole(0, MAX_UNSIGNED);
  }

  public static int label(Value value) {
    return value.integer(0, LabelRange.MAX_LABEL);
  }

  static int octet(Value value) {
    return value.integer(0, 255);
  }

  static Prefix prefix(Value value) {
    return value.checked(() -> Prefix.of(value.text()));
  }

  /** Groups by bit number, or by a name in {@code names}. */
  public static AdminGroups adminGroups(Value list, Map<String, Integer> names) {
    return AdminGroups.of(list.list(group -> adminGroup(group, names)));
  }

  private static int adminGroup(Value group, Map<String, Integer> names) {
    if (group.json().isNumber() || group.text().matches("-?\\d+")) {
      return group.integer(0, AdminGroups.MAX_BIT);
    }
    Integer bit = names.get(group.text());
    if (bit == null) {
      throw group.impossible(
          "no admin group is named "
              + Quoting.quote(group.text())
              + Spelling.hint(group.text(), new TreeSet<>(names.keySet())));
    }
    return bit;
  }

  /** Leaves an empty list out. */
  public static <T> void putList(
      ObjectNode json, String field, List<T> items, BiConsumer<ArrayNode, T> adder) {
    if (!items.isEmpty()) {
      ArrayNode list = json.putArray(field);
      items.forEach(item -> adder.accept(list, item));
    }
  }

  static <T> void putObjects(
      ObjectNode json, String field, List<T> items, Function<T, JsonNode> writer) {
    putList(json, field, items, (list, item) -> list.add(writer.apply(item)));
  }

  static void putUnlessEmpty(ObjectNode json, String field, ObjectNode value) {
    if (!value.isEmpty()) {
      json.set(field, value);
    }
  }

  static void putAddress(ObjectNode json, String field, @Nullable InetAddress address) {
    if (address != null) {
      json.put(field, Addresses.format(address));
    }
  }

  public static void putText(ObjectNode json, String field, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      json.put(field, text);
    }
  }

  public static void putUnless(ObjectNode json, String field, long value, long usual) {
    if (value != usual) {
      json.put(field, value);
    }
  }

  public static <E extends Enum<E>> void putUnless(
      ObjectNode json, String field, E value, E usual) {
    if (value != usual) {
      json.put(field, Value.spell(value));
    }
  }

  public static void putIfTrue(ObjectNode json, String field, boolean value) {
    if (value) {
      json.put(field, true);
    }
  }

  /** For a field that would get a default if it were left out: null says that there is none. */
  static void putOrNull(ObjectNode json, String field, long value) {
    if (value == Link.UNKNOWN) {
      json.putNull(field);
    } else {
      json.put(field, value);
    }
  }

  /** Whether a field is left out, rather than given or set to null. */
  static boolean isOmitted(Value holder, String field) {
    return !holder.json().has(field);
  }
}
