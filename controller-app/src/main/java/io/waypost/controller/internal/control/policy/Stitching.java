package io.waypost.controller.internal.control.policy;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.tunnel.BindingSids;
import io.waypost.controller.internal.control.tunnel.Steering;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.engine.Forwarding;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A path too deep for its head-end, cut into lists that each end in the binding SID of the next.
 *
 * @param pieces the head-end's first; each without that binding SID
 */
record Stitching(List<Piece> pieces, String destination) {
  private static final int ANY_DEPTH = 255;

  /** Transit tunnels take the colours from here up, by their binding SID. */
  private static final long FIRST_COLOR = 0xff00_0000L;

  record Piece(String node, List<Integer> labels) {}

  /**
   * Empty if there is no path at any depth, or nowhere to cut it.
   *
   * @param depths how many labels each router that can take a transit tunnel can push
   */
  static Optional<Stitching> find(
      Topology topology, PathRequest request, Overlay overlay, Map<String, Long> depths) {
    PathRequest deep =
        request.toBuilder()
            .msd(ANY_DEPTH)
            .reservedSids(0)
            .bounds(request.bounds().toBuilder().sids(Bounds.UNBOUNDED).build())
            .build();
    if (!(new PathEngine().compute(topology, deep, overlay) instanceof PathResult.Found found)) {
      return Optional.empty();
    }
    List<Integer> labels = found.path().labels();
    int head = topology.nodeIndex(request.source());
    int msd = request.msd() != Link.UNKNOWN ? request.msd() : topology.node(head).msd();
    long room =
        Math.min(
            request.bounds().sids(),
            msd == Link.UNKNOWN ? ANY_DEPTH : msd - request.reservedSids());
    var pieces = new ArrayList<Piece>();
    String at = found.path().source();
    int from = 0;
    while (labels.size() - from > room) {
      // The farthest router that leaves room for its binding SID.
      int cut = (int) (from + room - 1);
      while (cut > from && !depths.containsKey(endOf(topology, head, labels, cut))) {
        cut--;
      }
      if (cut <= from) {
        return Optional.empty();
      }
      pieces.add(new Piece(at, labels.subList(from, cut)));
      at = endOf(topology, head, labels, cut);
      room = requireNonNull(depths.get(at));
      from = cut;
    }
    pieces.add(new Piece(at, labels.subList(from, labels.size())));
    return pieces.size() == 1
        ? Optional.empty()
        : Optional.of(new Stitching(pieces, request.destination()));
  }

  private static String endOf(Topology topology, int head, List<Integer> labels, int count) {
    return Forwarding.ofLabels(topology, head, labels.subList(0, count))
                instanceof Trace.Forwarded forwarded
            && !(forwarded.path().segments().get(count - 1) instanceof Segment.ToAnycast)
        ? forwarded.path().destination()
        : "";
  }

  /** Writes the transit tunnels, the last first, reusing those that exist. */
  Steering.Stitched write(
      Topology topology, IntentBatch batch, NavigableMap<String, LspView> reported) {
    var transits = new ArrayList<String>();
    List<Integer> labels = pieces.get(pieces.size() - 1).labels;
    for (int i = pieces.size() - 1; i > 0; i--) {
      String node = pieces.get(i).node;
      String name =
          DesiredLsp.TRANSIT
              + UUID.nameUUIDFromBytes((node + labels).getBytes(StandardCharsets.UTF_8))
                  .toString()
                  .substring(0, 18);
      Tunnel transit =
          Tunnel.of(PathRequest.builder(node, destination).build(), Priorities.DEFAULT)
              .steered(
                  new Steering(
                      List.copyOf(labels), List.of(), true, false, null, null, Steering.TRANSIT));
      int bindingSid =
          requireNonNull(
              new BindingSids(topology, batch, reported)
                  .assign(name, transit)
                  .policy()
                  .bindingSid());
      batch.put(
          Tunnel.KIND,
          name,
          transit.with(new PolicyAttributes(FIRST_COLOR + bindingSid, null, bindingSid)));
      transits.add(name);
      labels = Stream.concat(pieces.get(i - 1).labels.stream(), Stream.of(bindingSid)).toList();
    }
    return new Steering.Stitched(labels, List.copyOf(transits));
  }
}
