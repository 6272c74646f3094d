package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.planning.optimization.Optimization.State;
import io.waypost.engine.optimization.LspOptimizer;
import io.waypost.engine.optimization.LspPlan;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Makes plans, keeps the latest in memory, and applies one at a time. For any thread. */
public final class Optimizations {
  private static final int KEPT = 32;

  private final ControlLoop loop;
  private final Measurements samples;
  private final Executor planner;
  private final AtomicBoolean planning = new AtomicBoolean();

  /** By id, which is oldest first. */
  private final NavigableMap<String, Proposal> proposals = new ConcurrentSkipListMap<>();

  private long lastId;
  private @Nullable Rollout rollout;

  /** {@code planner} runs the searches, which take as long as their time limits. */
  public Optimizations(ControlLoop loop, Measurements samples, Executor planner) {
    this.loop = loop;
    this.samples = samples;
    this.planner = planner;
    loop.whenSettled(this::advance);
  }

  /** A plan for the network as it is; nothing moves. Refuses while another is being made. */
  public CompletableFuture<Optimization> plan(Goal goal, String author) {
    if (!planning.compareAndSet(false, true)) {
      throw Refusal.conflict("another plan is being made, on all cores; try again when it is done");
    }
    return loop.call(context -> new LoadSnapshot(meter(context, goal.basis())))
        .thenApplyAsync(
            survey -> {
              LspPlan plan =
                  LspOptimizer.optimize(
                      survey.topology, survey.links, survey.movable(), goal.options());
              return keep(survey, plan, author).view();
            },
            planner)
        .whenComplete((plan, failure) -> planning.set(false));
  }

  /** Begins to apply a plan, or refuses one that the network has outdated. */
  public CompletableFuture<Optimization> apply(String id, String author) {
    return loop.call(context -> start(context, find(id), author));
  }

  /** Stops a rollout after the move under way, or forgets a plan. True if it was forgotten. */
  public CompletableFuture<Boolean> discard(String id, String author) {
    return loop.call(
        context -> {
          Proposal proposal = find(id);
          if (rollout != null && rollout.proposal.equals(proposal)) {
            rollout.cancelled = author + " stopped it";
            return false;
          }
          return proposals.remove(id, proposal);
        });
  }

  public Optimization get(String id) {
    return find(id).view();
  }

  /** By id. */
  public List<Optimization.Summary> all() {
    return proposals.values().stream().map(Proposal::summary).toList();
  }

  LoadMeter meter(LoopContext context, Traffic traffic) {
    return new LoadMeter(context, traffic, samples);
  }

  synchronized Proposal keep(LoadSnapshot survey, LspPlan plan, String author) {
    // Ids come from the clock, so that none from before a restart names another plan.

    lastId = Math.max(lastId + 1, survey.taken.toEpochMilli());
    var proposal = new Proposal(Long.toString(lastId, 36), author, survey, plan);
    proposals.put(proposal.summary().id(), proposal);
    proposals
        .values()
        .removeIf(old -> old.summary().state() != State.APPLYING && proposals.size() > KEPT);
    return proposal;
  }

  private Proposal find(String id) {
    Proposal proposal = proposals.get(id);
    if (proposal == null) {
      throw Refusal.notFound("there is no optimization " + Spelling.shortened(id));
    }
    return proposal;
  }

  // The rest is for the loop's thread.

  boolean isApplying() {
    return rollout != null;
  }

  /** Whether a plan is still on offer; one that the network has outdated is marked so. */
  boolean isOpen(LoopContext context, Proposal proposal) {
    if (proposal.summary().state() == State.PROPOSED) {
      String change = proposal.outdatedBy(meter(context, proposal.summary().traffic()));
      if (change != null) {
        proposal.set(State.OUTDATED, change, 0);
        tell(context, proposal);
      }
    }
    return proposal.summary().state() == State.PROPOSED
        && proposals.containsKey(proposal.summary().id());
  }

  Optimization start(LoopContext context, Proposal proposal, String author) {
    if (rollout != null) {
      throw Refusal.conflict(
          "optimization " + rollout.proposal.summary().id() + " is being applied");
    }
    if (!isOpen(context, proposal)) {
      throw Refusal.conflict("the plan is " + describe(proposal.summary()) + "; make a new one");
    }
    rollout = new Rollout(proposal, author);
    tell(context, proposal);
    return proposal.view();
  }

  private boolean advance(LoopContext context) {
    Rollout running = rollout;
    if (running == null) {
      return false;
    }
    try {
      return running.advance(context);
    } catch (RuntimeException e) {
      running.proposal.set(State.STOPPED, "internal error", running.proposal.summary().movesDone());
      throw e;
    } finally {
      if (!running.isRunning()) {
        rollout = null;
        tell(context, running.proposal);
      }
    }
  }

  void tell(LoopContext context, Proposal proposal) {
    Optimization.Summary plan = proposal.summary();
    String from = Proposal.percent(plan.maxUtilizationBefore());
    String to = Proposal.percent(plan.maxUtilization());
    String cause =
        "%s (%d of %d moves made, to take the busiest link from %s to %s)"
            .formatted(describe(plan), plan.movesDone(), plan.moveCount(), from, to);
    var subject = Event.Subject.of(Event.Kind.OPTIMIZATION, plan.id());
    context.events().tell(Event.Type.OPTIMIZATION_STATE, subject, cause);
  }

  private static String describe(Optimization.Summary plan) {
    return Value.spell(plan.state()) + (plan.reason() == null ? "" : ": " + plan.reason());
  }
}
