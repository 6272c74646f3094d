package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.routing.Igp;
import io.waypost.engine.internal.routing.Plane;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Topology;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The verifier's part for a segment list: its depth, and the kinds of SID in it. */
final class SegmentCheck {
  private final Topology topology;
  private final TracedPath path;
  private final PathRequest request;

  SegmentCheck(Topology topology, TracedPath path, PathRequest request) {
    this.topology = topology;
    this.path = path;
    this.request = request;
  }

  @Nullable Reason check() {
    Reason reason = depth();
    for (int i = 0; reason == null && i < path.segments().size(); i++) {
      reason = segment(path.segments().get(i), i);
    }
    if (reason == null
        && !path.routed().isEmpty()
        && (request.protection() == Protection.NONE || request.encoding() == Encoding.ADJACENCY)) {
      reason =
          request.protection() == Protection.NONE
              ? new Reason(
                  Reason.Code.PROTECTION,
                  "routers may repair a node segment, and no protection is wanted")
              : new Reason(
                  Reason.Code.ENCODING,
                  "the list has a node segment, and only adjacency SIDs are wanted");
    }
    return reason != null ? reason : links();
  }

  private @Nullable Reason depth() {
    int count = path.segments().size();
    if (count > request.bounds().sids()) {
      return new Reason(
          Reason.Code.SID_LIMIT,
          "the list has "
              + Words.count(count, "SID")
              + ", above the bound of "
              + request.bounds().sids());
    }
    int imposed = request.type() == PathType.SRV6 ? path.srv6Sids().size() : count;
    int source = topology.from(path.linkIndex(0));
    for (int link : path.indexes()) {
      if (topology.from(link) == source && imposed > SidLimit.depth(topology, request, link)) {
        return new Reason(
            Reason.Code.SID_LIMIT,
            "the list has "
                + Words.count(imposed, "SID")
                + ", and "
                + path.source()
                + " can impose "
                + SidLimit.depth(topology, request, link));
      }
    }
    return null;
  }

  private @Nullable Reason segment(Segment segment, int position) {
    int algorithm = request.algorithm();
    boolean allowed = true;
    if (segment instanceof Segment.ToNode toNode) {
      algorithm = toNode.algorithm();
    } else if (segment instanceof Segment.ToAnycast toAnycast) {
      algorithm = toAnycast.algorithm();
    } else if (segment instanceof Segment.Srv6 srv6) {
      algorithm = srv6.sid().algorithm();
      allowed =
          srv6 instanceof Segment.End
              || Plane.rank(srv6.sid().isProtected(), request.protection()) >= 0;
    } else if (segment instanceof Segment.Adjacency adjacency) {
      allowed = allows(adjacency.link(), adjacency.label());
    } else if (segment instanceof Segment.AdjacencySet set) {
      allowed = set.links().stream().allMatch(link -> allows(link, set.label()));
    } else if (segment instanceof Segment.Binding binding) {
      return binding.segments().stream()
          .map(inner -> segment(inner, position))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    } else if (position == 0) {
      return new Reason(Reason.Code.NO_SID, "a peer SID cannot be the first of a list");
    }
    if (algorithm != request.algorithm()) {
      return new Reason(
          Reason.Code.ALGORITHM,
          "segment "
              + (position + 1)
              + " is of algorithm "
              + algorithm
              + ", not "
              + request.algorithm());
    }
    return allowed
        ? null
        : new Reason(
            Reason.Code.PROTECTION,
            "segment "
                + (position + 1)
                + (request.protection() == Protection.NONE
                    ? " is protected"
                    : " is not protected"));
  }

  private boolean allows(String link, int label) {
    return request.protection() == Protection.PREFERRED
        || topology.link(topology.linkIndex(link)).adjacencySids().stream()
            .anyMatch(
                sid ->
                    sid.label() == label
                        && Plane.rank(sid.isProtected(), request.protection()) >= 0);
  }

  private @Nullable Reason links() {
    if (request.algorithm() == 0 && request.protection() != Protection.MANDATORY) {
      return null;
    }
    int destination = topology.to(path.linkIndex(path.linkCount() - 1));
    Igp igp = Plane.of(topology, request, destination).igp();
    for (int link : path.indexes()) {
      if (request.algorithm() != 0 && !igp.has(link)) {
        return new Reason(
            Reason.Code.ALGORITHM,
            Words.link(topology, link) + " is not in algorithm " + request.algorithm());
      }
      if (request.protection() == Protection.MANDATORY
          && !Plane.isProtectable(topology, link, request.type())) {
        return new Reason(
            Reason.Code.PROTECTION, Words.link(topology, link) + " has no protected SID");
      }
    }
    return null;
  }
}
