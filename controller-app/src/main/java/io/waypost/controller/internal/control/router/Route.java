package io.waypost.controller.internal.control.router;

import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Path;
import java.net.InetAddress;
import java.util.List;

/** An ERO or RRO as a router reports it. Hops that are not understood are left out. */
public sealed interface Route {
  Route NONE = new Hops(List.of());

  boolean isEmpty();

  /** The route that a router reports once it has installed this path as SR. */
  static Route ofSegments(Path path) {
    return path.srv6Sids().isEmpty() ? new Labels(path.labels()) : new Sids(path.srv6Sids());
  }

  /** An MPLS label stack, top first. */
  record Labels(List<Integer> labels) implements Route {
    public Labels {
      labels = new LabelStack(labels);
    }

    @Override
    public boolean isEmpty() {
      return labels.isEmpty();
    }
  }

  /** SRv6 SIDs, first to last. */
  record Sids(List<InetAddress> sids) implements Route {
    @Override
    public boolean isEmpty() {
      return sids.isEmpty();
    }
  }

  /** RSVP-TE hops, or SR hops that came without a label. */
  record Hops(List<Hop> hops) implements Route {
    @Override
    public boolean isEmpty() {
      return hops.isEmpty();
    }
  }
}
