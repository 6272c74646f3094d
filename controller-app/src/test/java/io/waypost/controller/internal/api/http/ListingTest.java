package io.waypost.controller.internal.api.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ListingTest {
  record Metrics(long igp) {}

  record View(String name, Metrics metrics, List<Integer> labels, Map<String, String> tags) {}

  private final AtomicInteger viewsMade = new AtomicInteger();
  private final Listing<Integer, View> listing =
      Listing.of(
          View.class,
          number -> {
            viewsMade.incrementAndGet();
            return new View(
                key(number),
                new Metrics(number * 1000L),
                List.of(number, 7),
                Map.of("site", "s" + number));
          });

  @Test
  void aPageAtTheEndCostsNoMoreThanItsItems() {
    List<Integer> rows = IntStream.range(0, 100_000).boxed().toList();

    Page<View> page =
        listing.page(
            query("limit", "2", "cursor", PageQuery.cursor(key(99_990))), rows, ListingTest::key);

    assertThat(page.items()).extracting(View::name).containsExactly(key(99_991), key(99_992));
    assertThat(viewsMade).hasValue(2);
  }

  @Test
  void rowsThatComeAndGoBetweenPagesDisturbNoOther() {
    NavigableMap<String, Integer> rows =
        new TreeMap<>(Map.of("a", 1, "b\ud800", 2, "c", 3, "d", 4));
    Page<View> first = listing.page(query("limit", "2"), rows);

    rows.remove("b\ud800");
    rows.put("A", 0);
    Page<View> second = listing.page(query("limit", "2", "cursor", first.next()), rows);

    assertThat(second.items()).extracting(View::name).containsExactly(key(3), key(4));
    assertThat(second.next()).isNull();
  }

  @Test
  void filtersReachNestedFieldsListsAndMaps() {
    assertThat(matching("metrics.igp", "2e3")).containsExactly(key(2));
    assertThat(matching("labels", "3")).containsExactly(key(3));
    assertThat(matching("labels", "7", "tags", "site=s1")).containsExactly(key(1));
    assertThat(matching("tags", "site")).hasSize(3);
  }

  @Test
  void aFilterThatFindsNothingStopsWithACursor() {
    listing.filter("odd", number -> number % 2 == 1);

    Page<View> page =
        listing.page(
            query("odd", "true"), Stream.iterate(0, n -> n + 2).iterator(), ListingTest::key);

    assertThat(page.items()).isEmpty();
    assertThat(page.next()).isNotNull();
    assertThat(viewsMade).hasValue(0);
  }

  private List<String> matching(String... parameters) {
    List<String> names = new ArrayList<>();
    listing
        .page(query(parameters), List.of(1, 2, 3), ListingTest::key)
        .items()
        .forEach(view -> names.add(view.name()));
    return names;
  }

  private static PageQuery query(String... namesAndValues) {
    Map<String, String[]> parameters = new TreeMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      parameters.put(namesAndValues[i], new String[] {namesAndValues[i + 1]});
    }
    return PageQuery.parse(parameters);
  }

  private static String key(int number) {
    return "%07d".formatted(number);
  }
}
