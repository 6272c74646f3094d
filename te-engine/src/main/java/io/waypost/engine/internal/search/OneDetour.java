package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.Frontier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * First guesses for a hard delay window: the cheapest way to some link, that link, and the cheapest
 * way on. There is one for each link, so their delays spread widely, and they need few SIDs.
 */
final class OneDetour {
  private static final int MAX_GUESSES = 32;

  private OneDetour() {}

  /** Cheapest paths between a root and every node, with the delay along each. */
  private static final class Tree {
    final long[] cost;
    final long[] delayUs;
    final int[] link;

    Tree(Problem problem, Arcs.Side side, int root) {
      var frontier = new Frontier();
      frontier.clear(problem.arcs.nodeCount);
      cost = frontier.distance;
      delayUs = new long[cost.length];
      link = new int[cost.length];
      long[] delays = problem.delays();
      frontier.reach(root, 0, 0);
      while (frontier.radius() < Dijkstra.FAR) {
        int node = frontier.settle();
        for (int i = side.start[node]; i < side.start[node + 1]; i++) {
          int next = side.neighbor[i];
          long there = cost[node] + problem.cost[side.link[i]];
          if (there < cost[next] && problem.admission.test(side.link[i])) {
            frontier.reach(next, there, 0);
            delayUs[next] = delayUs[node] + delays[side.link[i]];
            link[next] = side.link[i];
          }
        }
      }
    }
  }

  /** Offers the cheapest few that the problem accepts and whose delay is in the window. */
  static void offer(Problem problem, long minUs, long maxUs, Consumer<int[]> taker) {
    Arcs arcs = problem.arcs;
    var there = new Tree(problem, arcs.out, problem.source);
    var on = new Tree(problem, arcs.in, problem.destination);
    long[] delays = problem.delays();
    IntStream.range(0, delays.length)
        .filter(link -> there.cost[arcs.from[link]] + on.cost[arcs.to[link]] < Dijkstra.FAR)
        .filter(
            link -> {
              long us = there.delayUs[arcs.from[link]] + delays[link] + on.delayUs[arcs.to[link]];
              return us >= minUs && us <= maxUs;
            })
        .boxed()
        .sorted(
            Comparator.comparingLong(
                link -> there.cost[arcs.from[link]] + problem.cost[link] + on.cost[arcs.to[link]]))
        .map(link -> route(problem, there, link, on))
        .filter(problem::accepts)
        .limit(MAX_GUESSES)
        .forEach(taker);
  }

  private static int[] route(Problem problem, Tree there, int middle, Tree on) {
    Arcs arcs = problem.arcs;
    int[] back =
        IntStream.iterate(
                arcs.from[middle], at -> at != problem.source, at -> arcs.from[there.link[at]])
            .map(at -> there.link[at])
            .toArray();
    int[] rest =
        IntStream.iterate(
                arcs.to[middle], at -> at != problem.destination, at -> arcs.to[on.link[at]])
            .map(at -> on.link[at])
            .toArray();
    int[] links = new int[back.length + 1 + rest.length];
    Arrays.setAll(links, i -> i < back.length ? back[back.length - 1 - i] : middle);
    System.arraycopy(rest, 0, links, back.length + 1, rest.length);
    return links;
  }
}
