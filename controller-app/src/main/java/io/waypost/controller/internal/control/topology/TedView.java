package io.waypost.controller.internal.control.topology;

import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The network as paths are judged and computed at one moment. The bit sets are never changed.
 *
 * @param stale the topology may be incomplete or out of date, so nothing is torn down on its word
 * @param closedLinks under maintenance
 * @param closedNodes under maintenance, for transit
 * @param dampedLinks flapping, and so a last resort
 */
public record TedView(
    Topology topology,
    boolean stale,
    BitSet closedLinks,
    BitSet closedNodes,
    BitSet dampedLinks,
    Map<Long, Long> srlgPenalties) {
  public static final TedView UNKNOWN =
      new TedView(Topology.EMPTY, true, new BitSet(), new BitSet(), new BitSet(), Map.of());

  /** Admits any bandwidth and any link, to judge a path by its request alone. */
  public static final Overlay UNLIMITED = link -> Long.MAX_VALUE;

  /**
   * Why traffic should leave a link that is up, or null. {@code transit}: it goes on past the far
   * end.
   */
  public @Nullable String reasonToLeave(int link, boolean transit) {
    Link each = topology.link(link);
    if (closedLinks.get(link)) {
      return "link " + each.id() + " is under maintenance";
    } else if (transit && closedNodes.get(topology.to(link))) {
      return each.to() + " is under maintenance";
    } else if (each.isDraining()) {
      return "link " + each.id() + " is being shut down gracefully";
    } else if (transit && topology.node(topology.to(link)).overloaded()) {
      return each.to() + " is overloaded";
    }
    return null;
  }

  /** One reason for each link of a path, traced on this snapshot, that traffic should leave. */
  public List<String> reasonsToLeave(Path path) {
    List<String> reasons = List.of();
    int last = topology.to(path.linkIndex(path.linkCount() - 1));
    for (int i = 0; i < path.linkCount(); i++) {
      String reason = reasonToLeave(path.linkIndex(i), topology.to(path.linkIndex(i)) != last);
      if (reason != null) {
        reasons = reasons.isEmpty() ? new ArrayList<>() : reasons;
        reasons.add(reason);
      }
    }
    return reasons;
  }

  /** An overlay that also keeps off whatever is under maintenance. */
  public Overlay restrict(Overlay free) {
    return new Overlay() {
      @Override
      public long availableBps(int link) {
        return free.availableBps(link);
      }

      @Override
      public long reservableBps(int link) {
        return free.reservableBps(link);
      }

      @Override
      public boolean avoidsLink(int link) {
        return closedLinks.get(link);
      }

      @Override
      public boolean avoidsNode(int node) {
        return closedNodes.get(node);
      }
    };
  }
}
