package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.LinkTable;
import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.internal.graph.ShortestPaths;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.internal.trace.HopTracer;
import io.waypost.engine.internal.trace.SidLimit;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.internal.trace.Verifier;
import io.waypost.engine.internal.trace.Words;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why a problem has no path, by finding the constraint without which it would have one. */
public final class Explanation {
  private static final int MAX_NAMED_NODES = 12;

  private final Problem problem;
  private final Topology topology;
  private final PathRequest request;
  private final Deadline deadline;

  /** A way to ask for less. The words finish "no path from A to B ...". */
  private record Relaxation(Reason.Code code, String words, UnaryOperator<PathRequest> relax) {}

  private Explanation(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.topology = problem.topology;
    this.request = problem.request;
    this.deadline = deadline;
  }

  public static Reason of(Problem problem, Deadline deadline) {
    return problem.request.bounds().minDelayUs() > 0
        ? DelayWindowReason.of(problem, deadline)
        : new Explanation(problem, deadline).explain();
  }

  private Reason explain() {
    List<Relaxation> relaxations = relaxations();
    for (Relaxation each : relaxations) {
      TracedPath path = solve(each.relax().apply(request), each.code() == Reason.Code.MAINTENANCE);
      if (path != null) {
        return new Reason(each.code(), noPath() + each.words() + ": " + remedy(each, path));
      }
    }
    PathRequest relaxed = request;
    boolean inMaintenance = false;
    for (Relaxation each : relaxations) {
      relaxed = each.relax().apply(relaxed);
      inMaintenance |= each.code() == Reason.Code.MAINTENANCE;
      TracedPath path = solve(relaxed, inMaintenance);
      if (path != null) {
        Reason broken = Verifier.check(topology, path, request, problem.overlay);
        return new Reason(
            each.code(),
            noPath()
                + each.words()
                + (deadline.hasPassed()
                    ? " and meets the other constraints"
                    : ", and more than one constraint is in the way")
                + (broken == null ? "" : ": over " + route(path) + ", " + broken.message()));
      }
    }
    return inTheNetwork(relaxed);
  }

  private List<Relaxation> relaxations() {
    var all = new ArrayList<Relaxation>();
    if (problem.plane != null) {
      all.add(
          new Relaxation(
              Reason.Code.SID_LIMIT,
              "fits the SID limit",
              each -> withSids(each, Bounds.UNBOUNDED)));
    }
    for (Objective metric : Objective.values()) {
      if (Measure.bound(request.bounds(), metric) != Bounds.UNBOUNDED) {
        all.add(
            new Relaxation(
                Verifier.boundCode(metric),
                "keeps its "
                    + Words.metric(metric)
                    + " within "
                    + Words.bound(request.bounds(), metric),
                each -> leastOf(each, metric)));
      }
    }
    if (request.bandwidthBps() > 0 || request.reverse() != null) {
      all.add(
          new Relaxation(
              Reason.Code.BANDWIDTH,
              request.reverse() == null
                  ? "has " + Words.bandwidth(request.bandwidthBps()) + " free"
                  : "has the bandwidth free both ways",
              Explanation::withoutBandwidth));
    }
    all.add(
        new Relaxation(Reason.Code.MAINTENANCE, "avoids what is under maintenance", each -> each));
    addIf(
        all,
        !request.exclude().isEmpty(),
        Reason.Code.EXCLUDED,
        "avoids the exclusions",
        each -> each.exclude(Exclusions.NONE));
    addIf(
        all,
        !request.affinity().isEmpty(),
        Reason.Code.AFFINITY,
        "meets the affinity",
        each -> each.affinity(Affinity.NONE));
    addIf(
        all,
        !request.via().isEmpty(),
        Reason.Code.VIA,
        "passes the via hops in order and no router twice",
        each -> each.via(List.of()));
    addIf(
        all,
        request.protection() != Protection.PREFERRED,
        Reason.Code.PROTECTION,
        "has the protection asked for",
        each -> each.protection(Protection.PREFERRED));
    addIf(
        all,
        request.encoding() == Encoding.ADJACENCY,
        Reason.Code.ENCODING,
        "has an adjacency SID on every link",
        each -> each.encoding(Encoding.SHORTEST));
    addIf(
        all,
        request.algorithm() != 0,
        Reason.Code.ALGORITHM,
        "is within algorithm " + request.algorithm(),
        each -> each.algorithm(0));
    addIf(
        all,
        request.reverse() != null,
        Reason.Code.ROUTE,
        "can be taken both ways",
        each -> each.reverse(null));
    return all;
  }

  private static void addIf(
      List<Relaxation> all,
      boolean applies,
      Reason.Code code,
      String words,
      UnaryOperator<PathRequest.Builder> relax) {
    if (applies) {
      all.add(new Relaxation(code, words, each -> relax.apply(each.toBuilder()).build()));
    }
  }

  /** What would do, given a path that the relaxed request found. */
  private String remedy(Relaxation relaxation, TracedPath path) {
    for (Objective metric : Objective.values()) {
      if (relaxation.code() == Verifier.boundCode(metric)) {
        return "the least is " + Words.total(path.metrics(), metric) + ", over " + route(path);
      }
    }
    if (request.reverse() == null && relaxation.code() == Reason.Code.BANDWIDTH) {
      return mostBandwidth(path);
    }
    if (request.reverse() == null && relaxation.code() == Reason.Code.SID_LIMIT) {
      return fewestSids(path);
    }
    Reason broken = Verifier.check(topology, path, request, problem.overlay);
    return "over "
        + route(path)
        + ", "
        + (broken == null ? "only one direction works" : broken.message());
  }

  private String mostBandwidth(TracedPath first) {
    long most = -1;
    int narrowest = first.linkIndex(0);
    for (TracedPath path = first; path != null; ) {
      long fits = request.bandwidthBps() - 1;
      int bottleneck = narrowest;
      for (int i = 0; i < path.linkCount(); i++) {
        int link = path.linkIndex(i);
        long room =
            problem.arcs.pseudonode[topology.from(link)]
                ? Long.MAX_VALUE
                : Math.max(0, (long) (problem.overlay.availableBps(link) / path.share(i)));
        if (room <= fits) {
          bottleneck = room < fits || i == 0 ? link : bottleneck;
          fits = room;
        }
      }
      if (fits <= most) {
        break;
      }
      most = fits;
      narrowest = bottleneck;
      path =
          deadline.hasPassed()
              ? null
              : solve(
                  request.toBuilder().ecmp(request.allowsEcmp()).bandwidthBps(most + 1).build(),
                  false);
    }
    String where = Words.link(topology, narrowest);
    return most > 0
        ? "at most " + Words.bandwidth(most) + " fits, on " + where
        : topology.link(narrowest).capacityBps() == Link.UNKNOWN
            ? where + " advertises no bandwidth"
            : "nothing is free on " + where;
  }

  private String fewestSids(TracedPath first) {
    TracedPath fewest = first;
    for (TracedPath path = first; path != null; ) {
      fewest = path;
      int fewer = path.segments().size() - 1;
      path =
          fewer <= Math.min(problem.maxSegments, request.bounds().sids()) || deadline.hasPassed()
              ? null
              : solve(withSids(request, fewer), false);
    }
    Reason broken = Verifier.check(topology, fewest, request, problem.overlay);
    return Words.count(fewest.segments().size(), "SID")
        + " would do, over "
        + route(fewest)
        + (broken == null ? "" : "; " + broken.message());
  }

  /** For when no change to the request helps. */
  private Reason inTheNetwork(PathRequest bare) {
    Arcs arcs = problem.arcs;
    long[] downCostsMore = new long[topology.linkCount()];
    Arrays.setAll(downCostsMore, link -> topology.link(link).up() ? 1 : LinkTable.LAST_RESORT);
    int[] links =
        new ShortestPaths(arcs, downCostsMore)
            .path(link -> true, problem.source, problem.destination);
    if (links == null) {
      return new Reason(Reason.Code.UNREACHABLE, noPath() + "exists: no links lead there");
    }
    Trace trace = HopTracer.ofLinks(topology, links);
    Reason reason =
        trace instanceof Trace.Forwarded forwarded
            ? Verifier.check(
                topology,
                TracedPath.of(forwarded.path()),
                bare.toBuilder().objective(request.objective()).build(),
                link -> Long.MAX_VALUE)
            : ((Trace.Broken) trace).reason();
    for (int i = 0; reason == null && i < links.length; i++) {
      reason = withoutSid(links, i);
    }
    return reason == null
        ? new Reason(Reason.Code.ROUTE, noPath() + "meets all constraints together")
        : new Reason(reason.code(), noPath() + "can be used: " + reason.message());
  }

  private @Nullable Reason withoutSid(int[] links, int i) {
    Plane plane = problem.plane;
    int link = links[i];
    if (plane == null || problem.arcs.pseudonode[topology.from(link)]) {
      return null;
    }
    if (i == 0 && !topology.link(link).peerSids().isEmpty()) {
      return new Reason(Reason.Code.NO_SID, "a peer SID cannot be the first of a list");
    }
    if (!plane.hasLinkSid(
        link,
        problem.arcs.pseudonode[topology.to(link)] ? links[i + 1] : Topology.NONE,
        Protection.PREFERRED,
        0)) {
      return new Reason(
          Reason.Code.NO_SID,
          Words.link(topology, link)
              + " has no SID of its own, and no working node SID leads across it");
    }
    return i + 1 < links.length || links.length <= problem.maxSegmentsOver(links[0])
        ? null
        : new Reason(
            Reason.Code.SID_LIMIT,
            Words.link(topology, links[0])
                + " takes at most "
                + Words.count(problem.maxSegmentsOver(links[0]), "SID"));
  }

  private @Nullable TracedPath solve(PathRequest relaxed, boolean inMaintenance) {
    Overlay overlay = inMaintenance ? link -> problem.overlay.availableBps(link) : problem.overlay;
    return PathSearch.best(new Problem(topology, relaxed, overlay), deadline).path;
  }

  private static PathRequest withSids(PathRequest request, long sids) {
    ReverseDirection reverse = request.reverse();
    return request.toBuilder()
        .msd(SidLimit.NONE)
        .reservedSids(0)
        .bounds(request.bounds().toBuilder().sids(sids).build())
        .reverse(reverse == null ? null : new ReverseDirection(reverse.bandwidthBps(), sids))
        .build();
  }

  private static PathRequest withoutBandwidth(PathRequest request) {
    ReverseDirection reverse = request.reverse();
    return request.toBuilder()
        .ecmp(request.allowsEcmp())
        .bandwidthBps(0)
        .reverse(reverse == null ? null : new ReverseDirection(0, reverse.maxSids()))
        .build();
  }

  private static PathRequest leastOf(PathRequest request, Objective metric) {
    Bounds.Builder bounds = request.bounds().toBuilder();
    Bounds.Builder lifted =
        switch (metric) {
          case IGP -> bounds.igp(Bounds.UNBOUNDED);
          case TE -> bounds.te(Bounds.UNBOUNDED);
          case DELAY -> bounds.delayUs(Bounds.UNBOUNDED);
          case HOPS -> bounds.hops(Bounds.UNBOUNDED);
          case JITTER -> bounds.jitterUs(Bounds.UNBOUNDED);
          case LOSS -> bounds.lossPercent(100);
        };
    return request.toBuilder().objective(metric).bounds(lifted.build()).build();
  }

  private String noPath() {
    return "no path from "
        + topology.node(problem.source).name()
        + " to "
        + topology.node(problem.destination).name()
        + " ";
  }

  private static String route(TracedPath path) {
    List<String> nodes =
        Stream.concat(Stream.of(path.source()), path.links().stream().map(Link::to))
            .distinct()
            .toList();
    if (path.hasBranches() || nodes.size() > MAX_NAMED_NODES) {
      return Words.count(path.linkCount(), "link")
          + " from "
          + nodes.get(0)
          + "-"
          + nodes.get(1)
          + " on";
    }
    return String.join("-", nodes);
  }
}
