package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.forms.NodeNames;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Chooses binding SIDs from a head-end's local block, and refuses a label that is in use.
 *
 * @param reported shows the labels that routers have bound by themselves
 */
public record BindingSids(
    Topology topology, IntentBatch batch, NavigableMap<String, LspView> reported) {
  /** The tunnel with its binding SID settled. Throws a {@link Refusal} that names the field. */
  public Tunnel assign(String name, Tunnel tunnel) {
    Integer given = tunnel.policy().bindingSid();
    if (given == null && !tunnel.steering().allocates()) {
      return tunnel;
    }
    Tunnel earlier =
        batch
            .value(Tunnel.KIND, name)
            .filter(each -> tunnel.hasHeadEndOf(each, topology))
            .orElse(null);
    Integer kept = earlier == null ? null : earlier.policy().bindingSid();
    if (kept != null && (given == null || given.equals(kept))) {
      // An export names the label that was chosen, and writing it back changes nothing.
      boolean allocates = given == null || requireNonNull(earlier).steering().allocates();
      return tunnel.boundTo(kept).steered(tunnel.steering().allocating(allocates));
    }
    var taken = new HashMap<Integer, String>();
    Integer ofItsPolicy = null;
    for (Intent<Tunnel> other :
        batch
            .all(Tunnel.KIND)
            .filter(
                each ->
                    each.value().policy().bindingSid() != null
                        && tunnel.hasHeadEndOf(each.value(), topology))
            .toList()) {
      // The candidate paths of a policy share its binding SID (RFC 9256 section 6.1).
      if (tunnel.isOfOnePolicyWith(other.value(), topology)) {
        ofItsPolicy = other.value().policy().bindingSid();
      } else if (!other.name().equals(name)) {
        taken.put(other.value().policy().bindingSid(), "tunnel " + other.name());
      }
    }
    int node = NodeNames.node(topology, "source", tunnel.request().source());
    taken.putAll(TreeLayout.labelsAt(topology.node(node).name(), batch));
    taken.putAll(LocalLabels.ofLinks(topology, tunnel.request().source()));
    if (given == null) {
      return tunnel.boundTo(
          ofItsPolicy != null ? ofItsPolicy : free(topology.node(node), taken.keySet()));
    } else if (taken.containsKey(given)) {
      throw Refusal.conflict(
          "bindingSid: "
              + topology.node(node).name()
              + " uses "
              + given
              + " for "
              + taken.get(given));
    }
    return tunnel;
  }

  private int free(Node node, Set<Integer> taken) {
    Set<Integer> routersOwn =
        reported.values().stream()
            .filter(lsp -> node.name().equals(lsp.node()))
            .map(lsp -> lsp.report().policy().bindingSid())
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return LocalLabels.localBlock(node)
        .filter(label -> !taken.contains(label) && !routersOwn.contains(label))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.impossible(
                    "bindingSid: "
                        + node.name()
                        + (node.srlb().isEmpty()
                            ? " advertises no local block; give a label"
                            : " has no free label in its local block")));
  }
}
