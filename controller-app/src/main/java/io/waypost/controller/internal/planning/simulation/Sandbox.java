package io.waypost.controller.internal.planning.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.ControlPlane;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.search.Workers;
import io.waypost.controller.internal.control.timing.ManualClock;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.planning.simulation.Forecast.Effect;
import io.waypost.controller.internal.planning.simulation.Forecast.Fill;
import io.waypost.controller.internal.planning.simulation.Forecast.Problem;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private copy of the control loop, run on the caller's thread until it is idle. */
final class Sandbox {
  private static final int FULLEST_LINKS = 10;
  private static final Duration NEVER = Duration.ofDays(3650);

  /** Long enough for deferred moves to be retried. */
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(3);

  /** An LSP before and after; null where it does not exist. */
  private record Difference(@Nullable LspView before, @Nullable LspView after) {
    @Nullable Path was() {
      return before == null ? null : before.path();
    }

    @Nullable Path is() {
      return after == null ? null : after.path();
    }

    boolean matters() {
      return !Routes.sameLinks(was(), is()) || isLost();
    }

    boolean isLost() {
      return was() != null
          && (is() == null
              || (requireNonNull(after).noncompliant() && !requireNonNull(before).noncompliant()));
    }
  }

  private final ManualClock clock = new ManualClock(Instant.EPOCH);
  private final Topology base;
  private final IntentStore intent;
  private final ControlPlane plane;
  private final long deadline;
  private final List<SimulatedRouter> routers = new ArrayList<>();
  private final Map<String, Difference> differences = new TreeMap<>();
  private final Map<String, String> causes = new HashMap<>();
  private final Set<String> flaggedGroups = new TreeSet<>();

  /** Throws {@link OutOfTime}, as its methods do, past a deadline of {@link System#nanoTime}. */
  Sandbox(Snapshot snapshot, long deadline) {
    this.deadline = deadline;
    base = snapshot.ted().topology();
    intent = snapshot.copyOfIntent();
    var events = new Events(clock);
    var timing =
        new Timing(
            NEVER,
            1,
            NEVER,
            NEVER,
            Duration.ZERO,
            snapshot.timing().minGainPercent(),
            NEVER,
            Duration.ZERO,
            Integer.MAX_VALUE);
    plane =
        new ControlPlane(
            clock,
            timing,
            Workers.INLINE,
            new RightOfWay(clock),
            events,
            (key, work) -> {},
            fault -> {
              throw fault;
            });
    plane.setTopology(new TopologyState(base, false, 0));
    plane.setSrlgPenalties(snapshot.ted()::srlgPenalties);
    plane.follow(intent);
    plane.setActive(true);
    Map<String, List<LspView>> byRouter =
        snapshot.lsps().stream().collect(Collectors.groupingBy(LspView::pcc));
    snapshot
        .routers()
        .forEach(
            (pcc, source) -> {
              var router = new SimulatedRouter(plane.routers(), source);
              router.connect(byRouter.getOrDefault(pcc, List.of()));
              routers.add(router);
            });
    settle();
    routers.forEach(SimulatedRouter::mark);
    views()
        .subscribeToLsps(
            (before, after) ->
                differences.merge(
                    requireNonNull(after != null ? after : before).key(),
                    new Difference(before, after),
                    (first, last) -> new Difference(first.before, last.after)));
    events.subscribe(this::note);
  }

  /** The work did not end in the time allowed. */
  static final class OutOfTime extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  LoopViews views() {
    return plane.views();
  }

  /** Runs work on this copy's loop, and gives its answer. */
  <T> T ask(Function<LoopContext, T> work) {
    CompletableFuture<T> answer = plane.loop().call(work);
    while (!answer.isDone()) {
      plane.loop().turn();
    }
    return ControlLoop.await(answer);
  }

  IntentStore intent() {
    return intent;
  }

  /** Adds a router without LSPs. */
  void connect(Snapshot.Source source) {
    new SimulatedRouter(plane.routers(), source).connect(List.of());
  }

  Forecast run(Scenario scenario) {
    plane.setTopology(new TopologyState(scenario.applyTo(base), false, 0));
    intent.write(
        "simulation",
        batch ->
            scenario.tunnels().entrySet().stream()
                .map(
                    each ->
                        batch.put(
                            Tunnel.KIND,
                            each.getKey(),
                            Admission.admit(each.getKey(), each.getValue(), base, batch)))
                .toList());
    settle();
    List<Effect> moved = effects(each -> each.was() != null && !each.isLost());
    List<Effect> lost = effects(Difference::isLost);
    List<Effect> placed = effects(each -> each.was() == null);
    return new Forecast(
        first(moved),
        first(lost),
        first(placed),
        unplaced(scenario),
        moved.size(),
        bpsOf(moved),
        lost.size(),
        bpsOf(lost),
        groups(),
        ask(context -> fullestLinks(context.ledger())),
        ask(context -> changedLinks(context.ledger())));
  }

  /** Undoes a failure. False if an LSP has not come back, which makes this copy unusable. */
  boolean rewind() {
    plane.setTopology(new TopologyState(base, false, 0));
    routers.forEach(SimulatedRouter::rewind);
    settle();
    boolean clean =
        differences.values().stream()
            .noneMatch(each -> each.matters() || !Routes.sameInstructions(each.was(), each.is()));
    differences.clear();
    causes.clear();
    flaggedGroups.clear();
    return clean;
  }

  private void settle() {
    for (int pauses = 0; pauses < 2; pauses++) {
      while (plane.loop().turn()) {
        if (System.nanoTime() - deadline > 0) {
          throw new OutOfTime();
        }
      }
      clock.advance(RETRY_PAUSE);
    }
  }

  private void note(Event event) {
    Event.Subject subject = event.subject();
    if (event.type() == Event.Type.GROUP_STATE) {
      flaggedGroups.add(subject.name());
    } else if (subject.pcc() != null
        && (event.type() == Event.Type.PATH_CHANGED || event.type() == Event.Type.LSP_REMOVED)) {
      causes.put(LspView.key(subject.pcc(), subject.name()), event.cause());
    }
  }

  private List<Effect> effects(Predicate<Difference> kind) {
    return differences.values().stream()
        .filter(Difference::matters)
        .filter(kind)
        .map(this::effectOf)
        .sorted(Comparator.comparing(Effect::name))
        .toList();
  }

  private Effect effectOf(Difference difference) {
    LspView lsp = requireNonNull(difference.after != null ? difference.after : difference.before);
    String flag = requireNonNullElse(lsp.flag(), "its path is broken");
    String reason = lsp.noncompliant() ? flag : causes.getOrDefault(lsp.key(), flag);
    return new Effect(
        lsp.name(),
        lsp.pcc(),
        lsp.tunnel(),
        lsp.bandwidthBps(),
        difference.was(),
        difference.is(),
        difference.is() == null && !lsp.delegated()
            ? reason + "; it is not delegated, so any reroute is up to its router"
            : reason);
  }

  private List<Problem> unplaced(Scenario scenario) {
    var unplaced = new ArrayList<Problem>();
    for (String name : new TreeSet<>(scenario.tunnels().keySet())) {
      TunnelStatus.Cause reason =
          views().tunnel(intent.get(Tunnel.KIND, name).orElseThrow()).reason();
      if (reason != null) {
        unplaced.add(new Problem(name, reason.message()));
      }
    }
    return unplaced;
  }

  private List<Problem> groups() {
    return flaggedGroups.stream()
        .map(views().groups()::get)
        .filter(status -> status != null && status.reason() != null)
        .map(status -> new Problem(status.name(), requireNonNull(status.reason())))
        .toList();
  }

  private List<Fill> changedLinks(Ledger ledger) {
    return differences.values().stream()
        .flatMap(difference -> Stream.of(difference.was(), difference.is()))
        .filter(Objects::nonNull)
        .flatMap(path -> path.linkIds().stream())
        .distinct()
        .sorted()
        .limit(Forecast.MAX_LISTED)
        .mapToInt(base::linkIndex)
        .filter(link -> link != Topology.NONE)
        .mapToObj(link -> fillOf(ledger, link))
        .toList();
  }

  private Fill fillOf(Ledger ledger, int link) {
    long reserved = ledger.reservedBps(link);
    long reservable = ledger.room(0).reservableBps(link);
    return new Fill(
        base.link(link).id(),
        reserved,
        reservable,
        reservable > 0 ? (double) reserved / (double) reservable : 0);
  }

  private List<Fill> fullestLinks(Ledger ledger) {
    var fullest = new PriorityQueue<>(Comparator.comparingDouble(Fill::utilization));
    for (int link = 0; link < base.linkCount(); link++) {
      if (ledger.reservedBps(link) > 0 && ledger.room(0).reservableBps(link) > 0) {
        fullest.add(fillOf(ledger, link));
        if (fullest.size() > FULLEST_LINKS) {
          fullest.remove();
        }
      }
    }
    return fullest.stream()
        .sorted(Comparator.comparingDouble(Fill::utilization).reversed().thenComparing(Fill::link))
        .toList();
  }

  private static List<Effect> first(List<Effect> effects) {
    return effects.subList(0, Math.min(effects.size(), Forecast.MAX_LISTED));
  }

  private static long bpsOf(List<Effect> effects) {
    return effects.stream().mapToLong(Effect::bandwidthBps).sum();
  }
}
