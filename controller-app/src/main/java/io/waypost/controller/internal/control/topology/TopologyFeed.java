package io.waypost.controller.internal.control.topology;

import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the current topology and tells subscribers of each new one. A withdrawn link stays in it,
 * down, so indexes usually last; they change when a node is renamed or something long gone is
 * removed. So store names and link ids, not indexes.
 */
public final class TopologyFeed {
  private static final Logger log = LoggerFactory.getLogger(TopologyFeed.class);

  private final List<Consumer<TopologyState>> subscribers = new ArrayList<>();
  private volatile TopologyState current = new TopologyState(Topology.EMPTY, true, 0);

  public TopologyState current() {
    return current;
  }

  public Topology topology() {
    return current.topology();
  }

  /** Delivers the current state at once, then each new one in order. Subscribers must not block. */
  public synchronized void subscribe(Consumer<TopologyState> subscriber) {
    subscribers.add(subscriber);
    subscriber.accept(current);
  }

  /** Makes this the current state, unless it already is. */
  @SuppressWarnings("ReferenceEquality") // A snapshot without changes is the same object.
  public synchronized void publish(Topology topology, boolean stale) {
    if (topology == current.topology() && stale == current.stale()) {
      return;
    }
    current = new TopologyState(topology, stale, current.version() + 1);
    for (Consumer<TopologyState> subscriber : subscribers) {
      try {
        subscriber.accept(current);
      } catch (RuntimeException e) {
        log.error("A subscriber failed on a new topology", e);
      }
    }
  }
}
