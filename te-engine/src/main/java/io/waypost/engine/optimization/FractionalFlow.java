package io.waypost.engine.optimization;

import io.waypost.engine.optimization.Problem.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The multi-commodity flow of a merged network, solved for the sake of its dual. For any link
 * prices, every routing pays at least the cheapest path of each demand, and at utilisation U pays
 * at most U times the price of all capacity: the quotient of the two bounds U. Good prices come
 * from balancing each commodity over its paths under exponential link costs (gradient projection).
 * They decide only how tight the bound is, never whether it holds.
 */
final class FractionalFlow {
  private static final double LAST_SHARPNESS = 20_000;
  private static final double CLOSE_ENOUGH = 2e-4;
  private static final int MAX_ROUNDS = 2000;
  private static final int SWEEPS = 4;

  private final Digraph graph;
  private final double[] perBps;
  private final double[] fixed;
  private final double[] use;

  /** Per bit per second. */
  private final double[] price;

  /** By destination. */
  private final List<List<Commodity>> commodities = new ArrayList<>();

  private final List<Commodity> divided = new ArrayList<>();
  private final CheapestPaths cheapest;
  private final int[] side;
  private double sharpness = 16;
  private double highest;
  private int rounds;

  /** The destination at which this round goes on, and what the ones before it pay. */
  private int next;

  private double paid;

  private static final class Commodity {
    final int source;
    double bps;
    final List<Strand> strands = new ArrayList<>(2);

    Commodity(int source) {
      this.source = source;
    }
  }

  private static final class Strand {
    final int[] links;
    double bps;

    Strand(int[] links) {
      this.links = links;
    }
  }

  FractionalFlow(Problem problem, int[] group, int size) {
    Digraph whole = problem.graph;
    int[] kept = new int[whole.outLink.length];
    int count = 0;
    for (int link : whole.outLink) {
      if (group[whole.from[link]] != group[whole.to[link]]) {
        kept[count++] = link;
      }
    }
    int[] from = new int[count];
    int[] to = new int[count];
    perBps = new double[count];
    fixed = new double[count];
    for (int i = 0; i < count; i++) {
      from[i] = group[whole.from[kept[i]]];
      to[i] = group[whole.to[kept[i]]];
      perBps[i] = problem.perBps[kept[i]];
      fixed[i] = problem.fixed[kept[i]];
    }
    boolean[] usable = new boolean[count];
    Arrays.fill(usable, true);
    graph = new Digraph(size, from, to, usable);
    use = fixed.clone();
    price = perBps.clone();
    side = new int[count];
    cheapest = new CheapestPaths(graph);
    gather(problem.flows, group);
  }

  private void gather(Flow[] flows, int[] group) {
    int[] last = new int[graph.nodes];
    Arrays.fill(last, -1);
    int[] before = new int[flows.length];
    for (int i = 0; i < flows.length; i++) {
      int destination = group[flows[i].destination()];
      if (destination != group[flows[i].source()] && flows[i].home().links.length > 0) {
        before[i] = last[destination];
        last[destination] = i;
      }
    }
    Commodity[] bySource = new Commodity[graph.nodes];
    for (int destination = 0; destination < graph.nodes; destination++) {
      List<Commodity> arriving = new ArrayList<>();
      for (int i = last[destination]; i >= 0; i = before[i]) {
        int source = group[flows[i].source()];
        if (bySource[source] == null) {
          bySource[source] = new Commodity(source);
          arriving.add(bySource[source]);
        }
        bySource[source].bps += flows[i].bps();
      }
      for (Commodity commodity : arriving) {
        bySource[commodity.source] = null;
      }
      commodities.add(arriving);
    }
  }

  /** Does a small piece of work; false once this network can prove no more. */
  boolean improve(Board board) {
    if (next < graph.nodes) {
      findPaths(next++);
      return true;
    }
    double capacity = 0;
    double spent = 0;
    for (int link = 0; link < use.length; link++) {
      double weight = perBps[link] == 0 ? 0 : price[link] / perBps[link];
      capacity += weight;
      spent += weight * use[link];
      paid += weight * fixed[link];
    }
    if (capacity == 0) {
      return false;
    }
    double bound = paid / capacity;
    board.prove(bound * (1 - 1e-9));
    next = 0;
    paid = 0;
    // Sharpen once the smoothing, rather than imbalance, is most of what separates flow and bound.
    if (rounds > 0 && spent / capacity - bound < 0.5 * (highest - spent / capacity)) {
      sharpness = Math.min(LAST_SHARPNESS, 2 * sharpness);
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      reprice();
      for (Commodity commodity : divided) {
        balance(commodity);
      }
    }
    divided.clear();
    reprice();
    return ++rounds < MAX_ROUNDS && highest > board.bound() * (1 + CLOSE_ENOUGH);
  }

  private void reprice() {
    highest = Math.max(Problem.highest(use), 1e-12);
    for (int link = 0; link < use.length; link++) {
      setPrice(link);
    }
  }

  private void setPrice(int link) {
    double exponent = sharpness * (use[link] / highest - 1);
    price[link] = perBps[link] * Math.exp(Math.max(-100, Math.min(100, exponent)));
  }

  private void findPaths(int destination) {
    if (!commodities.get(destination).isEmpty()) {
      cheapest.into(destination, price);
      for (Commodity commodity : commodities.get(destination)) {
        offerPath(commodity, destination);
      }
    }
  }

  private void offerPath(Commodity commodity, int destination) {
    double least = cheapest.distance[commodity.source];
    if (least == Double.POSITIVE_INFINITY) {
      return;
    }
    paid += commodity.bps * least;
    boolean known = false;
    for (int i = commodity.strands.size() - 1; i >= 0; i--) {
      Strand strand = commodity.strands.get(i);
      if (strand.bps == 0) {
        commodity.strands.remove(i);
      } else {
        // A path far cheaper than the bottlenecks is as good as the cheapest.
        known |= cost(strand) <= least * (1 + 1e-6) + 1e-6 * perBps[strand.links[0]];
      }
    }
    if (!known) {
      Strand strand = new Strand(pathFrom(commodity.source, destination));
      if (commodity.strands.isEmpty()) {
        strand.bps = commodity.bps;
        for (int link : strand.links) {
          use[link] += strand.bps * perBps[link];
        }
      }
      commodity.strands.add(strand);
    }
    if (commodity.strands.size() > 1) {
      divided.add(commodity);
    }
  }

  private int[] pathFrom(int source, int destination) {
    int hops = 0;
    for (int at = source; at != destination; at = graph.to[cheapest.via[at]]) {
      hops++;
    }
    int[] links = new int[hops];
    for (int i = 0, at = source; i < hops; at = graph.to[links[i++]]) {
      links[i] = cheapest.via[at];
    }
    return links;
  }

  private double cost(Strand strand) {
    double cost = 0;
    for (int link : strand.links) {
      cost += price[link];
    }
    return cost;
  }

  private void balance(Commodity commodity) {
    Strand best = commodity.strands.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < commodity.strands.size(); i++) {
      double cost = cost(commodity.strands.get(i));
      if (cost < least) {
        least = cost;
        best = commodity.strands.get(i);
      }
    }
    for (int i = 0; i < commodity.strands.size(); i++) {
      Strand strand = commodity.strands.get(i);
      if (!strand.equals(best) && strand.bps > 0) {
        shift(strand, best);
      }
    }
  }

  /** Moves traffic until the links that two paths do not share cost about the same. */
  private void shift(Strand dear, Strand cheap) {
    for (int link : dear.links) {
      side[link]--;
    }
    for (int link : cheap.links) {
      side[link]++;
    }
    double amount = Math.min(dear.bps, step(dear.links, cheap.links));
    dear.bps -= amount;
    cheap.bps += amount;
    carry(dear.links, amount);
    carry(cheap.links, amount);
  }

  /** A Newton step on the logarithm of the two costs. */
  private double step(int[] dear, int[] cheap) {
    double high = 0;
    double falls = 0;
    for (int link : dear) {
      high -= side[link] * price[link];
      falls -= side[link] * price[link] * perBps[link];
    }
    double low = 0;
    double rises = 0;
    for (int link : cheap) {
      low += side[link] * price[link];
      rises += side[link] * price[link] * perBps[link];
    }
    if (high <= low || low == 0) {
      return high <= low ? 0 : Double.POSITIVE_INFINITY;
    }
    double step = Math.log(high / low) / (falls / high + rises / low);
    for (int link : cheap) {
      // A thin link that is cheap now can still overtake the rest.
      if (side[link] != 0 && perBps[link] * low > 2 * rises) {
        step = Math.min(step, Math.log(high / price[link]) / (falls / high + perBps[link]));
      }
    }
    return step * highest / sharpness;
  }

  private void carry(int[] links, double amount) {
    for (int link : links) {
      if (side[link] != 0 && amount > 0) {
        use[link] += side[link] * amount * perBps[link];
        setPrice(link);
      }
      side[link] = 0;
    }
  }
}
