package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.controller.internal.southbound.pcep.objects.Unsendable;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The LSPs whose updates were followed by the loss of the session, by router. Once may be chance;
 * from the second time the update is held back, for longer each time, so that one path that crashes
 * a router does not do so for ever.
 */
final class CrashHoldDown {
  private static final Backoff HOLD = new Backoff(Duration.ofSeconds(30), Duration.ofMinutes(30));
  private static final int MAX_REMEMBERED = 10_000;

  private record Key(InetAddress router, String lsp) {}

  private record Strikes(int count, Instant heldUntil) {}

  private final Clock clock;
  private final Map<Key, Strikes> strikes = new ConcurrentHashMap<>();

  CrashHoldDown(Clock clock) {
    this.clock = clock;
  }

  void lostAfter(InetAddress router, String lsp) {
    Instant now = clock.instant();
    if (strikes.size() >= MAX_REMEMBERED) {
      strikes.values().removeIf(old -> !old.heldUntil().isAfter(now));
    }
    if (strikes.size() < MAX_REMEMBERED) {
      strikes.merge(
          new Key(router, lsp),
          new Strikes(1, now),
          (old, first) -> new Strikes(old.count() + 1, now.plus(HOLD.after(old.count()))));
    }
  }

  void answered(InetAddress router, String lsp) {
    if (!strikes.isEmpty()) {
      strikes.remove(new Key(router, lsp));
    }
  }

  /** Throws {@link Unsendable} while the update is held back. */
  void requireClear(InetAddress router, String lsp) {
    Strikes known = strikes.isEmpty() ? null : strikes.get(new Key(router, lsp));
    if (known != null && known.heldUntil().isAfter(clock.instant())) {
      throw new Unsendable(
          "the session was lost "
              + known.count()
              + " times right after this update, so it waits until "
              + known.heldUntil());
    }
  }
}
