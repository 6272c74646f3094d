package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.topology.Topology;

/**
 * Holds the loop's present {@link TedView}, role and mode. The loop writes; any thread may read.
 */
public final class Network {
  private volatile TedView ted = TedView.UNKNOWN;
  private volatile boolean active;
  private volatile Modes.InForce mode = Modes.InForce.DEFAULT;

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

  public Mode mode() {
    return mode.mode();
  }

  void setMode(Modes.InForce next) {
    mode = next;
  }

  /**
   * Whether the LSPs of a tunnel at this version may be kept alive. One that is written while we
   * only observe has none of ours, so an LSP of its name is another PCE's.
   */
  public boolean mayOwnLspsOf(long tunnelVersion) {
    Modes.InForce now = mode;
    return now.mode() != Mode.OBSERVE || tunnelVersion < now.since();
  }
}
