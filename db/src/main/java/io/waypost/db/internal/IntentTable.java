package io.waypost.db.internal;

import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Intent in PostgreSQL. Each call is one statement, so it sees one snapshot, and a controller that
 * freezes is never inside a transaction that blocks its successor.
 */
public final class IntentTable implements DocumentLog {
  private static final long ANY_EPOCH = -1;

  /** A large statement gets longer than the usual wait. */
  private static final int ROWS_PER_EXTRA_SECOND = 2000;

  /** It reads the tables of every release, so that a newer one can back an older one up. */
  private static final String SINCE =
      """
      SELECT head.*, kind, name, version, body, author, updated
      FROM (SELECT revision, coalesce(to_json(h) ->> 'installation', '') AS installation,
              coalesce(to_json(h) ->> 'writer', '') AS writer,
              coalesce(to_json(h) ->> 'time', '0')::bigint AS time
            FROM intent_head h OFFSET 0) head
      LEFT JOIN intent ON version > ?
      ORDER BY version, kind, name
      """;

  private static final String FOLLOW =
      """
      WITH known (installation, revision, writer, time) AS (VALUES (?, ?, ?, ?)),
      head AS MATERIALIZED (
        SELECT h.*, CASE
          WHEN continues AND known.revision >= pruned THEN 'CHANGES'
          WHEN continues OR EXISTS (
            SELECT FROM intent_decision d
            WHERE d.installation = known.installation AND d.time > known.time) THEN 'REPLACEMENT'
          ELSE 'DIVERGED' END AS relation
        FROM intent_head h, known, LATERAL (
          SELECT h.installation = known.installation AND known.revision <= CASE
            WHEN h.writer = known.writer THEN h.revision
            ELSE (SELECT revision FROM intent_writer WHERE writer = known.writer) END) c (continues))
      SELECT head.*, kind, name, version, body, author, updated
      FROM head LEFT JOIN LATERAL (
        SELECT * FROM intent WHERE relation = 'REPLACEMENT' AND body IS NOT NULL
        UNION ALL
        SELECT * FROM intent WHERE relation = 'CHANGES' AND version > ?) changed ON true
      ORDER BY version, kind, name
      """;

  private static final String WRITE =
      """
      WITH fence AS (SELECT 1 FROM lease WHERE ? IN (epoch, -1) FOR KEY SHARE),
      base (installation, revision, writer, time) AS (VALUES (?, ?, ?, ?)),
      head AS (
        UPDATE intent_head h SET installation = ?, revision = ?, writer = ?, time = ?,
          pruned = greatest(pruned, ?)
        FROM base
        WHERE (h.installation, h.revision, h.writer) = (base.installation, base.revision, base.writer)
          AND EXISTS (SELECT FROM fence)
        RETURNING h.*),
      succeeded AS (
        INSERT INTO intent_writer SELECT base.writer, base.revision FROM base, head
        WHERE base.writer <> head.writer
        ON CONFLICT (writer) DO UPDATE SET revision = excluded.revision),
      written AS (
        INSERT INTO intent (kind, name, version, body, author, updated)
        SELECT kind, name, version::bigint, body, author, updated::timestamptz
        FROM head, unnest(?, ?, ?, ?, ?, ?) AS d (kind, name, version, body, author, updated)
        ON CONFLICT (kind, name) DO UPDATE SET version = excluded.version, body = excluded.body,
          author = excluded.author, updated = excluded.updated)
      %s
      SELECT EXISTS (SELECT FROM fence), EXISTS (SELECT FROM head)
      """;

  private static final String COMMIT = WRITE.formatted("");

  /** A running controller withdraws its own claim, once it has the lease back. */
  private static final String SETTLE =
      WRITE.formatted(
          """
          , decided AS (
            INSERT INTO intent_decision
            SELECT bound, time FROM head, (
              SELECT unnest(?) UNION SELECT installation FROM head
              UNION SELECT claim FROM controller WHERE claim IS NOT NULL) b (bound)
            ON CONFLICT (installation) DO UPDATE SET time = excluded.time),
          withdrawn AS (
            UPDATE controller SET claim = NULL FROM head WHERE last_seen < now() - interval '1 s')
          """);

  private static final String PRUNE =
      """
      WITH gone AS (
        DELETE FROM intent WHERE body IS NULL AND kind <> ?
          AND updated < now() - ? * interval '1 ms'
        RETURNING version)
      UPDATE intent_head SET pruned = greatest(pruned, (SELECT max(version) FROM gone))
      WHERE EXISTS (SELECT FROM gone)
      """;

  private final Database database;
  private final LongSupplier epoch;

  /** A table whose commits succeed only under the lease's present epoch. */
  public IntentTable(Database database, LongSupplier epoch) {
    this.database = database;
    this.epoch = epoch;
  }

  /** For tools that write beside the controllers, which then follow. */
  public static IntentTable unfenced(Database database) {
    return new IntentTable(database, () -> ANY_EPOCH);
  }

  @Override
  public Contents since(long revision) {
    Changes found = read(SINCE, List.of(revision), rows -> Relation.CHANGES);
    return new Contents(found.head(), found.documents());
  }

  @Override
  public Changes follow(Position known) {
    List<Object> values = new ArrayList<>(values(known));
    values.add(known.revision());
    return read(FOLLOW, values, rows -> Relation.valueOf(rows.getString("relation")));
  }

  @Override
  public Outcome commit(Position base, Position next, List<Document> documents) {
    long held = epoch.getAsLong();
    return held == Lease.NOT_HELD ? Outcome.FENCED : write(held, base, next, documents, null);
  }

  @Override
  public Outcome settle(
      Position base, Position next, List<Document> documents, Set<String> installations) {
    return write(ANY_EPOCH, base, next, documents, installations);
  }

  @Override
  public void prepare() {
    database.migrate();
  }

  /** Dead rows and the planner's samples would keep old bodies for an unknown time. */
  @Override
  public void scrub() {
    database.call(
        connection -> {
          try (var statement = connection.createStatement()) {
            return statement.execute("VACUUM (FULL, ANALYZE) intent");
          }
        });
  }

  /**
   * Forgets old deletes, except those of one kind. A reader that is further behind than that gets
   * everything anew.
   */
  public void forgetDeletesOlderThan(Duration age, String keptKind) {
    database.call(
        connection -> {
          try (var prune = Database.prepare(connection, PRUNE, List.of(keptKind, age.toMillis()))) {
            return prune.executeUpdate();
          }
        });
  }

  private interface RelationColumn {
    Relation of(ResultSet row) throws SQLException;
  }

  private Changes read(String sql, List<Object> values, RelationColumn relation) {
    var nothing = new Changes(Position.unknown(0), Relation.DIVERGED, List.of());
    try {
      return database.call(
          connection -> {
            try (PreparedStatement query = Database.prepare(connection, sql, values);
                ResultSet rows = query.executeQuery()) {
              if (!rows.next()) {
                return nothing;
              }
              var found = new Changes(position(rows), relation.of(rows), new ArrayList<>());
              do {
                if (rows.getString("kind") != null) {
                  found.documents().add(document(rows));
                }
              } while (rows.next());
              return found;
            }
          });
    } catch (DatabaseException e) {
      if (e.lacksTables()) {
        return nothing;
      }
      throw e;
    }
  }

  private Outcome write(
      long held,
      Position base,
      Position next,
      List<Document> documents,
      @Nullable Set<String> bound) {
    return database.call(
        connection -> {
          int extraMillis = documents.size() / ROWS_PER_EXTRA_SECOND * 1000;
          connection.setNetworkTimeout(Runnable::run, connection.getNetworkTimeout() + extraMillis);
          List<Object> values = new ArrayList<>(List.of(held));
          values.addAll(values(base));
          values.addAll(values(next));
          // Settled documents may have old versions, so readers must take everything anew.
          values.add(bound == null || documents.isEmpty() ? 0 : next.revision());
          values.add(column(connection, documents, it -> StoredJson.escape(it.kind())));
          values.add(column(connection, documents, it -> StoredJson.escape(it.name())));
          values.add(column(connection, documents, it -> Long.toString(it.version())));
          values.add(column(connection, documents, Document::body));
          values.add(column(connection, documents, it -> StoredJson.escape(it.author())));
          values.add(column(connection, documents, it -> it.updated().toString()));
          if (bound != null) {
            values.add(connection.createArrayOf("text", bound.toArray(String[]::new)));
          }
          try (var write = Database.prepare(connection, bound == null ? COMMIT : SETTLE, values);
              ResultSet result = write.executeQuery()) {
            result.next();
            if (!result.getBoolean(1)) {
              return Outcome.FENCED;
            }
            return result.getBoolean(2) ? Outcome.COMMITTED : Outcome.BEHIND;
          }
        });
  }

  private static List<Object> values(Position at) {
    return List.of(at.installation(), at.revision(), at.writer(), at.time());
  }

  private static Position position(ResultSet row) throws SQLException {
    return new Position(
        row.getString("installation"),
        row.getLong("revision"),
        row.getString("writer"),
        row.getLong("time"));
  }

  private static Array column(
      Connection connection, List<Document> documents, Function<Document, @Nullable String> field)
      throws SQLException {
    return connection.createArrayOf("text", documents.stream().map(field).toArray(String[]::new));
  }

  private static Document document(ResultSet row) throws SQLException {
    return new Document(
        StoredJson.unescape(row.getString("kind")),
        StoredJson.unescape(row.getString("name")),
        row.getLong("version"),
        row.getString("body"),
        StoredJson.unescape(row.getString("author")),
        row.getObject("updated", OffsetDateTime.class).toInstant());
  }
}
