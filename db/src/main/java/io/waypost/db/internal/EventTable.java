package io.waypost.db.internal;

import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The history in PostgreSQL. Every method may throw {@link DatabaseException}. */
public final class EventTable {
  private static final int MAX_INDEXED_LENGTH = 300;
  private static final int ROWS_PER_DELETE = 20_000;

  /** A search without an index scans this many rows, and then returns. */
  private static final int ROWS_PER_SCAN = 50_000;

  private static final String APPEND =
      """
      WITH added AS (
        INSERT INTO event (id, time, type, kind, name, tunnel, author, body)
        SELECT id::bigint, time::timestamptz, type, kind, name, tunnel, author, body
        FROM unnest(?, ?, ?, ?, ?, ?, ?, ?) AS e (id, time, type, kind, name, tunnel, author, body)
        ON CONFLICT DO NOTHING)
      UPDATE event_head SET revision = greatest(revision, ?)
      """;

  /**
   * Up to the first young event: one with an old time, as from a restore, takes no others along.
   */
  private static final String EXPIRED =
      """
      SELECT greatest(0,
        coalesce((SELECT id - 1 FROM event WHERE time >= ? ORDER BY id LIMIT 1),
          (SELECT max(id) FROM event)),
        (SELECT id FROM event ORDER BY id DESC OFFSET ? LIMIT 1))
      """;

  private static final String PRUNE =
      """
      WITH gone AS (
        DELETE FROM event WHERE id IN (SELECT id FROM event WHERE id <= ? ORDER BY id LIMIT ?)
        RETURNING id)
      UPDATE event_head SET pruned = greatest(pruned, (SELECT max(id) FROM gone))
      RETURNING (SELECT count(*) FROM gone)
      """;

  /** An event to store; its body is {@link StoredJson}. */
  public record Row(
      long id,
      Instant time,
      String type,
      String kind,
      String name,
      @Nullable String tunnel,
      @Nullable String author,
      String body) {}

  /** What a search can be narrowed by. */
  public enum Column {
    TYPE,
    KIND,
    NAME,
    TUNNEL,
    AUTHOR
  }

  /**
   * Narrows a search. It may match more than was asked for, never less.
   *
   * @param texts the body holds one text of each list, in any case of its ASCII letters
   */
  public record Sieve(
      Map<Column, List<String>> columns,
      List<List<String>> texts,
      @Nullable Instant since,
      @Nullable Instant until) {}

  /**
   * The bodies that a search found.
   *
   * @param reached the last ID that it looked at
   */
  public record Found(List<String> bodies, long reached) {}

  /**
   * How far the history goes.
   *
   * @param pruned events up to this ID have expired
   * @param revision writes up to this revision of the intent are recorded
   */
  public record Head(long newest, long pruned, long revision) {}

  private final Database database;

  public EventTable(Database database) {
    this.database = database;
  }

  /** Repeating it does no harm, so a call that failed can simply be made again. */
  public void append(List<Row> rows, long revision) {
    List<Function<Row, @Nullable String>> columns =
        List.of(
            row -> Long.toString(row.id()),
            row -> row.time().toString(),
            Row::type,
            row -> indexed(row.kind()),
            row -> indexed(row.name()),
            row -> row.tunnel() == null ? null : indexed(row.tunnel()),
            row -> row.author() == null ? null : indexed(row.author()),
            Row::body);
    database.call(
        connection -> {
          List<Object> values = new ArrayList<>();
          for (var column : columns) {
            values.add(texts(connection, rows.stream().map(column).toArray(String[]::new)));
          }
          values.add(revision);
          try (PreparedStatement append = Database.prepare(connection, APPEND, values)) {
            return append.executeUpdate();
          }
        });
  }

  public Head head() {
    String sql = "SELECT greatest(pruned, (SELECT max(id) FROM event)), pruned, revision";
    return database.call(
        connection -> {
          try (PreparedStatement query = connection.prepareStatement(sql + " FROM event_head");
              ResultSet row = query.executeQuery()) {
            row.next();
            return new Head(row.getLong(1), row.getLong(2), row.getLong(3));
          }
        });
  }

  /** Searches from one ID towards another, in either direction and with both included. */
  public Found search(Sieve sieve, long from, long to, int limit) {
    String order = from <= to ? " ORDER BY id" : " ORDER BY id DESC";
    return database.call(
        connection -> {
          List<Object> values = new ArrayList<>(List.of(Math.min(from, to), Math.max(from, to)));
          var where = new StringBuilder(" FROM event WHERE id BETWEEN ? AND ?");
          narrow(connection, sieve, where, values);
          long end = to;
          if (!sieve.texts().isEmpty()) {
            String last = "SELECT id" + where + order + " LIMIT 1 OFFSET " + ROWS_PER_SCAN;
            end = number(connection, last, values, to);
            values.set(from <= to ? 1 : 0, end);
            requireTexts(sieve, where, values);
          }
          values.add(limit);
          String sql = "SELECT id, body" + where + order + " LIMIT ?";
          try (PreparedStatement query = Database.prepare(connection, sql, values);
              ResultSet rows = query.executeQuery()) {
            List<String> bodies = new ArrayList<>();
            while (rows.next()) {
              bodies.add(rows.getString(2));
              end = bodies.size() == limit ? rows.getLong(1) : end;
            }
            return new Found(bodies, end);
          }
        });
  }

  /** Deletes what is older than a time or beyond a count, and returns the ID up to which. */
  public long prune(Instant oldest, long most) {
    return database.call(
        connection -> {
          long expired =
              number(connection, EXPIRED, List.of(oldest.atOffset(ZoneOffset.UTC), most), 0);
          boolean more = expired > 0;
          while (more) {
            more = number(connection, PRUNE, List.of(expired, ROWS_PER_DELETE), 0) > 0;
          }
          return expired;
        });
  }

  private static void narrow(
      Connection connection, Sieve sieve, StringBuilder where, List<Object> values)
      throws SQLException {
    for (var column : sieve.columns().entrySet()) {
      String[] wanted = column.getValue().stream().map(EventTable::indexed).toArray(String[]::new);
      // Only a plain comparison lets the index give the order too.
      where.append(" AND ").append(column.getKey().name());
      where.append(wanted.length == 1 ? " = ?" : " = ANY (?)");
      values.add(wanted.length == 1 ? wanted[0] : texts(connection, wanted));
    }
    if (sieve.since() != null) {
      where.append(" AND time >= ?");
      values.add(sieve.since().atOffset(ZoneOffset.UTC));
    }
    if (sieve.until() != null) {
      where.append(" AND time <= ?");
      values.add(sieve.until().atOffset(ZoneOffset.UTC));
    }
  }

  private static void requireTexts(Sieve sieve, StringBuilder where, List<Object> values) {
    for (List<String> choices : sieve.texts()) {
      where.append(" AND (false");
      for (String text : choices) {
        where.append(" OR strpos(lower(body COLLATE \"C\"), ?) > 0");
        values.add(StoredJson.escape(text).toLowerCase(Locale.ROOT));
      }
      where.append(')');
    }
  }

  private static long number(Connection connection, String sql, List<Object> values, long absent)
      throws SQLException {
    try (PreparedStatement query = Database.prepare(connection, sql, values);
        ResultSet row = query.executeQuery()) {
      return row.next() ? row.getLong(1) : absent;
    }
  }

  private static Array texts(Connection connection, @Nullable String[] texts) throws SQLException {
    return connection.createArrayOf("text", texts);
  }

  private static String indexed(String text) {
    return StoredJson.escape(text.substring(0, Math.min(text.length(), MAX_INDEXED_LENGTH)));
  }
}
