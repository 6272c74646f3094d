package io.waypost.controller.internal.formats.imports;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns the attributes of a file's nodes or links into fields, and counts those left over. */
final class AttributeReader {
  private static final Set<String> NO_VALUE =
      Set.of("", "-", "–", "—", "?", "n/a", "na", "nan", "none", "null");
  private static final Pattern LINE_RATE = Pattern.compile("(?i)OC|STM|GE|GbE|bps|b/s|bit/s");
  private static final int MAX_NAMES_SHOWN = 20;
  private static final int MAX_METRES = 1_000_000_000;

  private final Function<String, @Nullable Attribute> names;
  private final Map<String, Optional<Attribute>> meanings = new HashMap<>();
  private final Map<String, Integer> unused = new LinkedHashMap<>();
  private final ImportedGraph.Customs customs;
  private final ImportOptions options;
  private final Bandwidths bandwidths;
  private int bareDelays;

  AttributeReader(
      Function<String, @Nullable Attribute> names,
      ImportedGraph.Customs customs,
      ImportOptions options) {
    this.names = names;
    this.customs = customs;
    this.options = options;
    this.bandwidths = new Bandwidths(options, customs.bandwidthUnit());
  }

  /** Whether this is empty, or what people and scripts write for nothing. */
  static boolean isBlank(Value value) {
    return !value.isPresent()
        || (value.json().isString()
            && NO_VALUE.contains(value.json().stringValue().strip().toLowerCase(Locale.ROOT)));
  }

  ObjectNode fields(Value element) {
    record Given(Attribute attribute, Value value) {}
    List<Given> given = new ArrayList<>();
    for (String name : element.fieldNames()) {
      Value value = element.get(name);
      Attribute attribute =
          meanings.computeIfAbsent(name, n -> Optional.ofNullable(names.apply(n))).orElse(null);
      // A router may be called NA.
      boolean isName = attribute != null && attribute.field().equals("name");
      if (isName
          ? value.json().isValueNode() && !value.json().asString("").isBlank() && value.isPresent()
          : !isBlank(value)) {
        if (attribute == null) {
          ignore(name);
        } else {
          given.add(new Given(attribute, value));
        }
      }
    }
    given.sort((a, b) -> b.attribute().rank().compareTo(a.attribute().rank()));
    ObjectNode fields = Json.object();
    for (Given each : given) {
      if (fields.has(each.attribute().field()) || !put(fields, each.attribute(), each.value())) {
        ignore(each.value().key());
      }
    }
    return fields;
  }

  private void ignore(String name) {
    unused.merge(name, 1, Integer::sum);
  }

  void report(String kind, List<String> notices) {
    bandwidths.report("capacities", notices);
    if (bareDelays > 0 && options.delayUnit() == null) {
      notices.add(
          "%d delays have no unit and are read as %s; --delay-unit names another"
              .formatted(bareDelays, Value.spell(customs.delayUnit())));
    }
    if (!unused.isEmpty()) {
      notices.add(
          "%s attributes that are not used: %s%s; docs/files.md lists the names that are"
              .formatted(
                  kind,
                  unused.entrySet().stream()
                      .limit(MAX_NAMES_SHOWN)
                      .map(each -> Quoting.quote(each.getKey()) + " (" + each.getValue() + ")")
                      .collect(Collectors.joining(", ")),
                  unused.size() > MAX_NAMES_SHOWN
                      ? " and " + (unused.size() - MAX_NAMES_SHOWN) + " more"
                      : ""));
    }
  }

  /** False if the value shows that the attribute means something else in this file. */
  private boolean put(ObjectNode fields, Attribute attribute, Value value) {
    boolean caption = attribute.rank() == Attribute.Rank.CAPTION;
    if (caption && (value.isBare() || !LINE_RATE.matcher(value.json().toString()).find())) {
      return false;
    }
    try {
      convert(fields, attribute, value);
      return true;
    } catch (BadInputException e) {
      if (caption || (attribute.rank() == Attribute.Rank.VAGUE && customs.drawing())) {
        return false;
      }
      throw e;
    }
  }

  private void convert(ObjectNode fields, Attribute attribute, Value value) {
    String field = attribute.field();
    switch (attribute.kind()) {
      case TEXT -> fields.set(field, value.json());
      case METRIC -> fields.put(field, value.decimal(0, 0xffff_ffffL));
      case LIST -> {
        ArrayNode items = fields.putArray(field);
        for (Value item : value.items()) {
          Stream.of(item.text().split("[\\s,;|\\[\\]]+"))
              .filter(text -> !text.isEmpty())
              .forEach(items::add);
        }
      }
      case RATE -> fields.put(field, bandwidths.read(value, attribute.unit()));
      case TIME -> {
        long unit = attribute.unit();
        if (unit == 0) {
          unit = requireNonNullElse(options.delayUnit(), customs.delayUnit()).microseconds();
        }
        fields.put(field, value.microseconds(Integer.MAX_VALUE, unit));
        bareDelays += attribute.unit() == 0 && value.isBare() ? 1 : 0;
      }
      case LENGTH -> {
        String text = value.text();
        boolean inKilometres = text.toLowerCase(Locale.ROOT).endsWith("km");
        Value number =
            inKilometres
                ? value.as(fields.stringNode(text.substring(0, text.length() - 2)))
                : value;
        long metres = inKilometres || attribute.unit() == 0 ? 1000 : attribute.unit();
        fields.put(field, number.decimal(0, MAX_METRES / metres) * (double) metres / 1000);
      }
    }
  }
}
