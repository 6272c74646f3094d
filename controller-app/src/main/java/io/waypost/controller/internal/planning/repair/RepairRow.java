package io.waypost.controller.internal.planning.repair;

import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.repair.Repair;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one router does with some traffic when one of its links fails.
 *
 * @param lsp the LSP whose traffic it is, if the row is about one
 * @param destination the node whose SID is on top; absent for the link's own adjacency SID
 * @param covered the traffic survives the failure that was asked about
 * @param method {@code ti-lfa}, {@code lfa}, {@code remote-lfa}, {@code ecmp} or {@code none}
 * @param links the repair path; for {@code ecmp}, the other next hops
 * @param labels what replaces the top label, as the next hop receives it
 * @param sharedSrlgs those of the failed link that the repair path is in too
 */
public record RepairRow(
    @Nullable String lsp,
    @Nullable String pcc,
    String link,
    String router,
    @Nullable String destination,
    boolean covered,
    String method,
    boolean protectsNode,
    @Nullable String nextHop,
    List<String> links,
    List<Integer> labels,
    @Nullable Long igp,
    List<Long> sharedSrlgs,
    @Nullable String reason) {
  /** With {@code nodeFails}, a repair that only avoids the link does not cover the traffic. */
  static RepairRow of(
      Topology topology,
      Repair repair,
      boolean nodeFails,
      @Nullable String lsp,
      @Nullable String pcc) {
    Link link = topology.link(topology.linkIndex(repair.link()));
    Repair.Backup backup = repair instanceof Repair.Backup it ? it : null;
    Repair.Ecmp ecmp = repair instanceof Repair.Ecmp it ? it : null;
    boolean protectsNode =
        backup != null ? backup.protectsNode() : ecmp != null && ecmp.protectsNode();
    String gap = null;
    if (repair instanceof Repair.None none) {
      gap = none.reason().message();
    } else if (nodeFails && !protectsNode) {
      gap = "the local repair avoids the link, but not " + link.to();
    }
    return new RepairRow(
        lsp,
        pcc,
        link.id(),
        link.from(),
        repair.destination(),
        gap == null,
        backup != null ? Value.spell(backup.method()) : ecmp != null ? "ecmp" : "none",
        protectsNode,
        backup != null ? backup.nextHop() : null,
        backup != null ? backup.links() : ecmp != null ? ecmp.nextHops() : List.of(),
        backup != null ? backup.labels() : List.of(),
        backup != null ? backup.igp() : null,
        backup != null ? backup.sharedSrlgs() : List.of(),
        gap);
  }
}
