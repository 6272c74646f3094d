package io.waypost.controller.internal.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.ledger.Claim;
import io.waypost.controller.internal.ledger.Ledger;
import io.waypost.controller.internal.ledger.Shortfall;
import io.waypost.controller.internal.lsp.Lsp;
import io.waypost.controller.internal.lsp.LspTable;
import io.waypost.controller.internal.lsp.Need;
import io.waypost.controller.internal.lsp.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Takes LSPs off links that a change in the network has left overbooked. */
public final class Relief {
  /** Better than any priority, so that every LSP is a candidate. */
  private static final int ABOVE_ALL = -1;

  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final Commit commit;

  public Relief(LspTable table, Network network, Ledger ledger, Commit commit) {
    this.table = table;
    this.network = network;
    this.ledger = ledger;
    this.commit = commit;
  }

  /**
   * The IGP has moved these LSPs to links where nobody admitted them. They have the rights of a
   * newcomer: they, or what they could preempt, must leave.
   */
  public void afterShift(Set<Lsp> shifted) {
    var arrivals = new TreeMap<Integer, List<Lsp>>();
    for (Lsp lsp : shifted) {
      if (table.isControlled(lsp) && lsp.plan().demand() != null) {
        ledger
            .shortfalls(
                table.claimOf(lsp, requireNonNull(lsp.instance()), requireNonNull(lsp.path())))
            .forEach(
                shortfall ->
                    arrivals.computeIfAbsent(shortfall.link(), link -> new ArrayList<>()).add(lsp));
      }
    }
    arrivals.forEach(
        (link, lsps) -> {
          int setup =
              lsps.stream()
                  .mapToInt(lsp -> requireNonNull(lsp.plan().demand()).priorities().setup())
                  .min()
                  .orElseThrow();
          List<Shortfall> shortfalls = ledger.overbooking(link);
          List<Lsp> leaving =
              shortfalls.isEmpty()
                  ? List.of()
                  : victims(
                          shortfalls,
                          claim -> claim.hold() <= setup && !shifted.contains(claim.holder()))
                      .orElse(lsps);
          leaving.stream()
              .filter(lsp -> !lsp.isLeaving())
              .forEach(
                  lsp ->
                      commit.evict(
                          lsp,
                          "the IGP has moved more traffic to link " + idOf(link) + " than fits"));
        });
  }

  /** A link may book less than before. What cannot move off it stays, and is flagged. */
  public void afterShrinking(int link) {
    List<Shortfall> shortfalls = ledger.overbooking(link);
    if (!shortfalls.isEmpty()) {
      for (Lsp lsp : victims(shortfalls, claim -> false).orElseGet(() -> table.crossing(link))) {
        lsp.plan().wish(Need.of(Need.Kind.RELIEVE, "link " + idOf(link) + " is overbooked"));
        table.touch(lsp);
      }
    }
  }

  private Optional<List<Lsp>> victims(List<Shortfall> shortfalls, Predicate<Claim> spared) {
    return ledger
        .evictionFor(shortfalls, ABOVE_ALL, spared)
        .map(eviction -> eviction.victims().stream().map(Lsp.class::cast).toList());
  }

  private String idOf(int link) {
    return network.topology().link(link).id();
  }
}
