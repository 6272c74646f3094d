package io.waypost.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.topology.TopologyEditor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Two IS-IS levels, with every answer forwarded by a model of the routers that shares no code. */
class LevelsAgainstRoutersTest {
  private static final IgpArea ONE = new IgpArea("core", "49.0001", IgpArea.Kind.ISIS_LEVEL_1);
  private static final IgpArea TWO = new IgpArea("core", "", IgpArea.Kind.ISIS_LEVEL_2);
  private static final long FAR = 1L << 40;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("waypost.seeds", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void packetsTakeTheLinksThatAreShownAndTheRouteIsTheBest(int seed) {
    var tangle = new Tangle(seed, 8, 5, false);
    Topology topology = inLevels(tangle);
    for (int i = 0; i < 30; i++) {
      List<String> some = tangle.someRouters();
      PathRequest request =
          Drawn.between(some.get(0), some.get(1))
              .objective(tangle.pick(Objective.IGP, Objective.TE))
              .ecmp(tangle.chance(0.5))
              .build();
      PathResult result = new PathEngine().compute(topology, request);
      String what = "seed " + seed + ": " + result;
      long best = cheapest(topology, request);

      assertThat(result instanceof PathResult.Found).as(what).isEqualTo(best < FAR);
      if (result instanceof PathResult.Found found) {
        assertThat(found.path().metrics().of(request.objective())).as(what).isEqualTo(best);
        assertThat(forward(topology, request.source(), found.path().labels()))
            .as(what)
            .containsExactlyInAnyOrderElementsOf(found.path().links());
      }
    }
  }

  private static Topology inLevels(Tangle tangle) {
    Topology flat = tangle.topology;
    TopologyEditor editor = flat.edit();
    for (int i = 0; i < flat.linkCount(); i += 2) {
      List<IgpArea> areas = tangle.pick(List.of(ONE), List.of(TWO), List.of(ONE, TWO));
      editor.put(flat.link(i).toBuilder().areas(areas).build());
      editor.put(flat.link(i + 1).toBuilder().areas(areas).build());
    }
    List<IgpArea> none = List.of();
    for (Node node : flat.nodes()) {
      PrefixSid sid = node.prefixSids().get(0);
      List<IgpArea> scope = tangle.pick(none, none, List.of(ONE), List.of(TWO));
      editor.put(
          node.toBuilder()
              .prefixSids(
                  List.of(
                      new PrefixSid(sid.prefix(), 0, sid.index(), sid.kind(), List.of(), scope, 0)))
              .overloadedIn(tangle.chance(0.25) ? List.of(tangle.pick(ONE, TWO)) : none)
              .build());
    }
    return editor.build();
  }

  /** Every link has an adjacency SID, so any route can be had that no overload bit closes. */
  private static long cheapest(Topology topology, PathRequest request) {
    Predicate<Link> open =
        link ->
            (link.from().equals(request.source()) || carries(topology, link.from(), link))
                && (link.to().equals(request.destination()) || carries(topology, link.to(), link));
    ToLongFunction<Link> metric =
        request.objective() == Objective.IGP ? Link::igpMetric : Link::teMetric;
    return distances(topology, request.destination(), open, metric).get(request.source());
  }

  private static boolean carries(Topology topology, String node, Link link) {
    return !topology.findNode(node).orElseThrow().overloadedIn().containsAll(link.areas());
  }

  private static Set<Link> forward(Topology topology, String source, List<Integer> labels) {
    Set<Link> crossed = new HashSet<>();
    String at = source;
    for (int label : labels) {
      String reader = at;
      Link adjacent =
          topology.links().stream()
              .filter(
                  link ->
                      link.from().equals(reader) && link.adjacencySids().get(0).label() == label)
              .findFirst()
              .orElse(null);
      if (adjacent != null) {
        crossed.add(adjacent);
        at = adjacent.to();
      } else {
        int index = label - topology.findNode(at).orElseThrow().srgb().get(0).start();
        Node owner =
            topology.nodes().stream()
                .filter(node -> node.sidIndex() == index)
                .findFirst()
                .orElseThrow();
        route(topology, at, owner, crossed);
        at = owner.name();
      }
    }
    return crossed;
  }

  /** A router takes its level 1 route if it has one, and else its level 2 route. */
  private static void route(Topology topology, String at, Node owner, Set<Link> crossed) {
    if (at.equals(owner.name())) {
      return;
    }
    List<IgpArea> scope = owner.prefixSids().get(0).areas();
    for (IgpArea level : scope.isEmpty() ? List.of(ONE, TWO) : scope) {
      Predicate<Link> routed =
          link ->
              link.areas().contains(level)
                  && (link.to().equals(owner.name())
                      || !topology
                          .findNode(link.to())
                          .orElseThrow()
                          .overloadedIn()
                          .contains(level));
      Map<String, Long> far = distances(topology, owner.name(), routed, Link::igpMetric);
      if (far.get(at) < FAR) {
        for (Link link : topology.links()) {
          if (link.from().equals(at)
              && routed.test(link)
              && far.get(link.to()) + link.igpMetric() == far.get(at)
              && crossed.add(link)) {
            route(topology, link.to(), owner, crossed);
          }
        }
        return;
      }
    }
    throw new AssertionError(at + " has no route to " + owner.name());
  }

  private static Map<String, Long> distances(
      Topology topology, String target, Predicate<Link> open, ToLongFunction<Link> metric) {
    var far = new HashMap<String, Long>();
    topology.nodes().forEach(node -> far.put(node.name(), node.name().equals(target) ? 0 : FAR));
    for (int round = 0; round < topology.nodeCount(); round++) {
      topology.links().stream()
          .filter(open)
          .forEach(
              link ->
                  far.merge(link.from(), far.get(link.to()) + metric.applyAsLong(link), Math::min));
    }
    return far;
  }
}
