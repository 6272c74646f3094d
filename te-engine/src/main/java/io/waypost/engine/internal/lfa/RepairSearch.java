package io.waypost.engine.internal.lfa;

import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.routing.MplsPlane;
import io.waypost.engine.internal.routing.NextHops;
import io.waypost.engine.internal.routing.Routing;
import io.waypost.engine.internal.trace.LabelTracer;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.internal.trace.Words;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.repair.Repair;
import io.waypost.engine.repair.RepairPolicy;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.Topology;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The backup that a router installs for one SID on one link: TI-LFA if it has one within the label
 * limit, else a plain loop-free alternate, else a remote one. Ties follow Nokia SR OS. Each is
 * traced on the network as it was before the failure, which is how the other routers still see it.
 */
final class RepairSearch {
  private final Topology topology;
  private final MplsPlane plane;
  private final Routing routing;
  private final int link;
  private final int router;
  private final int destination;
  private final RepairPolicy policy;
  private Reason obstacle;

  RepairSearch(MplsPlane plane, Topology topology, int link, int destination, RepairPolicy policy) {
    this.topology = topology;
    this.plane = plane;
    this.link = link;
    this.destination = destination;
    this.policy = policy;
    routing = plane.igp().flat;
    router = topology.from(link);
    obstacle =
        new Reason(
            Reason.Code.UNREACHABLE, name(router) + " has no other path to " + name(destination));
  }

  Repair ofAdjacency() {
    var failure = new Failure(topology, plane, link, destination, Topology.NONE);
    Stream<Detour> parallel =
        nextHops(failure, this::isUsable)
            .filter(hop -> hop.router() == destination)
            .map(hop -> new Detour(Repair.Method.LFA, hop, List.of(), destination, 1))
            .sorted(
                Comparator.comparingLong(
                    detour -> topology.link(detour.first().link()).igpMetric()));
    Repair repair = firstThatWorks(failure, parallel, null);
    repair = repair != null ? repair : backup(failure, null);
    return repair != null ? repair : new Repair.None(id(link), null, obstacle);
  }

  Repair ofNodeSid() {
    var failure = new Failure(topology, plane, link, destination, Topology.NONE);
    List<Failure.NextHop> primaries =
        failure.hops(router, routing.between(router, destination)::uses);
    int neighbor =
        primaries.stream()
            .filter(hop -> hop.link() == link)
            .mapToInt(Failure.NextHop::router)
            .findFirst()
            .orElse(topology.to(link));
    List<Failure.NextHop> others = primaries.stream().filter(hop -> hop.link() != link).toList();
    if (!others.isEmpty()) {
      return new Repair.Ecmp(
          id(link),
          name(destination),
          others.stream().map(hop -> id(hop.link())).distinct().toList(),
          others.stream().anyMatch(hop -> failure.avoids(hop.router(), destination, neighbor)));
    }
    Repair repair =
        policy.nodeProtection() && neighbor != destination
            ? backup(new Failure(topology, plane, link, destination, neighbor), name(destination))
            : null;
    repair = repair != null ? repair : backup(failure, name(destination));
    return repair != null ? repair : new Repair.None(id(link), name(destination), obstacle);
  }

  private @Nullable Repair backup(Failure failure, @Nullable String label) {
    BitSet links = routing.shortestPathLinks(failure::spares, router, destination);
    if (links.isEmpty() && !plane.igp().isSingleArea() && failure.node == Topology.NONE) {
      // The destination is in another area, so the repair goes round the link within this one.
      links = routing.shortestPathLinks(failure::spares, router, topology.to(link));
    }
    if (links.isEmpty()) {
      return null;
    }
    obstacle = new Reason(Reason.Code.NO_SID, "no SIDs encode a loop-free repair path");
    Repair repair = firstThatWorks(failure, tiLfa(failure, links), label);
    repair = repair != null ? repair : firstThatWorks(failure, plainLfa(failure), label);
    return repair != null || policy.maxLabels() == 0
        ? repair
        : firstThatWorks(failure, remoteLfa(failure), label);
  }

  /**
   * Fewest labels, then the lowest next hop, then the Q node that the kind of protection prefers.
   */
  private Stream<Detour> tiLfa(Failure failure, BitSet links) {
    List<Detour> all =
        nextHops(failure, links::get)
            .flatMap(hop -> Detour.alongPostFailurePaths(failure, links, hop).stream())
            .toList();
    int fewest = all.stream().mapToInt(detour -> detour.labels().size()).min().orElse(0);
    if (fewest > policy.maxLabels()) {
      obstacle =
          new Reason(
              Reason.Code.SID_LIMIT,
              "the repair needs "
                  + Words.count(fewest, "label")
                  + ", and "
                  + policy.maxLabels()
                  + " may be added");
    } else if (nextHops(failure, links::get).findAny().isEmpty()) {
      obstacle =
          new Reason(
              Reason.Code.DIVERSITY, "the next hop after the failure shares an SRLG with the link");
    }
    return all.stream()
        .filter(detour -> detour.labels().size() <= policy.maxLabels())
        .sorted(
            Comparator.comparingInt((Detour detour) -> detour.labels().size())
                .thenComparing(detour -> routerId(detour.first().router()))
                .thenComparingInt(detour -> failure.node == Topology.NONE ? 0 : -detour.depth())
                .thenComparing(detour -> routerId(detour.release())));
  }

  private Stream<Detour> plainLfa(Failure failure) {
    NextHops onward = routing.toward(destination);
    return nextHops(failure, this::isUsable)
        .filter(hop -> failure.isReachedFrom(hop.router(), destination))
        .sorted(
            Comparator.comparingLong(
                    (Failure.NextHop hop) ->
                        routing.weight(hop.link()) + onward.distance(hop.router()))
                .thenComparing(hop -> routerId(hop.router())))
        .map(hop -> new Detour(Repair.Method.LFA, hop, List.of(), hop.router(), 1));
  }

  /** The nodes in both P-space and Q-space, the cheapest to reach first. */
  private Stream<Detour> remoteLfa(Failure failure) {
    record Priced(Detour detour, long cost) {}
    long[] fromRouter = routing.distancesFrom(router);
    var all = new ArrayList<Priced>();
    for (Failure.NextHop hop : nextHops(failure, this::isUsable).toList()) {
      long[] fromNeighbor = routing.distancesFrom(hop.router());
      for (int node = 0; node < fromNeighbor.length; node++) {
        if (fromNeighbor[node] < Math.min(Dijkstra.FAR, fromNeighbor[router] + fromRouter[node])
            && plane.starts(hop.router(), node)
            && !plane.igp().overload.total[node]) {
          all.add(
              new Priced(
                  new Detour(
                      Repair.Method.REMOTE_LFA,
                      hop,
                      List.of(plane.nodeLabel(hop.router(), node)),
                      node,
                      0),
                  routing.weight(hop.link()) + fromNeighbor[node]));
        }
      }
    }
    return all.stream()
        .filter(each -> failure.goesOnFrom(each.detour().release()))
        .sorted(
            Comparator.comparingLong(Priced::cost)
                .thenComparing(each -> routerId(each.detour().release())))
        .map(Priced::detour);
  }

  private Stream<Failure.NextHop> nextHops(Failure failure, IntPredicate over) {
    return failure.hops(router, other -> over.test(other) && failure.spares(other)).stream()
        .filter(hop -> !policy.srlgAware() || Collections.disjoint(srlgs(link), srlgs(hop.link())));
  }

  private @Nullable Repair firstThatWorks(
      Failure failure, Stream<Detour> detours, @Nullable String label) {
    for (Detour detour : detours.toList()) {
      Repair repair = traced(failure, detour, label);
      if (repair != null) {
        return repair;
      }
    }
    return null;
  }

  private @Nullable Repair traced(Failure failure, Detour detour, @Nullable String label) {
    Failure.NextHop first = detour.first();
    var labels = new ArrayList<>(detour.labels());
    if (plane.starts(detour.release(), destination)) {
      labels.add(plane.nodeLabel(detour.release(), destination));
    } else if (detour.release() != destination) {
      return null;
    }
    var links =
        new ArrayList<>(
            first.onward() == Topology.NONE
                ? List.of(first.link())
                : List.of(first.link(), first.onward()));
    long igp = topology.link(first.link()).igpMetric();
    if (first.router() != destination) {
      if (!(LabelTracer.trace(topology, first.router(), labels)
              instanceof Trace.Forwarded forwarded)
          || !forwarded.path().destination().equals(name(destination))) {
        return null;
      }
      Arrays.stream(TracedPath.of(forwarded.path()).indexes()).forEach(links::add);
      igp += forwarded.path().metrics().igp();
    }
    if (links.stream()
        .anyMatch(
            other ->
                other == link
                    || other == topology.reverse(link)
                    || topology.to(other) == failure.node)) {
      return null;
    }
    List<Long> shared =
        srlgs(link).stream()
            .filter(srlg -> links.stream().anyMatch(other -> srlgs(other).contains(srlg)))
            .toList();
    boolean protectsNode =
        failure.node != Topology.NONE
            || (!topology.node(topology.to(link)).isPseudonode()
                && links.stream().noneMatch(other -> topology.to(other) == topology.to(link)));
    return new Repair.Backup(
        id(link),
        label,
        detour.method(),
        name(first.router()),
        links.stream().map(this::id).toList(),
        labels,
        igp,
        protectsNode,
        shared);
  }

  private boolean isUsable(int other) {
    return routing.weight(other) >= 0;
  }

  private List<Long> srlgs(int index) {
    return topology.link(index).attributesFor(Application.LFA).srlgs();
  }

  private BigInteger routerId(int node) {
    InetAddress id = topology.node(node).routerId();
    return id == null ? BigInteger.valueOf(node) : new BigInteger(1, id.getAddress());
  }

  private String name(int node) {
    return topology.node(node).name();
  }

  private String id(int index) {
    return topology.link(index).id();
  }
}
