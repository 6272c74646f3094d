package io.waypost.controller.internal.control.intent;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.DocumentLog.Changes;
import io.waypost.db.internal.DocumentLog.Document;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All intent, in the database and mirrored in memory. A bean.
 *
 * <p>Reads never block. Writes block until committed, so they do not belong on the control loop or
 * an I/O thread; they throw an unavailable {@link Refusal} on a standby or without the database.
 * Listeners run in commit order, before the write returns, and must neither block nor write.
 */
public final class IntentStore {
  private static final Logger LOG = LoggerFactory.getLogger(IntentStore.class);
  private static final int LOCK_WAIT_SECONDS = 5;

  private final DocumentLog log;
  private final Clock clock;

  /** Orders the writers, and is held while they wait for the database. */
  private final ReentrantLock writing = new ReentrantLock(true);

  /** Guards changes to the mirror, and is never held while waiting. */
  private final Object mirrorLock = new Object();

  private final Map<String, KindMirror<?>> mirrors = new ConcurrentHashMap<>();

  /** Documents of kinds that no feature has asked for yet. */
  private final Map<String, Map<String, Document>> unclaimed = new HashMap<>();

  private final List<Consumer<List<IntentChange<?>>>> commitListeners =
      new CopyOnWriteArrayList<>();
  private volatile long revision;

  /** Loads what the log holds. */
  public IntentStore(DocumentLog log, Clock clock) {
    this.log = log;
    this.clock = clock;
    absorb(log.since(0));
  }

  /** A store that keeps nothing beyond its own life, for simulations and tests. */
  public static IntentStore inMemory(Clock clock) {
    return new IntentStore(
        new DocumentLog() {
          @Override
          public Changes since(long revision) {
            return new Changes(revision, false, List.of());
          }

          @Override
          public Outcome commit(long revision, List<Document> documents) {
            return Outcome.COMMITTED;
          }
        },
        clock);
  }

  public <T> Optional<Intent<T>> get(IntentKind<T> kind, String name) {
    return Optional.ofNullable(mirror(kind).byName.get(name));
  }

  public <T> Optional<T> value(IntentKind<T> kind, String name) {
    return get(kind, name).map(Intent::value);
  }

  /** A live, read-only view, sorted by name. */
  public <T> NavigableMap<String, Intent<T>> all(IntentKind<T> kind) {
    return Collections.unmodifiableNavigableMap(mirror(kind).byName);
  }

  /** That of the last commit; while listeners hear of a commit, that one's. */
  public long revision() {
    return revision;
  }

  public int count(IntentKind<?> kind) {
    return mirror(kind).size.get();
  }

  /** Delivers what is stored now, then every change, whichever controller made it. */
  public <T> void subscribe(IntentKind<T> kind, Consumer<IntentChange<T>> listener) {
    synchronized (mirrorLock) {
      KindMirror<T> mirror = mirror(kind);
      for (Intent<T> stored : mirror.byName.values()) {
        listener.accept(new IntentChange<>(kind, stored.name(), null, stored, stored.author()));
      }
      mirror.listeners.add(listener);
    }
  }

  /** Delivers each later commit whole, of all kinds. */
  public void subscribeToCommits(Consumer<List<IntentChange<?>>> listener) {
    commitListeners.add(listener);
  }

  public <T> Intent<T> put(IntentKind<T> kind, String name, T value, String author) {
    return write(author, batch -> batch.put(kind, name, value));
  }

  /** Returns whether there was such a document. */
  public boolean delete(IntentKind<?> kind, String name, String author) {
    return write(author, batch -> batch.delete(kind, name));
  }

  /**
   * Commits all that {@code work} writes, or nothing if it throws. No other write comes between
   * what it reads and the commit, so it is the place to check references and versions. It may run
   * more than once.
   */
  public <R> R write(String author, Function<IntentBatch, R> work) {
    lock();
    try {
      while (true) {
        long next = revision + 1;
        IntentBatch batch = batch(author);
        R result = work.apply(batch);
        List<IntentChange<?>> changes = batch.changes();
        // Even an empty batch asks the database: an earlier write that timed out may have landed.
        switch (log.commit(next, changes.stream().map(this::document).toList())) {
          case COMMITTED -> {
            revision = next;
            publish(changes);
            return result;
          }
          case BEHIND -> absorb(log.since(revision));
          case FENCED ->
              throw Refusal.unavailable("this controller is a standby; write to the active one");
        }
      }
    } catch (DatabaseException e) {
      throw Refusal.unavailable(e.getMessage() + "; the write is not confirmed, so repeat it");
    } finally {
      writing.unlock();
    }
  }

  /** Runs {@code work} as {@link #write} would, and commits nothing. */
  public <R> R dryRun(String author, Function<IntentBatch, R> work) {
    return work.apply(batch(author));
  }

  /** Takes in what others have committed. Throws {@link DatabaseException}. */
  public void catchUp() {
    long known = revision;
    Changes changes = log.since(known);
    if (changes.revision() == known && !changes.complete()) {
      return;
    }
    writing.lock();
    try {
      absorb(revision == known ? changes : log.since(revision));
    } finally {
      writing.unlock();
    }
  }

  private IntentBatch batch(String author) {
    return new IntentBatch(this, revision + 1, author, now());
  }

  private Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  private void lock() {
    try {
      if (!writing.tryLock(LOCK_WAIT_SECONDS, TimeUnit.SECONDS)) {
        throw Refusal.unavailable("the database is slow, and nothing was stored; try again");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Refusal.unavailable("the controller is stopping, and nothing was stored");
    }
  }

  private Document document(IntentChange<?> change) {
    Intent<?> after = change.after();
    return new Document(
        change.kind().name(),
        change.name(),
        revision + 1,
        after == null ? null : IntentJson.write(after.value()),
        change.author(),
        after == null ? now() : after.updated());
  }

  private void absorb(Changes news) {
    synchronized (mirrorLock) {
      List<Document> documents = new ArrayList<>(news.documents());
      if (news.complete()) {
        unclaimed.clear();
        documents.addAll(0, deletionsMissingFrom(news));
      }
      List<IntentChange<?>> changes = new ArrayList<>();
      for (Document document : documents) {
        KindMirror<?> mirror = mirrors.get(document.kind());
        if (mirror == null) {
          unclaimed
              .computeIfAbsent(document.kind(), kind -> new HashMap<>())
              .put(document.name(), document);
        } else {
          mirror.changeFor(document).ifPresent(changes::add);
        }
      }
      revision = news.revision();
      publish(changes);
    }
  }

  private List<Document> deletionsMissingFrom(Changes everything) {
    Set<List<String>> present = new HashSet<>();
    everything.documents().forEach(it -> present.add(List.of(it.kind(), it.name())));
    List<Document> deletions = new ArrayList<>();
    for (KindMirror<?> mirror : mirrors.values()) {
      String kind = mirror.kind.name();
      for (String name : mirror.byName.keySet()) {
        if (!present.contains(List.of(kind, name))) {
          deletions.add(new Document(kind, name, everything.revision(), null, "", now()));
        }
      }
    }
    return deletions;
  }

  private void publish(List<IntentChange<?>> changes) {
    synchronized (mirrorLock) {
      changes.forEach(this::apply);
      changes.forEach(this::announce);
      if (!changes.isEmpty()) {
        commitListeners.forEach(listener -> tell(listener, changes));
      }
    }
  }

  private <T> void apply(IntentChange<T> change) {
    mirror(change.kind()).apply(change);
  }

  private <T> void announce(IntentChange<T> change) {
    mirror(change.kind()).listeners.forEach(listener -> tell(listener, change));
  }

  private static <N> void tell(Consumer<N> listener, N news) {
    try {
      listener.accept(news);
    } catch (RuntimeException e) {
      LOG.error("A listener failed on a committed change", e);
    }
  }

  @SuppressWarnings("unchecked") // The kinds are compared.
  private <T> KindMirror<T> mirror(IntentKind<T> kind) {
    KindMirror<?> mirror = mirrors.get(kind.name());
    if (mirror == null) {
      mirror = claim(kind);
    }
    if (mirror.kind.type() != kind.type()) {
      throw new IllegalStateException("two kinds of intent are named " + kind.name());
    }
    return (KindMirror<T>) mirror;
  }

  private <T> KindMirror<?> claim(IntentKind<T> kind) {
    synchronized (mirrorLock) {
      return mirrors.computeIfAbsent(
          kind.name(),
          name -> {
            var mirror = new KindMirror<>(kind);
            for (Document document : unclaimed.getOrDefault(name, Map.of()).values()) {
              mirror.changeFor(document).ifPresent(mirror::apply);
            }
            unclaimed.remove(name);
            return mirror;
          });
    }
  }
}
