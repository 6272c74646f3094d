package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.planning.optimization.Optimization.State;
import io.waypost.engine.optimization.LinkLoad;
import io.waypost.engine.optimization.LspOptimizer;
import io.waypost.engine.optimization.LspPlan;
import io.waypost.engine.optimization.MovableLsp;
import io.waypost.engine.optimization.OptimizationOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches for links above a threshold, and proposes or applies the fewest moves that help. */
public final class CongestionRelief {
  private static final Logger LOG = LoggerFactory.getLogger(CongestionRelief.class);
  private static final String AUTHOR = "congestion relief";
  private static final Duration PERIOD = Duration.ofSeconds(5);

  /** How many links that no move helps are skipped, to reach one that can be helped. */
  private static final int MAX_UNRELIEVED = 8;

  private final ControlLoop loop;
  private final Optimizations optimizations;
  private final IntentStore intent;
  private final Executor planner;
  private final Duration timeLimit;
  private ReliefPolicy policy = ReliefPolicy.DEFAULT;
  private boolean planning;
  private long holdDownUntil;
  private @Nullable Proposal last;

  /** A plan if one helps, and the congested links for which there is none. */
  private record Finding(@Nullable Proposal proposal, List<Integer> unrelieved) {}

  /** {@code planner} runs the searches, each on one core for up to {@code timeLimit}. */
  public CongestionRelief(
      ControlLoop loop,
      Optimizations optimizations,
      IntentStore intent,
      Executor planner,
      Duration timeLimit) {
    this.loop = loop;
    this.optimizations = optimizations;
    this.intent = intent;
    this.planner = planner;
    this.timeLimit = timeLimit;
  }

  public CompletableFuture<Boolean> start() {
    return loop.call(
        context -> {
          context.timers().every(PERIOD, () -> checkLinks(context));
          return true;
        });
  }

  private void checkLinks(LoopContext context) {
    ReliefPolicy now = stored();
    if (!now.equals(policy)) {
      policy = now;
      holdDownUntil = 0;
      last = null;
    }
    if (policy.mode() == ReliefPolicy.Mode.OFF || planning || !context.network().isActive()) {
      return;
    }
    // Traffic samples lag behind moves, so start the hold-down after any plan has moved an LSP.
    if (optimizations.isApplying()
        || (last != null && last.summary().movesDone() > 0)
        || (last != null && last.summary().state() == State.STOPPED)) {
      last = null;
      startHoldDown(context);
      return;
    }
    if (context.timers().nanos() < holdDownUntil
        || !context.network().ted().mayTearDown()
        || (last != null && optimizations.isOpen(context, last))) {
      return;
    }
    LoadMeter meter = optimizations.meter(context, policy.traffic());
    if (IntStream.range(0, context.network().topology().linkCount())
        .anyMatch(link -> meter.utilization(link) > policy.threshold())) {
      plan(new LoadSnapshot(meter), policy);
    }
  }

  private ReliefPolicy stored() {
    return intent.value(ReliefPolicy.KIND, ReliefPolicy.NAME).orElse(ReliefPolicy.DEFAULT);
  }

  private void startHoldDown(LoopContext context) {
    holdDownUntil =
        context.timers().nanos() + Duration.ofSeconds(policy.holdDownSeconds()).toNanos();
  }

  private void plan(LoadSnapshot survey, ReliefPolicy asked) {
    planning = true;
    var unused =
        CompletableFuture.supplyAsync(() -> search(survey, asked), planner)
            .exceptionally(CongestionRelief::failed)
            .thenCompose(finding -> loop.call(context -> conclude(context, survey, asked, finding)))
            .exceptionally(CongestionRelief::failed);
  }

  private static Finding failed(Throwable failure) {
    LOG.error("Congestion relief failed, and will try again", failure);
    return new Finding(null, List.of());
  }

  /** The optimiser lowers only the busiest link, so one that no move helps is skipped. */
  private Finding search(LoadSnapshot survey, ReliefPolicy asked) {
    OptimizationOptions options =
        OptimizationOptions.DEFAULT
            .withThreads(1)
            .withTimeLimit(timeLimit)
            .withMaxMoves(asked.maxMoves())
            .withTargetUtilization(asked.threshold());
    List<MovableLsp> lsps = survey.movable();
    var links = new ArrayList<>(survey.links);
    var unrelieved = new ArrayList<Integer>();
    int searches = 0;
    for (int link : congested(survey, asked.threshold())) {
      LinkLoad load = links.get(link);
      if (load.fixedBps() < survey.loadBps[link] - 0.5) {
        if (searches++ > MAX_UNRELIEVED) {
          break;
        }
        LspPlan plan = LspOptimizer.optimize(survey.topology, links, lsps, options);
        if (!plan.moves().isEmpty()) {
          return new Finding(optimizations.keep(survey, plan, AUTHOR), unrelieved);
        }
      }
      unrelieved.add(link);
      links.set(link, new LinkLoad(0, load.fixedBps(), load.unbookedBps()));
    }
    return new Finding(null, unrelieved);
  }

  private static List<Integer> congested(LoadSnapshot survey, double threshold) {
    return IntStream.range(0, survey.loadBps.length)
        .filter(link -> survey.utilization(survey.loadBps, link) > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(link -> -survey.utilization(survey.loadBps, link)))
        .toList();
  }

  private Finding conclude(
      LoopContext context, LoadSnapshot survey, ReliefPolicy asked, Finding finding) {
    planning = false;
    startHoldDown(context);
    for (int link : finding.unrelieved) {
      var subject = Event.Subject.of(Event.Kind.LINK, survey.topology.link(link).id());
      String load = Proposal.percent(survey.utilization(survey.loadBps, link));
      String cause = "it is at " + load + ", and no move was found that helps";
      context.events().tell(Event.Type.LINK_CONGESTED, subject, cause);
    }
    Proposal proposal = finding.proposal;
    last = proposal;
    if (proposal != null) {
      optimizations.tell(context, proposal);
      boolean mayMove = context.network().mode() == Mode.ACTIVE;
      boolean wanted = asked.mode() == ReliefPolicy.Mode.APPLY && mayMove && asked.equals(stored());
      if (!optimizations.isOpen(context, proposal)) {
        // In another mode every plan is outdated from the start, so the next would be no better.
        holdDownUntil = mayMove ? 0 : holdDownUntil;
      } else if (wanted && !optimizations.isApplying()) {
        optimizations.start(context, proposal, AUTHOR);
      }
    }
    return finding;
  }
}
