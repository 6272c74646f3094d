package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopContext;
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
  private static final int MAX_HOPELESS = 8;

  private final ControlLoop loop;
  private final Optimizations optimizations;
  private final IntentStore intent;
  private final Executor planner;
  private final Duration timeLimit;
  private ReliefPolicy policy = ReliefPolicy.DEFAULT;
  private boolean planning;
  private long restsUntil;
  private @Nullable Proposal last;

  /** A plan if one helps, and the congested links for which there is none. */
  private record Finding(@Nullable Proposal proposal, List<Integer> hopeless) {}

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
          context.timers().every(PERIOD, () -> look(context));
          return true;
        });
  }

  private void look(LoopContext context) {
    ReliefPolicy now = stored();
    if (!now.equals(policy)) {
      policy = now;
      restsUntil = 0;
      last = null;
    }
    if (policy.mode() == ReliefPolicy.Mode.OFF || planning || !context.network().isActive()) {
      return;
    }
    // Samples lag behind moves, whoever made them.
    if (optimizations.isApplying()
        || (last != null && last.summary().movesDone() > 0)
        || (last != null && last.summary().state() == State.STOPPED)) {
      last = null;
      rest(context);
      return;
    }
    if (context.timers().nanos() < restsUntil
        || context.network().ted().stale()
        || (last != null && optimizations.isOpen(context, last))) {
      return;
    }
    Meter meter = optimizations.meter(context, policy.traffic());
    if (IntStream.range(0, context.network().topology().linkCount())
        .anyMatch(link -> meter.utilization(link) > policy.threshold())) {
      plan(new Survey(meter), policy);
    }
  }

  private ReliefPolicy stored() {
    return intent
        .get(ReliefPolicy.KIND, ReliefPolicy.NAME)
        .map(Intent::value)
        .orElse(ReliefPolicy.DEFAULT);
  }

  private void rest(LoopContext context) {
    restsUntil = context.timers().nanos() + Duration.ofSeconds(policy.holdDownSeconds()).toNanos();
  }

  private void plan(Survey survey, ReliefPolicy asked) {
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

  /** The busiest link hides the others from the search, so a hopeless one is left out of it. */
  private Finding search(Survey survey, ReliefPolicy asked) {
    OptimizationOptions options =
        OptimizationOptions.DEFAULT
            .withThreads(1)
            .withTimeLimit(timeLimit)
            .withMaxMoves(asked.maxMoves())
            .withTargetUtilization(asked.threshold());
    List<MovableLsp> lsps = Optimizations.lsps(survey);
    var links = new ArrayList<>(survey.links);
    var hopeless = new ArrayList<Integer>();
    int searches = 0;
    for (int link : congested(survey, asked.threshold())) {
      LinkLoad load = links.get(link);
      if (load.fixedBps() < survey.loadBps[link] - 0.5) {
        if (searches++ > MAX_HOPELESS) {
          break;
        }
        LspPlan plan = LspOptimizer.optimize(survey.topology, links, lsps, options);
        if (!plan.moves().isEmpty()) {
          return new Finding(optimizations.keep(survey, plan, AUTHOR), hopeless);
        }
      }
      hopeless.add(link);
      links.set(link, new LinkLoad(0, load.fixedBps(), load.unbookedBps()));
    }
    return new Finding(null, hopeless);
  }

  private static List<Integer> congested(Survey survey, double threshold) {
    return IntStream.range(0, survey.loadBps.length)
        .filter(link -> survey.utilization(survey.loadBps, link) > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(link -> -survey.utilization(survey.loadBps, link)))
        .toList();
  }

  private Finding conclude(
      LoopContext context, Survey survey, ReliefPolicy asked, Finding finding) {
    planning = false;
    rest(context);
    for (int link : finding.hopeless) {
      context
          .events()
          .tell(
              Event.Type.LINK_CONGESTED,
              Event.Subject.of(Event.Kind.LINK, survey.topology.link(link).id()),
              "it is at "
                  + Proposal.percent(survey.utilization(survey.loadBps, link))
                  + ", and no move was found that helps");
    }
    Proposal proposal = finding.proposal;
    last = proposal;
    if (proposal != null) {
      optimizations.tell(context, proposal);
      boolean wanted = asked.mode() == ReliefPolicy.Mode.APPLY && asked.equals(stored());
      if (!optimizations.isOpen(context, proposal)) {
        restsUntil = 0;
      } else if (wanted && !optimizations.isApplying()) {
        optimizations.start(context, proposal, AUTHOR);
      }
    }
    return finding;
  }
}
