package io.waypost.controller.internal.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.formats.failure.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StrictJsonTest {
  enum State {
    NO_PATH
  }

  record Hop(int metric) {
    Hop {
      if (metric < 0) {
        throw new IllegalArgumentException("metric must not be negative");
      }
    }
  }

  record Route(
      List<Hop> hops,
      boolean pinned,
      @Nullable Long bps,
      @Nullable Double share,
      @Nullable State state) {}

  @Test
  void whatIsLeftOutIsEmptyFalseOrNull() {
    Route route = StrictJson.read("{}", Route.class);

    assertThat(route).isEqualTo(new Route(List.of(), false, null, null, null));
    assertThat(StrictJson.mapper().writeValueAsString(route))
        .isEqualTo("{\"hops\":[],\"pinned\":false}");
  }

  @Test
  void numbersAreTakenInAnyExactSpelling() {
    assertThat(read("{'hops': [{'metric': 5.0}], 'bps': 1e10, 'share': 1, 'state': 'no-path'}"))
        .isEqualTo(new Route(List.of(new Hop(5)), false, 10_000_000_000L, 1.0, State.NO_PATH));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'hops': [{'metric': 1}, {}]}  | MALFORMED  | hops[1].metric is required
          {'hops': [null]}               | MALFORMED  | hops[0] is required
          {'hops': [{'metirc': 1}]}      | MALFORMED  | unknown field hops[0].metirc (did you mean metric?)
          {'hops': {}}                   | MALFORMED  | hops: expected a list
          {'bps': '5'}                   | MALFORMED  | bps: expected a whole number below 2^63
          {'pinned': 1}                  | IMPOSSIBLE | pinned: expected true or false, not 1
          {'hops': [{'metric': -1}]}     | IMPOSSIBLE | hops[0]: metric must not be negative
          {'hops': [{'metric': 1.5}]}    | IMPOSSIBLE | hops[0].metric: expected a whole number below 2^31, not 1.5
          {'bps': 1e999999999}           | IMPOSSIBLE | bps: expected a whole number below 2^63, not 1e999999999
          {'state': 'NO_PATH'}           | IMPOSSIBLE | state: expected one of no-path, not NO_PATH
          """)
  void anErrorNamesTheFieldAndTheCause(String json, Refusal.Kind kind, String message) {
    assertThatThrownBy(() -> read(json))
        .hasMessage(message)
        .isInstanceOfSatisfying(Refusal.class, it -> assertThat(it.kind()).isEqualTo(kind));
  }

  @Test
  void nestingIsBounded() {
    assertThatThrownBy(() -> StrictJson.read("[".repeat(100_000), JsonNode.class))
        .hasMessageContaining("nested too deeply");
  }

  private static Route read(String json) {
    return StrictJson.read(json.replace('\'', '"'), Route.class);
  }
}
