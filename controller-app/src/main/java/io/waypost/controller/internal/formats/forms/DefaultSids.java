package io.waypost.controller.internal.formats.forms;

import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Gives out the SIDs that a topology file leaves out, clear of all those that it does give. */
final class DefaultSids {
  private static final int SRGB_START = 16000;
  private static final int SRGB_SIZE = 8000;
  private static final int FIRST_ADJACENCY_LABEL = 24000;

  // By the indexes of the nodes and links.
  final BitSet withoutSrgb = new BitSet();
  final BitSet withoutNodeSid = new BitSet();
  final BitSet withoutAdjacencySid = new BitSet();

  /** How many nodes and links got one. */
  int count;

  Topology fillIn(Topology given) {
    if (withoutSrgb.isEmpty() && withoutNodeSid.isEmpty() && withoutAdjacencySid.isEmpty()) {
      return given;
    }
    List<Node> nodes = withNodeSids(given.nodes());
    List<Link> links = new ArrayList<>(given.links());
    for (int node = 0; node < nodes.size(); node++) {
      if (!nodes.get(node).srgb().isEmpty()) {
        labelLinks(given, node, nodes.get(node), links);
      }
    }
    return Topology.of(nodes, links);
  }

  private List<Node> withNodeSids(List<Node> given) {
    List<Node> nodes = new ArrayList<>(given);
    TreeSet<Integer> taken = new TreeSet<>(Set.of(0));
    given.forEach(node -> node.prefixSids().forEach(sid -> taken.add(sid.index())));
    int index = 0;
    for (int i : withoutNodeSid.stream().toArray()) {
      while (!taken.add(index)) {
        index++;
      }
      List<PrefixSid> sids = new ArrayList<>(nodes.get(i).prefixSids());
      sids.add(0, PrefixSid.node(nodes.get(i).routerId(), index));
      nodes.set(i, nodes.get(i).toBuilder().prefixSids(sids).build());
      count++;
    }
    // The block grows in steps of its usual size until it holds the highest index.
    int size =
        (int) Math.min((taken.last() / SRGB_SIZE + 1L) * SRGB_SIZE, LabelRange.MAX_LABEL / 2);
    withoutSrgb.stream()
        .forEach(i -> nodes.set(i, nodes.get(i).toBuilder().srgbRange(SRGB_START, size).build()));
    return nodes;
  }

  private void labelLinks(Topology topology, int index, Node node, List<Link> links) {
    Set<Integer> taken = new HashSet<>();
    for (int i = 0; i < topology.outDegree(index); i++) {
      Link link = topology.link(topology.outLink(index, i));
      link.adjacencySids().forEach(sid -> taken.add(sid.label()));
      link.peerSids().forEach(sid -> taken.add(sid.label()));
    }
    var free =
        IntStream.concat(
                IntStream.rangeClosed(FIRST_ADJACENCY_LABEL, LabelRange.MAX_LABEL),
                IntStream.range(16, FIRST_ADJACENCY_LABEL))
            .filter(label -> node.indexOf(label) == Link.UNKNOWN && !taken.contains(label))
            .iterator();
    for (int i = 0; i < topology.outDegree(index); i++) {
      int link = topology.outLink(index, i);
      if (withoutAdjacencySid.get(link)) {
        List<AdjacencySid> sids = new ArrayList<>();
        int far = topology.to(link);
        if (topology.node(far).kind() == Node.Kind.ROUTER && free.hasNext()) {
          sids.add(AdjacencySid.of(free.nextInt()));
        }
        for (int j = 0; topology.node(far).isPseudonode() && j < topology.outDegree(far); j++) {
          String neighbor = topology.link(topology.outLink(far, j)).to();
          if (!neighbor.equals(node.name()) && free.hasNext()) {
            sids.add(new AdjacencySid(free.nextInt(), false, false, AddressFamily.IPV4, neighbor));
          }
        }
        links.set(link, links.get(link).toBuilder().adjacencySids(sids).build());
        count += sids.isEmpty() ? 0 : 1;
      }
    }
  }
}
