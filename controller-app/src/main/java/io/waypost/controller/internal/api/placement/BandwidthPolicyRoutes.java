package io.waypost.controller.internal.api.placement;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.SingletonResource;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/bandwidth-policy")
final class BandwidthPolicyRoutes
    extends SingletonResource<BandwidthPolicyRoutes.BandwidthPolicyBody, BandwidthPolicy> {
  /** What is left out is at its default: 100 percent, no tie-break, no DS-TE. */
  record BandwidthPolicyBody(
      @Nullable Double subscriptionPercent,
      @Nullable TieBreak tieBreak,
      BandwidthPolicy.@Nullable DsTe dsTe,
      Map<String, BandwidthPolicy.LinkPolicy> links) {}

  private final TopologyFeed topology;

  BandwidthPolicyRoutes(IntentStore store, TopologyFeed topology) {
    super(store, BandwidthPolicy.KIND, BandwidthPolicy.NAME, BandwidthPolicy.DEFAULT);
    this.topology = topology;
  }

  @Override
  protected BandwidthPolicy accept(String name, BandwidthPolicyBody body, IntentBatch batch) {
    double percent = requireNonNullElse(body.subscriptionPercent, 100.0);
    TieBreak tieBreak = requireNonNullElse(body.tieBreak, TieBreak.NONE);
    var policy =
        Refusal.checked(() -> new BandwidthPolicy(percent, tieBreak, body.dsTe, body.links));
    Set<String> known =
        batch.value(kind, name).map(stored -> stored.links().keySet()).orElse(Set.of());
    for (String id : policy.links().keySet()) {
      if (!known.contains(id) && topology.topology().linkIndex(id) == Topology.NONE) {
        throw Refusal.impossible("links: there is no link with the id " + Spelling.shortened(id));
      }
    }
    Bodies.requireUnused(
        "a TE class that this policy lacks",
        Admission.tunnelsWith(
            batch,
            tunnel ->
                policy
                    .objectionTo(
                        tunnel.classType(), tunnel.priorities().setup(), tunnel.priorities().hold())
                    .isPresent()),
        List.of());
    return policy;
  }
}
