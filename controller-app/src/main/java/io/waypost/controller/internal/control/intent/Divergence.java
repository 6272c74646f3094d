package io.waypost.controller.internal.control.intent;

import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How a database that lacks this controller's last commit differs from its memory.
 *
 * @param sameNetwork whether the database seems meant for the same routers: it is of this
 *     installation, is empty, or holds some of the same writes, as after a restore
 */
public record Divergence(
    Position remembered, Position stored, List<Difference> differences, boolean sameNetwork) {
  /** What the database has of a document. */
  public enum InDatabase {
    MISSING,
    DIFFERENT,
    EXTRA
  }

  /** One document that is not the same in both. */
  public record Difference(String kind, String name, InDatabase inDatabase) {}

  static Divergence between(Position position, Documents memory, Position head, Documents stored) {
    List<Difference> differences = new ArrayList<>();
    boolean sameNetwork = stored.isEmpty() || head.installation().equals(position.installation());
    for (Document ours : memory.all()) {
      Document theirs = stored.find(ours);
      if (theirs == null) {
        differences.add(new Difference(ours.kind(), ours.name(), InDatabase.MISSING));
      } else {
        sameNetwork |= theirs.updated().equals(ours.updated());
        if (!Objects.equals(theirs.body(), ours.body())) {
          differences.add(new Difference(ours.kind(), ours.name(), InDatabase.DIFFERENT));
        }
      }
    }
    stored
        .missingFrom(memory)
        .forEach(it -> differences.add(new Difference(it.kind(), it.name(), InDatabase.EXTRA)));
    differences.sort(Comparator.comparing(Difference::kind).thenComparing(Difference::name));
    return new Divergence(position, head, List.copyOf(differences), sameNetwork);
  }

  /** Whether the database was written after the last commit that is remembered. */
  public boolean storedIsNewer() {
    return stored.time() > remembered.time();
  }

  /** What differs and how to go on, in one line. It names no document: any viewer may read it. */
  public String describe() {
    return cause()
        + counts(InDatabase.MISSING, "it lacks")
        + counts(InDatabase.DIFFERENT, "it differs in")
        + counts(InDatabase.EXTRA, "only it has")
        + ". See `waypost database show`; then bring the right database back, or run"
        + " `waypost database write-back` or `waypost database accept`";
  }

  private String cause() {
    if (!stored.known()) {
      return "the database has no tables of this release";
    } else if (!stored.installation().equals(remembered.installation())) {
      return stored.revision() == 0
          ? "the database is new and empty"
          : "the database is of another installation";
    }
    return "the database %s: it is at revision %d, and this controller at %d"
        .formatted(
            storedIsNewer() ? "was rolled back and written again" : "is at an earlier revision",
            stored.revision(),
            remembered.revision());
  }

  private String counts(InDatabase state, String verb) {
    Map<String, Integer> byKind = new TreeMap<>();
    differences.stream()
        .filter(it -> it.inDatabase() == state)
        .forEach(it -> byKind.merge(it.kind(), 1, Integer::sum));
    return byKind.isEmpty()
        ? ""
        : byKind.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", ", "; " + verb + " ", ""));
  }
}
