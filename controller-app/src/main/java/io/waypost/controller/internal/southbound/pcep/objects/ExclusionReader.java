package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.engine.path.Exclusions;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Hop;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns the subobjects of an XRO (RFC 5521) into the topology's nodes, links and SRLGs. What is not
 * in the topology cannot be on a path, and needs no excluding.
 */
public final class ExclusionReader {
  private final Topology topology;
  private final Set<String> nodes = new LinkedHashSet<>();
  private final Set<String> links = new LinkedHashSet<>();
  private final Set<Long> srlgs = new LinkedHashSet<>();

  private ExclusionReader(Topology topology) {
    this.topology = topology;
  }

  /** The subobjects of an entry's XROs, and of EXRSs, which we apply to the whole path. */
  public static List<Hop> hopsOf(Entry entry) {
    List<Hop> hops = new ArrayList<>(0);
    for (PcepObject object : entry.objects()) {
      if (object.body() instanceof Route.Xro xro) {
        hops.addAll(xro.hops());
      } else if (object.body() instanceof Route.Iro iro) {
        iro.hops().stream()
            .filter(Hop.Exclusion.class::isInstance)
            .forEach(hop -> hops.addAll(((Hop.Exclusion) hop).hops()));
      }
    }
    return hops;
  }

  /** The X bit: to be avoided if possible. */
  public static boolean isDesired(Hop hop) {
    return (hop instanceof Hop.Prefix prefix && prefix.loose())
        || (hop instanceof Hop.Unnumbered link && link.loose())
        || (hop instanceof Hop.Srlg srlg && srlg.loose())
        || (hop instanceof Hop.AutonomousSystem system && system.loose())
        || (hop instanceof Hop.PathKey key && key.loose())
        || (hop instanceof Hop.Unknown unknown && unknown.loose());
  }

  static boolean understands(Hop hop) {
    return hop instanceof Hop.Prefix
        || hop instanceof Hop.Unnumbered
        || hop instanceof Hop.Srlg
        || hop instanceof Hop.AutonomousSystem;
  }

  static Exclusions read(List<Hop> hops, Topology topology) {
    if (hops.isEmpty()) {
      return Exclusions.NONE;
    }
    var reader = new ExclusionReader(topology);
    hops.forEach(reader::add);
    return new Exclusions(
        List.copyOf(reader.nodes), List.copyOf(reader.links), List.copyOf(reader.srlgs));
  }

  /** Whether reading it means a pass over the whole topology. */
  static boolean isWide(Hop hop) {
    return hop instanceof Hop.AutonomousSystem
        || (hop instanceof Hop.Prefix prefix
            && prefix.length() < 8 * prefix.address().getAddress().length);
  }

  private void add(Hop hop) {
    if (hop instanceof Hop.Srlg srlg) {
      srlgs.add(srlg.id());
    } else if (hop instanceof Hop.AutonomousSystem system) {
      topology.nodes().stream()
          .filter(node -> node.asn() == system.number())
          .forEach(node -> nodes.add(node.name()));
    } else if (hop instanceof Hop.Unnumbered link) {
      int node = topology.nodeIndex(link.routerId());
      add(
          node,
          node == Topology.NONE ? Topology.NONE : topology.linkFrom(node, link.interfaceId()),
          link.flags());
    } else if (hop instanceof Hop.Prefix prefix && isWide(hop)) {
      var block = new Prefix(prefix.address(), prefix.length());
      Stream.concat(
              topology.nodes().stream().map(Node::routerId),
              topology.links().stream().map(Link::localAddress))
          .filter(Objects::nonNull)
          .filter(block::contains)
          .forEach(address -> add(address, prefix.flags()));
    } else if (hop instanceof Hop.Prefix prefix) {
      add(prefix.address(), prefix.flags());
    }
  }

  /** An address that is no interface's, such as a router ID, stands for its node. */
  private void add(InetAddress address, int attribute) {
    int leaving = topology.linkFrom(address);
    int link = leaving != Topology.NONE ? leaving : topology.linkTo(address);
    boolean ofNode = link == Topology.NONE && attribute == Hop.EXCLUDE_INTERFACE;
    add(topology.nodeIndex(address), link, ofNode ? Hop.EXCLUDE_NODE : attribute);
  }

  private void add(int node, int link, int attribute) {
    if (attribute == Hop.EXCLUDE_NODE && node != Topology.NONE) {
      nodes.add(topology.node(node).name());
    } else if (link != Topology.NONE) {
      links.add(topology.link(link).id());
      if (attribute == Hop.EXCLUDE_SRLGS) {
        srlgs.addAll(topology.link(link).srlgs());
      }
    } else if (attribute == Hop.EXCLUDE_SRLGS && node != Topology.NONE) {
      IntStream.range(0, topology.outDegree(node))
          .forEach(i -> srlgs.addAll(topology.link(topology.outLink(node, i)).srlgs()));
    }
  }
}
