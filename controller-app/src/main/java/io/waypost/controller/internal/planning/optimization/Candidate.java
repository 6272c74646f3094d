package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.PathEngine;
import io.waypost.engine.group.DiversityRule;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.optimization.MovableLsp;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.TieBreak;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An LSP that a plan may move, as it was when the network was surveyed. Its new paths come from the
 * path engine and its own request. In a group it keeps apart from both the present and the planned
 * path of every other member, so the group holds whichever of them moves first.
 */
final class Candidate implements MovableLsp.Rerouter {
  private static final PathEngine ENGINE = new PathEngine();

  /** Limits each path search, so that one hard request cannot use the plan's whole time limit. */
  private static final long SEARCH_MS = 50;

  /** Only the loop's thread looks inside it. */
  final Lsp lsp;

  final String name;
  final String pcc;
  final @Nullable String tunnel;
  final LspConstraints constraints;
  final Path path;
  final long trafficBps;
  final long reservedBps;
  final List<Peer> peers = new ArrayList<>(0);

  private final TedView ted;
  private final long[] beyondItsClass;
  private final BitSet unmeasuredLinks;

  /**
   * Another member of one of its groups.
   *
   * @param place among the candidates, or -1 if it stays where it is
   */
  record Peer(Path path, int place, Membership.Separation separation) {}

  /** {@code beyondItsClass} is what DS-TE, on each link, keeps for other classes. */
  Candidate(
      Lsp lsp,
      LspConstraints constraints,
      Path path,
      long trafficBps,
      TedView ted,
      long[] beyondItsClass,
      BitSet unmeasuredLinks) {
    this.lsp = lsp;
    this.name = lsp.name();
    this.pcc = lsp.router().pcc();
    this.tunnel = lsp.tunnel();
    this.constraints = constraints;
    this.path = path;
    this.trafficBps = trafficBps;
    this.reservedBps = LoadMeter.reservedBps(lsp);
    this.ted = ted;
    this.unmeasuredLinks = unmeasuredLinks;
    this.beyondItsClass = beyondItsClass;
  }

  @Override
  public Optional<Path> reroute(Overlay room, IntFunction<Path> planned) {
    PathRequest request =
        constraints.request().toBuilder().tieBreak(TieBreak.NONE).timeLimitMs(SEARCH_MS).build();
    Overlay within =
        ted.avoiding(
            link -> room.avoidsLink(link) || unmeasuredLinks.get(link),
            link -> room.availableBps(link) - beyondItsClass[link]);
    if (!peers.isEmpty()) {
      return besidePeers(request, within, planned);
    }
    return ENGINE.compute(ted.topology(), request, within) instanceof PathResult.Found found
        ? Optional.of(found.path())
        : Optional.empty();
  }

  private Optional<Path> besidePeers(PathRequest request, Overlay room, IntFunction<Path> planned) {
    var members = new ArrayList<>(List.of(GroupMember.of(request)));
    var rules = new ArrayList<DiversityRule>();
    long leastUs = request.bounds().minDelayUs();
    long mostUs = request.bounds().delayUs();
    for (Peer peer : peers) {
      for (Path other :
          List.of(peer.path, peer.place < 0 ? peer.path : planned.apply(peer.place))) {
        // Strict even in a loose group: no plan makes members share more than they do.
        rules.add(
            new DiversityRule(
                List.of(0, members.size()), peer.separation.diversity(), true, false));
        members.add(GroupMember.fixedAt(other));
        long differenceUs = peer.separation.maxDelayDifferenceUs();
        if (differenceUs < Bounds.UNBOUNDED / 2) {
          leastUs = Math.max(leastUs, other.metrics().delayUs() - differenceUs);
          mostUs = Math.min(mostUs, other.metrics().delayUs() + differenceUs);
        }
      }
    }
    if (leastUs > mostUs) {
      return Optional.empty();
    }
    Bounds window = request.bounds().toBuilder().minDelayUs(leastUs).delayUs(mostUs).build();
    members.set(0, GroupMember.of(request.toBuilder().bounds(window).build()));
    GroupRequest group = GroupRequest.builder(members).rules(rules).timeLimitMs(SEARCH_MS).build();
    return ENGINE.compute(ted.topology(), group, room) instanceof GroupResult.Found found
        ? Optional.of(found.paths().get(0))
        : Optional.empty();
  }
}
