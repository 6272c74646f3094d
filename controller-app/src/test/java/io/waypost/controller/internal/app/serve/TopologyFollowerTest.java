package io.waypost.controller.internal.app.serve;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.controller.internal.control.topology.TeDatabase;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import io.waypost.lab.internal.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopologyFollowerTest {
  private static final String SQUARE =
      """
      defaults: {links: {bidirectional: true}}
      nodes:
        - {name: A, routerId: 127.0.9.1, sidIndex: 1}
        - {name: B, routerId: 127.0.9.2, sidIndex: 2}
        - {name: C, routerId: 127.0.9.3, sidIndex: 3}
        - {name: Z, routerId: 127.0.9.4, sidIndex: 4}
      links:
        - {from: A, to: B, adjSid: 24012, reverse: {adjSid: 24021}}
        - {from: B, to: Z, adjSid: 24024, reverse: {adjSid: 24042}}
        - {from: A, to: C, adjSid: 24013, reverse: {adjSid: 24031}}
        - from: C
          to: Z
          adjSid: 24034
          reverse: {adjSid: 24043}
          igpMetric: 25
      """;
  private static final String WITHOUT_BZ = SQUARE.replaceAll(".*from: B.*\n", "");

  @TempDir private Path folder;
  private final TopologyFeed feed = new TopologyFeed();
  private final TeDatabase database =
      new TeDatabase(feed, IntentStore.inMemory(Clock.systemUTC()), (key, work) -> {});
  private TopologyFollower follower;
  private Instant now = Instant.now();

  private Path file() {
    return folder.resolve("net.yaml");
  }

  private void follow(String... options) {
    follower = new TopologyFollower(file(), TestController.settings(options), database);
  }

  private void start(String text, String... options) throws IOException {
    Files.writeString(file(), text);
    follow(options);
  }

  private void poll(int times) {
    for (int i = 0; i < times; i++) {
      follower.poll(now);
    }
  }

  private void rewrite(String text) throws IOException {
    Files.writeString(file(), text);
    poll(11);
  }

  private void replace(String text) throws IOException {
    Files.move(
        Files.writeString(folder.resolve("next"), text), file(), StandardCopyOption.ATOMIC_MOVE);
  }

  private List<String> down() {
    return feed.topology().links().stream().filter(link -> !link.up()).map(Link::id).toList();
  }

  private List<String> problems() {
    return database.problems().stream()
        .filter(problem -> problem.kind() == Problem.Kind.UNUSABLE_FILE)
        .map(Problem::message)
        .toList();
  }

  @Test
  void aMissingLinkIsDownUntilItReturnsOrItsTimeIsUp() throws IOException {
    start(SQUARE);
    Topology first = feed.topology();

    rewrite(WITHOUT_BZ);
    assertThat(down()).containsExactly("B-Z", "Z-B");
    assertThat(feed.topology().sharesIndexesWith(first)).isTrue();
    rewrite(SQUARE);
    assertThat(feed.topology().links()).isEqualTo(first.links());

    rewrite(SQUARE.replaceAll(".*: B.*\n", ""));
    assertThat(down()).hasSize(4);
    now = now.plus(Duration.ofDays(1));
    poll(1);
    assertThat(down()).isEmpty();
    assertThat(feed.topology().findNode("B")).isEmpty();
  }

  @Test
  void aFileIsNotReadWhileItGrows() throws IOException {
    start(SQUARE);
    long version = feed.current().version();

    for (int end = SQUARE.indexOf('\n'); end > 0; end = SQUARE.indexOf('\n', end + 1)) {
      Files.writeString(file(), SQUARE.substring(0, end + 1));
      poll(9);
    }
    assertThat(problems()).singleElement().asString().contains("never stops changing");
    poll(2);

    assertThat(feed.current().version()).isEqualTo(version);
    assertThat(problems()).isEmpty();
  }

  @Test
  void aFileThatIsReplacedWithoutPauseIsReadAllTheSame() throws IOException {
    start(SQUARE, "--topology-settle-time=200ms");

    for (int i = 0; i < 25; i++) {
      replace(WITHOUT_BZ);
      poll(1);
    }

    assertThat(down()).hasSize(2);
  }

  @Test
  void aBrokenFileChangesNothingAndIsReported() throws IOException {
    start(SQUARE);
    TopologyState before = feed.current();

    for (String broken :
        List.of(
            "",
            "links: [",
            SQUARE.substring(0, SQUARE.indexOf("links:\n")),
            SQUARE.substring(0, SQUARE.length() - 2))) {
      rewrite(broken);
      assertThat(problems()).singleElement().asString().startsWith(file().toString());
    }
    Files.delete(file());
    poll(11);
    assertThat(problems()).singleElement().asString().contains("no such file");
    assertThat(feed.current()).isEqualTo(before);

    rewrite(SQUARE);
    assertThat(problems()).isEmpty();
  }

  @Test
  void anEndMarkerOnceUsedShowsACutAtAnyLine() throws IOException {
    start(SQUARE + "...\n");

    rewrite(SQUARE.substring(0, SQUARE.indexOf("  - from: C")));

    assertThat(down()).isEmpty();
    assertThat(problems()).singleElement().asString().contains("'...'");
  }

  @Test
  void aSwappedLinkToAFolderIsFollowed() throws IOException {
    Path data = folder.resolve("..data");
    Files.writeString(Files.createDirectory(folder.resolve("one")).resolve("net.yaml"), SQUARE);
    Files.writeString(Files.createDirectory(folder.resolve("two")).resolve("net.yaml"), WITHOUT_BZ);
    Files.createSymbolicLink(data, Path.of("one"));
    Files.createSymbolicLink(file(), Path.of("..data/net.yaml"));
    follow();

    Path next = Files.createSymbolicLink(folder.resolve("..next"), Path.of("two"));
    Files.move(next, data, StandardCopyOption.ATOMIC_MOVE);
    poll(11);

    assertThat(down()).hasSize(2);
  }

  @Test
  void aRenamedRouterKeepsItsFormerName() throws IOException {
    start(SQUARE);

    rewrite("adminGroupNames: {gold: 3}\n" + SQUARE.replace(": B", ": Bee"));

    assertThat(feed.topology().nodeCount()).isEqualTo(4);
    assertThat(feed.topology().findNode("B").orElseThrow().name()).isEqualTo("Bee");
    assertThat(feed.topology().link(feed.topology().linkAt("A-B")).id()).isEqualTo("A-Bee");
    assertThat(down()).isEmpty();
    assertThat(follower.adminGroupNames()).isEqualTo(Map.of("gold", 3));
  }

  @Test
  void aFileThatIsNoLongerWrittenGoesStale() throws IOException {
    start(SQUARE, "--topology-max-age=1h");

    now = now.plus(Duration.ofHours(2));
    poll(1);
    assertThat(feed.current().stale()).isTrue();
    assertThat(problems()).hasSize(1);

    Files.setLastModifiedTime(file(), FileTime.from(now));
    poll(11);
    assertThat(feed.current().stale()).isFalse();
    assertThat(problems()).isEmpty();
  }

  @Test
  void theFileDrivesReroutingAndTheHold() throws IOException {
    Files.writeString(file(), SQUARE);
    try (var pce =
            TestController.start(
                "--topology=" + file(), "--topology-settle-time=100ms", "--pcep-sync-pause=0");
        Lab lab = Lab.of(TopologyFile.read(file()).topology())) {
      lab.connectPcep(pce.pcep(), List.of(lab.router("A")));
      pce.put("/link-overrides/B-Z", "{'teMetric': 11}").ok();
      pce.put("/tunnels/gold", "{'source': 'A', 'destination': 'Z', 'type': 'rsvp-te'}").ok();
      eventually(() -> assertThat(lab.router("A").route("gold")).isEqualTo("A B Z"));

      replace("links: [");
      eventually(() -> assertThat(pce.items("/topology/problems?kind=unusable-file")).hasSize(1));
      assertThat(pce.page("/actuator/prometheus").text())
          .containsPattern("waypost_topology_file_unusable\\S* 1");

      replace(WITHOUT_BZ);
      eventually(() -> assertThat(lab.router("A").route("gold")).isEqualTo("A C Z"));
      eventually(() -> assertThat(pce.items("/events?type=link-down")).hasSize(2));

      replace(SQUARE);
      eventually(() -> assertThat(pce.items("/events?type=link-up")).hasSize(2));
      assertThat(pce.get("/links/B-Z").ok().get("teMetric").asInt()).isEqualTo(11);

      replace(SQUARE.replaceAll(".*from: A.*\n", ""));
      eventually(() -> assertThat(pce.status().path("hold").toString()).contains("cut off"));
      assertThat(lab.router("A").route("gold")).isNotEmpty();
    }
  }
}
