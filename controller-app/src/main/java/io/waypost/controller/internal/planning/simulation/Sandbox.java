package io.waypost.controller.internal.planning.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.hold.Hold;
import io.waypost.controller.internal.control.hold.Loss;
import io.waypost.controller.internal.control.hold.TopologyGuard;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.ControlPlane;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.search.Workers;
import io.waypost.controller.internal.control.timing.ManualClock;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.planning.simulation.Forecast.Effect;
import io.waypost.controller.internal.planning.simulation.Forecast.Fill;
import io.waypost.controller.internal.planning.simulation.Forecast.Problem;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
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

  private static final int MAX_PAUSES = 12;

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
  private final TopologyGuard.Memory losses;
  private final IntentStore intent;
  private final ControlPlane plane;
  private final long deadline;
  private final List<SimulatedRouter> routers = new ArrayList<>();
  private final Map<String, Difference> differences = new TreeMap<>();
  private final Map<String, String> causes = new HashMap<>();
  private final Set<String> flaggedGroups = new TreeSet<>();
  private final Map<String, Consumer<IntentBatch>> writes = new LinkedHashMap<>();
  private boolean intentChanged;
  private long viewChanges;

  /**
   * Loads the state, and does all that an active controller would still do about it. Throws {@link
   * OutOfTime}, as its methods do, past a deadline of {@link System#nanoTime}.
   */
  private Sandbox(Snapshot snapshot, boolean stale, long deadline) {
    this.deadline = deadline;
    base = snapshot.ted().topology();
    losses = snapshot.losses();
    intent = snapshot.copyOfIntent();
    var events = new Events(clock);
    Timing real = snapshot.timing();
    var timing =
        new Timing(
            NEVER,
            1,
            NEVER,
            NEVER,
            Duration.ZERO,
            real.minGainPercent(),
            NEVER,
            Duration.ZERO,
            Integer.MAX_VALUE,
            real.holdLossPercent(),
            real.holdWindow());
    plane =
        new ControlPlane(
            clock,
            timing,
            Workers.INLINE,
            new RightOfWay(clock),
            events,
            writes::put,
            fault -> {
              throw fault;
            });
    plane.setTopology(new TopologyState(base, stale, 0));
    plane.setSrlgPenalties(snapshot.ted()::srlgPenalties);
    plane.follow(intent);
    plane.loop().run(context -> context.tunnels().restoreParts(snapshot.parts()));
    Map<String, List<LspView>> byRouter =
        snapshot.lsps().stream().collect(Collectors.groupingBy(LspView::pcc));
    snapshot
        .routers()
        .forEach(
            (pcc, source) -> {
              var router = new SimulatedRouter(plane.routers(), source);
              router.connect(
                  byRouter.getOrDefault(pcc, List.of()), snapshot.mode() == Mode.OBSERVE);
              routers.add(router);
            });
    // It loads as a standby, so that nothing is placed before all reservations are known.
    settle();
    plane.setActive(true);
    plane.loop().run(context -> restorePlans(context, snapshot));
    views()
        .subscribeToLsps(
            (before, after) ->
                differences.merge(
                    requireNonNull(after != null ? after : before).key(),
                    new Difference(before, after),
                    (first, last) -> new Difference(first.before, last.after)));
    events.subscribe(this::note);
    views().subscribeToLsps((before, after) -> viewChanges++);
    settle();
  }

  /** A copy at rest, ready for a scenario. */
  static Sandbox of(Snapshot snapshot, long deadline) {
    var sandbox = new Sandbox(snapshot, false, deadline);
    sandbox.routers.forEach(SimulatedRouter::mark);
    sandbox.forgetChanges();
    return sandbox;
  }

  /** The messages that an active controller would send now. */
  static List<Withheld> withheld(Snapshot snapshot, long deadline) {
    var sandbox = new Sandbox(snapshot, snapshot.ted().stale(), deadline);
    return sandbox.differences.values().stream()
        .flatMap(each -> Stream.ofNullable(Withheld.of(each.before, each.after, sandbox.causes)))
        .toList();
  }

  private void restorePlans(LoopContext context, Snapshot snapshot) {
    context.damping().assumeDamped(snapshot.ted().dampedLinks());
    context.advertiser().setHeard(EnumSet.allOf(AddressFamily.class));
    for (LspView view : snapshot.lsps()) {
      Lsp lsp = context.table().find(view.pcc(), view.name());
      if (lsp != null) {
        lsp.plan().restoreAdmission(view.admittedTo());
        lsp.plan().setDisplacedFrom(view.displacedFrom());
        Optional.ofNullable(snapshot.leanings().get(view.key()))
            .ifPresent(leaning -> leaning.restore(lsp.plan()));
      }
    }
    plane.resume(losses, Set.of());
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
    new SimulatedRouter(plane.routers(), source).connect(List.of(), false);
  }

  Forecast run(Scenario scenario) {
    Set<String> failed =
        scenario.failed().nodesIn(base).stream()
            .mapToObj(node -> base.node(node).name())
            .collect(Collectors.toSet());
    ask(
        context -> {
          plane.resume(losses, failed);
          return context;
        });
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
    Hold hold = views().hold();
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
        ask(context -> changedLinks(context.ledger())),
        hold == null ? null : hold.reason());
  }

  /** Undoes a failure. False if an LSP has not come back, which makes this copy unusable. */
  boolean rewind() {
    if (intentChanged) {
      return false;
    }
    plane.setTopology(new TopologyState(base, false, 0));
    routers.forEach(SimulatedRouter::rewind);
    plane.loop().run(context -> plane.resume(losses, Set.of()));
    settle();
    boolean clean =
        differences.values().stream()
            .noneMatch(each -> each.matters() || !Routes.sameInstructions(each.was(), each.is()));
    clean &= !intentChanged;
    forgetChanges();
    return clean;
  }

  private void forgetChanges() {
    differences.clear();
    causes.clear();
    flaggedGroups.clear();
    intentChanged = false;
  }

  /** Runs until a pause, in which timers fall due, brings nothing new. */
  private void settle() {
    long seen = -1;
    for (int pauses = 0;
        pauses < 2 || (pauses < MAX_PAUSES && (seen != activity() || isSettling()));
        pauses++) {
      seen = activity();
      while (plane.loop().turn() || commitWrites()) {
        if (System.nanoTime() - deadline > 0) {
          throw new OutOfTime();
        }
      }
      clock.advance(RETRY_PAUSE);
    }
  }

  private long activity() {
    return intent.revision() + viewChanges;
  }

  private boolean isSettling() {
    return ask(context -> context.network().ted().restraint() == TedView.Restraint.SETTLING);
  }

  /** Stitches, trees and SR Policies over BGP take effect once they are stored. */
  private boolean commitWrites() {
    writes.remove(Loss.KIND.name());
    List<Consumer<IntentBatch>> due = List.copyOf(writes.values());
    writes.clear();
    boolean changed =
        !due.isEmpty()
            && intent.write(
                "simulation",
                batch -> {
                  due.forEach(work -> work.accept(batch));
                  return !batch.changes().isEmpty();
                });
    intentChanged |= changed;
    return changed;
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
