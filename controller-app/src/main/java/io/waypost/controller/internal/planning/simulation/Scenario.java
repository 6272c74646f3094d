package io.waypost.controller.internal.planning.simulation;

import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.topology.Neighbourhood;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.formats.forms.NodeNames;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.topology.TopologyEditor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The failures, link changes and added tunnels to simulate. */
public record Scenario(Resources failed, List<LinkChange> changes, Map<String, Tunnel> tunnels) {
  public static Scenario failureOf(Resources failed) {
    return new Scenario(failed, List.of(), Map.of());
  }

  /**
   * New values for a link; null leaves one as it is.
   *
   * @param oneWay the other direction of its circuit stays as it is
   */
  public record LinkChange(
      String link,
      @Nullable Long igpMetric,
      @Nullable Long teMetric,
      @Nullable Integer delayUs,
      @Nullable Long capacityBps,
      boolean oneWay) {
    private Link applyTo(Link link) {
      Link.Builder changed = link.toBuilder();
      if (igpMetric != null) {
        changed.igpMetric(igpMetric).areaMetrics(Map.of());
      }
      if (capacityBps != null) {
        // What others have reserved stays reserved.
        long more = capacityBps - link.capacityBps();
        changed.capacityBps(capacityBps);
        // With nothing reservable, segment routing would take the line rate.
        changed.maxBandwidthBps(capacityBps == 0 ? Link.UNKNOWN : link.maxBandwidthBps());
        changed.unreservedBps(
            link.unreservedBps().stream().map(free -> Math.max(0, free + more)).toList());
      }
      var byApplication = new LinkedHashMap<>(link.applicationAttributes());
      byApplication.replaceAll((application, attributes) -> applyTo(attributes));
      return changed
          .attributes(applyTo(link.attributes()))
          .applicationAttributes(byApplication)
          .build();
    }

    private TeAttributes applyTo(TeAttributes attributes) {
      TeAttributes.Builder changed = attributes.toBuilder();
      if (teMetric != null) {
        changed.teMetric(teMetric);
      }
      if (delayUs != null) {
        changed.delayUs(delayUs).minDelayUs(delayUs);
      }
      return changed.build();
    }
  }

  Topology applyTo(Topology topology) {
    TopologyEditor editor = topology.edit();
    for (LinkChange change : changes) {
      int link = NodeNames.link(topology, "change.link", change.link);
      editor.put(change.applyTo(topology.link(link)));
      if (!change.oneWay && topology.reverse(link) != Topology.NONE) {
        editor.put(change.applyTo(topology.link(topology.reverse(link))));
      }
    }
    failed.linksIn(topology).stream().forEach(link -> editor.setUp(link, false));
    for (int node : failed.nodesIn(topology).stream().toArray()) {
      Neighbourhood.linksAt(topology, node).forEach(link -> editor.setUp(link, false));
    }
    return editor.build();
  }
}
