package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A to Z by B, which is cheaper, or by C, over a link without addresses. */
final class Network {
  static final InetAddress A = ip("192.0.2.1");
  static final InetAddress B = ip("192.0.2.2");
  static final InetAddress C = ip("192.0.2.3");
  static final InetAddress Z = ip("192.0.2.9");
  static final InetAddress US = ip("192.0.2.100");
  static final long GBPS = 1_000_000_000;
  static final Topology TOPOLOGY = draw();

  private Network() {}

  static InetAddress ip(String text) {
    return Addresses.of(text);
  }

  static Association.Id associationId(int number, InetAddress source) {
    return new Association.Id(number, source);
  }

  private static Topology draw() {
    List<Link> links = new ArrayList<>();
    links.addAll(circuit("A", "B", 10, 0));
    links.addAll(circuit("B", "Z", 10, 2));
    links.addAll(circuit("A", "C", 15, 4));
    links.add(link("C", "Z", 15, 6).localId(31).remoteId(91).build());
    links.add(link("Z", "C", 15, 7).localId(91).remoteId(31).build());
    return Topology.of(List.of(node("A", 1), node("B", 2), node("C", 3), node("Z", 9)), links);
  }

  private static Node node(String name, int number) {
    return Node.builder(name)
        .routerId(ip("192.0.2." + number))
        .asn(64500 + number)
        .sidIndex(number)
        .srgbRange(16000, 8000)
        .msd(10)
        .build();
  }

  private static List<Link> circuit(String a, String b, int metric, int number) {
    InetAddress near = ip("198.51.100." + number);
    InetAddress far = ip("198.51.100." + (number + 1));
    return List.of(
        link(a, b, metric, number).localAddress(near).remoteAddress(far).build(),
        link(b, a, metric, number + 1).localAddress(far).remoteAddress(near).build());
  }

  private static Link.Builder link(String from, String to, int metric, int number) {
    return Link.builder(from + "-" + to, from, to)
        .igpMetric(metric)
        .teMetric(2L * metric)
        .delayUs(100 * metric)
        .capacityBps(10 * GBPS)
        .srlgs(List.of(70L + number / 2))
        .adjSid(24000 + number);
  }

  static Path path(UnaryOperator<PathRequest.Builder> request) {
    return ((PathResult.Found)
            new PathEngine()
                .compute(
                    TOPOLOGY,
                    request.apply(PathRequest.builder("A", "Z").timeLimitMs(60_000)).build()))
        .path();
  }

  /** The one node SID 16009. */
  static PceMessage.Signal signal() {
    return signal(Constraints.NONE, PolicyAttributes.NONE);
  }

  static PceMessage.Signal signal(
      Constraints constraints, PolicyAttributes policy, Association... associations) {
    return new PceMessage.Signal(
        PathType.SR_MPLS,
        path(request -> request),
        TOPOLOGY,
        constraints,
        List.of(associations),
        policy,
        null);
  }

  static PceMessage.Signal signal(PathType type, Path path) {
    return new PceMessage.Signal(
        type, path, TOPOLOGY, Constraints.NONE, List.of(), PolicyAttributes.NONE, null);
  }

  /** By C, link by link. */
  static PceMessage.Signal byC(PathType type) {
    return signal(
        type,
        path(
            request ->
                request
                    .type(type)
                    .encoding(Encoding.ADJACENCY)
                    .exclude(new Exclusions(List.of("B"), List.of(), List.of()))));
  }

  static PceMessage.Create creation(long srpId, String name, PolicyAttributes policy) {
    return new PceMessage.Create(srpId, name, A, Z, signal(Constraints.NONE, policy));
  }
}
