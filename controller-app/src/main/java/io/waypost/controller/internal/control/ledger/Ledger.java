package io.waypost.controller.internal.control.ledger;

import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What is reserved on each link, and by whom. Only the control loop writes to it. Claims that are
 * in the ledger use the indexes of its current snapshot.
 */
public final class Ledger {
  /** All that a reader on another thread needs, so that the parts always match. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and searches index it.
  private record State(Topology topology, Pools pools, LinkAccount[] accounts) {}

  private volatile State state =
      new State(Topology.EMPTY, new Pools(BandwidthPolicy.DEFAULT, Map.of()), new LinkAccount[0]);
  private final BitSet advertisedInDoubt = new BitSet();
  private long reservationCount;
  private long releases;

  public BandwidthPolicy policy() {
    return state.pools.policy();
  }

  public Reservation newReservation() {
    return new Reservation(reservationCount++);
  }

  /** Grows whenever room may have appeared. */
  public long releases() {
    return releases;
  }

  /** Drops all reservations: every holder has to reserve again. */
  public void reset(Topology topology, BandwidthPolicy policy) {
    Arrays.stream(state.accounts).forEach(account -> account.crossings.voidAll());
    advertisedInDoubt.clear();
    open(
        topology,
        new Pools(policy, topology.aliases().byLinkId(policy.links())),
        new LinkAccount[0]);
    releases++;
  }

  /** Moves on to a snapshot that has kept its indexes. */
  public void follow(Topology topology, int[] changedLinks) {
    State before = state;
    open(topology, before.pools, before.accounts);
    for (int link : changedLinks) {
      if (link < before.accounts.length) {
        Link was = before.topology.link(link);
        Link is = topology.link(link);
        before.accounts[link].limits = before.pools.limits(is, true);
        if (was.capacityBps() != is.capacityBps()
            || !was.unreservedBps().equals(is.unreservedBps())
            || was.isDraining() != is.isDraining()) {
          before.accounts[link].foreign =
              Advertised.foreign(is, link, before.accounts[link], before.pools);
        }
      }
    }
  }

  private void open(Topology topology, Pools pools, LinkAccount[] kept) {
    LinkAccount[] accounts =
        kept.length == topology.linkCount() ? kept : Arrays.copyOf(kept, topology.linkCount());
    for (int link = kept.length; link < accounts.length; link++) {
      var account = new LinkAccount(link);
      account.limits = pools.limits(topology.link(link), true);
      account.foreign = Advertised.foreign(topology.link(link), link, account, pools);
      accounts[link] = account;
    }
    state = new State(topology, pools, accounts);
  }

  /** Replaces one holder's claims in a reservation. Ask {@link #shortfalls} first. */
  public void reserve(Reservation reservation, Holder holder, List<Claim> claims) {
    List<Claim> before = reservation.claims;
    var after = new ArrayList<Claim>(claims.size());
    for (Claim claim : before) {
      if (claim.holder() != holder) {
        after.add(claim);
      }
    }
    after.addAll(claims);
    if (after.equals(before)) {
      return;
    }
    reservation.claims = List.copyOf(after);
    post(before, -1);
    post(after, 1);
    LinkAccount[] accounts = state.accounts;
    forEachLink(
        after,
        (link, position) -> {
          if (!Claim.anyCrosses(before, link)) {
            accounts[link].crossings.joined(reservation);
          }
        });
    forEachLink(
        before,
        (link, position) -> {
          if (!Claim.anyCrosses(after, link)) {
            accounts[link].crossings.left();
          }
        });
    for (Claim claim : before) {
      releases += claim.bps() > 0 && isGivenUp(claim, after) ? 1 : 0;
    }
  }

  private static boolean isGivenUp(Claim claim, List<Claim> remaining) {
    for (Claim other : remaining) {
      if (other.bps() >= claim.bps()
          && other.hold() <= claim.hold()
          && other.classType() == claim.classType()
          && (claim.evictable() || !other.evictable())
          && other.takesTheLinksOf(claim)) {
        return false;
      }
    }
    return true;
  }

  private interface LinkVisitor {
    /** {@code position} is the link's place in the first of the claims that crosses it. */
    void visit(int link, int position);
  }

  private static void forEachLink(List<Claim> claims, LinkVisitor visitor) {
    for (int c = 0; c < claims.size(); c++) {
      Path path = claims.get(c).path();
      for (int i = 0; i < path.linkCount(); i++) {
        if (c == 0 || !Claim.anyCrosses(claims.subList(0, c), path.linkIndex(i))) {
          visitor.visit(path.linkIndex(i), i);
        }
      }
    }
  }

  private void post(List<Claim> claims, int sign) {
    State current = state;
    if (claims.size() == 1) {
      Claim claim = claims.get(0);
      forEachLink(
          claims,
          (link, position) ->
              postAlone(claim, sign * claim.at(position), current.accounts[link], current.pools));
    } else {
      boolean evictable = Reservation.isEvictable(claims);
      forEachLink(claims, (link, position) -> postShared(claims, link, sign, evictable, current));
    }
  }

  private static void postAlone(Claim claim, long bps, LinkAccount account, Pools pools) {
    if (bps == 0) {
      return;
    }
    account.reservedBps += claim.basis() == Claim.Basis.PROMISED ? 0 : bps;
    for (int pool = 0; pool < pools.count(); pool++) {
      if (pools.covers(pool, claim.classType())) {
        account.add(pool, claim.hold(), bps, claim.evictable());
      }
    }
  }

  private static void postShared(
      List<Claim> claims, int link, int sign, boolean evictable, State state) {
    LinkAccount account = state.accounts[link];
    long reserved = 0;
    int holds = 0;
    for (Claim claim : claims) {
      reserved = Math.max(reserved, claim.basis() == Claim.Basis.PROMISED ? 0 : claim.on(link));
      holds |= 1 << claim.hold();
    }
    account.reservedBps += sign * reserved;
    for (int pool = 0; pool < state.pools.count(); pool++) {
      long counted = 0;
      for (int priority = 0; priority <= Priorities.WORST; priority++) {
        long taken =
            (holds >> priority & 1) == 0
                ? counted
                : state.pools.taken(claims, link, pool, priority);
        if (taken > counted) {
          account.add(pool, priority, sign * (taken - counted), evictable);
          counted = taken;
        }
      }
    }
  }

  /**
   * Notes an RSVP-TE path that a router set up by itself: what its links advertise as reserved by
   * others may be this very LSP.
   */
  public void discovered(Path path) {
    for (int i = 0; i < path.linkCount(); i++) {
      if (state.accounts[path.linkIndex(i)].foreign.length > 0) {
        advertisedInDoubt.set(path.linkIndex(i));
      }
    }
  }

  /** Recomputes foreign reservations after {@link #discovered}, once per turn. */
  public void reconcileAdvertised() {
    State current = state;
    advertisedInDoubt.stream()
        .forEach(
            link -> {
              LinkAccount account = current.accounts[link];
              long[] unexplained =
                  Advertised.foreign(current.topology.link(link), link, account, current.pools);
              for (int classType = 0; classType < unexplained.length; classType++) {
                unexplained[classType] =
                    Math.min(unexplained[classType], account.foreign(classType));
              }
              account.foreign = unexplained;
              releases++;
            });
    advertisedInDoubt.clear();
  }

  /** What is free for a class type. */
  public Room room(int classType) {
    State current = state;
    return new Room(current.accounts, current.pools, classType, Priorities.WORST, List.of());
  }

  /** What is free, for a caller on any thread that may hold another snapshot than the ledger's. */
  public Overlay freeIn(Topology topology) {
    State current = state;
    var room = new Room(current.accounts, current.pools, 0, Priorities.WORST, List.of());
    return new Overlay() {
      @Override
      public long availableBps(int link) {
        int own = ownIndex(link);
        return own == Topology.NONE ? reservableBps(link) : room.availableBps(own);
      }

      @Override
      public long reservableBps(int link) {
        int own = ownIndex(link);
        return own == Topology.NONE
            ? current.pools.limits(topology.link(link), true)[Pools.WHOLE_LINK]
            : room.reservableBps(own);
      }

      private int ownIndex(int link) {
        return topology.sharesIndexesWith(current.topology)
            ? link
            : current.topology.linkIndex(topology.link(link).id());
      }
    };
  }

  /** A link's totals, for any thread. */
  public LinkUsage usage(String linkId) {
    State current = state;
    int link = current.topology.linkIndex(linkId);
    return link == Topology.NONE ? LinkUsage.NONE : LinkUsage.of(current.accounts[link]);
  }

  /** What is reserved on a link, without room that is only promised; for any thread. */
  public long reservedBps(String linkId) {
    State current = state;
    int link = current.topology.linkIndex(linkId);
    return link == Topology.NONE ? 0 : current.accounts[link].reservedBps;
  }

  public long reservedBps(int link) {
    return state.accounts[link].reservedBps;
  }

  public boolean isCrossed(int link) {
    return !state.accounts[link].crossings.isEmpty();
  }

  /** Those with a claim on a link, zero bandwidth and ECMP branches included. */
  public Set<Holder> crossing(int link) {
    var holders = new LinkedHashSet<Holder>();
    for (Reservation reservation : state.accounts[link].crossings.all()) {
      for (Claim claim : reservation.claims) {
        if (claim.crosses(link)) {
          holders.add(claim.holder());
        }
      }
    }
    return holders;
  }

  /** What is missing along these claims, were each reservation to hold what is proposed for it. */
  public List<Shortfall> shortfalls(List<Claim> claims, Map<Reservation, List<Claim>> proposed) {
    State current = state;
    var missing = new LinkedHashMap<Long, Shortfall>();
    for (Claim claim : claims) {
      for (int i = 0; i < claim.path().linkCount(); i++) {
        int link = claim.path().linkIndex(i);
        if (claim.at(i) == 0 || current.topology.node(current.topology.from(link)).isPseudonode()) {
          continue;
        }
        for (int pool = 0; pool < current.pools.count(); pool++) {
          long bps =
              current.pools.covers(pool, claim.classType())
                  ? excess(proposed, link, pool, claim.classType())
                  : 0;
          if (bps > 0) {
            missing.merge(
                (long) link * current.pools.count() + pool,
                new Shortfall(link, pool, bps),
                (a, b) -> a.bps() > b.bps() ? a : b);
          }
        }
      }
    }
    return List.copyOf(missing.values());
  }

  /** What is missing along a claim that is reserved already. */
  public List<Shortfall> shortfalls(Claim claim) {
    return shortfalls(List.of(claim), Map.of());
  }

  private long excess(Map<Reservation, List<Claim>> proposed, int link, int pool, int classType) {
    State current = state;
    LinkAccount account = current.accounts[link];
    long bps =
        account.held(pool, Priorities.WORST) + account.foreign(classType) - account.limits[pool];
    for (Map.Entry<Reservation, List<Claim>> each : proposed.entrySet()) {
      bps +=
          current.pools.taken(each.getValue(), link, pool, Priorities.WORST)
              - current.pools.taken(each.getKey().claims, link, pool, Priorities.WORST);
    }
    return bps;
  }

  /** Whether the LSPs that we know take more of a link than is reservable. */
  public boolean isOversubscribed(int link) {
    State current = state;
    LinkAccount account = current.accounts[link];
    for (int pool = 0; pool < account.limits.length; pool++) {
      if (account.held(pool, Priorities.WORST) > account.limits[pool]) {
        return current.topology.link(link).capacityBps() != Link.UNKNOWN
            && !current.topology.node(current.topology.from(link)).isPseudonode();
      }
    }
    return false;
  }

  /** By how much a link is oversubscribed. */
  public List<Shortfall> oversubscription(int link) {
    LinkAccount account = state.accounts[link];
    return IntStream.range(0, account.limits.length)
        .mapToObj(
            pool ->
                new Shortfall(
                    link, pool, account.held(pool, Priorities.WORST) - account.limits[pool]))
        .filter(shortfall -> shortfall.bps() > 0)
        .toList();
  }

  /**
   * The cheapest preemption that covers the shortfalls, among reservations that hold at a worse
   * priority than {@code setup} and have no spared claim. Empty if all of those would not be
   * enough.
   */
  public Optional<Eviction> evictionFor(
      List<Shortfall> shortfalls, int setup, Predicate<Claim> spared) {
    var search = new EvictionSearch(shortfalls, state.pools);
    shortfalls.stream()
        .flatMap(shortfall -> state.accounts[shortfall.link()].crossings.all().stream())
        .distinct()
        .filter(
            reservation ->
                reservation.claims.stream().noneMatch(spared)
                    && Reservation.isEvictable(reservation.claims))
        .forEach(reservation -> search.offer(reservation, setup));
    return search.least();
  }
}
