package io.waypost.controller.internal.control.intent;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes that are committed together or not at all. Its reads see its own writes. */
public final class IntentBatch {
  private record Key(String kind, String name) {}

  private final IntentStore store;
  private final long version;
  private final String author;
  private final Instant now;
  private final Map<Key, IntentChange<?>> changes = new LinkedHashMap<>();
  private final Map<Class<?>, Object> indexes = new HashMap<>();

  IntentBatch(IntentStore store, long version, String author, Instant now) {
    this.store = store;
    this.version = version;
    this.author = author;
    this.now = now;
  }

  @SuppressWarnings("unchecked") // A change is filed under its own kind.
  public <T> Optional<Intent<T>> get(IntentKind<T> kind, String name) {
    var change = (IntentChange<T>) changes.get(new Key(kind.name(), name));
    return change == null ? store.get(kind, name) : Optional.ofNullable(change.after());
  }

  public <T> Optional<T> value(IntentKind<T> kind, String name) {
    return get(kind, name).map(Intent::value);
  }

  /** Every document of a kind as it will be after this batch. */
  public <T> Stream<Intent<T>> all(IntentKind<T> kind) {
    Stream<String> written =
        changes.keySet().stream().filter(key -> key.kind().equals(kind.name())).map(Key::name);
    return Stream.concat(store.all(kind).keySet().stream(), written.toList().stream())
        .distinct()
        .flatMap(name -> get(kind, name).stream());
  }

  /** Creates or replaces. Writing the stored value again changes nothing, not even the version. */
  public <T> Intent<T> put(IntentKind<T> kind, String name, T value) {
    requireUsable(name, kind.maxNameLength());
    var key = new Key(kind.name(), name);
    Intent<T> stored = store.get(kind, name).orElse(null);
    if (stored != null && stored.value().equals(value)) {
      changes.remove(key);
      return stored;
    }
    var written = new Intent<>(name, value, version, author, now);
    changes.put(key, new IntentChange<>(kind, name, stored, written, author));
    return written;
  }

  /** Returns whether there was such a document. */
  public <T> boolean delete(IntentKind<T> kind, String name) {
    boolean existed = get(kind, name).isPresent();
    var key = new Key(kind.name(), name);
    changes.remove(key);
    store
        .get(kind, name)
        .ifPresent(old -> changes.put(key, new IntentChange<>(kind, name, old, null, author)));
    return existed;
  }

  /** Throws a stale {@link Refusal} unless the document meets the precondition. */
  public void require(IntentKind<?> kind, String name, Precondition precondition) {
    precondition.require(kind, name, get(kind, name).orElse(null));
  }

  /** Something that is made once for the batch, so that many writes need not each scan a kind. */
  public <I> I index(Class<I> type, Supplier<I> maker) {
    return type.cast(indexes.computeIfAbsent(type, key -> maker.get()));
  }

  /** What committing would change so far. */
  public List<IntentChange<?>> changes() {
    return List.copyOf(changes.values());
  }

  private static void requireUsable(String name, int maxLength) {
    if (name.isBlank() || name.length() > maxLength) {
      throw Refusal.impossible("name: expected 1 to " + maxLength + " characters");
    }
    if (name.chars().anyMatch(Character::isISOControl)) {
      throw Refusal.impossible(
          "name: "
              + Spelling.shortened(name.replaceAll("\\p{Cc}", "?"))
              + " has a control character");
    }
  }
}
