package io.waypost.controller.internal.platform.leadership;

import io.waypost.db.internal.Lease;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Whether this controller may send to routers, and until when. It does no I/O: the {@link Election}
 * reports what the database and the {@link FencePort} answered. Times are read from the monotonic
 * clock before each request, so a process pause can only shorten the active period.
 */
public final class Mandate implements Leadership {
  /**
   * How long a lone controller stays active after finding no takeover notice, and how long a
   * successor waits after sending one.
   */
  static final Duration GRACE = Duration.ofSeconds(1);

  private static final Logger LOG = LoggerFactory.getLogger(Mandate.class);

  private final LongSupplier nanoTime;
  private final List<Consumer<Role>> listeners = new ArrayList<>();
  private volatile boolean active;
  private volatile boolean lapsed;
  private volatile long deadline;
  private volatile long epoch = Lease.NOT_HELD;

  /** No other controller was there at the last renewal, and none has spoken since. */
  private boolean alone;

  private long quietSince;
  private long resignations;

  Mandate(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.quietSince = nanoTime.getAsLong() - GRACE.toNanos();
  }

  @Override
  public boolean isActive() {
    if (!active || lapsed) {
      return false;
    }
    if (nanoTime.getAsLong() - deadline >= 0) {
      lapsed = true;
      return false;
    }
    return true;
  }

  /** The epoch under which to write, or {@link Lease#NOT_HELD}. */
  public long epoch() {
    return active ? epoch : Lease.NOT_HELD;
  }

  @Override
  public synchronized void subscribe(Consumer<Role> listener) {
    listeners.add(listener);
    listener.accept(active ? Role.ACTIVE : Role.STANDBY);
  }

  /** Taken before asking the database, so that a resignation meanwhile voids the answer. */
  synchronized long ticket() {
    return resignations;
  }

  /** The database gave us the lease until then. */
  synchronized void granted(long ticket, long epoch, long until, boolean alone) {
    check();
    if (ticket == resignations) {
      this.epoch = epoch;
      this.alone = alone;
      holdUntil(until, "this controller holds the lease");
    }
  }

  /** Nobody was waiting at the fence port at that time. */
  synchronized void unchallengedAt(long time) {
    check();
    quietSince = time;
    if (active && alone) {
      holdUntil(time + GRACE.toNanos(), "");
    }
  }

  /** The database did not answer a question asked at that time. */
  synchronized void unansweredSince(long time) {
    check();
    // After a freeze, a lone controller resumes only once a new database request has failed too:
    // the database may name a successor.
    if (!active && alone && time - deadline >= 0) {
      holdUntil(quietSince + GRACE.toNanos(), "no other controller is known");
    }
  }

  /** Gives up the right at once, until the database grants it anew. */
  synchronized void resign(String why) {
    resignations++;
    alone = false;
    become(Role.STANDBY, why);
  }

  /** Ends the right without telling subscribers, who are stopping too. */
  synchronized void end() {
    listeners.clear();
    resignations++;
    alone = false;
    active = false;
  }

  /** Tells subscribers if the right has run out. */
  synchronized void check() {
    if (active && !isActive()) {
      become(Role.STANDBY, "the lease ran out before it could be renewed");
    }
  }

  private void holdUntil(long until, String why) {
    if (until - nanoTime.getAsLong() > 0 && (!active || until - deadline > 0)) {
      deadline = until;
      become(Role.ACTIVE, why);
    }
  }

  private void become(Role role, String why) {
    if (active == (role == Role.ACTIVE)) {
      return;
    }
    if (role == Role.ACTIVE) {
      lapsed = false;
    }
    active = role == Role.ACTIVE;
    if (!listeners.isEmpty()) {
      LOG.info("Now {}: {}", active ? "active" : "standby", why);
    }
    for (Consumer<Role> listener : listeners) {
      try {
        listener.accept(role);
      } catch (RuntimeException e) {
        LOG.error("A listener failed on a change of role", e);
      }
    }
  }
}
