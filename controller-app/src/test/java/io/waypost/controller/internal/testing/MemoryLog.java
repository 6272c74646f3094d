package io.waypost.controller.internal.testing;

import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.DocumentLog;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * A database in memory, to damage under an {@code IntentStore}. The store notices at its next write
 * or {@code catchUp()}.
 *
 * <pre>{@code
 * MemoryLog dump = log.copy();
 * ...
 * log.replaceWith(dump); // rolled back; with any other log, another installation's
 * log.empty();
 * }</pre>
 */
public final class MemoryLog implements DocumentLog {
  private Position head = new Position(UUID.randomUUID().toString(), 0, "first", 0);
  private long replacedAt;
  private Map<List<String>, Document> rows = new LinkedHashMap<>();
  private Map<String, Long> writers = new HashMap<>();
  private Map<String, Long> decisions = new HashMap<>();
  private int outages;

  /** As if the schema were dropped and made anew. */
  public void empty() {
    replaceWith(new MemoryLog());
  }

  public synchronized MemoryLog copy() {
    var copy = new MemoryLog();
    copy.replaceWith(this);
    return copy;
  }

  public synchronized void replaceWith(MemoryLog other) {
    head = other.head;
    replacedAt = other.replacedAt;
    rows = new LinkedHashMap<>(other.rows);
    writers = new HashMap<>(other.writers);
    decisions = new HashMap<>(other.decisions);
  }

  /** The next commits fail, and store nothing. */
  public synchronized void failCommits(int count) {
    outages = count;
  }

  @Override
  public synchronized Contents since(long revision) {
    return new Contents(
        head,
        rows.values().stream()
            .filter(row -> row.version() > revision)
            .sorted(Comparator.comparingLong(Document::version))
            .toList());
  }

  @Override
  public synchronized Changes follow(Position known) {
    long reached =
        head.writer().equals(known.writer())
            ? head.revision()
            : writers.getOrDefault(known.writer(), -1L);
    boolean continues =
        head.installation().equals(known.installation()) && reached >= known.revision();
    if (continues && known.revision() >= replacedAt) {
      return new Changes(head, Relation.CHANGES, since(known.revision()).documents());
    }
    return continues || decisions.getOrDefault(known.installation(), -1L) > known.time()
        ? new Changes(head, Relation.REPLACEMENT, since(0).documents())
        : new Changes(head, Relation.DIVERGED, List.of());
  }

  @Override
  public synchronized Outcome commit(Position base, Position next, List<Document> documents) {
    if (outages > 0) {
      outages--;
      throw new DatabaseException("the database is unavailable", null);
    }
    if (!base.equals(head)) {
      return Outcome.BEHIND;
    }
    writers.put(head.writer(), head.revision());
    head = next;
    documents.forEach(it -> rows.put(List.of(it.kind(), it.name()), it));
    return Outcome.COMMITTED;
  }

  @Override
  public synchronized Outcome settle(
      Position base, Position next, List<Document> documents, Set<String> installations) {
    Outcome outcome = commit(base, next, documents);
    if (outcome == Outcome.COMMITTED) {
      replacedAt = documents.isEmpty() ? replacedAt : next.revision();
      decisions.put(next.installation(), next.time());
      installations.forEach(installation -> decisions.put(installation, next.time()));
    }
    return outcome;
  }
}
