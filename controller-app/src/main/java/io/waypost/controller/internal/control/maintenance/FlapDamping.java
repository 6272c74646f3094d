package io.waypost.controller.internal.control.maintenance;

import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.engine.topology.Topology;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts link failures, to keep new paths off a link that flaps. */
public final class FlapDamping {
  /** Damping lasts at most this many periods, and a link that stays up as long starts afresh. */
  private static final int LONGEST_IN_PERIODS = 16;

  private static final class History {
    final String link;
    int failures;
    long upSince;
    boolean up;

    History(String link) {
      this.link = link;
    }
  }

  private final LoopClock clock;
  private final Timing timing;
  private final Backoff backoff;
  private final Map<String, History> byLink = new HashMap<>();
  private Set<String> damped = Set.of();
  private Set<String> assumed = Set.of();

  public FlapDamping(LoopClock clock, Timing timing) {
    this.clock = clock;
    this.timing = timing;
    this.backoff =
        new Backoff(timing.flapDamping(), timing.flapDamping().multipliedBy(LONGEST_IN_PERIODS));
  }

  public void failed(String link) {
    History history = byLink.computeIfAbsent(link, History::new);
    history.failures++;
    history.up = false;
  }

  public void restored(String link) {
    History history = byLink.computeIfAbsent(link, History::new);
    history.upSince = clock.nanos();
    history.up = true;
  }

  /** For a simulation: these links are damped whatever the time. */
  public void assumeDamped(Set<String> links) {
    assumed = links;
  }

  /** Looks at the clock, and says whether the set of damped links has changed. */
  public boolean refresh(Topology topology) {
    long memory = Math.max(backoff.longest().toNanos(), timing.returnDelay().toNanos());
    byLink
        .values()
        .removeIf(
            each ->
                each.up ? upFor(each) > memory : topology.linkIndex(each.link) == Topology.NONE);
    Set<String> before = damped;
    Stream<String> flapping =
        byLink.values().stream()
            .filter(each -> each.up && each.failures > 1)
            .filter(each -> upFor(each) < backoff.after(each.failures - 1).toNanos())
            .map(each -> each.link);
    damped = Stream.concat(flapping, assumed.stream()).collect(Collectors.toUnmodifiableSet());
    return !damped.equals(before);
  }

  public BitSet dampedIn(Topology topology) {
    return new Resources(List.of(), List.copyOf(damped), List.of()).linksIn(topology);
  }

  /** Whether a link that is up has been so for long enough that LSPs may return to it. */
  boolean isSteady(String link) {
    History history = byLink.get(link);
    return history == null
        || (!damped.contains(link) && upFor(history) >= timing.returnDelay().toNanos());
  }

  private long upFor(History history) {
    return clock.nanos() - history.upSince;
  }
}
