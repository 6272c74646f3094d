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
  static RepairRow of(Topology topology, Repair repair, boolean nodeFails) {
    Link link = topology.link(topology.linkIndex(repair.link()));
    String passesNode = nodeFails ? "the repair avoids the link, but not " + link.to() : null;
    if (repair instanceof Repair.Backup backup) {
      return new RepairRow(
          null,
          null,
          link.id(),
          link.from(),
          repair.destination(),
          !nodeFails || backup.protectsNode(),
          Value.spell(backup.method()),
          backup.protectsNode(),
          backup.nextHop(),
          backup.links(),
          backup.labels(),
          backup.igp(),
          backup.sharedSrlgs(),
          backup.protectsNode() ? null : passesNode);
    }
    if (repair instanceof Repair.Ecmp ecmp) {
      return new RepairRow(
          null,
          null,
          link.id(),
          link.from(),
          repair.destination(),
          !nodeFails || ecmp.protectsNode(),
          "ecmp",
          ecmp.protectsNode(),
          null,
          ecmp.nextHops(),
          List.of(),
          null,
          List.of(),
          ecmp.protectsNode() ? null : passesNode);
    }
    return new RepairRow(
        null,
        null,
        link.id(),
        link.from(),
        repair.destination(),
        false,
        "none",
        false,
        null,
        List.of(),
        List.of(),
        null,
        List.of(),
        ((Repair.None) repair).reason().message());
  }

  RepairRow ofLsp(String name, String address) {
    return new RepairRow(
        name,
        address,
        link,
        router,
        destination,
        covered,
        method,
        protectsNode,
        nextHop,
        links,
        labels,
        igp,
        sharedSrlgs,
        reason);
  }
}
