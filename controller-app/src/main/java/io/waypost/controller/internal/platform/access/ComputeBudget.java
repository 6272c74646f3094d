package io.waypost.controller.internal.platform.access;

import io.waypost.controller.internal.control.timing.RateLimiter;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/**
 * Stops one caller's computations from starving other callers or the control loop of CPU. A caller
 * runs at most one computation per core, and their time is charged to a token bucket that holds one
 * minute's budget.
 */
@Component
public final class ComputeBudget {
  private static final int MAX_IN_PROGRESS = 64;
  private static final Duration MAX_WAIT = Duration.ofSeconds(30);

  /** A running computation, charged when closed. */
  public interface Turn extends AutoCloseable {
    @Override
    void close();
  }

  private final class Account {
    final Semaphore cores = new Semaphore(coresEach, true);
    int inProgress;
    final RateLimiter nanos = new RateLimiter(budgetNanos, Duration.ofMinutes(1), nanoTime);
  }

  private final long budgetNanos;
  private final int coresEach;
  private final LongSupplier nanoTime;
  private final Map<String, Account> accounts = new HashMap<>();

  @Autowired
  ComputeBudget(Settings settings) {
    this(
        settings.get(AccessSettings.COMPUTE_BUDGET),
        Runtime.getRuntime().availableProcessors(),
        System::nanoTime);
  }

  ComputeBudget(Duration perMinute, int coresEach, LongSupplier nanoTime) {
    this.budgetNanos = perMinute.toNanos();
    this.coresEach = coresEach;
    this.nanoTime = nanoTime;
  }

  /** Waits for the caller's turn, or throws a {@link Refusal} when its budget is spent. */
  public Turn begin(Caller caller) throws InterruptedException {
    if (budgetNanos == 0) {
      return () -> {};
    }
    Account account = admit(caller);
    boolean running = false;
    try {
      running = account.cores.tryAcquire(MAX_WAIT.toSeconds(), TimeUnit.SECONDS);
    } finally {
      if (!running) {
        charge(account, 0);
      }
    }
    if (!running) {
      throw tooBusy(caller);
    }
    long began = nanoTime.getAsLong();
    return () -> {
      charge(account, nanoTime.getAsLong() - began);
      account.cores.release();
    };
  }

  private synchronized Account admit(Caller caller) {
    accounts.values().removeIf(idle -> idle.inProgress == 0 && idle.nanos.isFull());
    Account account = accounts.computeIfAbsent(caller.name(), name -> new Account());
    double excess = (double) -account.nanos.available();
    if (excess > 0) {
      throw new Refusal(
          Refusal.Kind.OVER_BUDGET,
          "%s has used its %d ms of computing time per minute; try again in %d s"
              .formatted(
                  caller.name(), budgetNanos / 1_000_000, (long) (excess / budgetNanos * 60) + 1));
    }
    if (account.inProgress == MAX_IN_PROGRESS) {
      throw tooBusy(caller);
    }
    account.inProgress++;
    return account;
  }

  private synchronized void charge(Account account, long nanos) {
    account.nanos.spend(nanos);
    account.inProgress--;
  }

  private static Refusal tooBusy(Caller caller) {
    return new Refusal(
        Refusal.Kind.OVER_BUDGET, caller.name() + " has too many computations in progress");
  }
}
