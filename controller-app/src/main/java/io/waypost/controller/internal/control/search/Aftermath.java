package io.waypost.controller.internal.control.search;

import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * For a short time after a change of topology, has each wave of searches wait for the routers to
 * finish the moves before it. The wave then sees the bandwidth that those release, so its outcome
 * does not depend on which router answers first. Reroutes never wait.
 */
final class Aftermath {
  private static final long LASTS_NANOS = Duration.ofSeconds(5).toNanos();
  private static final long LONGEST_WAIT_NANOS = Duration.ofSeconds(1).toNanos();

  private final LoopClock clock;
  private final Deque<Placeable> moving = new ArrayDeque<>();
  private Topology topology = Topology.EMPTY;
  private long until;
  private long waitUntil;

  Aftermath(LoopClock clock) {
    this.clock = clock;
  }

  void follow(Topology now) {
    if (!now.equals(topology)) {
      until = topology.linkCount() == 0 ? until : clock.nanos() + LASTS_NANOS;
      topology = now;
    }
    while (!moving.isEmpty() && (clock.nanos() >= waitUntil || !moving.element().isMoving())) {
      moving.remove();
    }
  }

  boolean isOn() {
    return clock.nanos() < until;
  }

  void committed(Placeable subject) {
    if (isOn() && subject.isMoving()) {
      moving.add(subject);
      waitUntil = clock.nanos() + LONGEST_WAIT_NANOS;
    }
  }

  boolean awaitsRouters() {
    return !moving.isEmpty();
  }
}
