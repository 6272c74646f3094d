package io.waypost.controller.internal.control.intent;

import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Position;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The two commits by which an admin can end a {@link Divergence}. */
record Decision(Contents memory, Contents database, String author, Instant now) {
  /** After it the database holds exactly the memory. */
  Contents writeBack() {
    Position next = next(memory.head().installation());
    Documents theirs = Documents.of(database.documents());
    List<Document> changes = new ArrayList<>();
    memory.documents().stream().filter(it -> !it.equals(theirs.find(it))).forEach(changes::add);
    for (Document extra : theirs.missingFrom(Documents.of(memory.documents()))) {
      changes.add(Documents.deletion(extra, next.revision(), author, now));
    }
    return new Contents(next, changes);
  }

  /** It leaves the database as it is, but for later changes that are remembered of these kinds. */
  Contents accept(Set<String> revocable) {
    Position next = next(database.head().installation());
    Documents remembered = Documents.of(memory.documents());
    List<Document> changes = new ArrayList<>();
    for (Document theirs : Documents.of(database.documents()).all()) {
      if (revocable.contains(theirs.kind())
          && theirs.updated().toEpochMilli() <= memory.head().time()) {
        Document ours = remembered.find(theirs);
        if (!theirs.equals(ours)) {
          changes.add(
              ours == null ? Documents.deletion(theirs, next.revision(), author, now) : ours);
        }
      }
    }
    return new Contents(next, changes);
  }

  /** Above both histories, so that no version is used twice. */
  private Position next(String installation) {
    Position ours = memory.head();
    Position theirs = database.head();
    return new Position(
            installation,
            Math.max(theirs.revision(), ours.revision()),
            theirs.writer(),
            Math.max(theirs.time(), ours.time()))
        .next(IntentStore.newWriter(), now);
  }
}
