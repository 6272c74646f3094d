package io.waypost.controller.internal.control.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the binding SIDs in tunnels' given labels stand for. They are laid over the topology, so
 * that tracing, reservation and rerouting follow them like any other label. Only those in use are,
 * since each change makes a new snapshot.
 */
public final class Bindings {
  private final Map<String, List<Integer>> labelsByTunnel = new HashMap<>();
  private final Map<Integer, Integer> uses = new HashMap<>();
  private final Map<Integer, Map<String, LspView>> boundLsps = new HashMap<>();
  private Map<String, Map<Integer, List<Integer>>> byNode = Map.of();
  private boolean dirty;

  /** Sets or, with null, removes a tunnel. */
  public void set(String name, @Nullable Tunnel tunnel) {
    List<Integer> labels = tunnel == null ? List.of() : tunnel.steering().givenLabels();
    List<Integer> before =
        requireNonNullElse(
            labels.isEmpty() ? labelsByTunnel.remove(name) : labelsByTunnel.put(name, labels),
            List.of());
    labels.forEach(label -> uses.merge(label, 1, Integer::sum));
    before.forEach(
        label -> uses.computeIfPresent(label, (key, count) -> count == 1 ? null : count - 1));
    dirty |= !before.equals(labels);
  }

  public void observe(@Nullable LspView before, @Nullable LspView after) {
    Integer was = before == null ? null : before.policy().bindingSid();
    Integer is = after == null ? null : after.policy().bindingSid();
    if (before != null && was != null) {
      boundLsps.computeIfPresent(
          was, (label, lsps) -> lsps.remove(before.key()) != null && lsps.isEmpty() ? null : lsps);
    }
    if (after != null && is != null) {
      boundLsps.computeIfAbsent(is, label -> new TreeMap<>()).put(after.key(), after);
    }
    dirty |= (was != null && isFollowed(was)) || (is != null && isFollowed(is));
  }

  private boolean isFollowed(int label) {
    return uses.containsKey(label)
        || byNode.values().stream().anyMatch(bound -> bound.containsKey(label));
  }

  /** Says whether {@link #over} would now give something else. */
  public boolean refresh() {
    if (!dirty) {
      return false;
    }
    dirty = false;
    // Keep following a label that is no longer given, as an LSP may still be moving off it.
    var followed = new TreeSet<>(uses.keySet());
    byNode.values().forEach(bound -> followed.addAll(bound.keySet()));
    var next = new HashMap<String, Map<Integer, List<Integer>>>();
    for (int label : followed) {
      boundLsps.getOrDefault(label, Map.of()).values().stream()
          .filter(lsp -> lsp.node() != null)
          .collect(Collectors.groupingBy(lsp -> requireNonNull(lsp.node())))
          .forEach(
              (node, lsps) ->
                  activeList(lsps)
                      .ifPresent(
                          labels ->
                              next.computeIfAbsent(node, name -> new HashMap<>())
                                  .put(label, labels)));
    }
    boolean changed = !next.equals(byNode);
    byNode = next;
    return changed;
  }

  /** The list of the valid candidate path of the highest preference; none if that has several. */
  private static Optional<List<Integer>> activeList(List<LspView> candidates) {
    Comparator<LspView> better =
        Comparator.<LspView, Boolean>comparing(lsp -> lsp.path() != null)
            .thenComparing(lsp -> requireNonNullElse(lsp.policy().preference(), 0L));
    List<LspView> routed =
        candidates.stream()
            .filter(
                lsp -> lsp.report().intended() instanceof Route.Labels stack && !stack.isEmpty())
            .toList();
    return routed.stream()
        .max(better)
        .filter(
            best -> routed.stream().filter(other -> better.compare(other, best) == 0).count() == 1)
        .map(best -> ((Route.Labels) best.report().intended()).labels());
  }

  /** The learnt topology with the bindings, derived from the last snapshot to keep its tables. */
  public Topology over(Topology learnt, Topology before) {
    if (byNode.isEmpty() && learnt.nodes().stream().allMatch(node -> node.bindings().isEmpty())) {
      return learnt;
    }
    List<Node> nodes =
        learnt.nodes().stream()
            .map(
                node -> {
                  Map<Integer, List<Integer>> bound = byNode.getOrDefault(node.name(), Map.of());
                  return bound.equals(node.bindings())
                      ? node
                      : node.toBuilder().bindings(bound).build();
                })
            .toList();
    return before.updatedTo(nodes, learnt.links()).withAliases(learnt.aliases());
  }
}
