package io.waypost.controller.internal.control.maintenance;

import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Brings LSPs back once the link that a failure or drain took them off can be used again. */
public final class Reversion {
  private static final int MAX_LINKS_PER_LSP = 16;

  private final LspTable table;
  private final Network network;
  private final FlapDamping damping;
  private final Timing timing;
  private final Map<String, Set<Lsp>> byLink = new LinkedHashMap<>();

  public Reversion(LspTable table, Network network, FlapDamping damping, Timing timing) {
    this.table = table;
    this.network = network;
    this.damping = damping;
    this.timing = timing;
  }

  /** Notes the links of a path, of this or an earlier snapshot, that the LSP has to leave. */
  public void displaced(Lsp lsp, Path from) {
    remember(
        lsp,
        from.links().stream()
            .filter(link -> !isUsable(link.id(), !link.to().equals(from.destination())))
            .map(Link::id)
            .toList());
  }

  /** Restores what was stored. How long those links have been up is unknown, so they wait again. */
  public void restore(Lsp lsp, List<String> links) {
    links.forEach(damping::restored);
    remember(lsp, links);
  }

  private void remember(Lsp lsp, List<String> links) {
    var all = new LinkedHashSet<>(lsp.plan().displacedFrom());
    for (String link : links) {
      if (all.size() < MAX_LINKS_PER_LSP && all.add(link)) {
        byLink.computeIfAbsent(link, id -> new LinkedHashSet<>()).add(lsp);
      }
    }
    lsp.plan().setDisplacedFrom(List.copyOf(all));
  }

  public void forget(Lsp lsp) {
    for (String link : lsp.plan().displacedFrom()) {
      byLink.computeIfPresent(link, (id, lsps) -> lsps.remove(lsp) && lsps.isEmpty() ? null : lsps);
    }
  }

  /** Reoptimises the LSPs whose link is back. */
  public void sweep() {
    if (network.ted().stale()) {
      return;
    }
    for (var each : byLink.entrySet()) {
      String link = each.getKey();
      if (isUsable(link, true) && damping.isSteady(link)) {
        each.getValue().removeIf(lsp -> release(lsp, link));
      }
    }
    byLink.values().removeIf(Set::isEmpty);
  }

  private boolean release(Lsp lsp, String link) {
    if (!table.isControlled(lsp)) {
      return false;
    }
    lsp.plan()
        .setDisplacedFrom(
            lsp.plan().displacedFrom().stream().filter(other -> !other.equals(link)).toList());
    lsp.plan()
        .requestReroute(
            new RerouteReason(
                RerouteReason.Kind.IMPROVE,
                "link " + link + " is back in service",
                timing.minGainPercent()));
    table.touch(lsp);
    return true;
  }

  private boolean isUsable(String id, boolean transit) {
    TedView ted = network.ted();
    int link = ted.topology().linkIndex(id);
    return link != Topology.NONE
        && ted.topology().link(link).up()
        && ted.reasonToLeave(link, transit) == null;
  }
}
