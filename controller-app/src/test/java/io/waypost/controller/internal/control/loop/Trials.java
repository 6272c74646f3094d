package io.waypost.controller.internal.control.loop;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.planning.simulation.Forecast;
import io.waypost.controller.internal.planning.simulation.Scenario;
import io.waypost.controller.internal.planning.simulation.Withheld;
import io.waypost.controller.internal.testing.MemoryLog;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@link RandomEventsTest} does to a network at rest, each with what must then hold. */
record Trials(Testbed bed, Random random, Consumer<String> note) {
  /** The feed loses routers that are still there, at once or in bursts, and then has them again. */
  void damageTheFeed() {
    Topology real = bed.topology();
    Set<String> working = new TreeSet<>(paths().keySet());
    var nodes =
        new ArrayList<>(
            real.nodes().stream().map(Node::name).filter(name -> isConnected(real, name)).toList());
    Collections.shuffle(nodes, random);
    int events = bed.events.size();
    Runnable usual =
        bed.afterEachStep(
            () -> {
              Set<String> now = paths().keySet();
              assertThat(working.stream().filter(lsp -> !now.contains(lsp)))
                  .as(() -> "LSPs that worked and are down, after " + eventsFrom(events))
                  .isEmpty();
            });
    for (int lost = 2 + random.nextInt(3); lost < nodes.size(); lost += 1 + random.nextInt(6)) {
      note.accept("the feed loses " + nodes.subList(0, lost));
      bed.mislead(Testbed.without(real, nodes.subList(0, lost)));
      bed.passSeconds(random.nextInt(20));
    }
    if (random.nextInt(3) == 0) {
      note.accept("restart");
      bed.restart();
      bed.routers().forEach(FakeRouter::connect);
      bed.passSeconds(20);
    }
    bed.setTopology(real, false);
    bed.passSeconds(75);
    bed.afterEachStep(usual);
    if (nodes.size() == real.nodeCount()) {
      assertThat(bed.views().hold()).isNull();
    }
  }

  private String eventsFrom(int first) {
    return bed.events.stream()
        .skip(first)
        .filter(
            event ->
                event.subject().kind() != Event.Kind.TUNNEL
                    && event.subject().kind() != Event.Kind.LINK)
        .map(event -> "%n%s %s: %s".formatted(event.type(), event.subject().name(), event.cause()))
        .collect(Collectors.joining());
  }

  private static boolean isConnected(Topology topology, String node) {
    return topology.links().stream().anyMatch(link -> link.up() && link.from().equals(node));
  }

  /** The database comes back empty or as it was earlier, and is later put right. */
  void damageTheDatabase(MemoryLog earlier) {
    Map<String, List<String>> before = shownPaths();
    MemoryLog sound = bed.database.copy();
    boolean empty =
        random.nextBoolean() || earlier.since(0).head().revision() == bed.intent.revision();
    note.accept(empty ? "the database is emptied" : "the database is rolled back");
    bed.database.replaceWith(empty ? new MemoryLog() : earlier);
    bed.followDatabase();
    bed.passSeconds(5);
    assertThat(bed.intent.divergence()).isPresent();
    if (random.nextBoolean()) {
      bed.intent.writeBack("test");
    } else {
      bed.database.replaceWith(sound);
    }
    bed.followDatabase();
    assertThat(bed.intent.divergence()).isEmpty();
    assertThat(shownPaths().keySet()).as("the LSPs with a path").containsAll(before.keySet());
  }

  /** A what-if, and then the failure itself. */
  void predictAFailure() {
    if (bed.views().lsps().values().stream().anyMatch(lsp -> lsp.error() != null)) {
      return; // A what-if takes every router to obey.
    }
    assertThat(
            bed
                .<List<Withheld>>simulate(simulator -> simulator.withheld(Duration.ofMinutes(5)))
                .stream()
                .map(each -> each.action() + " " + each.name() + ": " + each.reason()))
        .as("what a copy of the controller would still do")
        .isEmpty();
    Set<String> tunnels = Set.copyOf(bed.intent.all(Tunnel.KIND).keySet());
    bed.simulate(simulator -> simulator.preview(List.of(), tunnels, Duration.ofMinutes(5)))
        .tunnels()
        .forEach(
            (name, status) ->
                assertThat(status.state())
                    .as("a dry run of %s: %s", name, status.reason())
                    .isEqualTo(bed.status(name).state()));
    List<Link> up = bed.topology().links().stream().filter(Link::up).toList();
    String link = up.get(random.nextInt(up.size())).id();
    note.accept("what if " + link + " fails");
    Forecast forecast =
        bed.simulate(
            simulator ->
                simulator.run(
                    Scenario.failureOf(new Resources(List.of(), List.of(link), List.of())),
                    Duration.ofMinutes(5)));
    Map<String, List<String>> expected = shownPaths();
    Stream.of(forecast.moved(), forecast.lost(), forecast.placed())
        .flatMap(List::stream)
        .forEach(
            effect ->
                expected.compute(
                    LspView.key(effect.pcc(), effect.name()),
                    (key, was) -> effect.after() == null ? null : effect.after().linkIds()));
    Set<String> damped = bed.context().network().ted().dampedLinks();
    int events = bed.events.size();
    bed.fail(link);
    bed.passSeconds(15);
    String since = eventsFrom(events);
    if (since.contains("ORDER_FAILED")
        || since.contains("back in service")
        || !damped.equals(bed.context().network().ted().dampedLinks())) {
      return; // A router has not obeyed, or a timer of an earlier failure has run out.
    }
    assertThat(difference(expected, shownPaths()))
        .as(() -> "predicted and real, after " + eventsFrom(events))
        .isEmpty();
  }

  private static List<String> difference(
      Map<String, List<String>> one, Map<String, List<String>> other) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(one.get(key), other.get(key)))
        .map(key -> key + " " + one.get(key) + " " + other.get(key))
        .toList();
  }

  /** Whatever happens while the controller observes, no router is told to change a path. */
  void observe(Runnable event) {
    note.accept("observe");
    bed.setMode(Mode.OBSERVE);
    long before = changesSent();
    for (int i = 0; i < 15; i++) {
      event.run();
      bed.passSeconds(2);
    }
    assertThat(changesSent()).as("messages in observe mode").isEqualTo(before);
    bed.setMode(Mode.ACTIVE);
  }

  private long changesSent() {
    return bed.routers().stream()
        .flatMap(router -> router.received.stream())
        .filter(message -> !(message instanceof PceMessage.Adopt))
        .count();
  }

  /** Where the routers send traffic, by LSP; a split tunnel may change its number of parts. */
  private Map<String, Path> paths() {
    var paths = new TreeMap<String, Path>();
    // A transit tunnel goes when the tunnel that used it has been rerouted.
    bed.routers()
        .forEach(
            router ->
                router.lsps().stream()
                    .filter(lsp -> !lsp.name.startsWith("transit@"))
                    .forEach(
                        lsp ->
                            paths.compute(
                                router.node + "/" + lsp.name.replaceFirst("::[0-9]$", ""),
                                (key, part) -> part != null ? part : lsp.path())));
    return paths;
  }

  private Map<String, List<String>> shownPaths() {
    var paths = new TreeMap<String, List<String>>();
    bed.views()
        .lsps()
        .forEach(
            (key, lsp) ->
                paths.compute(
                    key, (each, none) -> lsp.path() == null ? null : lsp.path().linkIds()));
    return paths;
  }
}
