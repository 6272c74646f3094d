package io.waypost.controller.internal.control.intent;

import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The intent at one position: as it is stored, and typed and decrypted for readers and listeners.
 * Only one thread at a time may publish.
 */
final class Memory {
  private static final Logger LOG = LoggerFactory.getLogger(IntentStore.class);

  private final Secrets secrets;

  /** Guards changes to the mirror, and is never held while waiting. */
  private final Object mirrorLock = new Object();

  private final Map<String, KindMirror<?>> mirrors = new ConcurrentHashMap<>();

  private final Documents stored = new Documents();

  /** Why secrets could not be decrypted, by kind and name. */
  private final Map<List<String>, String> undecrypted = new ConcurrentHashMap<>();

  private final List<Consumer<List<IntentChange<?>>>> commitListeners =
      new CopyOnWriteArrayList<>();
  private volatile Position position;

  Memory(Contents first, Secrets secrets) {
    this.secrets = secrets;
    this.position = first.head();
    first.documents().forEach(stored::apply);
  }

  Position position() {
    return position;
  }

  /** Only for the thread that publishes. */
  Documents stored() {
    return stored;
  }

  Optional<String> keyTrouble() {
    return undecrypted.values().stream().findFirst();
  }

  Contents contents() {
    synchronized (mirrorLock) {
      return new Contents(position, stored.all());
    }
  }

  <T> void subscribe(IntentKind<T> kind, Consumer<IntentChange<T>> listener) {
    synchronized (mirrorLock) {
      KindMirror<T> mirror = mirror(kind);
      for (Intent<T> stored : mirror.byName.values()) {
        listener.accept(new IntentChange<>(kind, stored.name(), null, stored, stored.author()));
      }
      mirror.listeners.add(listener);
    }
  }

  void subscribeToCommits(Consumer<List<IntentChange<?>>> listener) {
    commitListeners.add(listener);
  }

  /** Publishes documents whose changes are not known yet. */
  void absorb(Position head, List<Document> documents) {
    synchronized (mirrorLock) {
      publish(head, documents, changesFor(documents));
    }
  }

  /** Kinds that no feature has asked for yet have no mirror, and no changes. */
  List<IntentChange<?>> changesFor(List<Document> documents) {
    List<IntentChange<?>> changes = new ArrayList<>();
    for (Document document : documents) {
      KindMirror<?> mirror = mirrors.get(document.kind());
      if (mirror != null) {
        mirror.changeFor(decrypted(document)).ifPresent(changes::add);
      }
    }
    return changes;
  }

  private Document decrypted(Document document) {
    List<String> key = List.of(document.kind(), document.name());
    try {
      Document clear = secrets.decrypt(document);
      undecrypted.remove(key);
      return clear;
    } catch (Failure e) {
      LOG.error("Writes are refused and the secret is unusable, because {}", e.getMessage());
      undecrypted.put(key, String.valueOf(e.getMessage()));
      // Left out, a router's settings would let it connect without its key.
      return secrets.locked(document);
    }
  }

  void publish(Position head, List<Document> documents, List<IntentChange<?>> changes) {
    synchronized (mirrorLock) {
      documents.forEach(stored::apply);
      position = head;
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
  <T> KindMirror<T> mirror(IntentKind<T> kind) {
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
            for (Document document : stored.ofKind(name)) {
              mirror.changeFor(decrypted(document)).ifPresent(mirror::apply);
            }
            return mirror;
          });
    }
  }
}
