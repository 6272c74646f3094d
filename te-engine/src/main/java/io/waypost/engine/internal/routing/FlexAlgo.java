package io.waypost.engine.internal.routing;

import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The elected definition of a flexible algorithm, and the links it leaves (RFC 9350). */
final class FlexAlgo {
  /** Section 5.3: the highest priority wins, then the highest system ID or router ID. */
  private static final Comparator<Proposal> RANK =
      Comparator.comparingInt((Proposal proposal) -> proposal.definition().priority())
          .thenComparing(FlexAlgo::originator);

  private final Topology topology;
  private final int algorithm;
  private final Areas areas;
  private final List<Proposal> proposals = new ArrayList<>();
  private final Map<IgpArea, Optional<FlexAlgoDefinition>> winners = new HashMap<>();

  private record Proposal(int index, Node node, FlexAlgoDefinition definition) {}

  FlexAlgo(Topology topology, Areas areas, int algorithm) {
    this.topology = topology;
    this.algorithm = algorithm;
    this.areas = areas;
    for (int i = 0; i < topology.nodeCount(); i++) {
      for (FlexAlgoDefinition definition : topology.node(i).flexAlgoDefinitions()) {
        if (definition.algorithm() == algorithm) {
          proposals.add(new Proposal(i, topology.node(i), definition));
        }
      }
    }
  }

  /** The link's metric in this algorithm, or {@link Link#UNKNOWN} if it is pruned (section 13). */
  long weight(int index, long igpMetric) {
    Link link = topology.link(index);
    Node from = topology.node(topology.from(index));
    FlexAlgoDefinition definition =
        winners.computeIfAbsent(areas.ofLink(index).get(0), this::elect).orElse(null);
    if (definition == null
        || definition.calculationType() != 0
        || !takesPart(from)
        || !takesPart(topology.node(topology.to(index)))) {
      return Link.UNKNOWN;
    }
    if (from.isPseudonode()) {
      return 0;
    }
    TeAttributes attributes = link.attributesFor(Application.FLEX_ALGO);
    if (!definition.affinity().admits(attributes.adminGroups())
        || !Collections.disjoint(definition.excludeSrlgs(), attributes.srlgs())) {
      return Link.UNKNOWN;
    }
    return switch (definition.metricType()) {
      case FlexAlgoDefinition.METRIC_IGP -> igpMetric;
      case FlexAlgoDefinition.METRIC_DELAY ->
          attributes.minDelayUs() == Link.UNKNOWN ? attributes.delayUs() : attributes.minDelayUs();
      case FlexAlgoDefinition.METRIC_TE -> attributes.teMetric();
      default -> Link.UNKNOWN;
    };
  }

  /** Whether every definition in force goes by the IGP metric. Ask after the weights. */
  boolean usesIgpMetric() {
    return winners.values().stream()
        .flatMap(Optional::stream)
        .allMatch(winner -> winner.metricType() == FlexAlgoDefinition.METRIC_IGP);
  }

  private Optional<FlexAlgoDefinition> elect(IgpArea area) {
    return proposals.stream()
        .filter(proposal -> areas.isSingle() || areas.at(proposal.index()).contains(area))
        .filter(proposal -> isProposedIn(area, proposal))
        .max(RANK)
        .map(Proposal::definition);
  }

  private boolean takesPart(Node node) {
    return node.isPseudonode() || node.algorithms().contains(algorithm);
  }

  /** Areas that behave as one hold one election. */
  private boolean isProposedIn(IgpArea area, Proposal proposal) {
    List<IgpArea> scope = proposal.definition().areas();
    return areas.isSingle() ? areas.isInAny(proposal.index(), scope) : Areas.includes(scope, area);
  }

  private static BigInteger originator(Proposal proposal) {
    if (proposal.definition().originatorId() != Link.UNKNOWN) {
      return BigInteger.valueOf(proposal.definition().originatorId());
    }
    Node node = proposal.node();
    InetAddress id = node.routerId() != null ? node.routerId() : node.routerIdV6();
    return id == null ? BigInteger.ZERO : new BigInteger(1, id.getAddress());
  }
}
