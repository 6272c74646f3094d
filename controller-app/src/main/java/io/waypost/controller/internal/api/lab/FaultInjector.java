package io.waypost.controller.internal.api.lab;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.forms.NodeNames;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.lab.internal.Lab;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Fails and restores parts of a lab by the names that people and the controller give them. */
public record FaultInjector(Lab lab) {
  /** What is failed now, with one link for each circuit. */
  public Outage failed() {
    Topology topology = lab.topology();
    List<String> circuits = new ArrayList<>();
    for (String id : lab.failedLinks()) {
      int link = topology.linkIndex(id);
      if (topology.reverse(link) == Topology.NONE || link < topology.reverse(link)) {
        circuits.add(id);
      }
    }
    return new Outage(lab.failedRouters(), circuits, List.of());
  }

  /** Changes nothing unless every name is known. */
  public synchronized Outage fail(Outage parts) {
    List<String> routers = routers(parts);
    links(parts).forEach(lab::failLink);
    routers.forEach(lab::failRouter);
    return failed();
  }

  /** Restores everything if nothing is named. */
  public synchronized Outage restore(Outage named) {
    Outage parts = named.namesNothing() ? failed() : named;
    List<String> routers = routers(parts);
    links(parts).forEach(lab::restoreLink);
    routers.forEach(lab::restoreRouter);
    return failed();
  }

  public String router(String name) {
    Node node = lab.topology().node(NodeNames.node(lab.topology(), "nodes", name));
    if (node.kind() != Node.Kind.ROUTER) {
      throw BadInputException.impossible(
          "nodes", Quoting.quote(name) + " is not one of our routers");
    }
    return node.name();
  }

  private List<String> routers(Outage parts) {
    return parts.nodes().stream().map(this::router).toList();
  }

  private List<String> links(Outage parts) {
    Topology topology = lab.topology();
    List<String> ids = new ArrayList<>();
    parts.links().forEach(name -> ids.addAll(linksNamed(topology, name)));
    for (long srlg : parts.srlgs()) {
      if (!ids.addAll(linksWhere(topology, link -> link.srlgs().contains(srlg)))) {
        throw BadInputException.impossible("srlgs", "no link is in SRLG " + srlg);
      }
    }
    return ids;
  }

  private static List<String> linksNamed(Topology topology, String name) {
    if (topology.linkIndex(name) != Topology.NONE) {
      return List.of(name);
    }
    // The controller calls a link that it learnt FROM-TO@ADDRESS, or FROM-TO@ifINDEX.
    List<String> found =
        linksWhere(
            topology,
            link -> {
              String ends = link.from() + "-" + link.to();
              InetAddress address = link.localAddress();
              return name.equals(ends)
                  || name.equals(ends + "@if" + link.localId())
                  || (address != null && name.endsWith("@" + Addresses.format(address)));
            });
    return found.isEmpty()
        ? List.of(topology.link(NodeNames.link(topology, "links", name)).id())
        : found;
  }

  private static List<String> linksWhere(Topology topology, Predicate<Link> test) {
    return topology.links().stream().filter(test).map(Link::id).toList();
  }
}
