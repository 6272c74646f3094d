package io.waypost.controller.internal.platform.history;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.EventTable.Row;
import io.waypost.db.internal.StoredJson;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Which events are wanted: any value of a field, and every field, must match. */
public final class EventFilter {
  public static final EventFilter ALL = new EventFilter(Map.of());

  /** The fields to filter by. */
  public static final List<String> FIELDS =
      List.of(
          "type", "kind", "name", "pcc", "tunnel", "author", "action", "tags", "link", "node",
          "search", "since", "until");

  private static final int MAX_VALUES = 100;
  private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

  private final Map<EventTable.Column, List<String>> columns =
      new EnumMap<>(EventTable.Column.class);
  private final List<List<String>> texts = new ArrayList<>();
  private Predicate<Row> onEntry = entry -> true;
  private final List<Predicate<JsonNode>> onTree = new ArrayList<>();
  private @Nullable Instant since;
  private @Nullable Instant until;

  /** Throws a {@link Refusal} for a field or a value that no event can have. */
  public EventFilter(Map<String, List<String>> fields) {
    fields.forEach(this::add);
  }

  public boolean matches(Row entry) {
    boolean inPeriod =
        (since == null || !entry.time().isBefore(since))
            && (until == null || !entry.time().isAfter(until));
    if (!inPeriod || !onEntry.test(entry)) {
      return false;
    }
    if (onTree.isEmpty()) {
      return true;
    }
    JsonNode tree = EventForm.tree(entry);
    return onTree.stream().allMatch(test -> test.test(tree));
  }

  EventTable.Sieve sieve() {
    return new EventTable.Sieve(columns, texts, since, until);
  }

  private void add(String field, List<String> wanted) {
    if (wanted.isEmpty() || wanted.size() > MAX_VALUES) {
      throw Refusal.malformed(Spelling.shortened(field) + ": takes 1 to " + MAX_VALUES + " values");
    }
    switch (field) {
      case "type" -> column(EventTable.Column.TYPE, types(wanted), Row::type);
      case "kind", "subject.kind" -> column(EventTable.Column.KIND, wanted, Row::kind);
      case "name", "subject.name" -> column(EventTable.Column.NAME, wanted, Row::name);
      case "tunnel", "subject.tunnel" -> column(EventTable.Column.TUNNEL, wanted, Row::tunnel);
      case "author" -> column(EventTable.Column.AUTHOR, wanted, Row::author);
      case "pcc", "subject.pcc" ->
          content(wanted, wanted, (event, pcc) -> is(event.path("subject").path("pcc"), pcc));
      case "action" -> content(wanted, wanted, (event, action) -> is(event.path("action"), action));
      case "tags" ->
          content(
              wanted,
              wanted.stream().map(tag -> tag.split("=", 2)[0]).toList(),
              EventFilter::hasTag);
      case "link" -> content(wanted, wanted, (event, id) -> touches(event, "link", "links", id));
      case "node" ->
          content(wanted, wanted, (event, name) -> touches(event, "router", "nodes", name));
      case "search" ->
          content(wanted, wanted.stream().map(EventFilter::asciiPart).toList(), EventFilter::says);
      case "since" -> since = time(field, wanted);
      case "until" -> until = time(field, wanted);
      default ->
          throw Refusal.malformed(
              "unknown filter " + Spelling.shortened(field) + Spelling.hint(field, FIELDS));
    }
  }

  private void column(
      EventTable.Column column, List<String> wanted, Function<Row, @Nullable String> value) {
    columns.put(column, wanted);
    Set<String> accepted = new HashSet<>(wanted);
    onEntry = onEntry.and(entry -> accepted.contains(value.apply(entry)));
  }

  /** A test of the whole event, which only one that holds some of the {@code clues} can pass. */
  private void content(
      List<String> wanted, List<String> clues, BiPredicate<JsonNode, String> test) {
    texts.add(clues);
    List<String> stored = clues.stream().map(clue -> lower(StoredJson.escape(clue))).toList();
    onEntry = onEntry.and(entry -> stored.stream().anyMatch(lower(entry.body())::contains));
    onTree.add(event -> wanted.stream().anyMatch(value -> test.test(event, value)));
  }

  private static List<String> types(List<String> wanted) {
    List<String> types = wanted.stream().flatMap(each -> Stream.of(each.split(",", -1))).toList();
    for (String type : types) {
      if (!EventForm.TYPES.contains(type)) {
        throw Refusal.malformed(
            "type: expected one of %s, not %s"
                .formatted(String.join(", ", EventForm.TYPES), Spelling.shortened(type)));
      }
    }
    return types;
  }

  private static Instant time(String field, List<String> wanted) {
    try {
      // In a query string, the plus of an offset arrives as a space.
      Instant time = OffsetDateTime.parse(wanted.get(0).replace(' ', '+')).toInstant();
      if (wanted.size() == 1 && !time.isBefore(Instant.EPOCH) && time.isBefore(LATEST)) {
        return time;
      }
    } catch (DateTimeParseException e) {
      // Refused below.
    }
    throw Refusal.malformed(
        field + ": expected one time with its zone, such as 2027-03-01T02:00:00Z");
  }

  private static boolean hasTag(JsonNode event, String tag) {
    String[] pair = tag.split("=", 2);
    JsonNode value = event.path("tags").path(pair[0]);
    return pair.length == 1 ? value.isString() : is(value, pair[1]);
  }

  private static boolean touches(JsonNode event, String kind, String list, String name) {
    JsonNode subject = event.path("subject");
    return (is(subject.path("kind"), kind) && is(subject.path("name"), name))
        || Stream.of("before", "after")
            .flatMap(path -> event.path(path).path(list).valueStream())
            .anyMatch(item -> is(item, name));
  }

  private static boolean says(JsonNode event, String text) {
    return Stream.of("/type", "/subject/name", "/subject/pcc", "/cause", "/answer", "/author")
        .anyMatch(field -> lower(event.at(field).stringValue("")).contains(lower(text)));
  }

  /** The longest piece of a text whose letter case the database can ignore. */
  private static String asciiPart(String text) {
    return Stream.of(text.split("\\P{ASCII}", -1))
        .max(Comparator.comparingInt(String::length))
        .orElse("");
  }

  private static boolean is(JsonNode value, String text) {
    return text.equals(value.stringValue(null));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
