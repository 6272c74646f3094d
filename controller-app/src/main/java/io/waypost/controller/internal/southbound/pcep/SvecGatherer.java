package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.southbound.pcep.objects.Unacceptable;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Svec;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Holds back requests that an SVEC ties together until all have come, perhaps in several messages
 * (RFC 5440 section 7.13.3). SVECs that share a request make one set.
 */
final class SvecGatherer {
  private static final int MAX_WAITING_REQUESTS = 1000;

  /** Requests to compute together, with the SVEC entries that tie them. Some may be missing. */
  record Batch(List<Entry> svecs, List<Entry> requests, Set<Long> missing) {}

  private final List<Batch> waiting = new ArrayList<>(0);

  /** Takes the entries of a PCReq, and returns what is complete. Throws {@link Unacceptable}. */
  List<Batch> add(List<Entry> entries) {
    List<Entry> svecs = entries.stream().filter(entry -> entry.has(Svec.class)).toList();
    int named =
        svecs.stream().mapToInt(entry -> 1 + entry.get(Svec.class).requestIds().size()).sum();
    if (named > 0
        && named
                + waiting.stream()
                    .mapToInt(set -> set.missing().size() + set.requests().size())
                    .sum()
            > MAX_WAITING_REQUESTS) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_PARAMETER,
          "SVECs that name more than " + MAX_WAITING_REQUESTS + " requests");
    }
    svecs.forEach(this::tie);
    List<Batch> complete = new ArrayList<>();
    for (Entry entry : entries) {
      Rp rp = entry.first(Rp.class);
      if (rp != null) {
        waiting.stream()
            .filter(set -> set.missing().contains(rp.requestId()))
            .findFirst()
            .ifPresentOrElse(
                set -> {
                  set.missing().remove(rp.requestId());
                  set.requests().add(entry);
                },
                () -> complete.add(new Batch(List.of(), List.of(entry), Set.of())));
      }
    }
    waiting.stream()
        .filter(set -> set.missing().isEmpty() && !set.requests().isEmpty())
        .forEach(complete::add);
    waiting.removeIf(set -> set.missing().isEmpty());
    return complete;
  }

  private void tie(Entry svec) {
    Set<Long> ids = new TreeSet<>(svec.get(Svec.class).requestIds());
    var merged = new Batch(new ArrayList<>(List.of(svec)), new ArrayList<>(), new TreeSet<>(ids));
    for (Iterator<Batch> sets = waiting.iterator(); sets.hasNext(); ) {
      Batch set = sets.next();
      if (set.svecs().stream()
          .anyMatch(other -> other.get(Svec.class).requestIds().stream().anyMatch(ids::contains))) {
        merged.svecs().addAll(set.svecs());
        merged.requests().addAll(set.requests());
        merged.missing().addAll(set.missing());
        sets.remove();
      }
    }
    merged
        .requests()
        .forEach(request -> merged.missing().remove(request.get(Rp.class).requestId()));
    waiting.add(merged);
  }

  boolean isWaiting() {
    return !waiting.isEmpty();
  }

  /** Gives up on every incomplete set. */
  List<Batch> abandon() {
    List<Batch> abandoned = List.copyOf(waiting);
    waiting.clear();
    return abandoned;
  }
}
