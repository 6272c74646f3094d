package io.waypost.controller.internal.control.intent;

import io.waypost.db.internal.DocumentLog.Document;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/** The mirror of one kind. It changes only under the store's lock. */
final class KindMirror<T> {
  private static final Logger LOG = LoggerFactory.getLogger(IntentStore.class);

  final IntentKind<T> kind;
  final ConcurrentNavigableMap<String, Intent<T>> byName = new ConcurrentSkipListMap<>();
  final List<Consumer<IntentChange<T>>> listeners = new CopyOnWriteArrayList<>();
  final AtomicInteger size = new AtomicInteger();

  KindMirror(IntentKind<T> kind) {
    this.kind = kind;
  }

  /** The change that a stored document makes here, if any. */
  Optional<IntentChange<T>> changeFor(Document document) {
    String name = document.name();
    Intent<T> before = byName.get(name);
    Intent<T> after = null;
    if (document.body() != null) {
      try {
        T value = IntentJson.read(document.body(), kind.type());
        after =
            new Intent<>(name, value, document.version(), document.author(), document.updated());
      } catch (JacksonException e) {
        LOG.error(
            "The stored {} {} cannot be read and is left as it is: {}",
            kind.name(),
            name,
            e.getOriginalMessage());
        return Optional.empty();
      }
    }
    return Objects.equals(before, after)
        ? Optional.empty()
        : Optional.of(new IntentChange<>(kind, name, before, after, document.author()));
  }

  void apply(IntentChange<T> change) {
    if (change.after() == null) {
      byName.remove(change.name());
    } else {
      byName.put(change.name(), change.after());
    }
    size.addAndGet((change.after() == null ? 0 : 1) - (change.before() == null ? 0 : 1));
  }
}
