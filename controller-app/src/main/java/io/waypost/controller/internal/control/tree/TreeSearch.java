package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.TreeEngine;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.Tree;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.engine.tree.TreeResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Plans one tree on a worker. A leaf that is served is never dropped while its path works.
 *
 * @param held the links that the tree has now, which it may use again
 */
record TreeSearch(TedView ted, Room room, TreeIntent intent, TreeLinks held, long heldBps) {
  private static final TreeEngine ENGINE = new TreeEngine();

  private static final int MAX_TRIALS = 16;

  TreePlan run() {
    TreePlan wanted = at(intent.request().bandwidthBps());
    if (wanted.bandwidthBps() <= heldBps || wanted.unreached().isEmpty()) {
      return wanted;
    }
    Set<String> served = held.links().stream().map(Link::to).collect(Collectors.toSet());
    TreePlan modest = held.linkCount() == 0 ? wanted : at(heldBps);
    for (Map.Entry<String, Reason> lost : wanted.unreached().entrySet()) {
      String leaf = ted.topology().findNode(lost.getKey()).map(Node::name).orElse("");
      if (served.contains(leaf) && modest.paths().containsKey(leaf)) {
        return new TreePlan(
            modest.topology(),
            modest.tree(),
            heldBps,
            modest.unreached(),
            modest.segments(),
            "it keeps its earlier bandwidth, as "
                + leaf
                + " would be lost: "
                + lost.getValue().message());
      }
    }
    return wanted;
  }

  private TreePlan at(long bps) {
    Topology topology = ted.topology();
    TreeRequest.Builder request = intent.request().toBuilder().bandwidthBps(bps);
    TedView usable = ted.staysOn(held.indexes());
    TreeResult result = compute(request, held.linkIds(), usable);
    if (!unreachedIn(result).isEmpty() && !ted.lastResort().equals(ted)) {
      // Damped links are a last resort; the leaves that have a path keep it.
      usable = ted.lastResort();
      result = compute(request, linksOf(result), usable);
    }
    List<String> staying = linksThatStay(result);
    if (staying.stream()
        .map(topology::linkIndex)
        .anyMatch(link -> ted.maintenanceOf(link, topology.from(link)) != null)) {
      result =
          despiteMaintenance(
              request,
              Stream.concat(linksOf(result).stream(), staying.stream()).toList(),
              staying,
              usable);
    }
    RetainedLeaves kept =
        RetainedLeaves.of(
            topology,
            intent.request(),
            bps <= heldBps ? held : TreeLinks.NONE,
            result instanceof TreeResult.Found found ? found.tree() : null,
            unreachedIn(result));
    Tree tree = kept.tree();
    if (tree == null) {
      return new TreePlan(topology, null, bps, kept.unreached(), List.of(), null);
    }
    return new TreePlan(
        topology,
        tree,
        bps,
        kept.unreached(),
        intent.hasSegments()
            ? ENGINE.replicationSegments(topology, tree, intent.options())
            : List.of(),
        tree.edges().stream()
            .map(edge -> TreePlan.closureOf(ted, tree, edge))
            .filter(Objects::nonNull)
            .findFirst()
            .map(closure -> closure + ", and there is no path around it")
            .orElse(kept.flaw()));
  }

  /** The present paths of the leaves that were left out, back to where they meet the new tree. */
  private List<String> linksThatStay(TreeResult result) {
    Topology topology = ted.topology();
    var into = new HashMap<Integer, Integer>();
    held.indexes().forEach(link -> into.put(topology.to(link), link));
    linksOf(result).forEach(id -> into.remove(topology.to(topology.linkIndex(id))));
    var links = new ArrayList<String>();
    for (String leaf : unreachedIn(result).keySet()) {
      for (Integer link = into.remove(topology.nodeIndex(leaf));
          link != null;
          link = into.remove(topology.from(link))) {
        links.add(topology.link(link).id());
      }
    }
    return links;
  }

  /** Opens what is closed along the links that stay, then closes again all that no leaf needs. */
  private TreeResult despiteMaintenance(
      TreeRequest.Builder request, List<String> current, List<String> staying, TedView usable) {
    TedView opened = usable;
    var closings = new ArrayList<UnaryOperator<TedView>>();
    for (String id : staying) {
      int link = ted.topology().linkIndex(id);
      int node = ted.topology().from(link);
      if (opened.isLinkClosed(link)) {
        opened = opened.withLinkClosed(link, false);
        closings.add(view -> view.withLinkClosed(link, true));
      }
      if (opened.isNodeClosed(node)) {
        opened = opened.withNodeClosed(node, false);
        closings.add(view -> view.withNodeClosed(node, true));
      }
    }
    TreeResult best = compute(request, current, opened);
    for (UnaryOperator<TedView> close :
        closings.subList(0, Math.min(closings.size(), MAX_TRIALS))) {
      TreeResult without = compute(request, current, close.apply(opened));
      if (unreachedIn(best).keySet().containsAll(unreachedIn(without).keySet())) {
        best = without;
        opened = close.apply(opened);
      }
    }
    return best;
  }

  private TreeResult compute(TreeRequest.Builder request, List<String> current, TedView view) {
    Overlay free =
        link ->
            Math.min(
                room.reservableBps(link), room.availableBps(link) + heldBps * held.copiesOn(link));
    return ENGINE.compute(
        view.topology(), request.currentLinks(current).build(), view.usable(free));
  }

  private static List<String> linksOf(TreeResult result) {
    return result instanceof TreeResult.Found found ? found.tree().linkIds() : List.of();
  }

  /** The engine gives one reason when it reaches nobody. */
  private Map<String, Reason> unreachedIn(TreeResult result) {
    if (result instanceof TreeResult.Found found) {
      return found.unreached();
    }
    var all = new LinkedHashMap<String, Reason>();
    intent.request().leaves().forEach(leaf -> all.put(leaf, ((TreeResult.NoPath) result).reason()));
    return all;
  }
}
