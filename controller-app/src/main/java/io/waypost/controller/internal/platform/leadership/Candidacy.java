package io.waypost.controller.internal.platform.leadership;

import io.waypost.controller.internal.control.intent.Divergence;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.db.internal.Lease;
import io.waypost.db.internal.Lease.Member;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Which lease a controller stands for, and what it claims. Guarded by the {@link Election}'s lock.
 *
 * <p>Stepping down returns delegations, and routers then delete initiated LSPs. So a controller
 * whose database has diverged stays active, under a second lease that it shares with others that
 * remember. If the database seems meant for its routers it also claims them, and controllers that
 * know only that database stand back.
 */
final class Candidacy {
  private final Lease lease;
  private final IntentStore intent;
  private final Mandate mandate;
  private final boolean shared;
  private final Duration leaseTime;
  private @Nullable String claim;
  private boolean fromMemory;
  private boolean peersSeen;

  /** After a change of lease, the controller that was active has until then to take the new one. */
  private long changingUntil = System.nanoTime();

  private long holdingBackUntil = System.nanoTime();

  /** {@code shared} says whether other controllers can use the database. */
  Candidacy(Lease lease, IntentStore intent, Mandate mandate, boolean shared, Duration leaseTime) {
    this.lease = lease;
    this.intent = intent;
    this.mandate = mandate;
    this.shared = shared;
    this.leaseTime = leaseTime;
  }

  boolean isFromMemory() {
    return fromMemory;
  }

  /** The installation for which it claims the routers. */
  @Nullable String claim() {
    return claim;
  }

  /**
   * Back from memory. Its claim has kept the others from renewing, whatever a dump's lease says.
   */
  boolean isReturning() {
    return !fromMemory && claim != null && mandate.isActive();
  }

  /** Whether it may take a free lease as a standby. */
  boolean mayStand() {
    boolean outdated =
        fromMemory
            && claim == null
            && intent.divergence().filter(Divergence::sameNetwork).isPresent();
    return !isChanging() && !outdated && System.nanoTime() - holdingBackUntil >= 0;
  }

  @Nullable Member claimantToYieldTo(Lease.State state) {
    return fromMemory || !shared || isChanging() ? null : state.claimant();
  }

  void notePeers(Lease.State state) {
    peersSeen |= state.members().size() > 1;
  }

  /** Says whether it is another than before. */
  boolean chooseLease(Lease.State state) {
    Divergence divergence = intent.divergence().orElse(null);
    fromMemory = divergence != null;
    boolean changed = lease.standFor(fromMemory ? Lease.Kind.MEMORY : Lease.Kind.DATABASE);
    if (changed) {
      beginChange();
    }
    if (divergence != null && hasBetterClaim(divergence, state)) {
      claim = divergence.remembered().installation();
    } else if (!mandate.isActive() || mandate.epoch() != Lease.NOT_HELD) {
      // An active one keeps its claim until it has the database's lease again.
      claim = null;
    }
    return changed;
  }

  /** An old memory does not oust a controller that has gone on with the database since. */
  private boolean hasBetterClaim(Divergence divergence, Lease.State state) {
    return divergence.sameNetwork()
        && (mandate.isActive() || !divergence.storedIsNewer() || !state.led());
  }

  /**
   * The database may return without its last commits, and with a lease that has expired. The
   * controller that made them gets time to notice that, and to claim the routers.
   */
  void noteOutage() {
    if (peersSeen && shared) {
      holdingBackUntil = System.nanoTime() + leaseTime.toNanos();
    }
    if (fromMemory) {
      beginChange();
    }
  }

  private void beginChange() {
    Duration wait = !shared ? Duration.ZERO : peersSeen ? leaseTime : Mandate.GRACE;
    changingUntil = System.nanoTime() + wait.toNanos();
  }

  private boolean isChanging() {
    return System.nanoTime() - changingUntil < 0;
  }
}
