package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.formats.files.Units;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Topology;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The LSPs whose segment lists hold another's binding SID, and so go wherever that one goes. */
record Riders(long bps) {
  static final Riders NONE = new Riders(0);

  static Riders of(Lsp carrier, LspTable table, Topology topology) {
    Integer label = carrier.bindingSid();
    Path path = label == null ? null : carrier.path();
    if (path == null
        || !topology.node(topology.from(path.linkIndex(0))).bindings().containsKey(label)) {
      return NONE;
    }
    return new Riders(
        table.crossing(path.linkIndex(0)).stream()
            .filter(
                lsp ->
                    lsp.path() != null
                        && ride(
                            requireNonNull(lsp.path()).segments(),
                            path.source(),
                            requireNonNull(label)))
            .mapToLong(lsp -> lsp.heldBps(requireNonNull(lsp.instance())))
            .sum());
  }

  private static boolean ride(List<Segment> segments, String node, int label) {
    return segments.stream()
        .anyMatch(
            segment ->
                segment instanceof Segment.Binding binding
                    && ((binding.label() == label && binding.node().equals(node))
                        || ride(binding.segments(), node, label)));
  }

  /** The links that the carrier is not on yet, and that lack room for it together with them. */
  IntStream linksWithoutRoom(Member carrier, Topology topology) {
    Path current = carrier.current;
    if (bps == 0 || current == null) {
      return IntStream.empty();
    }
    var taken = new BitSet();
    IntStream.range(0, current.linkCount()).map(current::linkIndex).forEach(taken::set);
    return IntStream.range(0, topology.linkCount())
        .filter(
            link ->
                !taken.get(link)
                    && !topology.node(topology.from(link)).isPseudonode()
                    && carrier.room.availableBps(link) < bps + carrier.constraints.bps());
  }

  PathResult.NoPath lackRoom() {
    return new PathResult.NoPath(
        new Reason(
            Reason.Code.BANDWIDTH,
            "no other path has room for the "
                + Units.showBandwidth(bps)
                + " that use its binding SID"),
        false);
  }
}
