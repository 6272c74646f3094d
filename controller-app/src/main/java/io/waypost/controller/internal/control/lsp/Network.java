package io.waypost.controller.internal.control.lsp;

import io.waypost.engine.topology.Topology;

/** Holds the loop's present {@link Situation} and role. The loop writes; any thread may read. */
public final class Network {
  private volatile Situation situation = Situation.UNKNOWN;
  private volatile boolean active;

  public Situation situation() {
    return situation;
  }

  public Topology topology() {
    return situation.topology();
  }

  public void set(Situation situation) {
    this.situation = situation;
  }

  /** False on a standby, which follows reports and orders nothing. */
  public boolean isActive() {
    return active;
  }

  public void setActive(boolean active) {
    this.active = active;
  }
}
