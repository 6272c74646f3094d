package io.waypost.controller.internal.planning.automation;

import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import java.util.List;
import java.util.function.BiConsumer;

/** Splits many writes into several commits, so that an operator's write is not blocked for long. */
final class Chunks {
  private static final int SIZE = 1000;

  static <E> void write(
      IntentStore store, String author, List<E> items, BiConsumer<IntentBatch, E> write) {
    for (int from = 0; from < items.size(); from += SIZE) {
      List<E> chunk = items.subList(from, Math.min(from + SIZE, items.size()));
      store.write(
          author,
          batch -> {
            chunk.forEach(item -> write.accept(batch, item));
            return chunk.size();
          });
    }
  }
}
