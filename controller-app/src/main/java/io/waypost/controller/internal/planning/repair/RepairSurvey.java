package io.waypost.controller.internal.planning.repair;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.engine.Forwarding;
import io.waypost.engine.LocalRepairs;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.Trace;
import io.waypost.engine.repair.Repair;
import io.waypost.engine.repair.RepairPolicy;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The repairs of one snapshot as rows in the order of their keys. A row is worked out only when it
 * is read, and each list can begin after a key, so a page costs what is on it.
 */
public final class RepairSurvey {
  /** Sorts before every character of a name. */
  private static final char SEPARATOR = 0;

  private final Topology topology;
  private final RepairPolicy policy;
  private final String after;

  /** A row and its place in the order. */
  public record Entry(String key, Supplier<RepairRow> row) {}

  public RepairSurvey(Topology topology, RepairPolicy policy, @Nullable String after) {
    this.topology = topology;
    this.policy = policy;
    this.after = after == null ? "" : after;
  }

  /** For each link between routers that is up, the repair of its adjacency. */
  public Stream<Entry> ofEveryLink() {
    return rest(
        byId(IntStream.range(0, topology.linkCount()).filter(this::isRepairable))
            .map(this::adjacency));
  }

  /** A link's adjacency, and each destination that its sender reaches over it. */
  public Stream<Entry> ofLink(String id) {
    int link = topology.linkIndex(id);
    if (link == Topology.NONE) {
      throw Refusal.impossible("link: there is no link " + Spelling.shortened(id));
    }
    return isRepairable(link)
        ? rest(Stream.concat(Stream.of(adjacency(link)), destinations(link, Topology.NONE)))
        : Stream.empty();
  }

  /** For each neighbour of a node, the destinations that it reaches through that node. */
  public Stream<Entry> ofNode(String name) {
    int node = topology.nodeIndex(name);
    if (node == Topology.NONE) {
      throw Refusal.impossible("node: there is no node " + Spelling.shortened(name));
    }
    return rest(
        byId(IntStream.range(0, topology.inDegree(node))
                .map(i -> topology.inLink(node, i))
                .filter(this::isRepairable))
            .flatMap(link -> destinations(link, node)));
  }

  /** Each link of each SR-MPLS LSP that is wanted, from its head-end on. */
  public Iterator<Entry> ofLsps(NavigableMap<String, LspView> byKey, Predicate<LspView> wanted) {
    String first = after.substring(0, Math.max(0, after.lastIndexOf(SEPARATOR)));
    return byKey.tailMap(first, true).values().stream()
        .filter(wanted)
        .<Entry>mapMulti(
            (lsp, sink) -> rest(ofPath(lsp.key(), lsp.name(), lsp.pcc(), lsp.path())).forEach(sink))
        .iterator();
  }

  Stream<Entry> ofPath(String key, String name, String pcc, @Nullable Path reported) {
    // The control loop may have traced it on another snapshot.
    int headEnd = reported == null ? Topology.NONE : topology.nodeIndex(reported.source());
    if (reported == null
        || headEnd == Topology.NONE
        || !(Forwarding.ofLabels(topology, headEnd, reported.labels())
            instanceof Trace.Forwarded traced)) {
      return Stream.empty();
    }
    List<Repair> repairs = LocalRepairs.ofPath(topology, traced.path(), policy);
    return IntStream.range(0, repairs.size())
        .mapToObj(
            i ->
                new Entry(
                    key + SEPARATOR + String.format(Locale.ROOT, "%07d", i),
                    () -> RepairRow.of(topology, repairs.get(i), false, name, pcc)));
  }

  private Entry adjacency(int link) {
    return new Entry(
        topology.link(link).id() + SEPARATOR,
        () -> row(LocalRepairs.ofAdjacency(topology, link, policy), false));
  }

  private Stream<Entry> destinations(int link, int failedNode) {
    RepairPolicy asked =
        failedNode == Topology.NONE ? policy : policy.toBuilder().nodeProtection(true).build();
    return Arrays.stream(LocalRepairs.destinationsOver(topology, link, asked))
        .filter(node -> node != failedNode)
        .mapToObj(
            node ->
                new Entry(
                    topology.link(link).id() + SEPARATOR + topology.node(node).name(),
                    () ->
                        row(
                            LocalRepairs.ofDestination(topology, link, node, asked),
                            failedNode != Topology.NONE)))
        .sorted(Comparator.comparing(Entry::key));
  }

  private RepairRow row(Repair repair, boolean nodeFails) {
    return RepairRow.of(topology, repair, nodeFails, null, null);
  }

  private boolean isRepairable(int link) {
    return topology.link(link).up()
        && topology.node(topology.from(link)).kind() == Node.Kind.ROUTER
        && topology.node(topology.to(link)).kind() != Node.Kind.EXTERNAL_PEER;
  }

  private Stream<Integer> byId(IntStream links) {
    return links.boxed().sorted(Comparator.comparing(link -> topology.link(link).id()));
  }

  private Stream<Entry> rest(Stream<Entry> entries) {
    return entries.filter(entry -> entry.key().compareTo(after) > 0);
  }
}
