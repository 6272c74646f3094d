package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Measure;
import io.waypost.engine.internal.routing.LocalLabels;
import io.waypost.engine.internal.routing.MplsPlane;
import io.waypost.engine.internal.routing.PrefixSids;
import io.waypost.engine.internal.trace.LabelTracer;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.internal.trace.Verifier;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Swaps labels for ones that outlive more failures: a link's for that of its adjacency set or peer,
 * and where the request allows it, a node's for an anycast SID that it holds. Each swap has to pass
 * the verifier and cost nothing.
 */
final class Widening {
  private Widening() {}

  /**
   * The problem is one choice of owners for the anycast addresses in {@code asked}, if it has any.
   */
  static TracedPath apply(Problem problem, PathRequest asked, TracedPath first) {
    if (!(problem.plane instanceof MplsPlane plane) || problem.back != null) {
      return first;
    }
    TracedPath path = first;
    int reader = problem.source;
    for (int i = 0; i < first.segments().size(); i++) {
      Segment segment = first.segments().get(i);
      for (int label : wider(problem, asked, plane, segment, reader)) {
        var labels = new ArrayList<>(path.labels());
        labels.set(i, label);
        if (LabelTracer.trace(problem.topology, problem.source, labels)
                instanceof Trace.Forwarded forwarded
            && isAsGood(problem, asked, TracedPath.of(forwarded.path()), first)) {
          path = TracedPath.of(forwarded.path());
          break;
        }
      }
      reader = end(problem.topology, segment);
    }
    return path;
  }

  private static boolean isAsGood(
      Problem problem, PathRequest asked, TracedPath path, TracedPath first) {
    return path.isCertain()
        && Verifier.check(problem.topology, path, asked, problem.overlay) == null
        && problem.costOf(path) <= problem.costOf(first);
  }

  private static List<Integer> wider(
      Problem problem, PathRequest asked, MplsPlane plane, Segment segment, int reader) {
    Topology topology = problem.topology;
    if (segment instanceof Segment.ToNode toNode
        && (asked.anycast() || !asked.equals(problem.request))) {
      PrefixSids sids = PrefixSids.of(topology);
      return topology.node(topology.nodeIndex(toNode.node())).prefixSids().stream()
          .filter(
              sid ->
                  sids.isAnycast(sid)
                      && sid.family() == plane.family()
                      && sid.algorithm() == asked.algorithm()
                      && sids.fits(reader, sid.index()))
          .map(sid -> sids.label(reader, sid, topology.nodeIndex(toNode.node())))
          .toList();
    }
    if (segment instanceof Segment.Adjacency adjacency
        && adjacency.lanNeighbor() == null
        && asked.allowsEcmp()) {
      int link = topology.linkIndex(adjacency.link());
      return topology.link(link).adjacencySids().stream()
          .filter(
              sid ->
                  sid.set()
                      && plane.suits(topology.link(link), sid)
                      && isParallel(topology, link, sid.label()))
          .map(AdjacencySid::label)
          .toList();
    }
    if (segment instanceof Segment.ToPeer toPeer && asked.allowsEcmp()) {
      return topology.link(topology.linkIndex(toPeer.links().get(0))).peerSids().stream()
          .filter(sid -> sid.kind() == PeerSid.Kind.NODE)
          .map(PeerSid::label)
          .toList();
    }
    return List.of();
  }

  /** Whether a set's links all lead to one neighbour, at one TE metric. */
  private static boolean isParallel(Topology topology, int link, int label) {
    long te = Measure.of(topology, link, PathType.SR_MPLS, Objective.TE);
    return Arrays.stream(LocalLabels.of(topology).links(topology.from(link), label))
        .allMatch(
            other ->
                topology.to(other) == topology.to(link)
                    && Measure.of(topology, other, PathType.SR_MPLS, Objective.TE) == te);
  }

  private static int end(Topology topology, Segment segment) {
    if (segment instanceof Segment.Adjacency adjacency) {
      String neighbor = adjacency.lanNeighbor();
      return neighbor == null
          ? topology.to(topology.linkIndex(adjacency.link()))
          : topology.nodeIndex(neighbor);
    }
    return segment instanceof Segment.ToNode toNode
        ? topology.nodeIndex(toNode.node())
        : Topology.NONE;
  }
}
