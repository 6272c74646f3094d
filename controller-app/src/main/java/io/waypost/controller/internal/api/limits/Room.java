package io.waypost.controller.internal.api.limits;

import io.waypost.controller.internal.formats.failure.Refusal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * An amount of something scarce, such as threads or heap, that the requests in progress share. A
 * further quarter is kept for callers who hold no more than a sixteenth, so a greedy caller runs
 * out before the others do.
 */
final class Room {
  private final long size;
  private final long little;
  private final Duration patience;
  private final int maxWaiting;
  private final Refusal.Kind refusal;
  private final String complaint;
  private final Map<String, Long> held = new HashMap<>();
  private long total;
  private int waiting;
  private boolean refused;

  /** Whoever finds it full gets 429 at once. */
  static Room refusing(long size, String complaint) {
    return new Room(size, Duration.ZERO, 0, Refusal.Kind.OVER_BUDGET, complaint);
  }

  /** Whoever finds it full waits, and gets 503 when the patience runs out. */
  static Room queueing(long size, Duration patience, String complaint) {
    return new Room(size, patience, Integer.MAX_VALUE, Refusal.Kind.UNAVAILABLE, complaint);
  }

  /** As many as it has room for may wait. The others get 429, as do those who wait in vain. */
  static Room withShortQueue(int size, Duration patience, String complaint) {
    return new Room(size, patience, size, Refusal.Kind.OVER_BUDGET, complaint);
  }

  private Room(
      long size, Duration patience, int maxWaiting, Refusal.Kind refusal, String complaint) {
    this.size = size;
    this.little = Math.max(1, size / 16);
    this.patience = patience;
    this.maxWaiting = maxWaiting;
    this.refusal = refusal;
    this.complaint = complaint;
  }

  /** Returns what was taken, which is at most the whole size. */
  synchronized long take(String caller, long wanted) {
    long amount = Math.min(wanted, size);
    long deadline = System.nanoTime() + patience.toNanos();
    boolean mayWait = waiting++ < maxWaiting;
    try {
      while (!fits(caller, amount)) {
        long left = deadline - System.nanoTime();
        if (left <= 0 || !mayWait) {
          refused = true;
          throw new Refusal(refusal, complaint);
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.unavailable("the controller is stopping");
    } finally {
      waiting--;
    }
    total += amount;
    held.merge(caller, amount, Long::sum);
    return amount;
  }

  synchronized void giveBack(String caller, long amount) {
    total -= amount;
    held.computeIfPresent(caller, (name, had) -> had == amount ? null : had - amount);
    notifyAll();
  }

  synchronized boolean holdsMuch(String caller) {
    return held.getOrDefault(caller, 0L) > little;
  }

  /** Whether somebody waits for room, or has been refused since the last call. */
  synchronized boolean pollShortage() {
    boolean isShort = refused || waiting > 0;
    refused = false;
    return isShort;
  }

  private boolean fits(String caller, long amount) {
    boolean modest = held.getOrDefault(caller, 0L) + amount <= little;
    return total + amount <= (modest ? size + size / 4 : size);
  }
}
