package io.waypost.controller.internal.ui;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.demo.Demo;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.json.JsonMapper;

/** One Chromium on one demo, whose network is drawn in {@code ui/network.yaml}. */
@Tag("system")
class WebUiTest {
  private static final String SCRIPT = "<script>alert(1)</script>";
  private static final String IMAGE = "<img/src=x/onerror=alert(2)>#&%";

  @TempDir static Path folder;
  private static Browser browser;
  private static Demo demo;
  private static Api api;

  @BeforeAll
  static void start() throws InterruptedException {
    browser = new Browser();
    demo =
        Demo.start(
            TestController.settings(
                "--topology=" + Checkout.file("controller-app/src/test/resources/ui/network.yaml"),
                "--data-dir=" + folder.resolve("data"),
                "--db-url=" + TestDatabase.newUrl(),
                "--http-port=" + TestController.freePort(),
                "--token=" + TestController.TOKEN,
                "--lease-time=60s"));
    api = new Api(demo.controller().url(), TestController.TOKEN);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    if (demo != null) {
      demo.close();
    }
  }

  @BeforeEach
  void signIn() {
    // The map forgets its view and its tools while a table is shown.
    show("#/nodes");
    browser.seesNo(".map");
    show("#token=" + TestController.TOKEN);
    browser.sees(".liveness", "Live");
    browser.sees(".lab-tool", "Fail links");
    browser.sees("h1", "Network");
  }

  @AfterEach
  void thePageMadeNoError() {
    assertThat(browser.errors()).isEmpty();
  }

  /** A late change would outdate the next test's plan or preview. */
  @AfterEach
  void letTheNetworkSettle() {
    api.post("/lab/restore", "{}").ok();
    api.items("/policies").forEach(it -> api.delete("/policies/" + it.get("name").asString()));
    api.items("/tunnels").forEach(it -> api.delete("/tunnels/" + it.get("name").asString()));
    eventually(() -> assertThat(api.items("/lsps?origin=initiated")).isEmpty());
  }

  private static void show(String view) {
    browser.open(api.url() + "/" + view);
  }

  @Test
  void theBannerLeadsFromTheModeToWhatIsWithheld() {
    api.put("/mode", "{\"mode\": \"observe\"}").ok();
    try {
      api.put("/tunnels/kept-back", "{\"source\": \"West\", \"destination\": \"East\"}").ok();
      browser.sees(".banner", "Observe mode");
      browser.click(".banner a", "What it would do");
      browser.sees("tbody", "Create", "kept-back");
    } finally {
      api.put("/mode", "{\"mode\": \"active\"}").ok();
    }
    browser.seesNo(".banner");
  }

  @Nested
  class SigningIn {
    @Test
    void theDemosLinkSignsInAndLeavesNoTokenInTheAddress() {
      assertThat(browser.address()).isEqualTo(api.url() + "/#/");
      browser.reload();
      browser.sees(".node text", "West", "East");
      assertThat(browser.run("return localStorage.getItem('waypost.token')")).isNull();
    }

    @Test
    void aSharedAddressOpensOnceTheRightTokenIsGiven() {
      browser.click("[aria-label='Sign out']");
      show("#/node?name=North");
      browser.enter("[name=token]", "not-the-token");
      browser.sees("[role=alert]", "unknown, revoked or expired");

      browser.enter("[name=token]", TestController.TOKEN);
      browser.sees(".panel h1", "North");
    }

    @Test
    void aViewerIsOfferedNoChangesAndIsSignedOutWhenRevoked() {
      var issued = api.post("/tokens", "{'name': 'night-shift', 'role': 'viewer'}").ok();
      show("#token=" + issued.get("token").asString());
      browser.sees("[title='Sign out night-shift (viewer)']");
      show("#/path?source=West&destination=East");
      browser.sees(".preview", "Label stack");
      assertThat(browser.texts(".creation, .lab-tool")).isEmpty();

      api.delete("/tokens/night-shift");
      browser.sees(".sign-in [role=alert]", "revoked");
    }
  }

  @Nested
  class Safety {
    @Test
    void namesFromRoutersAreOnlyText() {
      browser.sees(".node text", SCRIPT);
      browser.clickNode(SCRIPT);
      browser.sees(".panel h1", SCRIPT);
      browser.click(".lsps a", IMAGE);
      browser.sees(".panel h1", IMAGE);
      browser.sees(".stack", SCRIPT);
      for (String table : List.of("lsps", "links", "nodes", "events")) {
        show("#/" + table);
        browser.sees("tbody", SCRIPT);
        assertThat(browser.texts("main script, main img")).isEmpty();
      }
    }

    @Test
    void thePageAllowsNoInlineCodeAndLoadsOnlyFromTheController() {
      for (String page : List.of("/", "/index.html")) {
        assertThat(api.as(null).page(page).header("Content-Security-Policy"))
            .startsWith("default-src 'none'; script-src 'self' 'sha256-")
            .contains("require-trusted-types-for 'script'")
            .doesNotContain("unsafe", "*", "http");
      }
      assertThat(browser.fetched()).isNotEmpty().allMatch(url -> url.startsWith(api.url() + "/"));
    }
  }

  @Nested
  class Looking {
    @Test
    void anLspShowsItsBranchesAndLabelStack() {
      browser.click(".lsps a", "spread");
      browser.sees(".stack", "16005 node East");
      eventually(
          () ->
              assertThat(browser.traced("primary"))
                  .containsExactlyInAnyOrder(
                      "West-North", "North-East", "West-South", "South-East"));
      assertThat(browser.texts(".trace .figure")).hasSize(4).containsOnly("50%");
    }

    @Test
    void anLspShowsItsDisjointPartner() {
      browser.click(".lsps a", "pair-a");
      browser.sees(".partners", "pair-b");
      browser.sees(".trace.partner");
      var both = new ArrayList<>(browser.traced("primary"));
      both.addAll(browser.traced("partner"));
      assertThat(both)
          .containsExactlyInAnyOrder("North-West", "West-South", "North-East", "East-South");
    }

    @Test
    void aLinkShowsWhatCrossesItAndTheAddressBringsItBack() {
      browser.clickLink("North", "East");
      browser.sees(".lsps", "spread", "pair-");
      browser.reload();
      browser.sees(".panel h1", "North – East");
      browser.sees(".circuit.selected [data-link^='North-East']");
      browser.back();
      browser.sees(".panel h1", "Network");
    }

    @Test
    void nodesStandWhereTheirCoordinatesAreAndADragPicksNothing() {
      Map<?, ?> north = boxOf("North");
      assertThat((Number) north.get("y"))
          .matches(y -> y.doubleValue() < ((Number) boxOf("South").get("y")).doubleValue());
      assertThat(north.get("x")).isEqualTo(boxOf("South").get("x"));

      browser.drag("[data-node=North] .body", 60, 40);
      eventually(() -> assertThat(boxOf("North")).isNotEqualTo(north));
      assertThat(browser.address()).endsWith("#/");
      browser.click("[aria-label='Show all']");
      eventually(() -> assertThat(boxOf("North")).isEqualTo(north));
    }

    @Test
    void everyTableIsSearchedByTheController() {
      api.put("/tunnels/silver", "{'source': 'South', 'destination': 'East'}").ok();
      api.put("/tunnels/bronze", "{'source': 'South', 'destination': 'West'}").ok();
      Map.of(
              "tunnels",
              "SILV",
              "lsps",
              "PAIR-",
              "links",
              "Middle",
              "nodes",
              "orth",
              "sessions",
              "127.1.0.4",
              "events",
              "bronze")
          .forEach(
              (table, text) -> {
                browser.click("nav a[href='#/" + table + "']");
                browser.sees("nav a[aria-current][href='#/" + table + "']");
                browser.enter("input[type=search]", text);
                eventually(
                    () ->
                        assertThat(browser.texts("tbody tr"))
                            .isNotEmpty()
                            .allSatisfy(row -> assertThat(row).containsIgnoringCase(text)));
                assertThat(browser.address()).endsWith("#/" + table + "?search=" + text);
              });
    }

    @Test
    void theKeyboardAloneFindsANodeFollowsALinkAndMovesTheMap() {
      browser.press("/", "south");
      browser.sees("[role=option][aria-selected=true]", "Node South");
      browser.press(Keys.ENTER);
      browser.sees(".panel:focus .row", "→ East");
      tabTo(".row:focus");
      browser.press(Keys.ENTER);
      browser.sees(".panel:focus h1", "South – ");

      tabTo(".canvas:focus");
      Map<?, ?> before = boxOf("South");
      browser.press(Keys.ARROW_LEFT);
      eventually(() -> assertThat(boxOf("South")).isNotEqualTo(before));
      browser.press("0", Keys.ESCAPE);
      browser.sees(".panel h1", "Network");
    }

    @Test
    void measuredTrafficColoursTheLinks() {
      String id = api.items("/links?from=South&to=East").get(0).get("id").asString();
      api.post("/traffic", Map.of("links", List.of(Map.of("id", id, "rateBps", "95G")))).ok();
      browser.click(".choice button", "Measured");
      browser.sees("[data-link^='South-East'] .load-full");
      browser.sees(".figures", "95%");
    }

    @Test
    void theThemeIsKept() {
      String background = "return getComputedStyle(document.documentElement).backgroundColor";
      Object light = browser.run(background);
      browser.click("[aria-label='Dark theme']");
      browser.reload();
      browser.sees("[aria-label='Light theme']");
      assertThat(browser.run(background)).isNotEqualTo(light);
      browser.click("[aria-label='Light theme']");
    }

    @Test
    void srv6FlexAlgoAndPeerSegmentsAreShown() {
      show("#/path?source=West&destination=South&type=srv6");
      browser.sees(".stack", "2001:db8:4:: node South");
      show("#/path?source=West&destination=South&algorithm=128");
      browser.sees(".stack", "16104 node South, Flex-Algo 128");
      show("#/path?source=West&destination=Transit");
      browser.sees(".stack", "25000 peer Transit");
      eventually(() -> assertThat(browser.traced("primary")).endsWith("South-Transit"));
      show("#/node?name=West");
      browser.sees(".records", "2001:db8:1::/48", "metric delay");
    }

    @Test
    void aPolicyShowsItsCandidatesAndWeightedLists() {
      api.put(
              "/policies/video",
              """
              {"source": "West", "destination": "East", "color": 7, "delivery": "bgp", "candidates": [
                {"preference": 300, "segmentLists": [{"weight": 3, "via": ["North"]}, {"weight": 1, "via": ["South"]}]},
                {"preference": 200, "via": ["Middle"]}]}
              """)
          .ok();
      browser.click("nav a", "Policies");
      browser.click("tbody a", "video");
      browser.sees(
          ".panel", "video advertised", "Preference 300, active", "weight 3, 75%", "weight 1, 25%");
      eventually(
          () ->
              assertThat(browser.traced("partner")).containsExactly("West-Middle", "Middle-East"));
      assertThat(browser.traced("primary"))
          .containsExactly("West-North", "North-East", "West-South", "South-East");
    }

    @Test
    void aTreeIsDrawnWithItsReplicationSegments() {
      api.put("/trees/tv", "{'root': 'Middle', 'leaves': ['West', 'East']}").ok();
      browser.click("nav a", "Trees");
      browser.click("tbody a", "tv");
      browser.sees(".panel", "Middle › West", "Replication segments", "to East");
      eventually(
          () ->
              assertThat(browser.traced("primary"))
                  .containsExactlyInAnyOrder("Middle-West", "Middle-East"));
      api.delete("/trees/tv");
    }

    @Test
    void localRepairsAreDrawnAndTheirGapsListed() {
      browser.clickLink("Middle", "West");
      browser.click(".panel a", "Local repair");
      eventually(
          () ->
              assertThat(browser.traced("primary"))
                  .startsWith("Middle-East")
                  .contains("North-West"));
      show("#/repairs?covered=false");
      browser.sees(".repairs", "East-" + SCRIPT, "unprotected");
    }

    private void tabTo(String css) {
      for (int i = 0; i < 80 && browser.texts(css).isEmpty(); i++) {
        browser.press(Keys.TAB);
      }
      assertThat(browser.texts(css)).hasSize(1);
    }

    private Map<?, ?> boxOf(String node) {
      return (Map<?, ?>)
          browser.run(
              "const {x, y} = document.querySelector(arguments[0]).getBoundingClientRect(); return {x, y}",
              "[data-node=" + node + "] .body");
    }
  }

  @Nested
  class Changing {
    @Test
    void aProtectedTunnelIsPreviewedThenCreatedThenDeleted() {
      browser.click("a", "Plan a path");
      browser.sees(".panel h1", "Path or tunnel");
      browser.clickNode("South");
      browser.clickNode("North");
      browser.enter("[name=bandwidth]", "2G");
      browser.choose("[name=protect]", "node");
      browser.sees(".preview", "Primary", "Standby", "disjoint");
      eventually(() -> assertThat(browser.traced("partner")).hasSize(2));
      assertThat(api.get("/tunnels/gold").status()).isEqualTo(404);

      browser.enter(".creation [name=name]", "gold");
      browser.sees(".panel-head", "Tunnel gold up");
      assertThat(api.items("/lsps?tunnel=gold&bandwidthBps=2000000000")).hasSize(2);

      browser.back();
      browser.sees(".preview", "Standby");
      browser.enter(".creation [name=name]", "gold");
      browser.sees(".creation [role=alert]", "name is taken");

      show("#/tunnel?name=gold");
      browser.click("button", "Delete");
      browser.click("dialog[open] .confirm");
      eventually(() -> assertThat(api.get("/tunnels/gold").status()).isEqualTo(404));
    }

    @Test
    void theFormSaysWhyThereIsNoPath() {
      show("#/path?source=West&destination=East&bandwidth=500G");
      browser.sees(".preview [role=alert]", "No path", "500");
      browser.enter("[name=bandwidth]", "1G");
      browser.enter("[name=destination]", "Eats");
      browser.sees("[role=alert]", "Eats", "East");
      browser.enter("[name=destination]", SCRIPT);
      browser.choose("[name=protect]", "link");
      browser.sees(".preview [role=alert]", "No path", SCRIPT);
    }

    @Test
    void aClickFailsALinkThePathMovesAndTheHistorySaysWhy() {
      browser.click(".lsps a", "voice");
      eventually(() -> assertThat(browser.traced("primary")).containsExactly("Middle-East"));
      browser.click(".lab-tool");
      browser.clickLink("Middle", "East");

      browser.sees(".moved", "moved");
      browser.sees(".circuit.down [data-link^='Middle-East']");
      eventually(
          () ->
              assertThat(browser.traced("primary"))
                  .startsWith("Middle-West")
                  .doesNotContain("Middle-East"));
      browser.sees(".timeline", "from Middle › East");
      browser.click(".timeline li:has(.way + .way + .way) button");
      browser.sees(".trace.former");

      browser.clickLink("Middle", "East");
      browser.seesNo(".circuit.down");
      browser.click(".lab-tool");
      api.post("/reoptimizations", "{'name': 'voice'}").ok();
      eventually(
          () -> assertThat(api.get("/lsps/127.1.0.3/voice").ok().at("/path/links")).hasSize(1));
    }

    @Test
    void aSimulationShowsWhatMovesAndWhatIsLostAndChangesNothing() {
      browser.click("nav a", "What-if");
      browser.sees(".panel h1", "Simulation");
      browser.clickLink("Middle", "East");
      browser.clickLink("East", SCRIPT);
      browser.sees(".forecast", "Lost 1 " + IMAGE, "voice");
      browser.sees("[data-link^='Middle-West'] .load-light");
      browser.click(".changes button", "voice");
      eventually(() -> assertThat(browser.traced("former")).containsExactly("Middle-East"));
      assertThat(api.items("/links?up=false")).isEmpty();

      browser.click("button", "Sweep all failures");
      browser.sees(".sweep", SCRIPT, "1 lost (1 Gb/s), 0 moved");
    }

    @Test
    void aLinkIsDrainedFromTheMapAndWhatCannotMoveIsListed() {
      browser.clickLink("East", SCRIPT);
      browser.click(".panel a", "Drain");
      browser.sees(".forecast", IMAGE);
      browser.enter(".creation [name=name]", "new optics");
      browser.sees(".panel-head", "new optics blocked");
      browser.sees(".stuck", IMAGE);
      browser.sees(".circuit.drained");

      browser.click("button", "End maintenance");
      browser.click("dialog[open] .confirm");
      browser.sees(".sheet", "Nothing is drained");
    }

    @Test
    void anOptimisationShowsBeforeAndAfterAndIsApplied() {
      String busiest = "[data-link^='West-North'] ";
      browser.sees(busiest + ".load-heavy");
      browser.click("nav a", "Optimise");
      browser.click("button", "Make a plan");
      browser.sees(".headline", "80%");
      browser.sees(busiest + ".load-modest");
      browser.click(".choice button", "Before");
      browser.sees(busiest + ".load-heavy");

      browser.click("button", "Apply");
      browser.click("dialog[open] .confirm");
      browser.sees(".panel-head", "applied");
      browser.press(Keys.ESCAPE);
      browser.sees(".legend-title", "Reserved");
      browser.sees(busiest + ".load-modest");
    }
  }

  @Test
  void tenThousandNodesAreShownANeighbourhoodAtATime() throws Exception {
    try (var large = TestController.start("--topology", grid(100).toString())) {
      browser.open(large.url() + "/#token=" + TestController.TOKEN);
      browser.sees(".map-tools", "Showing 80 of 10,000 nodes");
      assertThat(browser.attributes(".node", "transform")).hasSize(80).doesNotHaveDuplicates();
      assertThat(browser.texts(".lab-tool, .graticule")).isEmpty();

      browser.press("/", "r5050");
      browser.sees("[role=option][aria-selected=true]", "Node r5050");
      browser.press(Keys.ENTER);
      browser.sees(".node title", "r5050", "r5049", "r5150");

      browser.open(large.url() + "/#/path?source=r5000&destination=r5030");
      eventually(() -> assertThat(browser.traced("primary")).hasSize(30));

      browser.click("nav a", "Links");
      browser.click("button", "Next");
      browser.sees(".page-foot", "100 rows on page 2");
      assertThat(browser.fetched()).noneMatch(url -> url.endsWith("/topology"));
      assertThat(large.get("/topology/neighbourhood?limit=80").text()).hasSizeLessThan(200_000);

      large.stop();
      browser.sees(".banner", "does not answer");
      browser.sees("tbody", "r");
    }
  }

  /** A square of routers without coordinates, numbered row by row. */
  private static Path grid(int side) throws Exception {
    List<Object> links = new ArrayList<>();
    for (int i = 0; i < side * side; i++) {
      for (int next : new int[] {(i + 1) % side == 0 ? side * side : i + 1, i + side}) {
        if (next < side * side) {
          links.add(Map.of("from", "r" + i, "to", "r" + next, "bidirectional", true));
        }
      }
    }
    var nodes =
        IntStream.range(0, side * side)
            .mapToObj(
                i ->
                    Map.of(
                        "name",
                        "r" + i,
                        "sidIndex",
                        i,
                        "srgb",
                        List.of(Map.of("start", 100_000, "size", 20_000))))
            .toList();
    return Files.writeString(
        folder.resolve("grid.json"),
        JsonMapper.shared().writeValueAsString(Map.of("nodes", nodes, "links", links)));
  }
}
