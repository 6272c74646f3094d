package io.waypost.controller.internal.app.cli.rest;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Units;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** How long a command waits for the routers to do what it asked. */
public final class WaitOption {
  private static final long POLL_MS = 50;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      order = 900,
      description = "How long to wait for the routers; 0 returns at once. Default: 10s.")
  String wait = "10s";

  private Duration limit = Duration.ZERO;

  /** Call it before changing anything, so that a mistyped time changes nothing. */
  public void check() {
    try {
      limit = Units.duration(wait);
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed("--wait: " + e.getMessage());
    }
  }

  /** Looks again until {@code done} or the time is up, and returns what it saw last. */
  public <T> T until(T first, Supplier<T> look, Predicate<T> done) {
    long start = System.nanoTime();
    T seen = first;
    try {
      for (long pause = POLL_MS; !done.test(seen); pause = Math.min(pause + POLL_MS / 2, 500)) {
        if (Duration.ofNanos(System.nanoTime() - start).compareTo(limit) >= 0) {
          break;
        }
        Thread.sleep(pause);
        seen = look.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return seen;
  }
}
