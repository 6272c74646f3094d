package io.waypost.controller.internal.control.ledger;

import java.util.Arrays;
import java.util.List;

/** The LSPs to preempt, and the cost of that. The smaller of two disrupts less. */
public final class Eviction implements Comparable<Eviction> {
  public static final Eviction NOBODY =
      new Eviction(List.of(), new long[EvictionSearch.COST_TERMS]);

  private final List<Holder> victims;

  /** The bandwidth evicted at each priority, best first, and then the number of LSPs. */
  private final long[] cost;

  Eviction(List<Holder> victims, long[] cost) {
    this.victims = victims;
    this.cost = cost;
  }

  public List<Holder> victims() {
    return victims;
  }

  @Override
  public int compareTo(Eviction other) {
    return Arrays.compare(cost, other.cost);
  }
}
