package io.waypost.controller.internal.control.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The searches of one rank. They go in waves: all that wait when a wave begins are sorted by key,
 * and their results are committed in that order. So the outcome does not depend on the order in
 * which they came, nor on which worker ends first.
 */
final class Lane {
  private record Keyed(String key, Ticket ticket) {}

  final Set<Ticket> arrived = new LinkedHashSet<>();
  final Set<Ticket> wave = new LinkedHashSet<>();
  final Set<Ticket> heavy = new LinkedHashSet<>();

  /** In the order of their commits. */
  final Deque<Batch> running = new ArrayDeque<>();

  /** So slow that they have lost their turn. Worse ranks still wait for them. */
  final List<Batch> late = new ArrayList<>(0);

  /** When the first batch was found to hold up the others; null while it does not. */
  @Nullable Long blockedSince;

  void beginWaveIfDue() {
    if (wave.isEmpty() && running.isEmpty() && !arrived.isEmpty()) {
      arrived.stream()
          .map(ticket -> new Keyed(ticket.subject.key(), ticket))
          .sorted(Comparator.comparing(Keyed::key))
          .toList()
          .forEach(each -> each.ticket.moveTo(wave));
    }
  }

  Ticket firstHeavy() {
    return Collections.min(heavy, Comparator.comparing(ticket -> ticket.subject.key()));
  }

  /** Heavy searches aside. */
  boolean isBusy() {
    return !(arrived.isEmpty() && wave.isEmpty() && running.isEmpty() && late.isEmpty());
  }
}
