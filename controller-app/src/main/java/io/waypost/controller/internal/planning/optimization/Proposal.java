package io.waypost.controller.internal.planning.optimization;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.controller.internal.planning.optimization.Optimization.LinkChange;
import io.waypost.controller.internal.planning.optimization.Optimization.State;
import io.waypost.engine.Forwarding;
import io.waypost.engine.optimization.LspPlan;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plan, with the means to judge and apply it. The loop writes it; any thread reads its view. */
final class Proposal {
  private static final int BUSIEST_SHOWN = 10;

  /** How far a link may end above the planned maximum before the plan counts as outdated. */
  private static final double DRIFT = 0.01;

  final List<Step> steps = new ArrayList<>();

  private volatile Optimization view;

  /** One LSP and where it goes. */
  record Step(Candidate lsp, Path to) {}

  Proposal(String id, String author, LoadSnapshot survey, LspPlan plan) {
    double[] afterBps = survey.loadBps.clone();
    var moves = new ArrayList<Optimization.Move>();
    for (LspPlan.Move move : plan.moves()) {
      Candidate lsp = survey.candidates.get(move.lsp());
      steps.add(new Step(lsp, move.path()));
      moves.add(
          new Optimization.Move(
              lsp.name, lsp.pcc, lsp.tunnel, lsp.trafficBps, lsp.path, move.path()));
      LoadSnapshot.carry(afterBps, lsp.path, -lsp.trafficBps);
      LoadSnapshot.carry(afterBps, move.path(), lsp.trafficBps);
    }
    List<LinkChange> links = changes(survey, afterBps);
    var summary =
        new Optimization.Summary(
            id,
            State.PROPOSED,
            null,
            survey.taken,
            author,
            survey.traffic,
            links.stream().mapToDouble(LinkChange::before).max().orElse(0),
            links.stream().mapToDouble(LinkChange::after).max().orElse(0),
            Math.floor(plan.lowerBound() * 1e6) / 1e6,
            moves.size(),
            0);
    view = new Optimization(summary, List.copyOf(moves), links, survey.kept);
  }

  private static List<LinkChange> changes(LoadSnapshot survey, double[] afterBps) {
    var shown = new ArrayList<LinkChange>();
    var unchanged = new ArrayList<LinkChange>();
    for (int index = 0; index < afterBps.length; index++) {
      Link link = survey.topology.link(index);
      double before = Math.round(survey.utilization(survey.loadBps, index) * 1e6) / 1e6;
      double after = Math.round(survey.utilization(afterBps, index) * 1e6) / 1e6;
      if (before > 0 || after > 0) {
        long capacityBps = survey.links.get(index).capacityBps();
        (before == after ? unchanged : shown)
            .add(new LinkChange(link.id(), link.from(), link.to(), capacityBps, before, after));
      }
    }
    Comparator<LinkChange> busiestFirst = Comparator.comparingDouble(LinkChange::before).reversed();
    unchanged.stream().sorted(busiestFirst).limit(BUSIEST_SHOWN).forEach(shown::add);
    return shown.stream().sorted(busiestFirst).toList();
  }

  Optimization view() {
    return view;
  }

  Optimization.Summary summary() {
    return view.summary();
  }

  void set(State state, @Nullable String reason, int movesDone) {
    view = view.in(state, reason, movesDone);
  }

  /** What has changed so that the plan no longer does what it says; null if nothing. */
  @Nullable String outdatedBy(LoadMeter meter) {
    LoopContext context = meter.context();
    Topology topology = context.network().topology();
    double[] changeBps = new double[topology.linkCount()];
    for (Step step : steps) {
      String objection = objectionTo(step, context);
      if (objection != null) {
        return objection;
      }
      if (meter.isMissing(step.lsp.lsp)) {
        return step.lsp.name + " is no longer measured";
      }
      long bps = meter.trafficBps(step.lsp.lsp);
      LoadSnapshot.carry(changeBps, requireNonNull(step.lsp.lsp.path()), -bps);
      LoadSnapshot.carry(changeBps, requireNonNull(Routes.retrace(topology, step.to)), bps);
    }
    double planned = summary().maxUtilization();
    for (int link = 0; link < changeBps.length; link++) {
      if (Math.abs(changeBps[link]) > 0.5 && meter.isMissing(link)) {
        return "link " + topology.link(link).id() + " is no longer measured";
      } else if (changeBps[link] > 0.5 && meter.capacityBps(link) > 0) {
        double after = (meter.loadBps(link) + changeBps[link]) / meter.capacityBps(link);
        if (after > planned + DRIFT) {
          return "link %s would now end at %s, above the planned maximum of %s"
              .formatted(topology.link(link).id(), percent(after), percent(planned));
        }
      }
    }
    return null;
  }

  /** Why an LSP cannot take its step as planned, bandwidth aside; null if it can. */
  static @Nullable String objectionTo(Step step, LoopContext context) {
    Candidate was = step.lsp;
    TedView ted = context.network().ted();
    if (ted.stale()) {
      return "the topology is stale";
    } else if (context.network().mode() != Mode.ACTIVE) {
      return context.network().mode().excuse();
    } else if (ted.restraint() == TedView.Restraint.HOLD) {
      return "the topology may be incomplete";
    } else if (was.lsp.isForgotten() || was.lsp.isUnwanted()) {
      return was.name + " has been removed";
    } else if (!Routes.sameLinks(was.lsp.path(), was.path)) {
      return was.name + " has left the path that the plan found it on";
    }
    Obstacle obstacle = Obstacle.of(context, was.lsp);
    if (obstacle != null) {
      return was.name + " " + obstacle.words;
    } else if (!was.constraints.equals(was.lsp.plan().constraints())) {
      return "the bandwidth or constraints of " + was.name + " have changed";
    }
    Path to = Routes.retrace(ted.topology(), step.to);
    if (to == null || !Routes.sameLinks(to, step.to)) {
      return "the new path of " + was.name + " no longer leads where it did";
    }
    Overlay usable = ted.lastResort().usable(TedView.UNLIMITED);
    return Forwarding.check(ted.topology(), to, was.constraints.request(), usable)
        .map(Reason::message)
        .or(() -> ted.reasonsToLeave(to).stream().findFirst())
        .or(() -> Optional.ofNullable(context.groups().objectionTo(was.lsp, to)))
        .map(why -> "on the new path of " + was.name + ", " + why)
        .orElse(null);
  }

  static String percent(double utilization) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * utilization);
  }
}
