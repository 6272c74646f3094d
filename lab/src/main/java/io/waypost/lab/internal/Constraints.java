package io.waypost.lab.internal;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Protection;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Body;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Route;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/** A configured LSP's constraints as PCEP objects, in the order of RFC 5440 section 6.4. */
final class Constraints {
  private Constraints() {}

  static List<Body> of(ConfiguredLsp lsp, Topology topology) {
    PathRequest request = lsp.request();
    Affinity affinity = request.affinity();
    Protection protection = request.protection();
    List<Body> objects = new ArrayList<>();
    objects.add(
        new Lspa(
            affinity.excludeAny().mask(),
            affinity.includeAny().mask(),
            affinity.includeAll().mask(),
            lsp.setupPriority(),
            lsp.holdPriority(),
            protection == Protection.PREFERRED || protection == Protection.MANDATORY,
            protection == Protection.MANDATORY || protection == Protection.NONE,
            List.of()));
    objects.add(Bandwidth.ofBitsPerSecond(request.bandwidthBps()));
    objects.add(Metric.objective(metricType(request.objective())));
    Bounds bounds = request.bounds();
    bound(objects, Metric.IGP, bounds.igp());
    bound(objects, Metric.TE, bounds.te());
    bound(objects, Metric.HOPS, bounds.hops());
    bound(objects, Metric.SID_DEPTH, bounds.sids());
    bound(objects, Metric.DELAY, bounds.delayUs());
    bound(objects, Metric.DELAY_VARIATION, bounds.jitterUs());
    if (bounds.lossPercent() < 100) {
      objects.add(Metric.bound(Metric.LOSS, (float) bounds.lossPercent()));
    }
    if (!request.via().isEmpty()) {
      objects.add(new Route.Iro(request.via().stream().map(hop -> via(hop, topology)).toList()));
    }
    if (!request.exclude().isEmpty()) {
      objects.add(new Route.Xro(false, excluded(request.exclude(), topology)));
    }
    return List.copyOf(objects);
  }

  static Node node(Topology topology, String name) {
    return topology
        .findNode(name)
        .filter(node -> !node.isPseudonode())
        .orElseThrow(() -> new IllegalArgumentException("the lab has no router " + name));
  }

  private static int metricType(Objective objective) {
    return switch (objective) {
      case IGP -> Metric.IGP;
      case TE -> Metric.TE;
      case HOPS -> Metric.HOPS;
      case DELAY -> Metric.DELAY;
      case JITTER -> Metric.DELAY_VARIATION;
      case LOSS -> Metric.LOSS;
    };
  }

  private static void bound(List<Body> objects, int type, long limit) {
    if (limit != Bounds.UNBOUNDED) {
      objects.add(Metric.bound(type, (float) limit));
    }
  }

  private static Hop via(io.waypost.engine.path.Hop hop, Topology topology) {
    if (hop instanceof io.waypost.engine.path.Hop.AtNode at) {
      return host(Numbering.routerId(node(topology, at.node())), hop.loose(), 0);
    } else if (hop instanceof io.waypost.engine.path.Hop.AtAddress at) {
      return host(at.address(), hop.loose(), 0);
    } else if (hop instanceof io.waypost.engine.path.Hop.Unnumbered at) {
      return new Hop.Unnumbered(at.routerId(), at.interfaceId(), hop.loose(), 0);
    }
    return link(topology, ((io.waypost.engine.path.Hop.OverLink) hop).link(), hop.loose());
  }

  private static List<Hop> excluded(Exclusions exclusions, Topology topology) {
    List<Hop> hops = new ArrayList<>();
    for (String name : exclusions.nodes()) {
      hops.add(host(Numbering.routerId(node(topology, name)), false, Hop.EXCLUDE_NODE));
    }
    exclusions.links().forEach(id -> hops.add(link(topology, id, false)));
    exclusions.srlgs().forEach(srlg -> hops.add(new Hop.Srlg(srlg, false)));
    return hops;
  }

  private static Hop link(Topology topology, String idOrAddress, boolean loose) {
    Link link = topology.findLink(idOrAddress).orElse(null);
    if (link == null) {
      return host(Addresses.of(idOrAddress), loose, 0);
    }
    InetAddress address = link.remoteAddress() != null ? link.remoteAddress() : link.localAddress();
    return address != null
        ? host(address, loose, 0)
        : new Hop.Unnumbered(
            Numbering.routerId(node(topology, link.from())), link.localId(), loose, 0);
  }

  private static Hop host(InetAddress address, boolean loose, int flags) {
    return new Hop.Prefix(address, 8 * address.getAddress().length, loose, flags);
  }
}
