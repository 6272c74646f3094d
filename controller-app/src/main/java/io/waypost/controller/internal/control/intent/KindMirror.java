package io.waypost.controller.internal.control.intent;

import io.waypost.db.internal.DocumentLog.Document;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The mirror of one kind. It changes only under the store's lock. */
final class KindMirror<T> {
  final IntentKind<T> kind;
  final ConcurrentNavigableMap<String, Intent<T>> byName = new ConcurrentSkipListMap<>();
  final List<Consumer<IntentChange<T>>> listeners = new CopyOnWriteArrayList<>();
  final AtomicInteger size = new AtomicInteger();

  KindMirror(IntentKind<T> kind) {
    this.kind = kind;
  }

  /** The change that a stored document makes here, or null for none. */
  @Nullable IntentChange<T> changeFor(Document document) {
    Intent<T> before = byName.get(document.name());
    Intent<T> after =
        document.body() == null
            ? null
            : new Intent<>(
                document.name(),
                IntentJson.read(document.body(), kind.type()),
                document.version(),
                document.author(),
                document.updated());
    return Objects.equals(before, after)
        ? null
        : new IntentChange<>(kind, document.name(), before, after, document.author());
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
