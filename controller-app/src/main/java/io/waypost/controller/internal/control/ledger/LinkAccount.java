package io.waypost.controller.internal.control.ledger;

import io.waypost.controller.internal.control.router.Priorities;

/**
 * One link's totals. The loop writes; workers and the API read without a lock, and may see a
 * partial update, so the loop checks each path again before it reserves.
 */
final class LinkAccount {
  static final int PRIORITIES = Priorities.WORST + 1;
  private static final long[] NOTHING = new long[0];

  /** By pool. */
  long[] limits = NOTHING;

  /** By class type: what the router says is reserved, beyond the LSPs that we know of. */
  long[] foreign = NOTHING;

  /** Without claims that are only promised. */
  long reservedBps;

  /** By pool and priority, each including the better priorities. */
  private long[] held = NOTHING;

  private long[] evictable = NOTHING;
  final Crossings crossings;

  LinkAccount(int link) {
    crossings = new Crossings(link);
  }

  long held(int pool, int priority) {
    return read(held, pool * PRIORITIES + priority);
  }

  /** What an LSP of this setup priority could free by preemption. */
  long evictableBy(int pool, int setup) {
    long[] totals = evictable;
    return read(totals, pool * PRIORITIES + Priorities.WORST)
        - read(totals, pool * PRIORITIES + setup);
  }

  long foreign(int classType) {
    return read(foreign, classType);
  }

  /** Adds to a pool at a priority and all worse ones. */
  void add(int pool, int priority, long bps, boolean canEvict) {
    if (held.length == 0) {
      held = new long[limits.length * PRIORITIES];
      evictable = new long[held.length];
    }
    for (int i = pool * PRIORITIES + priority; i < (pool + 1) * PRIORITIES; i++) {
      held[i] += bps;
      evictable[i] += canEvict ? bps : 0;
    }
  }

  private static long read(long[] values, int index) {
    return index < values.length ? values[index] : 0;
  }
}
