package io.waypost.controller.internal.platform.leadership;

import io.waypost.controller.internal.control.intent.Divergence;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.Lease;
import io.waypost.db.internal.Lease.Member;
import io.waypost.db.internal.StoredJson;
import io.waypost.db.internal.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the lease or waits for it, and sets the {@link Mandate} accordingly. A Spring bean. */
public final class Election implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Election.class);
  private static final Duration ROUND = Duration.ofMillis(250);

  /** No other controller can use an embedded database, so its lease never expires. */
  private static final Duration FOR_EVER = Duration.ofDays(36_500);

  /** The share of the lease time that a holder uses, in case clocks run at different rates. */
  private static final double SAFE_SHARE = 0.95;

  private final Mandate mandate;
  private final IntentStore intent;
  private final Database database;
  private final Lease lease;
  private final Candidacy candidacy;
  private final Duration leaseTime;
  private final boolean mayGoOnAlone;
  private final @Nullable FencePort fence;
  private final Member self;
  private final Ticker rounds;
  private volatile Lease.State state = Lease.State.UNKNOWN;
  private volatile @Nullable String unreachable;
  private volatile @Nullable String unfit;
  private volatile Supplier<Readiness> readiness = () -> new Readiness(0, false, 0, null);
  private volatile @Nullable Member outrankedBy;
  private boolean closed;

  Election(Settings settings, Database database, IntentStore intent, Mandate mandate) {
    this.mandate = mandate;
    this.intent = intent;
    this.database = database;
    this.leaseTime = settings.get(ClusterSettings.LEASE_TIME);
    this.mayGoOnAlone = !settings.get(ClusterSettings.STRICT_FENCING);
    this.fence =
        settings.isGiven(ServeSettings.DB_URL)
            ? new FencePort(
                settings.get(ServeSettings.LISTEN),
                settings.get(ClusterSettings.FENCE_PORT),
                mandate)
            : null;
    this.self = Identity.of(settings, fence);
    this.lease = new Lease(database, self.id(), leaseTime);
    this.candidacy = new Candidacy(lease, intent, mandate, fence != null, leaseTime);
    // Once before the API opens, so that a lone controller is never ready as a standby.
    round();
    this.rounds =
        new Ticker("waypost-lease", fence == null ? ROUND.multipliedBy(4) : ROUND, this::round);
  }

  public Member self() {
    return self;
  }

  /** The controllers that the database had lately heard from, at the last contact. */
  public List<Member> members() {
    return state.members();
  }

  /** The active controller, where one is known. */
  public Optional<Member> active() {
    if (mandate.isActive()) {
      return Optional.of(self);
    }
    Lease.State seen = state;
    return Optional.ofNullable(seen.holder())
        .filter(holder -> !seen.free() && !holder.equals(self))
        .or(() -> Optional.ofNullable(outrankedBy))
        .filter(member -> unreachable == null && seen.members().contains(member));
  }

  /** Whether the database answers and has room. */
  public boolean isDatabaseUp() {
    return unreachable == null && database.diskFull().isEmpty();
  }

  /** Why the database is down. */
  public String databaseTrouble() {
    return writeTrouble().orElse("the database was down");
  }

  /** Why this controller could not write even as the active one. */
  public Optional<String> writeTrouble() {
    return intent
        .divergence()
        .map(Divergence::describe)
        .or(() -> Optional.ofNullable(unreachable))
        .or(database::diskFull)
        .or(intent::keyTrouble)
        .or(() -> Optional.ofNullable(outrankedBy).map(this::describeClaim));
  }

  /** Whether it stands back for another controller that has diverged from the database. */
  public boolean isOutranked() {
    return outrankedBy != null;
  }

  /** The source is asked several times a second, and must not block. */
  public void setReadiness(Supplier<Readiness> source) {
    readiness = source;
  }

  /** With a reason, gives up the lease and stands for it no more; with null, stands again. */
  public void setUnfit(@Nullable String why) {
    unfit = why;
    if (why != null) {
      mandate.resign(why);
    }
  }

  /**
   * Hands the active role to the standby of that name, or to any, and returns it.
   *
   * @param force even to one that lacks the topology or the routers
   */
  public synchronized Member switchOver(@Nullable String name, boolean force) {
    try {
      announce();
      if (!mandate.isActive()) {
        throw Refusal.unavailable("this controller is a standby; ask the active one");
      } else if (candidacy.isFromMemory() && !force) {
        throw Refusal.conflict("a standby may remember less, and " + databaseTrouble());
      }
      Member successor = Successor.choose(state, self, readiness.get(), name, force);
      mandate.resign("switching over to " + successor);
      lease.release(successor);
      announce();
      return successor;
    } catch (DatabaseException e) {
      throw Refusal.unavailable(String.valueOf(e.getMessage()));
    }
  }

  /** Gives the lease up, so that a standby need not wait for it to expire. */
  @Override
  public void close() {
    mandate.end();
    rounds.close();
    synchronized (this) {
      closed = true;
      mandate.end();
      try (lease) {
        if (unreachable == null) {
          lease.leave();
        }
      } catch (DatabaseException e) {
        LOG.warn("The lease is left to expire: {}", e.getMessage());
      }
    }
    if (fence != null) {
      fence.close();
    }
  }

  /** Looks at the lease now, without waiting for the next round. */
  public synchronized void round() {
    if (closed) {
      return;
    }
    long began = System.nanoTime();
    long ticket = mandate.ticket();
    try {
      candidacy.chooseLease(state);
      announce();
      if (!self.equals(state.holder()) && (mandate.isActive() || state.free() || fence == null)) {
        // It may be another database's lease, which is no reason to take it or to step down.
        intent.catchUp();
        if (candidacy.chooseLease(state)) {
          announce();
        }
      }
      contest();
      if (unreachable != null) {
        LOG.info("The database is back");
      }
      unreachable = null;
    } catch (DatabaseException e) {
      if (unreachable == null) {
        LOG.warn("Writes are refused because {}", e.getMessage());
      }
      unreachable = String.valueOf(e.getMessage());
      candidacy.noteOutage();
      if (e.lacksTables() && mandate.isActive()) {
        // There is no lease for another to take, and a standby waits when there is one again.
        grant(ticket, Lease.NOT_HELD, began, state);
      } else if (unfit == null) {
        mandate.unansweredSince(began);
      }
    }
  }

  private void announce() {
    String trouble =
        candidacy.isFromMemory()
            ? "it has diverged from the database"
            : intent.keyTrouble().map(any -> "it lacks a key for the secrets").orElse(unfit);
    state =
        lease.announce(self, candidacy.claim(), StoredJson.write(readiness.get().with(trouble)));
    candidacy.notePeers(state);
  }

  private void contest() {
    boolean mayStand = candidacy.mayStand();
    boolean holding = self.equals(state.holder());
    Member claimant = candidacy.claimantToYieldTo(state);
    if (claimant != null && outrankedBy == null) {
      LOG.error("Staying a standby, because {}", describeClaim(claimant));
    }
    outrankedBy =
        candidacy.isFromMemory() && !holding && !state.free() && fence != null
            ? state.holder()
            : claimant;
    String obstacle = claimant != null ? claimant + " remembers what the database lacks" : unfit;
    if (obstacle != null) {
      mandate.resign(obstacle);
      if (holding) {
        lease.release(null);
        announce();
      }
      return;
    }
    if (!holding && (mandate.isActive() || mayStand) && acquire(state)) {
      announce();
    }
    if (self.equals(state.holder())) {
      hold(state);
    }
  }

  private String describeClaim(Member claimant) {
    return ("the controller %s at %s remembers intent that this database lacks. Run `waypost"
            + " database show` there, or `waypost database accept` here if it is gone for good")
        .formatted(claimant, claimant.url());
  }

  private boolean acquire(Lease.State seen) {
    if (fence == null) {
      return lease.seize(seen.epoch()).isPresent();
    }
    boolean returning = candidacy.isReturning();
    if (!seen.free() && !returning) {
      mandate.resign("the lease has passed to another controller");
      return false;
    }
    if (seen.holder() != null) {
      FencePort.tellToStandDown(seen.holder());
    }
    return (returning ? lease.seize(seen.epoch()) : lease.acquire(seen.epoch())).isPresent();
  }

  private void hold(Lease.State seen) {
    if (!mandate.isActive()) {
      intent.catchUp();
    }
    long ticket = mandate.ticket();
    long asked = System.nanoTime();
    if (unfit == null && lease.renew(seen.epoch())) {
      grant(ticket, candidacy.isFromMemory() ? Lease.NOT_HELD : seen.epoch(), asked, seen);
    }
  }

  private void grant(long ticket, long epoch, long asked, Lease.State seen) {
    long nanos = fence == null ? FOR_EVER.toNanos() : (long) (leaseTime.toNanos() * SAFE_SHARE);
    mandate.granted(ticket, epoch, asked + nanos, mayGoOnAlone && seen.members().size() == 1);
  }
}
