package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.topology.Topology;

/** Holds the loop's present {@link TedView} and role. The loop writes; any thread may read. */
public final class Network {
  private volatile TedView ted = TedView.UNKNOWN;
  private volatile boolean active;

  public TedView ted() {
    return ted;
  }

  public Topology topology() {
    return ted.topology();
  }

  public void set(TedView ted) {
    this.ted = ted;
  }

  /** False on a standby controller, which follows reports and sends no updates. */
  public boolean isActive() {
    return active;
  }

  public void setActive(boolean active) {
    this.active = active;
  }
}
