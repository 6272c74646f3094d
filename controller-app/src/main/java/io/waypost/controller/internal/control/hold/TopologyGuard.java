package io.waypost.controller.internal.control.hold;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.lsp.Instance;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a topology has lost so much that its source is more likely at fault than the
 * network: a large share within a short time, or the links of a head-end that still talks to us.
 */
public final class TopologyGuard {

  /** A table that returns without a few of its objects must do so for this long. */
  private static final Duration NEARLY_BACK = Duration.ofMinutes(1);

  /** In {@link #backSince}, beside the PCCs. */
  private static final String WHOLE_TABLE = "";

  private static final int MAX_NAMED = 3;

  /** All that a simulation's guard needs to judge a failure as this one would. */
  public record Memory(@Nullable Loss loss, Extent peak) {}

  private final LspTable table;
  private final Network network;
  private final LoopClock clock;
  private final Events events;
  private final DeferredWrites writes;
  private final double percent;
  private final RecentLosses recent;
  private final Map<String, Integer> cutOff = new TreeMap<>();
  private final Map<String, Long> backSince = new HashMap<>();
  private Islands islands = new Islands(Topology.EMPTY);
  private boolean stale = true;
  private @Nullable Extent before;
  private Instant since = Instant.EPOCH;
  private Instant accepted = Instant.MIN;
  private @Nullable Loss stored;
  private Set<String> failedNodes = Set.of();
  private volatile @Nullable Hold hold;

  public TopologyGuard(
      LspTable table,
      Network network,
      LoopClock clock,
      Timing timing,
      Events events,
      DeferredWrites writes) {
    this.table = table;
    this.network = network;
    this.clock = clock;
    this.events = events;
    this.writes = writes;
    this.percent = timing.holdLossPercent();
    this.recent = new RecentLosses(clock, timing.holdWindow());
  }

  /** For any thread; null if nothing is held. */
  public @Nullable Hold hold() {
    return hold;
  }

  public TedView.Restraint restraint() {
    if (hold != null) {
      return TedView.Restraint.HOLD;
    }
    return islands.extent.hasLost(recent.beforeBursts(), 0)
        ? TedView.Restraint.SETTLING
        : TedView.Restraint.NONE;
  }

  /** Judges a new snapshot, before any LSP is traced on it. */
  public void observe(Topology topology, boolean isStale) {
    if (percent == 0) {
      return;
    }
    Islands earlier = islands;
    boolean firstTrusted = stale && !isStale;
    stale = isStale;
    islands = topology.equals(earlier.topology) ? earlier : new Islands(topology);
    if (!islands.extent.covers(earlier.extent)) {
      recent.add(earlier.extent);
      Extent peak = recent.peak();
      if (before == null && islands.extent.hasLost(peak, percent)) {
        begin();
        before = peak;
      }
    }
    if (firstTrusted || !islands.equals(earlier)) {
      for (Router router : table.routers()) {
        checkHeadEnd(
            router,
            firstTrusted && islands.sizeAt(router) == 1
                ? Math.max(2, earlier.sizeAt(router))
                : earlier.sizeAt(router));
      }
    }
    publish("");
  }

  /** A router has reported its LSPs. It may have been cut off since before we knew it. */
  public void synchronised(Router router) {
    if (!stale && islands.sizeAt(router) == 1) {
      checkHeadEnd(router, 2);
    }
    if (cutOff.containsKey(router.pcc())) {
      publish("");
    }
  }

  private void checkHeadEnd(Router router, int earlierSize) {
    if (isCutOff(islands.sizeAt(router), earlierSize)
        && !cutOff.containsKey(router.pcc())
        && hasRoutes(router)) {
      begin();
      cutOff.put(router.pcc(), earlierSize);
    }
  }

  private static boolean isCutOff(int size, int earlierSize) {
    return earlierSize > 1 && (size <= 1 || 2 * size < earlierSize);
  }

  private static boolean hasRoutes(Router router) {
    return router.lsps().stream()
        .flatMap(lsp -> lsp.instances().stream())
        .anyMatch(Instance::hasRoute);
  }

  private void begin() {
    since = loss() == null ? clock.instant() : since;
  }

  /** Looks at the clock and the sessions. Says whether a hold has ended as its loss is undone. */
  public boolean refresh() {
    boolean returned = false;
    Extent lost = before;
    if (lost != null) {
      boolean whole = islands.extent.covers(lost);
      returned =
          isBack(
              WHOLE_TABLE,
              !stale && !islands.extent.hasLost(lost, percent / 10),
              whole ? RecentLosses.SETTLING : NEARLY_BACK);
      if (returned) {
        before = null;
        recent.clear();
      }
    }
    for (String pcc : List.copyOf(cutOff.keySet())) {
      Router router = routerAt(pcc);
      boolean back =
          router != null
              && isBack(
                  pcc,
                  !isCutOff(islands.sizeAt(router), requireNonNull(cutOff.get(pcc))),
                  RecentLosses.SETTLING);
      returned |= back;
      if (back || router == null || router.phase() == Router.Phase.LAPSED) {
        cutOff.remove(pcc);
        backSince.remove(pcc);
      }
    }
    boolean wasHeld = hold != null;
    publish(returned ? "the topology is back" : "no head-end that is cut off has a session");
    return returned && wasHeld && hold == null;
  }

  /** A table returns in parts, SIDs last, so it must have been back for a while. */
  private boolean isBack(String key, boolean looksBack, Duration steady) {
    Long first =
        backSince.compute(
            key, (each, was) -> looksBack ? requireNonNullElse(was, clock.nanos()) : null);
    return first != null
        && clock.nanos() - first >= steady.toNanos()
        && backSince.remove(key) != null;
  }

  public void accept(@Nullable Acceptance acceptance) {
    accepted = acceptance == null ? accepted : acceptance.at();
    if (loss() != null && !accepted.isBefore(since)) {
      forget();
      publish("an operator has accepted the topology");
    }
  }

  /** Takes on what an earlier or another controller stored. The active one knows better. */
  public void follow(@Nullable Loss loss) {
    stored = loss;
    if (loss != null && !network.isActive() && percent > 0 && accepted.isBefore(loss.since())) {
      merge(loss);
      publish("");
    }
  }

  public Memory memory() {
    return new Memory(loss(), recent.peak());
  }

  /** For a simulation, in which the routers of failed nodes count as having lost their sessions. */
  public void resume(Memory memory, Set<String> failed) {
    forget();
    failedNodes = failed;
    recent.addToWindow(memory.peak);
    if (memory.loss != null) {
      merge(memory.loss);
    }
    publish("");
  }

  private void merge(Loss loss) {
    since = loss() == null || loss.since().isBefore(since) ? loss.since() : since;
    if (loss.before() != null) {
      before = requireNonNullElse(before, Extent.NONE).max(loss.before());
    }
    loss.cutOff().forEach(cutOff::putIfAbsent);
  }

  private void forget() {
    before = null;
    cutOff.clear();
    backSince.clear();
    recent.clear();
  }

  private @Nullable Loss loss() {
    return before == null && cutOff.isEmpty() ? null : new Loss(since, before, cutOff);
  }

  private void publish(String whyEnded) {
    String reason = reason();
    if ((reason == null) != (hold == null)) {
      String news =
          reason != null
              ? "teardowns and preemptions are held: " + reason
              : "teardowns and preemptions are no longer held: " + whyEnded;
      events.tell(
          Event.Type.TOPOLOGY_HOLD,
          Event.Kind.TOPOLOGY,
          reason != null ? "held" : "released",
          news);
    }
    hold = reason == null ? null : new Hold(since, reason);
    Loss loss = loss();
    if (network.isActive() && !Objects.equals(loss, stored)) {
      writes.write(
          Loss.KIND.name(),
          batch -> {
            if (loss == null) {
              batch.delete(Loss.KIND, Loss.NAME);
            } else {
              batch.put(Loss.KIND, Loss.NAME, loss);
            }
          });
    }
  }

  private @Nullable String reason() {
    if (before != null && islands.topology.nodeCount() == 0) {
      return "much of the topology was lost before this controller started";
    } else if (before != null) {
      return islands.extent.covers(before)
          ? "the topology has only just come back"
          : "the topology has lost " + islands.extent.lackOf(before);
    }
    List<String> live =
        cutOff.keySet().stream()
            .map(this::routerAt)
            .filter(Objects::nonNull)
            .filter(router -> router.session() != null)
            .map(router -> requireNonNullElse(router.node(), router.pcc()))
            .filter(name -> !failedNodes.contains(name))
            .distinct()
            .toList();
    if (live.isEmpty()) {
      return null;
    }
    return live.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
        + (live.size() > MAX_NAMED ? " and " + (live.size() - MAX_NAMED) + " more" : "")
        + (live.size() == 1 ? " has a PCEP session, yet is" : " have PCEP sessions, yet are")
        + " cut off in the topology";
  }

  private @Nullable Router routerAt(String pcc) {
    return Router.addressOf(pcc).map(table::findRouter).orElse(null);
  }
}
