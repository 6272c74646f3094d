package io.waypost.controller.internal.control.intent;

import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.DocumentLog.Changes;
import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Outcome;
import io.waypost.db.internal.DocumentLog.Position;
import io.waypost.db.internal.DocumentLog.Relation;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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
          changes.add(ours == null ? Documents.deletion(theirs, next.revision(), author, now) : ours);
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
