package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.group.GroupStatus;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.ledger.Reservation;
import io.waypost.controller.internal.control.loop.FakeRouter.Mishap;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.PlannedPath;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.router.ColorRange;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tunnel.LspRole;
import io.waypost.controller.internal.control.tunnel.Steering;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.testing.MemoryLog;
import io.waypost.engine.Forwarding;
import io.waypost.engine.PathEngine;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Drives the loop through random events, often before it has dealt with the last. More seeds:
 * {@code -Dwaypost.seeds=200}.
 */
class RandomEventsTest {
  private static final String MESH =
      "A-B:10 B-C:10 C-D:10 E-F:10 F-G:20 G-H:10 A-E:10 B-F:20 C-G:10 D-H:10 A-F:30 C-H:20 B-G:25";
  private static final List<String> NODES = List.of("A", "B", "C", "D", "E", "F", "G", "H");
  private static final List<String> HEAD_ENDS = List.of("A", "D", "E", "H");
  private static final int EVENTS = Integer.getInteger("waypost.events", 600);
  private static final int MESSAGES_PER_EVENT = 10;

  private final Testbed bed = Testbed.of(MESH);
  private final Deque<String> story = new ArrayDeque<>();
  private Random random;
  private boolean wasHeld;
  private MemoryLog dump;

  static IntStream seeds() {
    String only = System.getProperty("waypost.seed");
    return only != null
        ? Stream.of(only.split(",", -1)).mapToInt(Integer::parseInt)
        : IntStream.range(0, Integer.getInteger("waypost.seeds", 4))
            .map(i -> i + Integer.getInteger("waypost.firstSeed", 1));
  }

  /** Each of these has found a fault. A change to the events drawn makes them other stories. */
  @ParameterizedTest
  @ValueSource(ints = {97, 1106, 1111, 1210, 1320, 1336, 1438, 2436, 2818})
  void seedsThatOnceFailed(int seed) {
    run(seed, 150);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void ledgerStaysExactAndTheRoutersEndUpAsAsked(int seed) {
    run(seed, EVENTS);
  }

  private void run(int seed, int events) {
    random = new Random(seed);
    bed.set(Group.KIND, "g0", new Group(Diversity.LINK, true, GroupRequest.Minimize.TOTAL, null));
    bed.set(Group.KIND, "g1", new Group(Diversity.NODE, true, GroupRequest.Minimize.TOTAL, null));
    Topology drawn = bed.topology();
    bed.setTopology(
        drawn.updatedTo(
            drawn.nodes().stream()
                .map(node -> node.toBuilder().srlb(List.of(new LabelRange(900_000, 100))).build())
                .toList(),
            drawn.links()),
        false);
    dump = bed.database.copy();
    NODES.forEach(node -> drawHabits(bed.offline(node)));
    connectAll();
    bed.afterEachStep(this::ledgerEqualsARecount);
    int trials = 0;
    try {
      for (int event = 1; event <= events; event++) {
        happen();
        IntStream.range(0, random.nextInt(12)).forEach(step -> bed.step());
        bed.clock.advance(
            Duration.ofMillis(random.nextInt(10) == 0 ? 20_000 : random.nextInt(500)));
        if (event % 50 == 0) {
          comeToRest();
          checkAtRest();
          int before = messages();
          trySomethingAtRest();
          trials += messages() - before;
          assertThat(messages() - trials)
              .as("messages for %d events", event)
              .isLessThan(MESSAGES_PER_EVENT * event);
        }
      }
      checkThatMessagesEnd();
    } catch (AssertionError e) {
      throw new AssertionError(
          "seed "
              + seed
              + ": "
              + e.getMessage()
              + " with "
              + bed.routers().stream()
                  .map(router -> HEAD_ENDS.contains(router.node) ? router.node + router.habits : "")
                  .toList()
              + " after "
              + String.join("; ", story),
          e);
    }
  }

  private void drawHabits(FakeRouter router) {
    Arrays.stream(FakeRouter.Habit.values())
        .filter(habit -> random.nextInt(4) == 0)
        .forEach(router.habits::add);
    router.autoColors = random.nextBoolean() ? new ColorRange(5000, 5099) : null;
    router.msd = router.node.equals("A") ? 3 : 10;
  }

  private int messages() {
    return bed.routers().stream().mapToInt(router -> router.received.size()).sum();
  }

  /** Links come out of damping and retries run out, and then the routers hear nothing more. */
  private void checkThatMessagesEnd() {
    bed.afterEachStep(() -> {});
    int before = messages();
    bed.passSeconds(4000);
    assertThat(messages() - before)
        .as("messages without an event")
        .isLessThan(12 * bed.views().lspCount() + 12);
    before = messages();
    bed.passSeconds(700);
    assertThat(messages()).as("messages at rest").isEqualTo(before);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void note(String what) {
    story.addLast(what);
    if (story.size() > 15) {
      story.removeFirst();
    }
  }

  private void happen() {
    FakeRouter router = bed.offline(any(HEAD_ENDS));
    String name = "t" + random.nextInt(16);
    int kind = random.nextInt(100);
    if (kind < 22) {
      write(name, router.node);
    } else if (kind < 30) {
      writeOtherKind(router.node);
    } else if (kind < 40 && bed.intent.get(Tunnel.KIND, name).isPresent()) {
      note("delete " + name);
      bed.markDeleting(name);
    } else if (kind < 68) {
      changeALink(kind);
    } else if (kind < 78) {
      Mishap mishap = any(List.of(Mishap.values()));
      note(router.node + " will " + mishap);
      router.expect(mishap);
    } else if (kind < 83) {
      delegateOrWithdraw(router);
    } else if (kind < 86) {
      note(router.node + " disconnects");
      router.drop();
    } else if (kind < 98) {
      note("all connect");
      connectAll();
    } else if (kind < 99) {
      note(router.node + " reboots");
      router.reboot();
    } else {
      note("restart");
      bed.restart();
    }
  }

  private void write(String name, String source) {
    String destination = any(HEAD_ENDS.stream().filter(node -> !node.equals(source)).toList());
    Tunnel earlier =
        bed.intent
            .get(Tunnel.KIND, name)
            .map(Intent::value)
            .filter(tunnel -> random.nextInt(3) > 0)
            .orElse(null);
    int number = Integer.parseInt(name.substring(1));
    String fields =
        "'source': '%s', 'destination': '%s', 'type': '%s', 'bandwidthBps': '%dG', 'setupPriority': %d%s"
            .formatted(
                earlier == null ? source : earlier.request().source(),
                earlier == null ? destination : earlier.request().destination(),
                number % 3 == 0 ? "rsvp-te" : "sr-mpls",
                random.nextInt(8) == 0 ? 12 : random.nextInt(6),
                any(List.of(7, 7, 4, 1)),
                number < 5
                    ? ", 'group': 'g" + number % 2 + "'"
                    : any(
                        List.of(
                            "",
                            "",
                            ", 'ecmp': " + (number % 3 != 0),
                            ", 'encoding': 'adjacency'",
                            ", 'protection': 'link'",
                            ", 'bidirectional': true",
                            ", 'split': true",
                            ", 'bounds': {'igp': 45}")));
    note("put " + name + " " + fields);
    bed.write(name, fields);
  }

  /** An SR Policy, a stitched tunnel, a tree or a maintenance. */
  private void writeOtherKind(String source) {
    int kind = random.nextInt(4);
    boolean delete = random.nextInt(3) == 0;
    String destination = source.equals("H") ? "A" : "H";
    note((delete ? "delete" : "write") + " other " + kind + " at " + source);
    if (kind == 0) {
      String lists =
          any(List.of("[{}]", "[{'weight': 1}, {'weight': 3, 'exclude': {'nodes': ['C']}}]"));
      bed.writePolicy(
          "p" + source,
          delete
              ? null
              : "'source': '%s', 'destination': '%s', 'color': 7, 'bindingSid': 20007, 'candidates': [{'preference': 200, 'bandwidthBps': '%dG', 'segmentLists': %s}, {'bandwidthBps': '1G'}]"
                  .formatted(source, destination, 4 * random.nextInt(2), lists));
    } else if (kind == 1 && delete) {
      if (bed.intent.get(Tunnel.KIND, "deep").isPresent()) {
        bed.markDeleting("deep");
      }
    } else if (kind == 1) {
      bed.write(
          "deep",
          "'destination': 'H', 'bandwidthBps': '1G', 'encoding': 'adjacency', 'exclude': {'nodes': ['C'], 'links': ['B-G']}, 'stitch': true");
    } else if (kind == 2) {
      bed.writeTree(
          "tv",
          delete
              ? null
              : "'root': 'B', 'type': 'sr-mpls', 'leaves': ['D', '%s'], 'bandwidthBps': '1G'"
                  .formatted(any(List.of("E", "G", "H"))));
    } else if (delete) {
      bed.intent.delete(Maintenance.KIND, "work", "test");
    } else {
      bed.intent.put(
          Maintenance.KIND,
          "work",
          new Maintenance(
              List.of(), List.of(any(bed.topology().links()).id()), List.of(), null, null, null),
          "test");
    }
  }

  private void changeALink(int kind) {
    List<Link> down = bed.topology().links().stream().filter(link -> !link.up()).toList();
    boolean restore = !down.isEmpty() && (kind < 52 || down.size() > 4);
    Link link = any(restore ? down : bed.topology().links());
    int metric = 10 + 5 * random.nextInt(4);
    note(link.id() + (restore ? " up" : kind < 63 ? " down" : " metric " + metric));
    bed.publish(
        bed.changed(
            link.id(),
            next -> restore ? next.up(true) : kind < 63 ? next.up(false) : next.igpMetric(metric)),
        false);
  }

  private void delegateOrWithdraw(FakeRouter router) {
    FakeRouter.Held lsp = router.lsp("own");
    note(router.node + (lsp == null ? " delegates" : " withdraws"));
    if (lsp == null) {
      lsp =
          router.configure(
              "own",
              any(NODES.stream().filter(node -> !node.equals(router.node)).toList()),
              PathType.SR_MPLS,
              random.nextInt(3) * G);
      router.tell((random.nextBoolean() ? lsp : lsp.in(Testbed.linkDisjoint(1))).report(0, false));
    } else {
      router.lsps.remove("own");
      lsp.instance = 0;
      router.tell(lsp.report(0, true));
    }
  }

  private void connectAll() {
    bed.routers().stream().filter(router -> !router.isConnected()).forEach(FakeRouter::open);
  }

  private void comeToRest() {
    note("rest");
    bed.routers().forEach(FakeRouter::behave);
    connectAll();
    bed.passSeconds(15);
    wasHeld |= !bed.causesOf(Event.Type.TOPOLOGY_HOLD).isEmpty();
    if (bed.views().hold() != null) {
      bed.acceptTopology();
    }
    bed.passSeconds(135);
  }

  private void trySomethingAtRest() {
    var trials = new Trials(bed, random, this::note);
    any(List.<Runnable>of(
            trials::damageTheFeed,
            () -> trials.damageTheDatabase(dump),
            trials::predictAFailure,
            trials::predictAFailure,
            () -> trials.observe(this::happen)))
        .run();
    comeToRest();
    checkAtRest();
    dump = bed.database.copy();
  }

  /** Adds up what each LSP has or has been sent, the largest of those that share. */
  private void ledgerEqualsARecount() {
    var shared = new IdentityHashMap<Reservation, Map<String, Long>>();
    bed.context()
        .table()
        .all()
        .forEach(
            lsp -> {
              Map<String, Long> most =
                  shared.computeIfAbsent(lsp.reservation(), reservation -> new HashMap<>());
              if (lsp.router().phase() != Router.Phase.LAPSED) {
                lsp.instances()
                    .forEach(instance -> count(most, instance.path(), lsp.heldBps(instance)));
              }
              PlannedPath sent = lsp.update().target();
              if (sent != null) {
                count(most, sent.path(), sent.constraints().bps());
              }
            });
    assertThat(withoutTheTree(bed.reserved())).as("the ledger").isEqualTo(sum(shared.values()));
  }

  /** A Tree-SID tree is on no router of ours, so its part is taken from the ledger's own index. */
  private Map<String, Long> withoutTheTree(Map<String, Long> reserved) {
    Topology topology = bed.context().network().topology();
    for (int link = 0; link < topology.linkCount(); link++) {
      long trees =
          bed.context().ledger().crossing(link).stream()
              .filter(holder -> !(holder instanceof Lsp))
              .count();
      reserved.computeIfPresent(
          topology.link(link).id(), (id, bps) -> bps == trees * G ? null : bps - trees * G);
    }
    return reserved;
  }

  private static void count(Map<String, Long> most, Path path, long bps) {
    for (int i = 0; path != null && bps > 0 && i < path.linkCount(); i++) {
      most.merge(path.linkIds().get(i), (long) (bps * path.share(i)), Math::max);
    }
  }

  private static Map<String, Long> sum(Collection<Map<String, Long>> parts) {
    var total = new TreeMap<String, Long>();
    parts.forEach(part -> part.forEach((link, bps) -> total.merge(link, bps, Long::sum)));
    return total;
  }

  private void checkAtRest() {
    assertThat(bed.loop().isIdle()).as("idle").isTrue();
    var onRouters = new HashMap<String, Map<String, Long>>();
    var uncontrolled = new HashSet<String>();
    for (FakeRouter router : bed.routers()) {
      assertThat(router.faults).isEmpty();
      for (FakeRouter.Held lsp : router.lsps()) {
        String tunnel = lsp.name.split("::", -1)[0];
        // The parts of a split carry traffic together; a standby shares its primary's bandwidth.
        String sharing =
            lsp.name.matches(".*::[0-9]") ? lsp.name : tunnel.replaceFirst("@[12]00", "");
        count(
            onRouters.computeIfAbsent(router.node + sharing, key -> new HashMap<>()),
            lsp.path(),
            Math.round(knowableBps(router, lsp) / 1e6) * 1_000_000);
        assertThat(
                !lsp.created
                    || (bed.intent.get(Tunnel.KIND, tunnel).isPresent()
                        && bed.status(tunnel).lsps().stream()
                            .anyMatch(
                                desired ->
                                    desired.name().equals(lsp.name)
                                        && desired.pcc().equals(Addresses.format(router.address)))))
            .as("%s of %s is asked for", lsp.name, router.node)
            .isTrue();
        showsWhatTheRouterHolds(router, lsp);
        if (lsp.onIgpPath && lsp.path() != null) {
          uncontrolled.addAll(lsp.path().linkIds());
        }
        assertThat(
                lsp.type == PathType.RSVP_TE
                    || !lsp.route().equals("broken")
                    || isFlaggedForItsTransit(router, lsp))
            .as("%s of %s drops traffic: %s", lsp.name, router.node, describe(router, lsp))
            .isTrue();
      }
    }
    bed.intent
        .get(TreeIntent.KIND, "tv")
        .map(bed.views()::tree)
        .ifPresent(
            tree ->
                onRouters.put(
                    "tv",
                    tree.links().stream()
                        .collect(Collectors.toMap(link -> link, link -> tree.reservedBps()))));
    Map<String, Long> real = sum(onRouters.values());
    bed.routers().forEach(this::hasAllThatIsListed);
    Map<String, Long> reserved = bed.reserved();
    assertThat(reserved.keySet()).as("the links with a reservation").isEqualTo(real.keySet());
    // The wire rounds bandwidth.
    real.forEach(
        (link, bps) ->
            assertThat(reserved.get(link))
                .as("the ledger on %s", link)
                .isCloseTo(bps, within(5_000_000L)));
    assertThat(
            real.keySet().stream()
                .filter(
                    link ->
                        real.get(link) > 10 * G + 5_000_000
                            && !uncontrolled.contains(link)
                            && !(wasHeld && isFlaggedAsOversubscribed(link)))
                .map(
                    link ->
                        link
                            + bed.views().lsps().values().stream()
                                .filter(lsp -> lsp.crosses(link))
                                .map(
                                    lsp -> lsp.name() + " " + lsp.bandwidthBps() + " " + lsp.flag())
                                .toList()))
        .as("oversubscribed links")
        .isEmpty();
    bed.intent.all(Tunnel.KIND).values().forEach(this::isAsAsked);
    bed.views().groups().values().forEach(this::isDisjointOrFlagged);
  }

  /** What a wrong topology had hidden is no reason to preempt. */
  private boolean isFlaggedAsOversubscribed(String link) {
    return bed.views().lsps().values().stream()
        .anyMatch(
            lsp -> lsp.crosses(link) && lsp.flag() != null && !lsp.flag().startsWith("the router"));
  }

  /** After a restart, a list with a label that we do not know is not torn down: it may be sound. */
  private boolean isFlaggedForItsTransit(FakeRouter router, FakeRouter.Held lsp) {
    return lsp.name.equals("deep") && describe(router, lsp).contains("has no SID with label 9");
  }

  /** Nothing tells whether a router that reports no bandwidth has obeyed an unanswered update. */
  private long knowableBps(FakeRouter router, FakeRouter.Held lsp) {
    LspView view = bed.views().lsps().get(LspView.key(Addresses.format(router.address), lsp.name));
    boolean unknowable =
        router.habits.contains(FakeRouter.Habit.OMITS_ATTRIBUTES)
            && view != null
            && view.flag() != null
            && view.flag().contains("bandwidth or attributes");
    return unknowable ? view.bandwidthBps() : lsp.bps();
  }

  private String describe(FakeRouter router, FakeRouter.Held lsp) {
    LspView view = bed.views().lsps().get(LspView.key(Addresses.format(router.address), lsp.name));
    return router.habits
        + " "
        + lsp.route
        + (view == null ? "" : ", shown on " + view.path() + " with the flag " + view.flag());
  }

  private void hasAllThatIsListed(FakeRouter router) {
    assertThat(
            bed.views().lsps().values().stream()
                .filter(view -> view.pcc().equals(Addresses.format(router.address)))
                .map(LspView::name))
        .as("the LSPs of %s", router.node)
        .containsExactlyInAnyOrderElementsOf(router.lsps.keySet());
  }

  private void showsWhatTheRouterHolds(FakeRouter router, FakeRouter.Held lsp) {
    LspView view = bed.views().lsps().get(LspView.key(Addresses.format(router.address), lsp.name));
    assertThat(view).as("%s of %s is listed", lsp.name, router.node).isNotNull();
    assertThat(Routes.sameLinks(view.path(), lsp.path()))
        .as("%s is on %s, not %s", lsp.name, lsp.path(), view.path())
        .isTrue();
    assertThat(lsp.path() == null ? 0 : view.bandwidthBps())
        .as("the bandwidth of %s", lsp.name)
        .isCloseTo(lsp.path() == null ? 0 : knowableBps(router, lsp), within(5_000L));
    assertThat(view.error() == null && bed.context().table().find(view.pcc(), lsp.name).isMoving())
        .as("%s is moving", lsp.name)
        .isFalse();
    assertThat(view.policy().bindingSid()).as(lsp.name).isEqualTo(lsp.policy.bindingSid());
    if (lsp.created && lsp.type != PathType.RSVP_TE && router.autoColors != null) {
      assertThat(lsp.policy.color()).as("the colour of %s", lsp.name).isNotNull();
    }
  }

  private void isAsAsked(Intent<Tunnel> stored) {
    PathRequest request = stored.value().request();
    TunnelStatus status = bed.status(stored.name());
    if (bed.routers().stream()
        .flatMap(router -> router.lsps().stream())
        .anyMatch(lsp -> lsp.onIgpPath && lsp.name.split("::", -1)[0].equals(stored.name()))) {
      return;
    }
    assertThat(status.state())
        .as(
            "%s: %s",
            stored.name(),
            status.lsps().stream().map(each -> each.name() + " " + each.reason()).toList())
        .isIn(TunnelStatus.State.UP, TunnelStatus.State.NO_PATH);
    FakeRouter.Held lsp = bed.offline(request.source()).lsp(stored.name());
    TunnelStatus.LspStatus primary = status.lsps().get(0);
    if (primary.role() == LspRole.PART
        && !primary.settled()
        && primary.path() != null
        && status.lsps().stream().skip(1).allMatch(part -> part.path() == null)) {
      // A change that does not fit leaves the tunnel on its earlier, single path.
      assertThat(status.state()).isEqualTo(TunnelStatus.State.NO_PATH);
    } else if (primary.role() == LspRole.PART) {
      assertThat(status.lsps().stream().map(part -> part.path() == null).distinct())
          .as("%s is whole: %s", stored.name(), status)
          .hasSize(1);
    } else if (primary.state() == TunnelStatus.State.UP) {
      assertThat(lsp.path().destination()).isEqualTo(request.destination());
      assertThat(Math.round(lsp.bps() / 1e6))
          .as(stored.name())
          .isEqualTo(request.bandwidthBps() / 1_000_000);
      assertThat(primary.flag() != null || lsp.path().metrics().igp() <= request.bounds().igp())
          .as("%s is within its bound or flagged", stored.name())
          .isTrue();
    } else if (stored.value().group() == null
        && stored.value().steering().equals(Steering.NONE)
        && !stored.value().hasSeveralLsps()
        && (lsp == null || lsp.path() == null)) {
      assertThat(
              new PathEngine()
                  .compute(
                      bed.topology(),
                      request.toBuilder().msd((int) bed.offline(request.source()).msd).build(),
                      bed.context()
                          .network()
                          .ted()
                          .lastResort()
                          .usable(bed.context().ledger().freeIn(bed.topology()))))
          .as("%s waits although it fits: %s", stored.name(), status)
          .isInstanceOf(PathResult.NoPath.class);
    }
  }

  private void isDisjointOrFlagged(GroupStatus group) {
    var paths = new ArrayList<Path>();
    for (FakeRouter router : bed.routers()) {
      router.lsps().stream()
          .filter(
              lsp ->
                  lsp.path() != null
                      && group
                          .members()
                          .contains(LspView.key(Addresses.format(router.address), lsp.name)))
          .forEach(lsp -> paths.add(lsp.path()));
    }
    boolean apart =
        paths.size() < 2
            || Forwarding.shared(bed.topology(), paths, group.separation().diversity()).isEmpty();
    assertThat(apart).as("%s", group).isEqualTo(group.state() != GroupStatus.State.SHARED);
  }
}
