package io.waypost.engine.internal.lfa;

import io.waypost.engine.internal.routing.MplsPlane;
import io.waypost.engine.internal.routing.PrefixSids;
import io.waypost.engine.internal.trace.LabelTracer;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.Trace;
import io.waypost.engine.repair.Repair;
import io.waypost.engine.repair.RepairPolicy;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** Works out which SID is on top at which link, and asks for its repair. */
public final class Coverage {
  private Coverage() {}

  public static Repair ofAdjacency(Topology topology, int link, RepairPolicy policy) {
    int far = topology.to(link);
    if (!topology.node(far).isPseudonode()) {
      return ofAdjacency(topology, link, far, policy);
    }
    // Each router on a LAN has an adjacency SID of its own; the link is as good as the worst.
    Repair worst = null;
    for (int i = 0; i < topology.outDegree(far) && !(worst instanceof Repair.None); i++) {
      int onward = topology.outLink(far, i);
      if (topology.link(onward).up() && topology.to(onward) != topology.from(link)) {
        worst = ofAdjacency(topology, link, topology.to(onward), policy);
      }
    }
    return worst != null
        ? worst
        : none(topology, link, Reason.Code.UNREACHABLE, "no other router is on the LAN");
  }

  private static Repair ofAdjacency(
      Topology topology, int link, int neighbor, RepairPolicy policy) {
    return new RepairSearch(
            plane(topology, neighbor, policy.algorithm()), topology, link, neighbor, policy)
        .ofAdjacency();
  }

  public static int[] destinationsOver(Topology topology, int link, RepairPolicy policy) {
    MplsPlane plane = plane(topology, topology.from(link), policy.algorithm());
    return Arrays.stream(plane.igp().flat.reachedOver(link))
        .filter(node -> plane.hasNodeSid(node, 0))
        .toArray();
  }

  public static Repair ofDestination(
      Topology topology, int link, int destination, RepairPolicy policy) {
    return new RepairSearch(
            plane(topology, topology.from(link), policy.algorithm()),
            topology,
            link,
            destination,
            policy)
        .ofNodeSid();
  }

  public static List<Repair> ofPath(Topology topology, Path path, RepairPolicy policy) {
    List<Integer> labels = path.labels();
    var repairs = new LinkedHashMap<Integer, Repair>();
    int headEnd = topology.from(path.linkIndex(0));
    for (int count = 1; count <= labels.size(); count++) {
      Segment segment = path.segments().get(count - 1);
      if (LabelTracer.trace(topology, headEnd, labels.subList(0, count))
          instanceof Trace.Forwarded so) {
        sentOver(topology, so.path())
            .forEach(
                link ->
                    repairs.computeIfAbsent(
                        link, key -> ofSegment(topology, link, segment, policy)));
      }
    }
    sentOver(topology, path)
        .forEach(
            link ->
                repairs.computeIfAbsent(
                    link,
                    key ->
                        none(
                            topology,
                            link,
                            Reason.Code.UNSUPPORTED,
                            "repairs are predicted for SR-MPLS only")));
    return List.copyOf(repairs.values());
  }

  private static IntStream sentOver(Topology topology, Path path) {
    return IntStream.range(0, path.linkCount())
        .map(path::linkIndex)
        .filter(link -> !topology.node(topology.from(link)).isPseudonode());
  }

  private static Repair ofSegment(
      Topology topology, int link, Segment segment, RepairPolicy policy) {
    String id = topology.link(link).id();
    if (segment instanceof Segment.ToNode to) {
      AddressFamily family =
          to.address() == null ? AddressFamily.IPV4 : AddressFamily.of(to.address());
      return new RepairSearch(
              MplsPlane.of(topology, family, to.algorithm()),
              topology,
              link,
              topology.nodeIndex(to.node()),
              policy)
          .ofNodeSid();
    }
    if (segment instanceof Segment.ToAnycast to) {
      // Predicted as for the node SID of the owner that gets this link's traffic.
      MplsPlane plane = MplsPlane.of(topology, to.prefix().family(), to.algorithm());
      int owner =
          PrefixSids.of(topology).owners(to.prefix()).stream()
              .min(
                  Comparator.comparingLong(
                      node -> plane.igp().flat.toward(node).distance(topology.to(link))))
              .orElseThrow();
      return new RepairSearch(plane, topology, link, owner, policy).ofNodeSid();
    }
    if (segment instanceof Segment.Adjacency adjacency) {
      boolean isProtected =
          topology.link(link).adjacencySids().stream()
              .anyMatch(sid -> sid.label() == adjacency.label() && sid.isProtected());
      int neighbor =
          adjacency.lanNeighbor() == null
              ? topology.to(link)
              : topology.nodeIndex(adjacency.lanNeighbor());
      return isProtected
          ? ofAdjacency(topology, link, neighbor, policy.toBuilder().algorithm(0).build())
          : none(
              topology,
              link,
              Reason.Code.PROTECTION,
              "adjacency SID " + adjacency.label() + " is not a protected one");
    }
    if (segment instanceof Segment.Binding binding) {
      return none(
          topology,
          link,
          Reason.Code.UNSUPPORTED,
          "see the LSP of " + binding.node() + " with binding SID " + binding.label());
    }
    List<String> members =
        segment instanceof Segment.AdjacencySet set
            ? set.links()
            : ((Segment.ToPeer) segment).links();
    return members.size() > 1
        ? new Repair.Ecmp(
            id,
            topology.link(link).to(),
            members.stream().filter(other -> !other.equals(id)).toList(),
            false)
        : none(
            topology,
            link,
            Reason.Code.PROTECTION,
            "a link to an external peer has no repair in the IGP");
  }

  private static MplsPlane plane(Topology topology, int node, int algorithm) {
    List<PrefixSid> sids = topology.node(node).prefixSids();
    boolean onlyIpv6 =
        !sids.isEmpty() && sids.stream().allMatch(sid -> sid.family() == AddressFamily.IPV6);
    return MplsPlane.of(topology, onlyIpv6 ? AddressFamily.IPV6 : AddressFamily.IPV4, algorithm);
  }

  private static Repair none(Topology topology, int link, Reason.Code code, String why) {
    return new Repair.None(topology.link(link).id(), null, new Reason(code, why));
  }
}
