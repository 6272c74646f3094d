package io.waypost.controller.internal.control.policy;

import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** Keeps an SR Policy's tunnels in line with the SR Policy. */
public final class Policies {
  /** Writes these as the policy's tunnels, and deletes those that it had besides. */
  public static void write(
      String policy,
      Map<String, Tunnel> tunnels,
      Topology topology,
      IntentBatch batch,
      NavigableMap<String, LspView> reported) {
    for (String former :
        batch.value(Policy.KIND, policy).map(stored -> stored.tunnels()).orElse(List.of())) {
      batch
          .get(Tunnel.KIND, former)
          .filter(stored -> !tunnels.containsKey(former))
          .ifPresent(stored -> batch.put(Tunnel.KIND, former, stored.value().markedDeleting()));
    }
    tunnels.values().stream()
        .findFirst()
        .ifPresent(first -> requireFreeKey(policy, first, topology, batch));
    tunnels.forEach(
        (name, tunnel) -> {
          if (batch
              .get(Tunnel.KIND, name)
              .filter(
                  stored ->
                      !stored.value().deleting()
                          && !policy.equals(stored.value().steering().owner()))
              .isPresent()) {
            throw Refusal.conflict("it needs the name of tunnel " + name);
          }
          batch.put(Tunnel.KIND, name, Admission.admit(name, tunnel, topology, batch, reported));
        });
  }

  /** A head-end has one policy for a colour and endpoint (RFC 9256 section 2.1). */
  private static void requireFreeKey(
      String policy, Tunnel first, Topology topology, IntentBatch batch) {
    batch
        .all(Policy.KIND)
        .filter(other -> !other.name().equals(policy))
        .filter(
            other ->
                batch
                    .get(Tunnel.KIND, other.value().tunnels().get(0))
                    .filter(each -> first.isOfOnePolicyWith(each.value(), topology))
                    .isPresent())
        .findFirst()
        .ifPresent(
            other -> {
              throw Refusal.conflict(
                  "policy " + other.name() + " has the same source, destination and color");
            });
  }
}
