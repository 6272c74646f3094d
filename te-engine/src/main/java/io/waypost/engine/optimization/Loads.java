package io.waypost.engine.optimization;

import io.waypost.engine.optimization.Problem.Flow;
import java.util.Arrays;

/**
 * One worker's link loads, and their potential: the sum over links of {@code exp(sharpness *
 * (utilisation / highest - 1))}. Its logarithm is a smooth maximum, which unlike the true one also
 * rewards relieving the second busiest link, and nears the true one as the sharpness grows.
 */
final class Loads {
  /** Dearer than any route that can be taken. */
  static final double BARRED = 1e150;

  private static final double NEGLIGIBLE = -40;
  private static final double STEEPEST = 200;

  /** Up to this exponent, a link with a negligible price stays negligible under a flow. */
  private static final double GENTLE = 12;

  final double[] use;

  /** Each link's term of the potential. */
  final double[] price;

  private final Problem problem;
  private final double[] perBps;
  private final double[] roomBps;
  private final double[] cumulative;

  /** Links of one capacity share the exponential that a flow's size needs. */
  private final int[] capacityClass;

  private final double[] classPerBps;
  private final double[] classGrowth;
  private double sharpness;
  private double scale;
  private double highest;

  Loads(Problem problem) {
    this.problem = problem;
    perBps = problem.perBps;
    use = problem.initial.clone();
    roomBps = problem.roomBps.clone();
    price = new double[use.length];
    cumulative = new double[use.length];
    classPerBps = distinct(perBps);
    classGrowth = new double[classPerBps.length];
    capacityClass = new int[use.length];
    for (int link = 0; link < use.length; link++) {
      capacityClass[link] = Arrays.binarySearch(classPerBps, perBps[link]);
    }
  }

  private static double[] distinct(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** Prices every link afresh, against the busiest. */
  void reprice(double newSharpness) {
    sharpness = newSharpness;
    highest = Problem.highest(use);
    scale = sharpness / Math.max(highest, 1e-12);
    double sum = 0;
    for (int link = 0; link < use.length; link++) {
      price[link] = term(use[link]);
      sum += price[link];
      cumulative[link] = sum;
    }
  }

  /** As of the last {@link #reprice}. */
  double highest() {
    return highest;
  }

  /** The change in potential that lowers the smooth maximum by this part of itself. */
  double worth(double part) {
    return part * sharpness * cumulative[use.length - 1];
  }

  /** The most that the potential falls for each bit per second taken off a link. */
  double gainPerBps(int link) {
    return price[link] * scale * perBps[link];
  }

  /** A link, drawn in proportion to its price; {@code draw} is from 0 to below 1. */
  int hotLink(double draw) {
    double wanted = draw * cumulative[use.length - 1];
    int low = 0;
    int high = use.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > wanted) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Adds a flow to a route's links, or with a sign of -1 takes it off. */
  void add(Flow flow, Route route, int sign) {
    double bps = sign * flow.bps();
    double booked = sign * flow.bookedBps();
    for (int i = 0; i < route.links.length; i++) {
      int link = route.links[i];
      use[link] += bps * route.shares[i] * perBps[link];
      roomBps[link] -= booked * route.shares[i];
      price[link] = term(use[link]);
    }
  }

  /** How much the potential would rise if a flow, now on no route, took this one. */
  double cost(Flow flow, Route route) {
    double cost = 0;
    for (int i = 0; i < route.links.length; i++) {
      int link = route.links[i];
      if (flow.bookedBps() * route.shares[i] > roomBps[link] + 0.5) {
        return BARRED;
      }
      cost += term(use[link] + flow.bps() * route.shares[i] * perBps[link]) - price[link];
    }
    return cost;
  }

  /** Whether a flow, now on no route, can take this one and leave its links within a limit. */
  boolean fits(Flow flow, Route route, double limit) {
    for (int i = 0; i < route.links.length; i++) {
      int link = route.links[i];
      if (use[link] + flow.bps() * route.shares[i] * perBps[link] > limit
          || flow.bookedBps() * route.shares[i] > roomBps[link] + 0.5) {
        return false;
      }
    }
    return true;
  }

  /** What is left to reserve on a link. */
  double roomBps(int link) {
    return roomBps[link];
  }

  /** What one link would cost the whole of a flow that is now on no route. */
  double cost(Flow flow, int link) {
    return term(use[link] + flow.bps() * perBps[link]) - price[link];
  }

  /** {@link #cost(Flow, int)} for every link, plus {@code toll} times the link's length. */
  void costs(Flow flow, double toll, double[] length, double[] costs) {
    for (int i = 0; i < classGrowth.length; i++) {
      double exponent = scale * flow.bps() * classPerBps[i];
      classGrowth[i] = exponent < GENTLE ? Math.exp(exponent) - 1 : -1;
    }
    for (int link = 0; link < costs.length; link++) {
      double growth = classGrowth[capacityClass[link]];
      costs[link] = (growth >= 0 ? price[link] * growth : cost(flow, link)) + toll * length[link];
    }
  }

  /** Back to before any move. */
  void reset() {
    System.arraycopy(problem.initial, 0, use, 0, use.length);
    System.arraycopy(problem.roomBps, 0, roomBps, 0, use.length);
  }

  private double term(double utilization) {
    double exponent = scale * utilization - sharpness;
    return exponent < NEGLIGIBLE ? 0 : Math.exp(exponent < STEEPEST ? exponent : STEEPEST);
  }
}
