package io.waypost.controller.internal.control.ledger;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.topology.Link;
import java.util.List;
import java.util.Map;

/**
 * The limits that a link's reservations count against: pool 0 is the whole link, and with DS-TE
 * pool 1 + b is bandwidth constraint b.
 */
record Pools(BandwidthPolicy policy, Map<String, BandwidthPolicy.LinkPolicy> byLinkId) {
  static final int WHOLE_LINK = 0;

  int count() {
    return policy.dsTe() == null ? 1 : 1 + BandwidthPolicy.CLASS_TYPES;
  }

  boolean covers(int pool, int classType) {
    return pool == WHOLE_LINK || requireNonNull(policy.dsTe()).model().covers(pool - 1, classType);
  }

  /** What the claims take of a pool on a link, counting those at this priority or better. */
  long taken(List<Claim> claims, int link, int pool, int priority) {
    long most = 0;
    for (Claim claim : claims) {
      if (claim.hold() <= priority && covers(pool, claim.classType())) {
        most = Math.max(most, claim.on(link));
      }
    }
    return most;
  }

  /** Each pool's size, as we may reserve it or, not {@code subscribed}, as the router sees it. */
  long[] limits(Link link, boolean subscribed) {
    BandwidthPolicy.LinkPolicy own = byLinkId.get(link.id());
    double percent =
        own != null && own.subscriptionPercent() != null
            ? own.subscriptionPercent()
            : policy.subscriptionPercent();
    long[] limits = new long[count()];
    limits[WHOLE_LINK] = part(Math.max(0, link.srCapacityBps()), subscribed ? percent : 100);
    BandwidthPolicy.DsTe dsTe = policy.dsTe();
    List<Long> absolute = own == null ? null : own.constraintsBps();
    if (absolute != null) {
      for (int i = 0; i < absolute.size(); i++) {
        limits[1 + i] = absolute.get(i);
      }
    } else if (dsTe != null) {
      for (int i = 0; i < dsTe.constraintsPercent().size(); i++) {
        limits[1 + i] = part(limits[WHOLE_LINK], dsTe.constraintsPercent().get(i));
      }
    }
    return limits;
  }

  private static long part(long bps, double percent) {
    return percent == 100 ? bps : (long) (bps * percent / 100);
  }
}
