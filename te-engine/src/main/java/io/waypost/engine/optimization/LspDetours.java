package io.waypost.engine.optimization;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Graph;
import io.waypost.engine.internal.graph.ShortestPaths;
import io.waypost.engine.optimization.Problem.Flow;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Routes for an LSP with constraints of its own. The search only says which links are too dear; the
 * LSP's {@link MovableLsp.Rerouter} answers with its best path over the rest.
 */
final class LspDetours implements Detours {
  /** Link costs become whole numbers, with that of the LSP's current route at this. */
  private static final double SCALE = 1L << 40;

  private final Arcs arcs;
  private final Flow[] flows;
  private final List<MovableLsp> lsps;
  private final Routing routing;
  private final Loads loads;
  private final SplittableRandom random;
  private final double[] noLength;
  private final double[] linkCost;
  private final long[] weight;

  /** Down, being drained, or of a capacity that is unknown and so cannot be planned with. */
  private final boolean[] closed;

  LspDetours(
      Topology topology,
      Problem problem,
      List<MovableLsp> lsps,
      Routing routing,
      SplittableRandom random) {
    this.arcs = Graph.of(topology).arcs;
    this.flows = problem.flows;
    this.lsps = lsps;
    this.routing = routing;
    this.loads = routing.loads;
    this.random = random;
    noLength = new double[topology.linkCount()];
    linkCost = new double[noLength.length];
    weight = new long[noLength.length];
    closed = new boolean[noLength.length];
    for (int link = 0; link < closed.length; link++) {
      closed[link] =
          !topology.link(link).up()
              || topology.link(link).isDraining()
              || (problem.perBps[link] == 0 && !arcs.pseudonode[arcs.from[link]]);
    }
  }

  @Override
  public @Nullable Route cheaper(int index, double cost, double segmentCost) {
    Flow flow = flows[index];
    loads.costs(flow, 0, noLength, linkCost);
    double dearest = dearest(routing.route(index).links);
    // A path with branches can be cheaper than any without, so its own dearest link is all we know.
    if (requireNonNull(flow.home().path).hasBranches() && random.nextBoolean()) {
      return reroute(index, link -> linkCost[link] >= dearest);
    }
    int[] cheapest = cheapestPath(flow, cost);
    if (cheapest == null || sum(cheapest) > cost - segmentCost) {
      return null;
    }
    // The cheapest path may break a constraint, or be a long way round: vary how much is allowed.
    double low = Math.max(dearest(cheapest), segmentCost / cheapest.length);
    double ceiling = low >= dearest ? low : low * Math.pow(dearest / low, random.nextDouble());
    return reroute(index, link -> linkCost[link] > ceiling);
  }

  @Override
  public @Nullable Route shorter(int index) {
    Route now = routing.route(index);
    if (now.segments() < 2) {
      return null;
    }
    loads.costs(flows[index], 0, noLength, linkCost);
    double ceiling = Math.max(dearest(now.links), loads.worth(1e-4 * random.nextDouble()));
    Route other = reroute(index, link -> linkCost[link] > ceiling);
    return other != null && other.segments() < now.segments() ? other : null;
  }

  @Override
  public @Nullable Route any(int index) {
    int[] now = routing.route(index).links;
    int[] home = flows[index].home().links;
    int first = now[random.nextInt(now.length)];
    int second = random.nextBoolean() ? first : home[random.nextInt(home.length)];
    return reroute(index, link -> link == first || link == second);
  }

  private int @Nullable [] cheapestPath(Flow flow, double cost) {
    double scale = SCALE / cost;
    for (int link = 0; link < weight.length; link++) {
      weight[link] = 1 + (long) Math.min(SCALE, linkCost[link] * scale);
    }
    return new ShortestPaths(arcs, weight)
        .path(
            link -> isOpen(flow, link) && loads.roomBps(link) + 0.5 >= flow.bookedBps(),
            flow.source(),
            flow.destination());
  }

  private boolean isOpen(Flow flow, int link) {
    return !closed[link] || flow.home().shareOf(link) > 0;
  }

  private double dearest(int[] links) {
    double dearest = 0;
    for (int link : links) {
      dearest = Math.max(dearest, linkCost[link]);
    }
    return dearest;
  }

  private double sum(int[] links) {
    double sum = 0;
    for (int link : links) {
      sum += linkCost[link];
    }
    return sum;
  }

  private @Nullable Route reroute(int index, IntPredicate tooDear) {
    Flow flow = flows[index];
    var room =
        new Overlay() {
          @Override
          public long availableBps(int link) {
            return Math.max(0, Math.round(loads.roomBps(link)));
          }

          @Override
          public boolean avoidsLink(int link) {
            return tooDear.test(link) || !isOpen(flow, link);
          }
        };
    Path path =
        lsps.get(index)
            .rerouter()
            .reroute(room, other -> requireNonNull(routing.route(other).path))
            .orElse(null);
    if (path == null) {
      return null;
    }
    Route route = Route.of(path);
    return route.loadsLike(flow.home()) ? flow.home() : route;
  }
}
