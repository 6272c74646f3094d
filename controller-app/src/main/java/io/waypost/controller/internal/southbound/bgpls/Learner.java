package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.rib.LinkStateRib;
import io.waypost.bgp.rib.LinkStateRib.Change;
import io.waypost.controller.internal.control.topology.TeDatabase;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Applies the BGP-LS RIB to the topology. While no peer has sent a complete table, the last
 * topology is kept and marked stale. One thread calls {@link #step}.
 */
final class Learner {
  private static final Duration HOUSEKEEPING = Duration.ofMinutes(1);

  /** Withdrawn objects are forgotten early once they outnumber the live ones by this many. */
  private static final int MAX_SURPLUS = 100_000;

  private static final int FEW_OBJECTS = 50;
  private static final int MASS_WITHDRAWAL = 2_000;

  final LinkStateRib rib = new LinkStateRib();

  private final Set<PeerTable> tables = ConcurrentHashMap.newKeySet();
  private final NetworkModel model = new NetworkModel();
  private final TeDatabase database;
  private final SavedLinkState saved;
  private final Duration quietPeriod;
  private final Duration retention;
  private @Nullable Instant synchronisedSince;
  private @Nullable Instant sweepDue;
  private Instant housekeepingDue = Instant.MIN;
  private long withdrawals;
  private int stale;
  private int lastSize;
  private boolean everSynchronised;
  private volatile boolean reload;

  Learner(TeDatabase database, SavedLinkState saved, Duration quietPeriod, Duration retention) {
    this.database = database;
    this.saved = saved;
    this.quietPeriod = quietPeriod;
    this.retention = retention;
  }

  /** Publishes what was saved, as stale. */
  void load(Instant now) {
    var loaded = new HashMap<LinkStateNlri, LinkStateAttribute>();
    saved.load(loaded::put);
    rib.expire(Instant.MAX);
    loaded.forEach((nlri, attribute) -> rib.restore(nlri, attribute, now));
    rib.drain(now).forEach(change -> model.apply(change, now));
    stale = rib.staleCount();
    database.apply(model.delta(), true);
  }

  /** A standby that never had a peer of its own takes over what the active controller saved. */
  void promoted() {
    reload = true;
  }

  PeerTable open(int limit, boolean promisesEnd, Runnable onComplete, Instant now) {
    PeerTable table = new PeerTable(rib.newFeed(limit), quietPeriod, promisesEnd, onComplete, now);
    tables.add(table);
    return table;
  }

  void close(PeerTable table, Instant now) {
    tables.remove(table);
    table.feed.lose(now);
  }

  /** Whether a first table is still arriving, so that there is no hurry to publish part of it. */
  boolean isLoading() {
    return synchronisedSince == null && tables.stream().anyMatch(table -> !table.isComplete());
  }

  /** Whether more was withdrawn since the last step than one or two failures would explain. */
  boolean isEmptying() {
    return lastSize - rib.size() > Math.min(MASS_WITHDRAWAL, Math.max(FEW_OBJECTS, lastSize / 4));
  }

  /** Whether an End-of-RIB waits to be acted on. */
  boolean isEnding() {
    return tables.stream().anyMatch(PeerTable::isEnding);
  }

  void step(Instant now) {
    if (reload) {
      reload = false;
      if (!everSynchronised && tables.isEmpty()) {
        load(now);
      }
    }
    List<PeerTable> completed = tables.stream().filter(table -> table.completes(now)).toList();
    boolean synchronised = hasCompleteTable();
    if (!completed.isEmpty() || (sweepDue != null && !now.isBefore(sweepDue))) {
      sweepDue = null;
      rib.sweep();
    }
    if (!synchronised) {
      synchronisedSince = null;
    } else if (synchronisedSince == null) {
      synchronisedSince = now;
      everSynchronised = true;
    }
    keepHouse(now);
    List<Change> changes = rib.drain(now);
    lastSize = rib.size();
    synchronisedSince = hasCompleteTable() ? synchronisedSince : null;
    for (Change change : changes) {
      model.apply(change, now);
      withdrawals += change.after() == null ? 1 : 0;
    }
    if (withdrawals > (long) rib.size() + MAX_SURPLUS) {
      withdrawals = 0;
      model.purge(Instant.MAX);
    }
    database.apply(model.delta(), synchronisedSince == null);
    completed.forEach(table -> table.onComplete.run());
    // A reflector that has just restarted sends End-of-RIB first, and its clients' routes later.
    if (rib.staleCount() < stale) {
      sweepDue = now.plus(quietPeriod);
    }
    stale = rib.staleCount();
    changes.forEach(saved::record);
    if (saved.wasLost()) {
      rib.drained().forEach(saved::record);
    }
  }

  private boolean hasCompleteTable() {
    return tables.stream().anyMatch(table -> table.isComplete() && table.feed.size() > 0);
  }

  private void keepHouse(Instant now) {
    if (now.isBefore(housekeepingDue)) {
      return;
    }
    housekeepingDue = now.plus(Collections.min(List.of(HOUSEKEEPING, retention)));
    Instant cutoff = now.minus(retention);
    if (synchronisedSince != null && synchronisedSince.isBefore(cutoff)) {
      rib.expire(cutoff);
    }
    model.purge(cutoff);
  }
}
