package io.waypost.engine.internal.trace;

import io.waypost.engine.internal.routing.Igp;
import io.waypost.engine.internal.routing.MicroSids;
import io.waypost.engine.internal.routing.Origin;
import io.waypost.engine.internal.routing.Srv6Sids;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads SRv6 SIDs, and containers of micro-SIDs, as each router on the way would. */
public final class Srv6Tracer {
  private final Topology topology;
  private final Srv6Sids sids;
  private final Journey journey;

  /** What a router makes of a destination address, and what it leaves of it for the next. */
  private record Reading(List<Srv6Sids.Holder> holders, @Nullable InetAddress rest) {}

  private Srv6Tracer(Topology topology, int headEnd) {
    this.topology = topology;
    sids = Srv6Sids.of(topology);
    journey = new Journey(topology, PathType.SRV6, headEnd);
  }

  public static Trace trace(Topology topology, int headEnd, List<InetAddress> addresses) {
    var tracer = new Srv6Tracer(topology, headEnd);
    for (int i = 0; i < addresses.size(); i++) {
      Reason reason = tracer.read(addresses.get(i), addresses.size() - 1 - i);
      if (reason != null) {
        return new Trace.Broken(reason);
      }
    }
    return tracer.journey.finish(addresses);
  }

  private @Nullable Reason read(InetAddress container, int segmentsLeft) {
    InetAddress address = container;
    boolean first = true;
    while (address != null) {
      Reading reading = lookUp(address);
      if (reading == null) {
        return segmentsLeft == 0 ? deliverToService(address, first) : unknown(address);
      }
      Reason reason = execute(reading.holders(), reading.rest() == null ? segmentsLeft : 0);
      if (reason != null) {
        return reason;
      }
      address = reading.rest();
      first = false;
    }
    return null;
  }

  /** The longest match: a whole SID, a micro-SID, or the function alone of one of this router's. */
  private @Nullable Reading lookUp(InetAddress address) {
    if (!sids.at(address).isEmpty()) {
      return new Reading(sids.at(address), null);
    }
    if (!(address instanceof Inet6Address)) {
      return null;
    }
    Reading best = null;
    int bestBits = 0;
    for (Srv6Sid.Structure format : sids.microFormats()) {
      int bits = MicroSids.usedBits(format);
      List<Srv6Sids.Holder> holders = sids.at(MicroSids.head(address, bits));
      if (bits > bestBits
          && !holders.isEmpty()
          && format.equals(holders.get(0).sid().structure())) {
        best = new Reading(holders, MicroSids.shift(address, format.blockBits(), bits));
        bestBits = bits;
      }
    }
    return best != null ? best : lookUpLocalFunction(address);
  }

  private @Nullable Reading lookUpLocalFunction(InetAddress address) {
    for (int i = 0; i < topology.outDegree(journey.at()); i++) {
      for (Srv6Sid sid : topology.link(topology.outLink(journey.at(), i)).endXSids()) {
        Srv6Sid.Structure format = MicroSids.slots(sid) > 1 ? sid.structure() : null;
        if (format != null
            && !sids.at(sid.address()).isEmpty()
            && MicroSids.head(address, format.blockBits())
                .equals(MicroSids.head(sid.address(), format.blockBits()))
            && MicroSids.head(MicroSids.under(sid, address), MicroSids.usedBits(format))
                .equals(sid.address())) {
          return new Reading(
              sids.at(sid.address()),
              MicroSids.shift(
                  address, format.blockBits(), format.blockBits() + format.functionBits()));
        }
      }
    }
    return null;
  }

  private @Nullable Reason execute(List<Srv6Sids.Holder> holders, int segmentsLeft) {
    Srv6Sid sid = holders.get(0).sid();
    Reason reason =
        routeTo(holders.stream().map(Srv6Sids.Holder::origin).distinct().toList(), sid.algorithm());
    if (reason != null) {
      return reason;
    }
    int depth = topology.node(journey.at()).srv6Msd().maxSegmentsLeft();
    if (depth >= 0 && segmentsLeft > depth) {
      return new Reason(
          Reason.Code.SID_LIMIT,
          journey.here()
              + " takes at most "
              + Words.count(depth, "segment")
              + " left, not "
              + segmentsLeft);
    }
    int[] links =
        holders.stream()
            .filter(holder -> holder.node() == journey.at())
            .mapToInt(Srv6Sids.Holder::link)
            .filter(link -> link != Topology.NONE)
            .toArray();
    if (links.length == 0) {
      journey.add(new Segment.End(journey.here(), sid));
      return null;
    }
    journey.add(new Segment.EndX(topology.link(links[0]).id(), sid));
    reason = journey.isScattered() ? unknown(sid.address()) : journey.cross(links);
    return reason == null && topology.node(journey.at()).isPseudonode()
        ? journey.leaveLan(sid.lanNeighbor())
        : reason;
  }

  /** Service SIDs are not in the topology: a last SID goes to its locator's owner, or is local. */
  private @Nullable Reason deliverToService(InetAddress address, boolean firstInContainer) {
    Srv6Locator best = null;
    List<Origin> owners = new ArrayList<>();
    for (int node = 0; node < topology.nodeCount(); node++) {
      for (Srv6Locator locator : topology.node(node).srv6Locators()) {
        if (locator.prefix().contains(address)) {
          if (best == null || locator.prefix().length() > best.prefix().length()) {
            best = locator;
            owners.clear();
          }
          if (locator.prefix().length() == best.prefix().length()) {
            owners.add(Srv6Sids.origin(node, locator));
          }
        }
      }
    }
    if (best != null) {
      return routeTo(owners, best.algorithm());
    }
    return firstInContainer ? unknown(address) : null;
  }

  private @Nullable Reason routeTo(List<Origin> owners, int algorithm) {
    return !journey.isScattered() && owners.stream().anyMatch(owner -> owner.node() == journey.at())
        ? null
        : journey.route(Igp.ofLocators(topology, algorithm), algorithm, owners, node -> null);
  }

  private static Reason unknown(InetAddress address) {
    return new Reason(
        Reason.Code.NO_SID, "no single router has the SID " + Addresses.format(address));
  }
}
