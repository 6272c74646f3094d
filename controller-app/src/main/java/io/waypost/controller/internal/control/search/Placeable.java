package io.waypost.controller.internal.control.search;

import io.waypost.controller.internal.control.topology.TedView;
import org.jspecify.annotations.Nullable;

/** What the {@link SearchScheduler} finds paths for: an LSP, a tree, or a request for either. */
public interface Placeable {
  /**
   * The same on every controller and in a simulation. Those of one rank are placed in its order.
   */
  String key();

  /** Null if it needs no search now. */
  @Nullable Rank rank();

  /** False while something that it is searched together with is still changing. */
  default boolean isReady() {
    return true;
  }

  /** Whether its search takes far longer than that for one path. One such runs at a time. */
  boolean isHeavy();

  /** Takes a snapshot of all that the search reads. */
  Search<?> prepare(TedView ted);

  /** After a commit: whether it lacks something that only a change in the network could give it. */
  boolean isStuck();

  /** Whether its router has yet to finish what a commit has begun. */
  default boolean isMoving() {
    return false;
  }

  /** Whether bandwidth that others release could help it when it is stuck. */
  default boolean waitsForBandwidth() {
    return true;
  }

  /** Has its owner look at it again, and then call {@link SearchScheduler#update}. */
  void review();
}
