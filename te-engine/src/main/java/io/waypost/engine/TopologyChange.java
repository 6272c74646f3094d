package io.waypost.engine;

import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;

/** What differs between two snapshots, and which paths that can concern. Thread-safe. */
@SuppressWarnings("DoNotCallSuggester")
public final class TopologyChange {
  private TopologyChange() {}

  public static TopologyChange between(Topology before, Topology after) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** Whether every node and link of the earlier snapshot is at the same index in the later one. */
  public boolean keepsIndexes() {
    throw new UnsupportedOperationException("not built yet");
  }

  /** The later index of an earlier link, or {@link Topology#NONE} if it was removed. */
  public int linkAfter(int earlierLink) {
    throw new UnsupportedOperationException("not built yet");
  }

  /** The links that were added or differ in anything, by their later indexes. */
  public int[] changedLinks() {
    throw new UnsupportedOperationException("not built yet");
  }

  /** The nodes that were added or differ in anything, by their later indexes. */
  public int[] changedNodes() {
    throw new UnsupportedOperationException("not built yet");
  }

  /** Whether {@link #affects} can hold for a path that crosses none of the changed links. */
  public boolean reachesBeyondChangedLinks() {
    throw new UnsupportedOperationException("not built yet");
  }

  /**
   * Whether a path of the earlier snapshot has to be traced again. If not, it holds as it is in the
   * later one. It costs a few array reads per link and segment.
   */
  public boolean affects(Path path) {
    throw new UnsupportedOperationException("not built yet");
  }
}
