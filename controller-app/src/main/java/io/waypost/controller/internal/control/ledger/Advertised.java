package io.waypost.controller.internal.control.ledger;

import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.topology.Link;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a link's unreserved bandwidth. Routers flood it late and in steps, so it is compared with
 * the ledger only when it arrives. The excess counts as reserved by unknown LSPs.
 */
final class Advertised {
  private static final long[] NOTHING = new long[0];

  /** A 32-bit float is good for about seven digits, and that much of a difference is no LSP. */
  private static final int ROUNDING_SHIFT = 22;

  /** By class type; empty if the routers have reserved nothing that we do not know of. */
  static long[] foreign(Link link, int index, LinkAccount account, Pools pools) {
    List<Long> unreserved = link.unreservedBps();
    // A draining link advertises none, to keep LSPs away; it is still a last resort.
    if (unreserved.isEmpty() || link.isDraining()) {
      return NOTHING;
    }
    BandwidthPolicy.DsTe dsTe = pools.policy().dsTe();
    long[] foreign = new long[dsTe == null ? 1 : BandwidthPolicy.CLASS_TYPES];
    if (dsTe == null) {
      foreign[0] =
          unexplained(
              link,
              index,
              account,
              pools,
              new BandwidthPolicy.TeClass(0, Priorities.WORST),
              unreserved.get(Priorities.WORST));
    } else {
      for (int slot = 0; slot < dsTe.classes().size(); slot++) {
        BandwidthPolicy.TeClass teClass = dsTe.classes().get(slot);
        foreign[teClass.classType()] =
            Math.max(
                foreign[teClass.classType()],
                unexplained(link, index, account, pools, teClass, unreserved.get(slot)));
      }
    }
    return Arrays.stream(foreign).anyMatch(bps -> bps > 0) ? foreign : NOTHING;
  }

  private static long unexplained(
      Link link,
      int index,
      LinkAccount account,
      Pools pools,
      BandwidthPolicy.TeClass teClass,
      long unreserved) {
    if (unreserved >= link.capacityBps()) {
      return 0;
    }
    long[] left = pools.limits(link, false);
    for (Reservation reservation : account.crossings.all()) {
      List<Claim> signalled =
          reservation.claims.stream()
              .filter(claim -> claim.basis() == Claim.Basis.SIGNALLED)
              .toList();
      for (int pool = 0; pool < left.length; pool++) {
        left[pool] -= pools.taken(signalled, index, pool, teClass.priority());
      }
    }
    long expected =
        IntStream.range(0, left.length)
            .filter(pool -> pools.covers(pool, teClass.classType()))
            .mapToLong(pool -> left[pool])
            .min()
            .orElseThrow();
    return expected - unreserved > link.capacityBps() >> ROUNDING_SHIFT ? expected - unreserved : 0;
  }
}
