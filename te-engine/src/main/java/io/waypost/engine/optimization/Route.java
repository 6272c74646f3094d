package io.waypost.engine.optimization;

import io.waypost.engine.path.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One way for a demand to cross the network: the part of its traffic on each link. Immutable. */
final class Route {
  private static final int[] NO_STEPS = {};
  private static final double[] WHOLE = new double[64];

  static {
    Arrays.fill(WHOLE, 1);
  }

  /** The route of a demand that loads no link. */
  static final Route NOWHERE = new Route(NO_STEPS, NO_STEPS, WHOLE, null);

  /** For a list made here: a node's index for a node segment, {@code ~link} for an adjacency. */
  final int[] steps;

  final int[] links;

  /** May be longer than {@link #links}. */
  final double[] shares;

  /** For a route that the path engine made. */
  final @Nullable Path path;

  Route(int[] steps, int[] links, double[] shares, @Nullable Path path) {
    this.steps = steps;
    this.links = links;
    this.shares = shares;
    this.path = path;
  }

  static Route of(Path path) {
    int[] links = new int[path.linkCount()];
    double[] shares = new double[links.length];
    for (int i = 0; i < links.length; i++) {
      links[i] = path.linkIndex(i);
      shares[i] = path.share(i);
    }
    return new Route(NO_STEPS, links, shares, path);
  }

  /**
   * The first {@code count} shares; most routes have no branches and need no array of their own.
   */
  static double[] compact(double[] shares, int count) {
    boolean whole = count <= WHOLE.length;
    for (int i = 0; whole && i < count; i++) {
      whole = shares[i] == 1;
    }
    return whole ? WHOLE : Arrays.copyOf(shares, count);
  }

  int segments() {
    return path == null ? steps.length : path.segments().size();
  }

  /** Whether both put the same traffic on the same links, however they are spelled. */
  boolean loadsLike(Route other) {
    boolean same = links.length == other.links.length;
    for (int i = 0; same && i < links.length; i++) {
      same = Math.abs(shares[i] - other.shareOf(links[i])) < 1e-12;
    }
    return same;
  }

  double shareOf(int link) {
    for (int i = 0; i < links.length; i++) {
      if (links[i] == link) {
        return shares[i];
      }
    }
    return 0;
  }
}
