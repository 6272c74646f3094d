package io.waypost.engine.optimization;

/** The links and the demands that may move, as every worker sees them. Immutable. */
final class Problem {
  final Digraph graph;

  /** The utilisation that one bit per second adds to each link; 0 where the capacity is unknown. */
  final double[] perBps;

  /** The utilisation of each link by what cannot move. */
  final double[] fixed;

  /** How much more each link can have reserved than at the start. */
  final double[] roomBps;

  final Flow[] flows;

  /** The flows that start on each link, largest first, from {@code crossingStart[link]} on. */
  final int[] crossing;

  final int[] crossingStart;

  /** The utilisation of each link before anything moves. */
  final double[] initial;

  /** A demand: its traffic, what it reserves on each link, and where it starts. */
  record Flow(int source, int destination, double bps, double bookedBps, Route home) {}

  Problem(Digraph graph, double[] perBps, double[] fixed, double[] roomBps, Flow[] flows) {
    this.graph = graph;
    this.perBps = perBps;
    this.fixed = fixed;
    this.roomBps = roomBps;
    this.flows = flows;
    initial = fixed.clone();
    crossingStart = new int[graph.links + 1];
    for (Flow flow : flows) {
      count(flow);
    }
    for (int link = 0; link < graph.links; link++) {
      crossingStart[link + 1] += crossingStart[link];
    }
    crossing = new int[crossingStart[graph.links]];
    int[] next = crossingStart.clone();
    for (int flow : largestFirst(flows)) {
      enter(flow, next);
    }
  }

  /** The utilisation of each link once these flows have taken these routes. */
  double[] utilization(Solution solution) {
    double[] use = initial.clone();
    for (int i = 0; i < solution.moves(); i++) {
      Flow flow = flows[solution.flows[i]];
      add(use, flow.home, -flow.bps);
      add(use, solution.routes[i], flow.bps);
    }
    for (int link = 0; link < use.length; link++) {
      // Rounding leaves dust on a link that was emptied.
      use[link] = use[link] < 1e-12 ? 0 : use[link];
    }
    return use;
  }

  static double highest(double[] values) {
    double highest = 0;
    for (double value : values) {
      highest = value > highest ? value : highest;
    }
    return highest;
  }

  private void add(double[] use, Route route, double bps) {
    for (int i = 0; i < route.links.length; i++) {
      use[route.links[i]] += bps * route.shares[i] * perBps[route.links[i]];
    }
  }

  private void count(Flow flow) {
    add(initial, flow.home, flow.bps);
    for (int link : flow.home.links) {
      crossingStart[link + 1]++;
    }
  }

  private void enter(int flow, int[] next) {
    for (int link : flows[flow].home.links) {
      crossing[next[link]++] = flow;
    }
  }

  /** A counting sort on the top bits of each size: right to within 1%, and quick in a cold JVM. */
  private static int[] largestFirst(Flow[] flows) {
    int[] start = new int[1 << 15];
    for (Flow flow : flows) {
      start[sizeClass(flow)]++;
    }
    for (int size = 1; size < start.length; size++) {
      start[size] += start[size - 1];
    }
    int[] sorted = new int[flows.length];
    for (int flow = flows.length - 1; flow >= 0; flow--) {
      sorted[--start[sizeClass(flows[flow])]] = flow;
    }
    return sorted;
  }

  private static int sizeClass(Flow flow) {
    return 0x7fff - (Float.floatToRawIntBits((float) flow.bps) >>> 16);
  }
}
