package io.waypost.db.internal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A migrated PostgreSQL database. No call waits for it without a limit. */
public final class Database implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);
  private static final int POOL_SIZE = 6;
  private static final Duration POOL_WAIT = Duration.ofSeconds(2);
  private static final Duration ANSWER_WAIT = Duration.ofSeconds(10);

  /** Takes 256 kB for a moment. It is unlogged, since a full write-ahead log stops the server. */
  private static final String TAKE_ROOM =
      "CREATE UNLOGGED TABLE room AS SELECT repeat('x', 1000) FROM generate_series(1, 256)";

  /** Where a database is. The URL may hold a password, so neither is ever shown. */
  public record Address(String url, @Nullable String password) {
    @Override
    public String toString() {
      Properties parts = Driver.parseURL(url, null);
      return parts == null
          ? "an invalid URL"
          : "%s:%s/%s"
              .formatted(
                  parts.getProperty("PGHOST", "").replaceAll(".*@", ""),
                  parts.getProperty("PGPORT"),
                  parts.getProperty("PGDBNAME"));
    }
  }

  /** Statements on one connection. */
  @FunctionalInterface
  public interface Work<R extends @Nullable Object> {
    R on(Connection connection) throws SQLException;
  }

  private final Address address;
  private final HikariDataSource pool;
  private final WriteFailures writeFailures = new WriteFailures();
  private volatile @Nullable String full;

  private Database(Address address) {
    this.address = address;
    var config = new HikariConfig();
    config.setPoolName("waypost-db");
    config.setDataSource(new SchemaSource(address, ANSWER_WAIT));
    config.setMaximumPoolSize(POOL_SIZE);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(POOL_WAIT.toMillis());
    config.setValidationTimeout(POOL_WAIT.toMillis() / 2);
    config.setInitializationFailTimeout(-1);
    // A frozen controller must not keep locks from the one that takes over.
    config.setConnectionInitSql(
        "SET idle_in_transaction_session_timeout = '10s'; SET lock_timeout = '5s'");
    this.pool = new HikariDataSource(config);
  }

  /** Connects and brings the schema up to date, or throws {@link DatabaseException}. */
  public static Database open(Address address) {
    migrate(address);
    return new Database(address);
  }

  /** Brings the schema up to date again, after it was dropped or replaced. */
  public void migrate() {
    migrate(address);
  }

  private static void migrate(Address address) {
    probe(address);
    try {
      var patient = new SchemaSource(address, Duration.ZERO);
      Flyway.configure(Database.class.getClassLoader())
          .loggers("slf4j")
          .dataSource(patient)
          .schemas(patient.schema())
          .load()
          .migrate();
    } catch (FlywayException e) {
      throw new DatabaseException(
          "cannot prepare the database at " + address + ": " + reason(e), e);
    }
  }

  /** Connects to a database that some release has prepared, and changes nothing in it. */
  public static Database openAsItIs(Address address) {
    if (!probe(address)) {
      throw new DatabaseException("the database at " + address + " holds no Waypost data", null);
    }
    return new Database(address);
  }

  /** Runs statements that each commit by themselves. */
  public <R extends @Nullable Object> R call(Work<R> work) {
    try (Connection connection = pool.getConnection()) {
      return work.on(connection);
    } catch (SQLException e) {
      DatabaseException failure = failed(e);
      if (failure.isDiskFull() && full == null) {
        full = "the database's disk is full: " + reason(e);
        LOG.error("Writes are refused because {}", full);
      }
      throw failure;
    }
  }

  /**
   * The complaint of a full disk, until {@link #checkForRoom} succeeds. Other writes prove nothing:
   * a row that is changed in place, such as the lease, needs no room.
   */
  public Optional<String> diskFull() {
    return Optional.ofNullable(full);
  }

  public WriteFailures writeFailures() {
    return writeFailures;
  }

  /** Finds out whether a full disk has room again. Throws {@link DatabaseException} if not. */
  public void checkForRoom() {
    if (full != null) {
      transaction(
          connection -> {
            try (var statement = connection.createStatement()) {
              statement.execute(TAKE_ROOM);
              return statement.execute("DROP TABLE room");
            }
          });
      full = null;
      LOG.info("The database's disk has room again");
    }
  }

  /** Runs statements in one transaction, which large results need in order to stream. */
  public <R extends @Nullable Object> R transaction(Work<R> work) {
    return call(
        connection -> {
          connection.setAutoCommit(false);
          R result = work.on(connection);
          connection.commit();
          return result;
        });
  }

  /** A connection outside the pool, for work that must not queue behind any other. */
  Connection connectAlone(Duration answerWait) throws SQLException {
    return new SchemaSource(address, answerWait).getConnection();
  }

  @Override
  public void close() {
    pool.close();
  }

  static PreparedStatement prepare(Connection connection, String sql, List<Object> values)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
    return statement;
  }

  static DatabaseException failed(SQLException e) {
    return new DatabaseException(
        (DatabaseException.isAboutTheData(String.valueOf(e.getSQLState()))
                ? "the database refuses the data: "
                : "the database is unavailable: ")
            + reason(e),
        e);
  }

  /** Whether our tables exist. It goes before Flyway, whose complaints would show the URL. */
  private static boolean probe(Address address) {
    if (Driver.parseURL(address.url(), null) == null || address.url().matches("[^?]*@.*")) {
      throw new DatabaseException(
          "--db-url is not of the form jdbc:postgresql://host:5432/name?user=waypost", null);
    }
    try (Connection probe = new SchemaSource(address, ANSWER_WAIT).getConnection();
        var query = probe.prepareStatement("SELECT to_regclass('intent_head') IS NOT NULL");
        var answer = query.executeQuery()) {
      return answer.next() && answer.getBoolean(1);
    } catch (SQLException e) {
      throw new DatabaseException("cannot reach the database at " + address + ": " + reason(e), e);
    }
  }

  private static String reason(Exception error) {
    Throwable root = error;
    while (root.getCause() != null && root.getCause().getMessage() != null) {
      root = root.getCause();
    }
    String message = String.valueOf(root.getMessage()).strip().lines().findFirst().orElse("");
    if (root instanceof UnknownHostException) {
      return "unknown host";
    }
    return message.contains("Connection is not available") ? "no answer" : message;
  }
}
