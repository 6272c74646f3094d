package io.waypost.engine.internal.trace;

import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A list of hops, resolved to the nodes that a path enters in order and how it enters them. */
public final class Waypoints {
  private final Topology topology;
  private final int source;
  private final List<Waypoint> list = new ArrayList<>();
  private @Nullable Reason fault;

  /**
   * A node on the way.
   *
   * @param link the link that must lead to it, or {@link Topology#NONE}
   * @param strict it directly follows the one before, or does so across a LAN
   */
  public record Waypoint(int node, int link, boolean strict) {}

  public Waypoints(Topology topology, int source, List<Hop> hops) {
    this.topology = topology;
    this.source = source;
    for (int i = 0; i < hops.size() && fault == null; i++) {
      add(hops.get(i));
    }
  }

  public List<Waypoint> list() {
    return list;
  }

  /** Why the hops name no route: {@code INVALID} for an unknown one, {@code VIA} for a gap. */
  public @Nullable Reason fault() {
    return fault;
  }

  /** The node before the {@code i}th waypoint. */
  public int before(int i) {
    return i == 0 ? source : list.get(i - 1).node();
  }

  private int last() {
    return before(list.size());
  }

  private void add(Hop hop) {
    if (hop instanceof Hop.AtNode at) {
      int named = topology.nodeIndex(at.node());
      Optional<InetAddress> address =
          named != Topology.NONE && topology.node(named).name().equals(at.node())
              ? Optional.empty()
              : Addresses.parse(at.node());
      if (address.isPresent()) {
        addAddress(address.get(), hop.loose());
      } else {
        addNode(named, hop.loose(), "node '" + at.node() + "'");
      }
    } else if (hop instanceof Hop.OverLink over) {
      addLink(topology.linkIndex(over.link()), hop.loose(), "link '" + over.link() + "'");
    } else if (hop instanceof Hop.AtAddress at) {
      addAddress(at.address(), hop.loose());
    } else if (hop instanceof Hop.Unnumbered unnumbered) {
      int node = topology.nodeIndex(unnumbered.routerId());
      int out =
          node == Topology.NONE ? Topology.NONE : topology.linkFrom(node, unnumbered.interfaceId());
      addInterface(
          out,
          out == Topology.NONE ? Topology.NONE : topology.reverse(out),
          hop.loose(),
          "interface "
              + unnumbered.interfaceId()
              + " of "
              + Addresses.format(unnumbered.routerId()));
    }
  }

  private void addAddress(InetAddress address, boolean loose) {
    int node = topology.nodeIndex(address);
    int out = topology.linkFrom(address);
    int in = topology.linkTo(address);
    String what = "address " + Addresses.format(address);
    boolean routerId =
        node != Topology.NONE
            && (address.equals(topology.node(node).routerId())
                || address.equals(topology.node(node).routerIdV6()));
    if (routerId || (out == Topology.NONE && in == Topology.NONE)) {
      addNode(node, loose, what);
    } else {
      addInterface(out, in, loose, what);
    }
  }

  /** An interface is the way into its router or, on the router already reached, the way out. */
  private void addInterface(int out, int in, boolean loose, String what) {
    int owner =
        out != Topology.NONE
            ? topology.from(out)
            : in != Topology.NONE ? topology.to(in) : Topology.NONE;
    int end = list.size() - 1;
    if (owner != last()) {
      addLink(in != Topology.NONE ? in : out, loose, what);
    } else if (end >= 0 && in != Topology.NONE && list.get(end).link() == in) {
      return;
    } else if (end >= 0
        && in != Topology.NONE
        && list.get(end).link() == Topology.NONE
        && adjoins(before(end), topology.from(in))) {
      // An RRO may give a router's ID first and then the interface by which it was entered.
      addLink(in, !list.remove(end).strict(), what);
    } else {
      addLink(out, false, what);
    }
  }

  private void addNode(int node, boolean loose, String what) {
    if (node == Topology.NONE) {
      fault = new Reason(Reason.Code.INVALID, "there is no " + what);
    } else if (node != last()) {
      list.add(new Waypoint(node, Topology.NONE, !loose));
    }
  }

  private void addLink(int link, boolean loose, String what) {
    if (link == Topology.NONE) {
      fault = new Reason(Reason.Code.INVALID, "there is no " + what);
      return;
    }
    int from = topology.from(link);
    if (!loose && !adjoins(last(), from)) {
      fault =
          new Reason(
              Reason.Code.VIA,
              "the strict hop over "
                  + Words.link(topology, link)
                  + " does not start at "
                  + topology.node(last()).name());
      return;
    }
    addNode(from, loose, what);
    list.add(new Waypoint(topology.to(link), link, true));
  }

  /**
   * Whether a link from {@code start} directly follows a node: it is that node, or a LAN of its.
   */
  private boolean adjoins(int node, int start) {
    return node == start
        || (topology.node(start).isPseudonode()
            && IntStream.range(0, topology.outDegree(node))
                .anyMatch(i -> topology.to(topology.outLink(node, i)) == start));
  }
}
