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

  private static final String SINCE =
      """
      SELECT revision, complete, kind, name, version, body, author, updated
      FROM (SELECT revision, ? NOT BETWEEN greatest(pruned, 1) AND revision AS complete
            FROM intent_head) head
      LEFT JOIN LATERAL (
        SELECT * FROM intent WHERE complete AND body IS NOT NULL
        UNION ALL
        SELECT * FROM intent WHERE NOT complete AND version > ?) changed ON true
      ORDER BY version, kind, name
      """;

  private static final String COMMIT =
      """
      WITH fence AS (SELECT 1 FROM lease WHERE ? IN (epoch, -1) FOR KEY SHARE),
      head AS (
        UPDATE intent_head SET revision = revision + 1
        WHERE revision + 1 = ? AND EXISTS (SELECT FROM fence) RETURNING revision),
      written AS (
        INSERT INTO intent (kind, name, version, body, author, updated)
        SELECT kind, name, revision, body, author, updated::timestamptz
        FROM head, unnest(?, ?, ?, ?, ?) AS d (kind, name, body, author, updated)
        ON CONFLICT (kind, name) DO UPDATE SET version = excluded.version, body = excluded.body,
          author = excluded.author, updated = excluded.updated)
      SELECT EXISTS (SELECT FROM fence), EXISTS (SELECT FROM head)
      """;

  private static final String PRUNE =
      """
      WITH gone AS (
        DELETE FROM intent WHERE body IS NULL AND updated < now() - ? * interval '1 ms'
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
  public Changes since(long known) {
    return database.call(
        connection -> {
          try (PreparedStatement query = connection.prepareStatement(SINCE)) {
            query.setLong(1, known);
            query.setLong(2, known);
            try (ResultSet rows = query.executeQuery()) {
              long revision = 0;
              boolean complete = false;
              List<Document> documents = new ArrayList<>();
              while (rows.next()) {
                revision = rows.getLong("revision");
                complete = rows.getBoolean("complete");
                if (rows.getString("kind") != null) {
                  documents.add(document(rows));
                }
              }
              return new Changes(revision, complete && revision != known, documents);
            }
          }
        });
  }

  @Override
  public Outcome commit(long revision, List<Document> documents) {
    long held = epoch.getAsLong();
    if (held == Lease.NOT_HELD) {
      return Outcome.FENCED;
    }
    return database.call(
        connection -> {
          int extraMillis = documents.size() / ROWS_PER_EXTRA_SECOND * 1000;
          connection.setNetworkTimeout(Runnable::run, connection.getNetworkTimeout() + extraMillis);
          try (PreparedStatement commit = connection.prepareStatement(COMMIT)) {
            commit.setLong(1, held);
            commit.setLong(2, revision);
            commit.setArray(3, column(connection, documents, it -> StoredJson.escape(it.kind())));
            commit.setArray(4, column(connection, documents, it -> StoredJson.escape(it.name())));
            commit.setArray(5, column(connection, documents, Document::body));
            commit.setArray(6, column(connection, documents, it -> StoredJson.escape(it.author())));
            commit.setArray(7, column(connection, documents, it -> it.updated().toString()));
            try (ResultSet result = commit.executeQuery()) {
              result.next();
              if (!result.getBoolean(1)) {
                return Outcome.FENCED;
              }
              return result.getBoolean(2) ? Outcome.COMMITTED : Outcome.BEHIND;
            }
          }
        });
  }

  /** Forgets old deletes. A reader that is further behind than that gets everything anew. */
  public void forgetDeletesOlderThan(Duration age) {
    database.call(
        connection -> {
          try (PreparedStatement prune = connection.prepareStatement(PRUNE)) {
            prune.setLong(1, age.toMillis());
            return prune.executeUpdate();
          }
        });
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
