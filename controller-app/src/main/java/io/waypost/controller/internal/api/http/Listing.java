package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Pages and filters rows of type {@code T}, shown as the record {@code V}. Every field of the view
 * is a filter, nested ones with dots; a list matches if any item does. A page costs the same
 * wherever it starts.
 *
 * <pre>{@code
 * Listing<Lsp, LspView> listing = Listing.of(LspView.class, LspView::of);
 * listing.filter("pcc", Lsp::pcc); // Optional: spares building a view for each row that fails.
 * return listing.page(query, lspsByKey);
 * }</pre>
 */
public final class Listing<T, V> {
  /** After scanning this many rows a page ends early, with a cursor. */
  private static final int MAX_ROWS_SCANNED = 250_000;

  private final Function<T, V> view;
  private final Map<String, Function<Object, @Nullable Object>> viewFields;
  private final Map<String, BiPredicate<T, String>> rowFilters = new TreeMap<>();
  private final Set<String> exclusions = new HashSet<>();
  private long pageNanos = Long.MAX_VALUE;

  private Listing(Class<V> type, Function<T, V> view) {
    this.view = view;
    this.viewFields = Fields.of(type);
  }

  public static <T, V> Listing<T, V> of(Class<V> type, Function<T, V> view) {
    return new Listing<>(type, view);
  }

  /** For rows that are shown as they are. */
  public static <V> Listing<V, V> of(Class<V> type) {
    return of(type, row -> row);
  }

  /** Adds or replaces a filter that compares a value taken from the row. */
  public Listing<T, V> filter(String name, Function<T, @Nullable Object> value) {
    return matching(name, (row, wanted) -> Fields.matches(value.apply(row), wanted));
  }

  /** Adds or replaces a filter with a test of its own, such as a search. */
  public Listing<T, V> matching(String name, BiPredicate<T, String> test) {
    rowFilters.put(name, test);
    return this;
  }

  /** Adds the filter {@code search}, which matches part of any of these texts, ignoring case. */
  public Listing<T, V> search(Function<T, List<@Nullable String>> texts) {
    return matching(
        "search",
        (row, wanted) -> {
          String part = wanted.toLowerCase(Locale.ROOT);
          return texts.apply(row).stream()
              .anyMatch(text -> text != null && text.toLowerCase(Locale.ROOT).contains(part));
        });
  }

  /** Adds a filter that passes the rows whose value matches none of those given. */
  public Listing<T, V> excluding(String name, Function<T, @Nullable Object> value) {
    exclusions.add(name);
    return filter(name, value);
  }

  /** Ends a page early, with a cursor, once it has taken this long. */
  public Listing<T, V> within(Duration time) {
    pageNanos = time.toNanos();
    return this;
  }

  public Page<V> page(PageQuery query, NavigableMap<String, T> rows) {
    var rest = query.after() == null ? rows : rows.tailMap(query.after(), false);
    return collect(query, rest.entrySet().iterator(), Map.Entry::getValue, Map.Entry::getKey);
  }

  /** Pages a random-access list that is sorted by its unique keys. */
  public Page<V> page(PageQuery query, List<T> sorted, Function<T, String> key) {
    int low = 0;
    int high = sorted.size();
    while (query.after() != null && low < high) {
      int middle = (low + high) >>> 1;
      if (key.apply(sorted.get(middle)).compareTo(query.after()) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return page(query, sorted.listIterator(low), key);
  }

  /** Pages rows in any fixed order; {@code rest} begins just past {@code query.after()}. */
  public Page<V> page(PageQuery query, Iterator<T> rest, Function<T, String> key) {
    return collect(query, rest, row -> row, key);
  }

  private <E> Page<V> collect(
      PageQuery query, Iterator<E> rest, Function<E, T> rowOf, Function<E, String> key) {
    List<Predicate<T>> onRow = new ArrayList<>();
    List<Predicate<V>> onView = new ArrayList<>();
    query.filters().forEach((name, wanted) -> addFilter(name, wanted, onRow, onView));
    Predicate<T> rowPasses = onRow.stream().reduce(row -> true, Predicate::and);
    Predicate<V> viewPasses = onView.stream().reduce(item -> true, Predicate::and);
    long start = System.nanoTime();
    List<V> items = new ArrayList<>();
    for (int scanned = 1; rest.hasNext(); scanned++) {
      E entry = rest.next();
      T row = rowOf.apply(entry);
      if (rowPasses.test(row)) {
        V item = view.apply(row);
        if (viewPasses.test(item)) {
          items.add(item);
        }
      }
      boolean tooLong = scanned == MAX_ROWS_SCANNED || System.nanoTime() - start > pageNanos;
      if ((items.size() == query.limit() || tooLong) && rest.hasNext()) {
        return new Page<>(items, PageQuery.cursor(key.apply(entry)));
      }
    }
    return new Page<>(items, null);
  }

  private void addFilter(
      String name, List<String> wanted, List<Predicate<T>> onRow, List<Predicate<V>> onView) {
    BiPredicate<T, String> test = rowFilters.get(name);
    Function<Object, @Nullable Object> field = viewFields.get(name);
    if (test != null) {
      boolean keeps = !exclusions.contains(name);
      onRow.add(row -> wanted.stream().anyMatch(value -> test.test(row, value)) == keeps);
    } else if (field != null) {
      onView.add(
          item -> wanted.stream().anyMatch(value -> Fields.matches(field.apply(item), value)));
    } else {
      List<String> known = new ArrayList<>(List.of("limit", "cursor"));
      known.addAll(viewFields.keySet());
      known.addAll(rowFilters.keySet());
      throw Refusal.malformed(
          "unknown filter " + Spelling.shortened(name) + Spelling.hint(name, known));
    }
  }
}
