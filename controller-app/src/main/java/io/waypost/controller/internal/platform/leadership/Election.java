package io.waypost.controller.internal.platform.leadership;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.Lease;
import io.waypost.db.internal.Lease.Member;
import io.waypost.db.internal.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
  private final Lease lease;
  private final Duration leaseTime;
  private final boolean mayGoOnAlone;
  private final @Nullable FencePort fence;
  private final Member self;
  private final Ticker rounds;
  private volatile Lease.State state = new Lease.State(Lease.NOT_HELD, null, false, List.of());
  private volatile boolean databaseUp = true;
  private volatile String databaseTrouble = "";
  private boolean closed;

  Election(Settings settings, Database database, IntentStore intent, Mandate mandate) {
    this.mandate = mandate;
    this.intent = intent;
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
        .filter(holder -> databaseUp && !seen.free() && !holder.equals(self));
  }

  /** Whether the database took our last write. */
  public boolean isDatabaseUp() {
    return databaseUp;
  }

  /** Why the database was last found down. */
  public String databaseTrouble() {
    return databaseTrouble;
  }

  /** Hands the active role to the standby of that name, or to any, and returns it. */
  public synchronized Member switchOver(@Nullable String name) {
    try {
      List<Member> standbys =
          lease.announce(self).members().stream().filter(member -> !member.equals(self)).toList();
      if (!mandate.isActive()) {
        throw Refusal.unavailable("this controller is a standby; ask the active one");
      }
      if (standbys.isEmpty()) {
        throw Refusal.conflict("there is no standby to switch over to");
      }
      Member successor =
          standbys.stream()
              .filter(member -> name == null || member.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      Refusal.impossible(
                          "to: no standby is named %s; there is %s"
                              .formatted(Spelling.shortened(String.valueOf(name)), standbys)));
      mandate.resign("switching over to " + successor);
      lease.release(successor);
      state = lease.announce(self);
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
        if (databaseUp) {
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

  private synchronized void round() {
    if (closed) {
      return;
    }
    long began = System.nanoTime();
    try {
      state = lease.announce(self);
      if (!self.equals(state.holder()) && acquire(state)) {
        state = lease.announce(self);
      }
      if (self.equals(state.holder())) {
        hold(state);
      }
      if (!databaseUp) {
        LOG.info("The database is back");
      }
      databaseUp = true;
    } catch (DatabaseException e) {
      if (databaseUp) {
        LOG.warn("Writes are refused because {}", e.getMessage());
      }
      databaseTrouble = String.valueOf(e.getMessage());
      databaseUp = false;
      mandate.unansweredSince(began);
    }
  }

  private boolean acquire(Lease.State seen) {
    if (fence == null) {
      return lease.seize(seen.epoch()).isPresent();
    }
    mandate.resign("the lease has passed to another controller");
    if (!seen.free()) {
      return false;
    }
    if (seen.holder() != null) {
      FencePort.tellToStandDown(seen.holder());
    }
    return lease.acquire(seen.epoch()).isPresent();
  }

  private void hold(Lease.State seen) {
    if (!mandate.isActive()) {
      intent.catchUp();
    }
    long ticket = mandate.ticket();
    long asked = System.nanoTime();
    if (lease.renew(seen.epoch())) {
      long nanos = fence == null ? FOR_EVER.toNanos() : (long) (leaseTime.toNanos() * SAFE_SHARE);
      boolean alone = mayGoOnAlone && seen.members().size() == 1;
      mandate.granted(ticket, seen.epoch(), asked + nanos, alone);
    }
  }
}
