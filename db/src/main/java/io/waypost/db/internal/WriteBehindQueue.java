package io.waypost.db.internal;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/**
 * Write-behind in PostgreSQL. It holds the latest value of each changed key and nothing more, so an
 * outage of any length costs at most one entry a row. Values are encoded on its own thread.
 */
public final class WriteBehindQueue implements WriteBehind, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WriteBehindQueue.class);
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final int ROWS_PER_STATEMENT = 2000;
  private static final int MAX_INDEXED_KEY = 1000;
  private static final int MAX_HELD_ON_STANDBY = 2_000_000;
  private static final Object REMOVED = new Object();

  private static final String WRITE =
      """
      WITH fence AS (SELECT 1 FROM lease WHERE epoch = ? FOR KEY SHARE),
      removed AS (
        DELETE FROM observed
        WHERE collection = ? AND key = ANY (?) AND EXISTS (SELECT FROM fence)),
      written AS (
        INSERT INTO observed (collection, key, long_key, body)
        SELECT ?, r.* FROM fence, unnest(?, ?, ?) AS r
        ON CONFLICT (collection, key) DO UPDATE SET body = excluded.body
        WHERE observed.body <> excluded.body)
      SELECT EXISTS (SELECT FROM fence)
      """;

  private final Database database;
  private final LongSupplier epoch;
  private final Runnable giveWay;
  private final Map<String, Map<String, Object>> pendingByTable = new ConcurrentHashMap<>();
  private final ReentrantLock flushing = new ReentrantLock();
  private final Ticker writer;

  /** {@code giveWay} blocks for as long as more urgent work needs the cores. */
  public WriteBehindQueue(Database database, LongSupplier epoch, Runnable giveWay) {
    this.giveWay = giveWay;
    this.database = database;
    this.epoch = epoch;
    this.writer = new Ticker("waypost-write-behind", PAUSE, this::flush);
  }

  @Override
  public <V> Table<V> table(String name, Class<V> type) {
    Map<String, Object> pending =
        pendingByTable.computeIfAbsent(name, unused -> new ConcurrentHashMap<>());
    return new Table<>() {
      @Override
      public void put(String key, V value) {
        pending.put(key, value);
      }

      @Override
      public void remove(String key) {
        pending.put(key, REMOVED);
      }

      @Override
      public void load(BiConsumer<String, V> row) {
        read(name, type, row);
      }
    };
  }

  /** How many rows wait to be written. */
  public int pending() {
    return pendingByTable.values().stream().mapToInt(Map::size).sum();
  }

  /** Writes what is pending, if the lease is ours. Throws {@link DatabaseException}. */
  public void flush() {
    flushing.lock();
    try {
      long held = epoch.getAsLong();
      if (held != Lease.NOT_HELD) {
        pendingByTable.forEach((table, pending) -> flush(held, table, pending));
      } else if (pending() > MAX_HELD_ON_STANDBY) {
        // Keys that came and went would pile up for ever, and the active one has removed them.
        pendingByTable.values().forEach(rows -> rows.values().removeIf(REMOVED::equals));
      }
    } finally {
      flushing.unlock();
    }
  }

  @Override
  public void close() {
    writer.close();
    try {
      flush();
    } catch (DatabaseException e) {
      LOG.warn(
          "{} rows that routers will report again are not saved: {}", pending(), e.getMessage());
    }
  }

  private void flush(long held, String table, Map<String, Object> pending) {
    List<Map.Entry<String, Object>> batch = new ArrayList<>();
    for (var rows = pending.entrySet().iterator(); rows.hasNext(); ) {
      batch.add(Map.Entry.copyOf(rows.next()));
      if (batch.size() == ROWS_PER_STATEMENT || !rows.hasNext()) {
        giveWay.run();
        if (!write(held, table, batch)) {
          return;
        }
        // A key that has changed again meanwhile stays.
        batch.forEach(row -> pending.remove(row.getKey(), row.getValue()));
        batch.clear();
      }
    }
  }

  private boolean write(long held, String table, List<Map.Entry<String, Object>> batch) {
    List<String> removed = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    List<@Nullable String> longKeys = new ArrayList<>();
    List<String> bodies = new ArrayList<>();
    for (Map.Entry<String, Object> row : batch) {
      String key = StoredJson.escape(row.getKey());
      boolean isLong = key.length() > MAX_INDEXED_KEY;
      String body = REMOVED.equals(row.getValue()) ? null : encode(table, row);
      (body == null ? removed : keys).add(isLong ? digest(key) : key);
      if (body != null) {
        longKeys.add(isLong ? key : null);
        bodies.add(body);
      }
    }
    return database.call(
        connection -> {
          try (PreparedStatement write = connection.prepareStatement(WRITE)) {
            write.setLong(1, held);
            write.setString(2, table);
            write.setArray(3, connection.createArrayOf("text", removed.toArray(String[]::new)));
            write.setString(4, table);
            write.setArray(5, connection.createArrayOf("text", keys.toArray(String[]::new)));
            write.setArray(6, connection.createArrayOf("text", longKeys.toArray(String[]::new)));
            write.setArray(7, connection.createArrayOf("text", bodies.toArray(String[]::new)));
            try (ResultSet result = write.executeQuery()) {
              return result.next() && result.getBoolean(1);
            }
          }
        });
  }

  private static @Nullable String encode(String table, Map.Entry<String, Object> row) {
    try {
      return StoredJson.write(row.getValue());
    } catch (JacksonException e) {
      LOG.error("The {} row {} cannot be saved: {}", table, row.getKey(), e.getOriginalMessage());
      return null;
    }
  }

  private <V> void read(String table, Class<V> type, BiConsumer<String, V> consumer) {
    String sql = "SELECT coalesce(long_key, key), body FROM observed WHERE collection = ?";
    database.transaction(
        connection -> {
          try (PreparedStatement query = connection.prepareStatement(sql)) {
            query.setFetchSize(ROWS_PER_STATEMENT);
            query.setString(1, table);
            try (ResultSet rows = query.executeQuery()) {
              while (rows.next()) {
                String key = StoredJson.unescape(rows.getString(1));
                V value = decode(table, key, rows.getString(2), type);
                if (value != null) {
                  consumer.accept(key, value);
                }
              }
            }
            return true;
          }
        });
  }

  private static <V> @Nullable V decode(String table, String key, String body, Class<V> type) {
    try {
      return StoredJson.read(body, type);
    } catch (JacksonException e) {
      LOG.warn("Skipping the unreadable {} row {}: {}", table, key, e.getOriginalMessage());
      return null;
    }
  }

  /** No escaped key begins with a quote, so a digest never collides with a short key. */
  private static String digest(String key) {
    return '"' + Sha256.of(key);
  }
}
