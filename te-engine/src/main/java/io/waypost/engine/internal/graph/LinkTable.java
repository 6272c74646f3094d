package io.waypost.engine.internal.graph;

import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Link attributes by link index, for RSVP-TE or for segment routing. In an array of weights, a
 * negative one marks a link that cannot be used.
 */
public final class LinkTable {
  /** Added to the cost of a draining link: more than the metrics of any path add up to. */
  public static final long LAST_RESORT = 1L << 46;

  private final Topology topology;
  private final PathType type;
  private final Map<Objective, long[]> metrics = new ConcurrentHashMap<>();
  private final Map<Objective, long[]> costs = new ConcurrentHashMap<>();
  private final BitSet draining = new BitSet();
  private final BitSet withoutBandwidth = new BitSet();
  private volatile @Nullable Map<Long, int[]> linksBySrlg;

  /** Up, and enabled for this type of path. */
  public final boolean[] usable;

  public final AdminGroups[] adminGroups;

  LinkTable(Topology topology, PathType type) {
    this.topology = topology;
    this.type = type;
    usable = new boolean[topology.linkCount()];
    adminGroups = new AdminGroups[usable.length];
    for (int link = 0; link < usable.length; link++) {
      read(link);
    }
  }

  /** The table of a snapshot that differs from the earlier one's in a few links. */
  LinkTable(Topology topology, LinkTable earlier, int[] replaced) {
    this.topology = topology;
    type = earlier.type;
    usable = earlier.usable.clone();
    adminGroups = earlier.adminGroups.clone();
    draining.or(earlier.draining);
    withoutBandwidth.or(earlier.withoutBandwidth);
    earlier.metrics.forEach((metric, values) -> metrics.put(metric, values.clone()));
    for (int link : replaced) {
      read(link);
      metrics.forEach((metric, values) -> values[link] = measure(link, metric));
    }
  }

  private void read(int index) {
    Link link = topology.link(index);
    usable[index] =
        link.up()
            && (type != PathType.RSVP_TE
                || link.rsvpEnabled()
                || topology.node(topology.from(index)).isPseudonode());
    adminGroups[index] = Measure.attributes(link, type).adminGroups();
    draining.set(index, link.up() && link.isDraining());
    withoutBandwidth.set(index, Measure.deniesBandwidth(link, type));
  }

  /** The caller's overlay, less the bandwidth that paths of this type cannot have. */
  public Overlay restrict(Overlay overlay) {
    if (withoutBandwidth.isEmpty()) {
      return overlay;
    }
    return new Overlay() {
      @Override
      public long availableBps(int link) {
        return withoutBandwidth.get(link) ? 0 : overlay.availableBps(link);
      }

      @Override
      public long reservableBps(int link) {
        return withoutBandwidth.get(link) ? 0 : overlay.reservableBps(link);
      }

      @Override
      public boolean avoidsLink(int link) {
        return overlay.avoidsLink(link);
      }

      @Override
      public boolean avoidsNode(int node) {
        return overlay.avoidsNode(node);
      }
    };
  }

  private long measure(int link, Objective metric) {
    return usable[link] ? Measure.of(topology, link, type, metric) : Link.UNKNOWN;
  }

  public long[] metric(Objective metric) {
    long[] known = metrics.get(metric);
    return known != null ? known : metrics.computeIfAbsent(metric, this::measureAll);
  }

  /** What a search minimises for an objective: the metric, with draining links as a last resort. */
  public long[] cost(Objective objective) {
    return draining.isEmpty()
        ? metric(objective)
        : costs.computeIfAbsent(objective, key -> withLastResorts(metric(key)));
  }

  public long[] withLastResorts(long[] weights) {
    if (draining.isEmpty()) {
      return weights;
    }
    long[] cost = weights.clone();
    draining.stream().filter(link -> cost[link] >= 0).forEach(link -> cost[link] += LAST_RESORT);
    return cost;
  }

  public List<Long> srlgs(int link) {
    return Measure.attributes(topology.link(link), type).srlgs();
  }

  /** Sets the bit of each link in an SRLG. */
  public void markSrlg(long srlg, BitSet links) {
    Map<Long, int[]> index = linksBySrlg;
    if (index == null) {
      index = indexSrlgs();
      linksBySrlg = index;
    }
    for (int link : index.getOrDefault(srlg, new int[0])) {
      links.set(link);
    }
  }

  private Map<Long, int[]> indexSrlgs() {
    var members = new HashMap<Long, IntStream.Builder>();
    for (int link = 0; link < usable.length; link++) {
      for (Long srlg : srlgs(link)) {
        members.computeIfAbsent(srlg, key -> IntStream.builder()).add(link);
      }
    }
    var index = new HashMap<Long, int[]>();
    members.forEach((srlg, links) -> index.put(srlg, links.build().toArray()));
    return index;
  }

  private long[] measureAll(Objective metric) {
    long[] values = new long[usable.length];
    for (int link = 0; link < values.length; link++) {
      values[link] = measure(link, metric);
    }
    return values;
  }
}
