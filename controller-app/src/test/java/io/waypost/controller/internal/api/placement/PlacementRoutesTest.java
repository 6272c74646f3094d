package io.waypost.controller.internal.api.placement;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.engine.group.Diversity;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.Router;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/**
 * Tunnels, groups, profiles and maintenance from HTTP to the lab's routers, over a real database.
 */
class PlacementRoutesTest {
  private static final String ENDS = "'source': 'A', 'destination': 'Z'";

  private static TestController pce;
  private static Lab lab;
  private static Router a;

  @BeforeAll
  static void start() {
    pce = TestController.start("--pcep-sync-pause", "0s", "--return-delay", "1h");
    lab = Lab.of(Testbed.drawn(Testbed.THREE_WAYS));
    lab.connect(pce.pcep().getPort(), pce.bgp().getPort());
    a = lab.router("A");
    awaitNetwork();
  }

  private static void awaitNetwork() {
    eventually(
        () -> {
          assertThat(pce.status().get("links").asInt()).isEqualTo(14);
          assertThat(pce.items("/sessions?protocol=pcep&state=up")).hasSize(6);
        });
  }

  @AfterAll
  static void stop() {
    assertThat(lab.routers()).allSatisfy(router -> assertThat(router.faults()).isEmpty());
    lab.close();
    pce.close();
  }

  @AfterEach
  void clear() {
    pce.items("/tunnels")
        .forEach(tunnel -> pce.delete("/tunnels/" + tunnel.get("name").asString()).ok());
    lab.routers()
        .forEach(
            router ->
                router.lsps().stream()
                    .filter(lsp -> !lsp.initiated())
                    .forEach(lsp -> router.remove(lsp.name())));
    eventually(
        () ->
            assertThat(pce.status().get("tunnels").asInt() + pce.status().get("lsps").asInt())
                .isZero());
  }

  private static Api.Reply put(String path, String fields) {
    return pce.put(path, json(fields));
  }

  private static String json(String fields) {
    return ("{" + fields + "}").replace('\'', '"');
  }

  private static void awaitState(String path, String state) {
    eventually(() -> assertThat(pce.get(path).ok().path("state").asString()).isEqualTo(state));
  }

  @Test
  void everyKindOfIntentSurvivesARestartThatMovesNothing() {
    put("/bandwidth-policy", "'subscriptionPercent': 200").ok();
    put("/groups/bank", "'diversity': 'node'").ok();
    put("/profiles/7", "'objective': 'hops', 'bounds': {'hops': 3}, 'exclude': {'srlgs': [99]}")
        .ok();
    assertThat(
            put(
                    "/tunnels/one",
                    ENDS
                        + ", 'bandwidthBps': '12G', 'group': 'bank', 'profile': 7, 'color': 5, 'tags': {'for': 'bank'}")
                .status())
        .isEqualTo(201);
    put(
            "/tunnels/two",
            ENDS
                + ", 'type': 'rsvp-te', 'bandwidthBps': 1000000007, 'group': 'bank', 'protection': 'link', 'bidirectional': true")
        .ok();
    awaitState("/tunnels/one", "up");
    awaitState("/tunnels/two", "up");
    awaitState("/groups/bank", "disjoint");
    JsonNode one = pce.get("/tunnels/one").ok();
    List<JsonNode> bookings = pce.items("/bookings");
    List<Integer> updates = updates();

    pce.restart();
    awaitNetwork();

    eventually(() -> assertThat(pce.get("/tunnels/one").ok()).isEqualTo(one));
    eventually(() -> assertThat(pce.items("/lsps?stale=false")).hasSize(5));
    assertThat(
            pce.items("/bookings").stream()
                .map(link -> link.get("link").asString() + link.get("reservedBps")))
        .containsExactlyInAnyOrderElementsOf(
            bookings.stream()
                .map(link -> link.get("link").asString() + link.get("reservedBps"))
                .toList());
    assertThat(updates()).isEqualTo(updates);
    assertThat(pce.put("/tunnels/one", one).status())
        .as("what a GET shows can be written back")
        .isEqualTo(200);
    assertThat(pce.items("/tunnels?tags=for=bank")).hasSize(1);
    assertThat(pce.delete("/groups/bank").detail()).contains("in use by tunnel one");
    assertThat(pce.delete("/profiles/7").status()).isEqualTo(409);
    put("/bandwidth-policy", "").ok();
  }

  private static List<Integer> updates() {
    return lab.routers().stream()
        .flatMap(router -> router.lsps().stream())
        .map(lsp -> lsp.updates())
        .toList();
  }

  @Test
  void routersNameGroupsAndProfilesOverPcep() {
    put("/profiles/20", "'exclude': {'nodes': ['B', 'C']}").ok();

    lab.configure(
        ConfiguredLsp.delegated("first", "A", "Z", 0).inGroup(7, Diversity.NODE, true, true));
    lab.configure(
        ConfiguredLsp.delegated("second", "A", "Z", 0).inGroup(7, Diversity.NODE, true, false));
    lab.configure(ConfiguredLsp.delegated("profiled", "A", "Z", 0).withProfile(20));

    eventually(
        () ->
            assertThat(Stream.of("first", "second", "profiled").map(a::route))
                .containsExactly("A B Z", "A C Z", "A D E Z"));
    eventually(
        () ->
            assertThat(pce.items("/associations?state=disjoint"))
                .singleElement()
                .matches(group -> group.get("members").size() == 2));
    put("/profiles/20", "").ok();
    eventually(() -> assertThat(a.route("profiled")).isEqualTo("A B Z"));
  }

  @Test
  void drainIsPredictedThenDoneAndAPinHoldsAgainstReoptimisation() {
    put("/tunnels/free", ENDS).ok();
    put("/tunnels/tight", ENDS + ", 'bounds': {'igp': 20}").ok();
    awaitState("/tunnels/free", "up");
    awaitState("/tunnels/tight", "up");
    JsonNode forecast = pce.post("/simulations", json("'fail': {'nodes': ['B']}")).ok();
    assertThat(
            List.of(
                forecast.at("/moved/0/name").asString(), forecast.at("/lost/0/name").asString()))
        .containsExactly("free", "tight");
    assertThat(
            pce.post("/simulations/sweep", json("'kinds': ['node']"))
                .ok()
                .at("/failures/0/name")
                .asString())
        .isEqualTo("B");

    put("/maintenances/b", "'nodes': ['B']").ok();
    awaitState("/maintenances/b", "blocked");
    assertThat(pce.get("/maintenances/b").ok().at("/stuckLsps/0/name").asString())
        .isEqualTo("tight");
    JsonNode moved = pce.items("/lsps?node=C").get(0);
    String pin = "/lsps/" + moved.get("pcc").asString() + "/free/pin";
    assertThat(put(pin, "").status()).isEqualTo(204);
    pce.delete("/maintenances/b").ok();
    assertThat(pce.post("/reoptimizations", json("'tunnel': 'free'")).ok().toString())
        .isEqualTo(json("'matched':1,'movable':0"));
    assertThat(a.route("free")).isEqualTo("A C Z");

    pce.delete(pin).ok();
    pce.post("/reoptimizations", json("'source': 'A'")).ok();
    eventually(() -> assertThat(a.route("free")).isEqualTo("A B Z"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          /tunnels/x        | 'source': 'A', 'destination': 'ZZ'                                 | 422 | ZZ
          /tunnels/x        | 'source': 'A', 'destination': 'Z', 'colour': 1                     | 400 | colour
          /tunnels/x        | 'source': 'A', 'destination': 'Z', 'setupPriority': 1, 'holdPriority': 2 | 422 | holdPriority
          /tunnels/x        | 'source': 'A', 'destination': 'Z', 'group': 'nowhere'              | 422 | group
          /tunnels/x        | 'source': 'A', 'destination': 'Z', 'profile': 404                  | 422 | profile
          /tunnels/x        | 'source': 'A', 'destination': 'Z', 'classType': 1                  | 422 | DS-TE
          /tunnels/x        | 'source': 'A', 'destination': 'Z', 'type': 'rsvp-te', 'weight': 2  | 422 | weight
          /tunnels/x        | 'source': 'A', 'destination': 'Z', 'bindingSid': 3                 | 422 | bindingSid
          /tunnels/x        | 'source': 'A', 'destination': 'Z', 'name': 'y'                     | 422 | name
          /tunnels/x::y     | 'source': 'A', 'destination': 'Z'                                  | 422 | name
          /groups/a:b       | 'diversity': 'link'                                                | 422 | name
          /profiles/gold    | 'objective': 'te'                                                  | 422 | number
          /maintenances/x   | 'description': 'nothing'                                           | 422 | needs nodes
          /maintenances/x   | 'srlgs': [5]                                                       | 422 | SRLG 5
          /maintenances/x   | 'nodes': ['B'], 'start': 'tomorrow'                                | 400 | start
          /maintenances/x   | 'nodes': ['B'], 'start': '2030-01-02T00:00:00Z', 'end': '2030-01-01T00:00:00Z' | 422 | end
          /bandwidth-policy | 'subscriptionPercent': 1001                                        | 422 | subscriptionPercent
          /bandwidth-policy | 'links': {'nowhere': {}}                                           | 422 | nowhere
          /bandwidth-policy | 'dsTe': {'model': 'rdm', 'classes': [{'classType': 0, 'priority': 7}], 'constraintsPercent': [50, 60]} | 422 | RDM
          """)
  void badWriteNamesItsCauseAndStoresNothing(String path, String fields, int status, String named) {
    String before = pce.get(path).text();

    Api.Reply reply = put(path, fields);

    assertThat(reply.status()).as(reply.text()).isEqualTo(status);
    assertThat(reply.detail()).contains(named);
    assertThat(pce.get(path).text()).isEqualTo(before);
  }
}
