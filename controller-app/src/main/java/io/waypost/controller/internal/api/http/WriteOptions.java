package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.config.Values;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.platform.access.Caller;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Who writes, and how. A route gets it by declaring a parameter of this type.
 *
 * @param patience how long the answer may wait for the network to follow
 */
public record WriteOptions(IntentStore store, Caller caller, boolean dryRun, Duration patience) {
  public static final String DRY_RUN = "dryRun";
  public static final String WAIT = "wait";

  private static final Duration DEFAULT_WAIT = Duration.ofSeconds(30);
  private static final Duration MAX_WAIT = Duration.ofMinutes(5);
  private static final Duration POLL = Duration.ofMillis(20);

  /** An unknown parameter is refused, so that a mistyped dryRun never causes a real write. */
  static WriteOptions parse(IntentStore store, Caller caller, Map<String, String[]> parameters) {
    parameters.forEach(
        (name, values) -> {
          if (!name.equals(DRY_RUN) && !name.equals(WAIT)) {
            throw Refusal.malformed(
                "unknown parameter "
                    + Spelling.shortened(name)
                    + Spelling.hint(name, List.of(DRY_RUN, WAIT)));
          } else if (values.length > 1) {
            throw Refusal.malformed(name + ": is given twice");
          }
        });
    String[] dryRun = parameters.get(DRY_RUN);
    String[] wait = parameters.get(WAIT);
    boolean dry = dryRun != null && isDryRun(dryRun[0]);
    return new WriteOptions(store, caller, dry, wait == null ? Duration.ZERO : patience(wait[0]));
  }

  /** Commits what {@code work} writes, unless this is a dry run. */
  public <R> R write(Function<IntentBatch, R> work) {
    return dryRun ? store.dryRun(caller.name(), work) : store.write(caller.name(), work);
  }

  /** Waits for all of these if it was asked to. False if the time ran out first. */
  public <E> boolean await(List<E> items, Predicate<E> settled) {
    long deadline = System.nanoTime() + patience.toNanos();
    for (E item : dryRun || patience.isZero() ? List.<E>of() : items) {
      while (!settled.test(item)) {
        if (System.nanoTime() - deadline >= 0 || Thread.currentThread().isInterrupted()) {
          return false;
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
    return true;
  }

  private static boolean isDryRun(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "", "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw Refusal.malformed(DRY_RUN + ": expected true or false");
    };
  }

  private static Duration patience(String text) {
    try {
      Duration time =
          switch (text.toLowerCase(Locale.ROOT)) {
            case "", "true" -> DEFAULT_WAIT;
            case "false" -> Duration.ZERO;
            default -> Values.duration(text.matches("\\d+") ? text + "s" : text);
          };
      if (time.compareTo(MAX_WAIT) <= 0) {
        return time;
      }
    } catch (IllegalArgumentException e) {
      // Refused below.
    }
    throw Refusal.malformed(WAIT + ": expected a time of up to 5m, such as 30s");
  }
}
