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
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All intent, in the database and mirrored in memory. A bean.
 *
 * <p>Reads never block. Writes block until committed, so they do not belong on the control loop or
 * an I/O thread; they throw an unavailable {@link Refusal} on a standby or without the database.
 * Listeners run in commit order, before the write returns, and must neither block nor write.
 *
 * <p>A database that lacks this store's last commit is not followed, since what it lacks would be
 * read as deletions. The store then has a {@link Divergence}: it keeps what it has and refuses
 * writes, until the right database is back or an admin decides.
 */
public final class IntentStore {
  private static final Logger LOG = LoggerFactory.getLogger(IntentStore.class);
  private static final int LOCK_WAIT_SECONDS = 5;

  private final DocumentLog log;
  private final Clock clock;
  private final Secrets secrets;

  /** Orders the writers, and is held while they wait for the database. */
  private final ReentrantLock writing = new ReentrantLock(true);

  private final Memory memory;
  private volatile @Nullable Divergence divergence;

  /** Our last commit, unless a later one has an unknown outcome. */
  private @Nullable Position written;

  /** Loads what the log holds. */
  public IntentStore(DocumentLog log, Clock clock) {
    this(log, clock, null, Secrets.NONE);
  }

  /**
   * Loads what the log holds, unless that diverges from what an earlier run {@code remembered}.
   * Throws a {@link Failure} if a secret cannot be decrypted.
   */
  public IntentStore(DocumentLog log, Clock clock, @Nullable Contents remembered, Secrets secrets) {
    this.log = log;
    this.clock = clock;
    this.secrets = secrets;
    Contents first = remembered == null ? log.since(0) : remembered;
    this.memory = new Memory(first, secrets);
    if (remembered != null) {
      catchUp();
    }
    secrets.kinds().forEach(kind -> memory.stored().ofKind(kind).forEach(secrets::decrypt));
  }

  /** A store that keeps nothing beyond its own life, for simulations and tests. */
  public static IntentStore inMemory(Clock clock) {
    return new IntentStore(new NoLog(), clock);
  }

  public <T> Optional<Intent<T>> get(IntentKind<T> kind, String name) {
    return Optional.ofNullable(memory.mirror(kind).byName.get(name));
  }

  public <T> Optional<T> value(IntentKind<T> kind, String name) {
    return get(kind, name).map(Intent::value);
  }

  /** A live, read-only view, sorted by name. */
  public <T> NavigableMap<String, Intent<T>> all(IntentKind<T> kind) {
    return Collections.unmodifiableNavigableMap(memory.mirror(kind).byName);
  }

  /** That of the last commit; while listeners hear of a commit, that one's. */
  public long revision() {
    return position().revision();
  }

  public Position position() {
    return memory.position();
  }

  /** Present while the database is not followed. */
  public Optional<Divergence> divergence() {
    return Optional.ofNullable(divergence);
  }

  /** Present while a secret that another process stored cannot be decrypted. */
  public Optional<String> keyTrouble() {
    return memory.keyTrouble();
  }

  /** Everything, as it is stored. */
  public Contents contents() {
    return memory.contents();
  }

  public int count(IntentKind<?> kind) {
    return memory.mirror(kind).size.get();
  }

  /** Delivers what is stored now, then every change, whichever controller made it. */
  public <T> void subscribe(IntentKind<T> kind, Consumer<IntentChange<T>> listener) {
    memory.subscribe(kind, listener);
  }

  /** Delivers each later commit whole, of all kinds. */
  public void subscribeToCommits(Consumer<List<IntentChange<?>>> listener) {
    memory.subscribeToCommits(listener);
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
        requireWritable();
        IntentBatch batch = batch(author);
        R result = work.apply(batch);
        List<IntentChange<?>> changes = batch.changes();
        // Even an empty batch asks the database: an earlier write that timed out may have landed.
        if (commit(changes.stream().map(this::document).toList(), changes)) {
          return result;
        }
      }
    } catch (DatabaseException e) {
      if (e.isAboutTheData()) {
        throw Refusal.impossible(e.getMessage() + "; nothing was stored");
      }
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
    Position known = position();
    Changes changes = log.follow(known);
    if (changes.head().equals(known) && divergence == null) {
      return;
    }
    writing.lock();
    try {
      // An answer from before a decision must not undo it.
      boolean current = position().equals(known) && changes.relation() != Relation.DIVERGED;
      take(current ? changes : log.follow(position()));
    } finally {
      writing.unlock();
    }
  }

  /** Makes a database that has diverged hold exactly what this store does. */
  public void writeBack(String author) {
    settle(author, Decision::writeBack);
  }

  /**
   * Makes this store, and the others that have diverged, take the database as it is. What it lacks
   * is then deleted.
   *
   * @param revocable a kind whose documents stay deleted if an older database still has them
   */
  public void acceptDatabase(String author, IntentKind<?> revocable) {
    settle(
        author,
        decision -> {
          boolean ours = divergence().filter(Divergence::sameNetwork).isPresent();
          return decision.accept(ours ? Set.of(revocable.name()) : Set.of());
        });
  }

  /**
   * Stores secrets again that are in the clear or under a former key, and says in how many
   * documents.
   */
  public int encryptSecrets() {
    lock();
    try {
      requireWritable();
      List<Document> changes = new ArrayList<>();
      for (String kind : secrets.kinds()) {
        for (Document document : memory.stored().ofKind(kind)) {
          Document encrypted = secrets.encrypt(document);
          if (!encrypted.equals(document)) {
            changes.add(encrypted.with(revision() + 1, encrypted.body()));
          }
        }
      }
      return !changes.isEmpty() && commit(changes, memory.changesFor(changes)) ? changes.size() : 0;
    } finally {
      writing.unlock();
    }
  }

  private void requireWritable() {
    if (divergence != null) {
      take(log.follow(position()));
    }
    Optional<String> trouble = divergence().map(Divergence::describe).or(this::keyTrouble);
    if (trouble.isPresent()) {
      throw Refusal.unavailable("nothing was stored, because " + trouble.get());
    }
  }

  /** False if the log had moved on; this store has then caught up. */
  private boolean commit(List<Document> documents, List<IntentChange<?>> changes) {
    Position next =
        position()
            .next(position().equals(written) ? position().writer() : newWriter(), clock.instant());
    written = null;
    Outcome outcome = log.commit(position(), next, documents);
    if (outcome == Outcome.COMMITTED) {
      written = next;
      memory.publish(next, documents, changes);
      return true;
    }
    if (outcome == Outcome.FENCED) {
      throw Refusal.unavailable("this controller is a standby; write to the active one");
    }
    take(log.follow(position()));
    return false;
  }

  private void settle(String author, Function<Decision, Contents> choice) {
    lock();
    try {
      log.prepare();
      Contents theirs = log.since(0);
      Contents commit = choice.apply(new Decision(memory.contents(), theirs, author, now()));
      Set<String> bound = Set.of(position().installation());
      if (log.settle(theirs.head(), commit.head(), commit.documents(), bound)
          != Outcome.COMMITTED) {
        throw Refusal.conflict("the database has changed meanwhile; look again, and repeat this");
      }
      take(log.follow(position()));
    } catch (DatabaseException e) {
      throw Refusal.unavailable(e.getMessage() + "; this is not confirmed, so repeat it");
    } finally {
      writing.unlock();
    }
  }

  static String newWriter() {
    return UUID.randomUUID().toString();
  }

  private IntentBatch batch(String author) {
    return new IntentBatch(this, revision() + 1, author, now());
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
    return secrets.encrypt(
        new Document(
            change.kind().name(),
            change.name(),
            revision() + 1,
            after == null ? null : IntentJson.write(after.value()),
            change.author(),
            after == null ? now() : after.updated()));
  }

  private void take(Changes news) {
    Divergence before = divergence;
    if (news.relation() != Relation.DIVERGED) {
      absorb(news.head(), news.documents(), news.relation() == Relation.REPLACEMENT);
    } else if (before == null || !before.stored().equals(news.head())) {
      compareWith(log.since(0));
    }
    Divergence after = divergence;
    if (after != null
        && (before == null
            || !before.stored().installation().equals(after.stored().installation()))) {
      LOG.error("Going on from memory and refusing writes, because {}", after.describe());
    } else if (after == null && before != null) {
      LOG.warn("The database is followed again, at revision {}", revision());
    }
  }

  private void compareWith(Contents theirs) {
    Position head = theirs.head();
    var found =
        Divergence.between(position(), memory.stored(), head, Documents.of(theirs.documents()));
    boolean joining =
        memory.stored().isEmpty() && !head.installation().equals(position().installation());
    if (head.known() && (joining || found.differences().isEmpty())) {
      absorb(head, theirs.documents(), true);
    } else {
      divergence = found;
    }
  }

  private void absorb(Position head, List<Document> news, boolean complete) {
    List<Document> documents = new ArrayList<>();
    if (complete) {
      for (Document gone : memory.stored().missingFrom(Documents.of(news))) {
        documents.add(Documents.deletion(gone, head.revision(), "", now()));
      }
    }
    news.stream().filter(it -> !complete || it.body() != null).forEach(documents::add);
    memory.absorb(head, documents);
    divergence = null;
  }
}
