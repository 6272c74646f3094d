package io.waypost.db.internal;

import java.util.function.BiConsumer;

/**
 * Keeps what routers can tell us again, such as topology and reported LSPs, so that it is there at
 * the next start. Only the active controller writes; a standby holds its changes until promoted.
 */
public interface WriteBehind {
  /**
   * A set of rows by key, which needs no migration.
   *
   * @param type an immutable record, stored as {@link StoredJson}
   */
  <V> Table<V> table(String name, Class<V> type);

  /** Runs {@code refill} on another thread when the stored rows were lost or rolled back. */
  default void whenReplaced(Runnable refill) {}

  /** Changes never block or fail, from any thread; of several to one key, the last is written. */
  interface Table<V> {
    void put(String key, V value);

    void remove(String key);

    /** Reads every stored row, in no order. It blocks: call it at start. */
    void load(BiConsumer<String, V> row);
  }

  /** Keeps nothing. */
  static WriteBehind discarding() {
    return new WriteBehind() {
      @Override
      public <V> Table<V> table(String name, Class<V> type) {
        return new Table<>() {
          @Override
          public void put(String key, V value) {}

          @Override
          public void remove(String key) {}

          @Override
          public void load(BiConsumer<String, V> row) {}
        };
      }
    };
  }
}
