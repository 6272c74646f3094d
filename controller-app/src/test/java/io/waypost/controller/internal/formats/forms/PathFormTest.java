package io.waypost.controller.internal.formats.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.engine.Forwarding;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.path.Trace;
import io.waypost.lab.internal.Drawing;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PathFormTest {
  private static PathRequest read(String json, String... otherFields) {
    return PathForm.read(
        Value.of(Json.parse(json.replace('\'', '"'))), Map.of("gold", 4), otherFields);
  }

  @Test
  void everyFieldSurvivesStorage() {
    record Stored(PathRequest request) {}
    PathRequest request =
        read(
            """
            {'source': 'A', 'destination': 'Z', 'type': 'srv6', 'objective': 'delay',
             'bandwidthBps': '2.5G', 'ecmp': false,
             'bounds': {'igp': 900, 'te': 90, 'delayUs': '8ms', 'minDelayUs': 5, 'hops': 6, 'sids': 4,
                        'jitterUs': 3, 'lossPercent': 0.5},
             'affinity': {'includeAny': ['gold'], 'includeAll': [1], 'excludeAny': [99]},
             'exclude': {'nodes': ['B'], 'links': ['a'], 'srlgs': [4000000000]},
             'via': ['C', '192.0.2.4', {'node': 'D', 'strict': true}, {'link': 'b'},
                     {'address': '192.0.2.5', 'interfaceId': 7}],
             'algorithm': 128, 'encoding': 'adjacency', 'sidProtection': 'mandatory', 'family': 'ipv6',
             'reservedSids': 2, 'anycast': true, 'tieBreak': 'least-fill', 'reverse': {'sids': 3},
             'timeLimitMs': '2s'}
            """);
    String stored = StrictJson.mapper().writeValueAsString(new Stored(request));

    assertThat(StrictJson.read(stored, Stored.class).request()).isEqualTo(request);
    assertThat(PathForm.FORM.write(request).propertyNames())
        .containsExactlyElementsOf(PathForm.FORM.names());
    assertThat(request.bounds().delayUs()).isEqualTo(8000);
    assertThat(request.affinity().includeAny().bits()).containsExactly(4);
    assertThat(request.reverse()).isEqualTo(new ReverseDirection(2_500_000_000L, 3));
    assertThat(request.via()).extracting(Hop::loose).containsExactly(true, true, false, true, true);
    assertThat(request.timeLimitMs()).isEqualTo(2000);
  }

  @Test
  void aCallerMayHaveFieldsOfItsOwn() {
    assertThat(read("{'source': 'A', 'destination': 'Z', 'color': 7}", "color"))
        .isEqualTo(PathRequest.builder("A", "Z").build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "'bandwith': 1 # MALFORMED # bandwith: unknown field (did you mean bandwidthBps?)",
        "'bounds': {'hop': 1} # MALFORMED # bounds.hop: unknown field (did you mean hops?)",
        "'bounds': 5 # MALFORMED # bounds: expected an object, not 5",
        "'ecmp': 'maybe' # MALFORMED # ecmp: expected true or false",
        "'via': [{}] # MALFORMED # via[0]: a hop has one of",
        "'exclude': {'nodes': [null]} # MALFORMED # exclude.nodes[0]: is required",
        "'bandwidthBps': -1 # IMPOSSIBLE # bandwidthBps: must be a whole number, at least 0",
        "'bounds': {'hops': 1.5} # IMPOSSIBLE # bounds.hops: must be a whole number",
        "'type': 'ldp' # IMPOSSIBLE # type: must be one of sr-mpls, rsvp-te, srv6, not 'ldp'",
        "'algorithm': 5 # IMPOSSIBLE # algorithm is 0, or 128 to 255",
      })
  void aFaultNamesItsField(String field, Refusal.Kind kind, String message) {
    assertThatThrownBy(() -> read("{'source': 'A', 'destination': 'Z', " + field + "}"))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(kind))
        .hasMessageContaining(message);
  }

  @Test
  void aGroupReadsItsMembersAndDiversity() {
    String json =
        """
        {"paths": [{"source": "A", "destination": "Z", "shortestFirst": true},
                   {"source": "B", "destination": "Z"}],
         "diversity": {"type": "srlg-node", "strict": false, "srlgPenalties": {"7": 5}},
         "minimize": "first", "maxDelayDifferenceUs": 500}
        """;

    GroupRequest group = GroupForm.read(Value.of(Json.parse(json)), Map.of());

    assertThat(group.members()).extracting(GroupMember::shortestFirst).containsExactly(true, false);
    assertThat(group.diversity()).isEqualTo(Diversity.SRLG_NODE);
    assertThat(group.strict()).isFalse();
    assertThat(group.srlgPenalties()).isEqualTo(Map.of(7L, 5L));
    assertThat(group.minimize()).isEqualTo(GroupRequest.Minimize.FIRST);
    assertThat(group.maxDelayDifferenceUs()).isEqualTo(500);
  }

  @ParameterizedTest
  @CsvSource({
    "A-B:10 B-C:10, 16003 16002, A B C B",
    "A-B:10 A-C:10 B-Z:10 C-Z:10, 16004, A B C Z",
  })
  void aPathListsItsNodesAsTrafficMeetsThem(String network, String labels, String nodes) {
    List<Integer> stack = Stream.of(labels.split(" ", -1)).map(Integer::valueOf).toList();
    var arrived = (Trace.Forwarded) Forwarding.ofLabels(Drawing.of(network), 0, stack);

    assertThat(ResultForm.write(arrived.path()).get("nodes"))
        .map(JsonNode::asString)
        .containsExactly(nodes.split(" ", -1));
  }
}
