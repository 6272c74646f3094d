package io.waypost.controller.internal.control.ledger;

import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.path.Overlay;
import java.util.List;

/** What one LSP may take on each link of a snapshot. It reads the live ledger, from any thread. */
public final class Room implements Overlay {
  private final LinkAccount[] accounts;
  private final Pools pools;
  private final int classType;
  private final int evictsWorseThan;
  private final List<List<Claim>> credited;

  /** Bit {@code link % 64} of every credited link, which spares most links a search for credit. */
  private final long creditedLinks;

  Room(
      LinkAccount[] accounts,
      Pools pools,
      int classType,
      int evictsWorseThan,
      List<List<Claim>> credited) {
    this.accounts = accounts;
    this.pools = pools;
    this.classType = classType;
    this.evictsWorseThan = evictsWorseThan;
    this.credited = credited;
    long links = 0;
    for (List<Claim> claims : credited) {
      for (Claim claim : claims) {
        for (int i = 0; i < claim.path().linkCount(); i++) {
          links |= 1L << claim.path().linkIndex(i);
        }
      }
    }
    this.creditedLinks = links;
  }

  /** The room for an LSP that may reuse what these reservations hold, each given by its claims. */
  public Room crediting(List<List<Claim>> reservations) {
    return new Room(accounts, pools, classType, evictsWorseThan, reservations);
  }

  /** The room there would be without the evictable LSPs that hold at a worse priority than this. */
  public Room evictingWorseThan(int priority) {
    return new Room(accounts, pools, classType, priority, credited);
  }

  @Override
  public long reservableBps(int link) {
    return link < accounts.length ? accounts[link].limits[Pools.WHOLE_LINK] : 0;
  }

  @Override
  public long availableBps(int link) {
    if (link >= accounts.length) {
      return 0;
    }
    LinkAccount account = accounts[link];
    long least = Long.MAX_VALUE;
    for (int pool = 0; pool < account.limits.length; pool++) {
      if (pools.covers(pool, classType)) {
        least =
            Math.min(
                least,
                account.limits[pool]
                    - account.held(pool, Priorities.WORST)
                    + regained(account, link, pool));
      }
    }
    return Math.max(0, least - account.foreign(classType));
  }

  private long regained(LinkAccount account, int link, int pool) {
    long bps = evictsWorseThan == Priorities.WORST ? 0 : account.evictableBy(pool, evictsWorseThan);
    if ((creditedLinks >>> link & 1) != 0) {
      for (List<Claim> claims : credited) {
        // What is evictable has been counted already.
        int priority = Reservation.isEvictable(claims) ? evictsWorseThan : Priorities.WORST;
        bps += pools.taken(claims, link, pool, priority);
      }
    }
    return bps;
  }
}
