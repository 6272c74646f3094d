package io.waypost.db.internal;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/**
 * Write-behind in PostgreSQL. It holds the latest value of each changed key and nothing more, so an
 * outage of any length costs at most one entry a row. Values are encoded on its own thread.
 *
 * <p>A row has a body, which the next start reads, or the columns of a {@link Projection}, which
 * the SQL views read, or both.
 */
public final class WriteBehindQueue implements WriteBehind, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WriteBehindQueue.class);
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final Duration RETRY_EVERY = Duration.ofMinutes(1);
  private static final int ROWS_PER_STATEMENT = 1000;
  private static final int MAX_INDEXED_KEY = 1000;
  private static final int MAX_HELD_ON_STANDBY = 2_000_000;
  private static final Change REMOVED = new Change(null);

  /** The body of a row that has nothing for the next start. It never replaces a stored one. */
  private static final String NO_BODY = "null";

  /** That of the key, which pg_restore adds only after the rows. */
  private static final String TABLE_IDENTITY = "SELECT to_regclass('observed_pkey')::oid::bigint";

  private static final String WRITE =
      """
      WITH fence AS (SELECT 1 FROM lease WHERE epoch = ? FOR KEY SHARE),
      removed AS (
        DELETE FROM observed
        WHERE collection = ? AND key = ANY (?) AND EXISTS (SELECT FROM fence)),
      written AS (
        INSERT INTO observed AS o (collection, key, long_key, body, fields, links)
        SELECT ?, key, long_key, body, fields::jsonb,
          ARRAY(SELECT json_array_elements_text(links::json))
        FROM fence, unnest(?, ?, ?, ?, ?) AS r (key, long_key, body, fields, links)
        ON CONFLICT (collection, key) DO UPDATE
        SET body = coalesce(nullif(excluded.body, 'null'), o.body),
          fields = excluded.fields, links = excluded.links
        WHERE excluded.body NOT IN ('null', o.body)
          OR (o.fields, o.links) IS DISTINCT FROM (excluded.fields, excluded.links))
      SELECT EXISTS (SELECT FROM fence)
      """;

  /** Compared by identity, so that a key which changes while it is written stays pending. */
  private static final class Change {
    /** Null if only the projected columns may have changed. */
    final @Nullable Object value;

    Change(@Nullable Object value) {
      this.value = value;
    }
  }

  /** One collection of the table {@code observed}. */
  private static final class Rows {
    final String name;
    final Map<String, Change> pending = new ConcurrentHashMap<>();

    /** What the database would not take. Only for the thread that flushes. */
    final Map<String, Change> refused = new HashMap<>();

    long nextRetry = System.nanoTime();
    volatile @Nullable Projection<?> projection;
    volatile @Nullable PolledSource<?> polled;

    /** The epoch under which the stored keys were last checked against the projection. */
    long checkedIn = Lease.NOT_HELD;

    Rows(String name) {
      this.name = name;
    }

    @SuppressWarnings("ReferenceEquality")
    void refresh(String key) {
      pending.compute(
          key, (unused, old) -> old == REMOVED ? old : new Change(old == null ? null : old.value));
    }
  }

  private final Database database;
  private final LongSupplier epoch;
  private final Runnable giveWay;
  private final Map<String, Rows> collections = new ConcurrentHashMap<>();
  private final ReentrantLock flushing = new ReentrantLock();
  private final List<Runnable> refills = new CopyOnWriteArrayList<>();
  private final Ticker writer;
  private volatile boolean closing;
  private volatile boolean ignoringStored;

  /** As at the last flush, or 0 before the first. */
  private long tableIdentity;

  /** {@code giveWay} blocks for as long as more urgent work needs the cores. */
  public WriteBehindQueue(Database database, LongSupplier epoch, Runnable giveWay) {
    this.giveWay = giveWay;
    this.database = database;
    this.epoch = epoch;
    this.writer = new Ticker("waypost-write-behind", PAUSE, this::flush);
  }

  @Override
  public <V> Table<V> table(String name, Class<V> type) {
    Map<String, Change> pending = rows(name).pending;
    return new Table<>() {
      @Override
      public void put(String key, V value) {
        pending.put(key, new Change(value));
      }

      @Override
      public void remove(String key) {
        pending.put(key, REMOVED);
      }

      @Override
      public void load(BiConsumer<String, V> row) {
        if (!ignoringStored) {
          read(name, type, row);
        }
      }
    };
  }

  /**
   * Shows a {@link #table} in SQL. The source must be complete: now, and after each takeover, the
   * stored rows that it lacks are removed.
   */
  public void project(String name, Projection<?> projection) {
    rows(name).projection = projection;
  }

  /** Says that a projected row has changed although its body has not. It never blocks. */
  public void refresh(String name, String key) {
    rows(name).refresh(key);
  }

  /**
   * Shows in SQL what no start reads back.
   *
   * @param source gives every row by key, as immutable values; it is polled on this queue's thread
   * @param fields see {@link Projection#fields}
   */
  public <S> void mirror(
      String name, Consumer<BiConsumer<String, S>> source, Function<S, ?> fields) {
    Rows rows = rows(name);
    var polled = new PolledSource<>(source, rows::refresh);
    rows.polled = polled;
    rows.projection = new Projection<>(polled.rows(), fields, row -> List.of());
  }

  /** Only the projected columns of a row are written anew without it. */
  @Override
  public void whenReplaced(Runnable refill) {
    refills.add(refill);
  }

  /** Makes every table load as empty, for a database that describes another network. */
  public void ignoreWhatIsStored() {
    ignoringStored = true;
  }

  /** How many rows wait to be written. */
  public int pending() {
    return collections.values().stream().mapToInt(rows -> rows.pending.size()).sum();
  }

  /** Writes what is pending, if the lease is ours. Throws {@link DatabaseException}. */
  public void flush() {
    flushing.lock();
    try {
      long held = epoch.getAsLong();
      if (held != Lease.NOT_HELD) {
        noticeReplacement();
        flushEach(held);
        return;
      }
      // The next lease may be another database's, with the same epoch.
      collections.values().forEach(rows -> rows.checkedIn = Lease.NOT_HELD);
      if (pending() > MAX_HELD_ON_STANDBY) {
        // Keys that came and went would pile up for ever, and the active one has removed them.
        collections.values().forEach(rows -> rows.pending.values().removeIf(REMOVED::equals));
      }
    } finally {
      flushing.unlock();
    }
  }

  @Override
  public void close() {
    closing = true;
    writer.close();
    try {
      flush();
    } catch (DatabaseException e) {
      LOG.warn(
          "{} rows that routers will report again are not saved: {}", pending(), e.getMessage());
    }
  }

  private Rows rows(String name) {
    return collections.computeIfAbsent(name, Rows::new);
  }

  /** A restore may leave the intent and the lease as they were, but it makes the table anew. */
  private void noticeReplacement() {
    if (closing) {
      return;
    }
    long identity =
        database.call(
            connection -> {
              try (PreparedStatement query = connection.prepareStatement(TABLE_IDENTITY);
                  ResultSet row = query.executeQuery()) {
                return row.next() ? row.getLong(1) : 0;
              }
            });
    if (identity == 0) {
      return;
    }
    if (tableIdentity != 0 && identity != tableIdentity) {
      collections.values().forEach(rows -> rows.checkedIn = Lease.NOT_HELD);
      refills.forEach(Runnable::run);
    }
    tableIdentity = identity;
  }

  private void flushEach(long held) {
    for (Rows rows : collections.values()) {
      try {
        flush(held, rows);
      } catch (DatabaseException e) {
        database.writeFailures().add("the " + rows.name + " rows for now", e);
        throw e;
      }
    }
  }

  private void flush(long held, Rows rows) {
    try {
      if (!closing) {
        findChanges(held, rows);
      }
    } catch (RuntimeException e) {
      if (WriteFailures.isOutage(e)) {
        throw e;
      }
      database.writeFailures().add("the changes of the " + rows.name + " rows", e);
    }
    if (!rows.refused.isEmpty() && System.nanoTime() - rows.nextRetry >= 0) {
      rows.nextRetry = System.nanoTime() + RETRY_EVERY.toNanos();
      rows.refused.forEach(rows.pending::putIfAbsent);
    }
    List<Map.Entry<String, Change>> batch = new ArrayList<>();
    for (var changes = rows.pending.entrySet().iterator(); changes.hasNext(); ) {
      Map.Entry<String, Change> change = Map.Entry.copyOf(changes.next());
      // A stop makes every LSP stale. Writing that alone is not worth the delay.
      if (!closing || change.getValue().value != null || REMOVED.equals(change.getValue())) {
        batch.add(change);
      }
      if (batch.size() == ROWS_PER_STATEMENT || (!changes.hasNext() && !batch.isEmpty())) {
        giveWay.run();
        batch.forEach(row -> rows.refused.remove(row.getKey()));
        var fenced = new AtomicBoolean();
        Bisection.write(
            batch,
            some -> fenced.compareAndSet(false, !write(held, rows, some)),
            WriteFailures::isOutage,
            (row, cause) -> {
              rows.refused.put(row.getKey(), row.getValue());
              report(rows.name, row.getKey(), cause);
            });
        if (fenced.get()) {
          return;
        }
        // A key that has changed again meanwhile stays.
        batch.forEach(row -> rows.pending.remove(row.getKey(), row.getValue()));
        batch.clear();
      }
    }
  }

  private void findChanges(long held, Rows rows) {
    Projection<?> projection = rows.projection;
    PolledSource<?> polled = rows.polled;
    if (projection == null) {
      return;
    }
    boolean tookOver = rows.checkedIn != held;
    if (polled != null && (tookOver || polled.isDue())) {
      giveWay.run();
      polled.poll();
    }
    if (tookOver) {
      // Another controller, or an earlier run of this one, wrote what it knew then.
      giveWay.run();
      scan(rows.name, "''", (key, unused) -> rows.refresh(key));
      projection.source().keySet().forEach(rows::refresh);
      rows.checkedIn = held;
    }
  }

  private boolean write(long held, Rows rows, List<Map.Entry<String, Change>> batch) {
    Projection<?> projection = rows.projection;
    List<String> removed = new ArrayList<>();
    List<Encoded> written = new ArrayList<>();
    for (Map.Entry<String, Change> change : batch) {
      Encoded row = encode(rows.name, projection, change.getKey(), change.getValue());
      if (row != null) {
        written.add(row);
      } else {
        removed.add(indexed(StoredJson.escape(change.getKey())));
      }
    }
    // A failure may have come while the rows were encoded.
    giveWay.run();
    return database.call(
        connection -> {
          boolean unicode =
              "UTF8"
                  .equals(
                      connection.unwrap(PGConnection.class).getParameterStatus("server_encoding"));
          List<Function<Encoded, @Nullable String>> columns =
              List.of(
                  row -> indexed(row.key),
                  row -> row.key.length() > MAX_INDEXED_KEY ? row.key : null,
                  row -> row.body,
                  row -> row.shown == null ? null : SqlText.of(row.shown.fields(), unicode),
                  row -> row.shown == null ? null : SqlText.of(row.shown.links(), unicode));
          try (PreparedStatement write = connection.prepareStatement(WRITE)) {
            write.setLong(1, held);
            write.setString(2, rows.name);
            write.setArray(3, connection.createArrayOf("text", removed.toArray(String[]::new)));
            write.setString(4, rows.name);
            for (int i = 0; i < columns.size(); i++) {
              String[] column = written.stream().map(columns.get(i)).toArray(String[]::new);
              write.setArray(5 + i, connection.createArrayOf("text", column));
            }
            try (ResultSet result = write.executeQuery()) {
              return result.next() && result.getBoolean(1);
            }
          }
        });
  }

  private record Encoded(String key, String body, Projection.@Nullable Columns shown) {}

  /** Null for a row that is to be removed. */
  private @Nullable Encoded encode(
      String table, @Nullable Projection<?> projection, String key, Change change) {
    if (REMOVED.equals(change)) {
      return null;
    }
    try {
      Projection.Columns shown = projection == null ? null : projection.columnsOf(key);
      String body = change.value == null ? NO_BODY : StoredJson.write(change.value);
      return projection != null && shown == null
          ? null
          : new Encoded(StoredJson.escape(key), body, shown);
    } catch (RuntimeException e) {
      report(table, key, e);
      return null;
    }
  }

  private void report(String table, String key, RuntimeException cause) {
    database.writeFailures().add("the " + table + " row " + indexed(StoredJson.escape(key)), cause);
  }

  private <V> void read(String table, Class<V> type, BiConsumer<String, V> consumer) {
    scan(
        table,
        "body",
        (key, body) -> {
          V value = decode(table, key, body, type);
          if (value != null) {
            consumer.accept(key, value);
          }
        });
  }

  private void scan(String table, String column, BiConsumer<String, String> consumer) {
    String sql =
        "SELECT coalesce(long_key, key), " + column + " FROM observed WHERE collection = ?";
    database.transaction(
        connection -> {
          try (PreparedStatement query = connection.prepareStatement(sql)) {
            query.setFetchSize(ROWS_PER_STATEMENT);
            query.setString(1, table);
            try (ResultSet rows = query.executeQuery()) {
              while (rows.next()) {
                consumer.accept(StoredJson.unescape(rows.getString(1)), rows.getString(2));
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
  private static String indexed(String key) {
    return key.length() > MAX_INDEXED_KEY ? '"' + Sha256.of(key) : key;
  }
}
