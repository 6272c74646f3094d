package io.waypost.lab.internal;

import io.waypost.engine.Forwarding;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Route;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Between the engine's paths and the explicit routes that a router holds. */
final class Routes {
  static final Route.Ero NONE = new Route.Ero(List.of());

  private Routes() {}

  static int setupType(PathType type) {
    return switch (type) {
      case RSVP_TE -> Tlv.SetupType.RSVP_TE;
      case SR_MPLS -> Tlv.SetupType.SR;
      case SRV6 -> Tlv.SetupType.SRV6;
    };
  }

  static Route.Ero ofLabels(List<Integer> labels) {
    return new Route.Ero(labels.stream().<Hop>map(label -> Hop.Sr.label(label, null)).toList());
  }

  /** What the router's own path search finds. */
  static Route.Ero computed(Topology topology, PathRequest request) {
    if (!(new PathEngine().compute(topology, request) instanceof PathResult.Found found)) {
      return NONE;
    }
    Path path = found.path();
    List<Hop> hops = new ArrayList<>();
    for (InetAddress sid : path.srv6Sids()) {
      hops.add(new Hop.Srv6(sid, Hop.Srv6.UNKNOWN_BEHAVIOR, null, null, false, false));
    }
    path.labels().forEach(label -> hops.add(Hop.Sr.label(label, null)));
    for (int i = 0; request.type() == PathType.RSVP_TE && i < path.linkCount(); i++) {
      Link link = topology.link(path.linkIndex(i));
      Node far = topology.node(topology.to(path.linkIndex(i)));
      if (link.remoteId() != 0 && !far.isPseudonode()) {
        hops.add(new Hop.Unnumbered(Numbering.routerId(far), link.remoteId(), false, 0));
      } else if (!far.isPseudonode()) {
        hops.add(
            Hop.Prefix.strict(
                Objects.requireNonNullElse(link.remoteAddress(), Numbering.routerId(far))));
      }
    }
    return new Route.Ero(hops);
  }

  static List<Integer> labels(Route.Ero route) {
    return route.hops().stream()
        .filter(Hop.Sr.class::isInstance)
        .map(hop -> ((Hop.Sr) hop).label())
        .toList();
  }

  /** Where the route takes traffic; empty if there is no route, or some router cannot follow it. */
  static Optional<Path> follow(Topology topology, int headEnd, Route.Ero route) {
    List<InetAddress> sids = new ArrayList<>();
    List<io.waypost.engine.path.Hop> hops = new ArrayList<>();
    for (Hop hop : route.hops()) {
      if (hop instanceof Hop.Srv6 srv6 && srv6.sid() != null) {
        sids.add(srv6.sid());
      } else if (hop instanceof Hop.Prefix at) {
        hops.add(new io.waypost.engine.path.Hop.AtAddress(at.address(), at.loose()));
      } else if (hop instanceof Hop.Unnumbered at) {
        hops.add(
            new io.waypost.engine.path.Hop.Unnumbered(at.routerId(), at.interfaceId(), at.loose()));
      }
    }
    Trace trace;
    if (route.hops().isEmpty()) {
      return Optional.empty();
    } else if (!sids.isEmpty()) {
      trace = Forwarding.ofSrv6Sids(topology, headEnd, sids);
    } else if (!hops.isEmpty()) {
      trace = Forwarding.ofHops(topology, headEnd, hops);
    } else {
      trace = Forwarding.ofLabels(topology, headEnd, labels(route));
    }
    return trace instanceof Trace.Forwarded arrived
        ? Optional.of(arrived.path())
        : Optional.empty();
  }
}
