package io.waypost.lab.internal;

import io.waypost.engine.topology.Topology;
import io.waypost.engine.topology.TopologyEditor;
import java.util.Set;
import java.util.TreeSet;

/**
 * The emulated network at one moment. Nodes and links keep their indexes for the lab's life.
 *
 * @param built the network with nothing failed
 * @param live the same with the failed links, and those of failed routers, down
 */
record Network(
    Topology built, Topology live, Set<Integer> failedLinks, Set<Integer> failedRouters) {
  static Network of(Topology built) {
    return new Network(built, built, Set.of(), Set.of());
  }

  Network withCircuit(int link, boolean failed) {
    Set<Integer> links = with(failedLinks, link, failed);
    int back = built.reverse(link);
    return derived(built, back == Topology.NONE ? links : with(links, back, failed), failedRouters);
  }

  Network withRouter(int node, boolean failed) {
    return derived(built, failedLinks, with(failedRouters, node, failed));
  }

  Network rebuilt(Topology changed) {
    if (changed.nodeCount() != built.nodeCount() || changed.linkCount() != built.linkCount()) {
      throw new IllegalArgumentException("the lab cannot gain or lose nodes or links");
    }
    return derived(changed, failedLinks, failedRouters);
  }

  private Network derived(Topology base, Set<Integer> links, Set<Integer> routers) {
    TopologyEditor editor = live.edit();
    base.nodes().forEach(editor::put);
    for (int link = 0; link < base.linkCount(); link++) {
      boolean failed =
          links.contains(link)
              || routers.contains(base.from(link))
              || routers.contains(base.to(link));
      editor.put(failed ? base.link(link).withUp(false) : base.link(link));
    }
    return new Network(base, editor.build(), links, routers);
  }

  private static Set<Integer> with(Set<Integer> set, int member, boolean present) {
    Set<Integer> changed = new TreeSet<>(set);
    if (present) {
      changed.add(member);
    } else {
      changed.remove(member);
    }
    return changed;
  }
}
