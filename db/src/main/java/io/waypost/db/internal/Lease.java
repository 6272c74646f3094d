package io.waypost.db.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One controller's handle on the lease that picks the active one. Expiry is by the database's clock
 * alone. Each new holder raises the epoch, which fences the writes of the one before. It has a
 * connection of its own, so that a busy pool cannot delay a renewal.
 */
public final class Lease implements AutoCloseable {
  /** The epoch of a controller that does not hold the lease. */
  public static final long NOT_HELD = 0;

  /** One run of one controller, with the API's URL and where it takes a notice to stand down. */
  public record Member(
      String id, String name, String url, String fenceHost, int fencePort, String fenceSecret) {
    @Override
    public String toString() {
      return name;
    }
  }

  /** Which lease a controller stands for. */
  public enum Kind {
    /** That of the controllers which follow this database. */
    DATABASE("lease"),
    /** That of the controllers which have diverged from it. It allows no write. */
    MEMORY("memory_lease");

    private final String table;

    Kind(String table) {
      this.table = table;
    }
  }

  /**
   * The lease as one controller finds it.
   *
   * @param holder null once released
   * @param free whether this controller may take it now
   * @param members all that were seen within the lease time, this one included
   * @param claimant another controller that has diverged, and claims the routers. A claim outlasts
   *     its controller by an hour, so that a restart does not hand them to one that knows nothing
   * @param led whether another controller holds the lease of kind {@code DATABASE}
   * @param readiness what members said of themselves, by ID
   */
  public record State(
      long epoch,
      @Nullable Member holder,
      boolean free,
      List<Member> members,
      @Nullable Member claimant,
      boolean led,
      Map<String, String> readiness) {
    /** Before the first look. */
    public static final State UNKNOWN =
        new State(NOT_HELD, null, false, List.of(), null, true, Map.of());
  }

  /** A controller that follows the database drops the claim of its earlier run. */
  private static final String ANNOUNCE =
      """
      WITH forgotten AS (
        DELETE FROM controller WHERE id <> ? AND (
          last_seen < now() - interval '1 hour' AND id IS DISTINCT FROM (SELECT holder FROM lease)
          OR ? AND claim IS NOT NULL AND name = ? AND last_seen < now() - interval '1 s'))
      INSERT INTO controller VALUES (?, ?, ?, ?, ?, ?, now(), ?, ?)
      ON CONFLICT (id) DO UPDATE SET last_seen = now(), url = excluded.url,
        claim = excluded.claim, readiness = excluded.readiness
      """;

  private static final String FREE =
      "(expires <= %s OR (holder IS NULL AND successor IS NOT DISTINCT FROM ?))";
  private static final String LOOK =
      "SELECT epoch, holder, now() AS looked, "
          + FREE.formatted("now()")
          + " AS free, last_seen > now() - ? * interval '1 ms' AS live, controller.*,"
          + " (SELECT expires > now() AND holder <> ? FROM lease) AS led"
          + " FROM {lease}, controller ORDER BY name, id";
  private static final String ACQUIRE =
      "UPDATE {lease} SET epoch = epoch + 1, holder = ?, successor = NULL,"
          + " expires = clock_timestamp() + ? * interval '1 ms' WHERE epoch = ? AND (? OR "
          + FREE.formatted("?")
          + ")";
  private static final String RENEW =
      "UPDATE {lease} SET expires = clock_timestamp() + ? * interval '1 ms'"
          + " WHERE epoch = ? AND holder = ?";
  private static final String RELEASE =
      "UPDATE {lease} SET epoch = epoch + 1, holder = NULL, successor = ?,"
          + " expires = clock_timestamp() + ? * interval '1 ms' WHERE holder = ?";

  private final Database database;
  private final String id;
  private final Duration time;
  private Kind kind = Kind.DATABASE;
  private @Nullable Connection connection;
  private volatile OffsetDateTime lastLook = Instant.EPOCH.atOffset(ZoneOffset.UTC);

  public Lease(Database database, String id, Duration time) {
    this.database = database;
    this.id = id;
    this.time = time;
  }

  /** Stands for that lease from now on, and says whether that is a change. */
  public synchronized boolean standFor(Kind newKind) {
    boolean changed = kind != newKind;
    kind = newKind;
    return changed;
  }

  public State announce(Member self) {
    return announce(self, null, null);
  }

  /**
   * Says that this controller is alive, and reads the lease.
   *
   * @param claim the installation for which it claims the routers
   */
  public synchronized State announce(
      Member self, @Nullable String claim, @Nullable String readiness) {
    String name = StoredJson.escape(self.name());
    update(
        ANNOUNCE,
        id,
        kind == Kind.DATABASE,
        name,
        id,
        name,
        self.url(),
        self.fenceHost(),
        self.fencePort(),
        self.fenceSecret(),
        claim,
        readiness);
    try (PreparedStatement look = prepare(LOOK, id, time.toMillis(), id);
        ResultSet rows = look.executeQuery()) {
      long epoch = NOT_HELD;
      boolean free = false;
      boolean led = false;
      Member holder = null;
      Member claimant = null;
      Map<String, String> said = new HashMap<>();
      List<Member> live = new ArrayList<>();
      while (rows.next()) {
        epoch = rows.getLong("epoch");
        free = rows.getBoolean("free");
        led = rows.getBoolean("led");
        lastLook = rows.getObject("looked", OffsetDateTime.class);
        Member member = member(rows);
        if (member.id().equals(rows.getString("holder"))) {
          holder = member;
        }
        if (rows.getBoolean("live")) {
          live.add(member);
        }
        if (rows.getString("readiness") != null) {
          said.put(member.id(), rows.getString("readiness"));
        }
        if (rows.getString("claim") != null
            && !member.id().equals(id)
            && (claimant == null || rows.getBoolean("live"))) {
          claimant = member;
        }
      }
      return new State(epoch, holder, free, List.copyOf(live), claimant, led, Map.copyOf(said));
    } catch (SQLException e) {
      throw broken(e);
    }
  }

  /**
   * Takes the lease if it was free at the last look and is untouched since; gives the new epoch.
   */
  public Optional<Long> acquire(long seenEpoch) {
    return take(seenEpoch, false);
  }

  /** Takes the lease even before it expires, for a caller that knows its holder is gone. */
  public Optional<Long> seize(long seenEpoch) {
    return take(seenEpoch, true);
  }

  /** Extends the lease; false if it has passed to another. */
  public boolean renew(long epoch) {
    return update(RENEW, time.toMillis(), epoch, id);
  }

  /** Gives the lease up: to anyone, or for one lease time only to the successor. */
  public void release(@Nullable Member successor) {
    update(
        RELEASE,
        successor == null ? null : successor.id(),
        successor == null ? 0 : time.toMillis(),
        id);
  }

  /** Gives the lease up and leaves the list of controllers. A claim stays. */
  public void leave() {
    release(null);
    update("DELETE FROM controller WHERE id = ? AND claim IS NULL", id);
  }

  @Override
  public synchronized void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      // It is already broken, which is all that closing is for.
    } finally {
      connection = null;
    }
  }

  private Optional<Long> take(long seenEpoch, boolean force) {
    return update(ACQUIRE, id, time.toMillis(), seenEpoch, force, lastLook, id)
        ? Optional.of(seenEpoch + 1)
        : Optional.empty();
  }

  private synchronized boolean update(String sql, @Nullable Object... values) {
    try (PreparedStatement statement = prepare(sql, values)) {
      return statement.executeUpdate() > 0;
    } catch (SQLException e) {
      throw broken(e);
    }
  }

  private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
    if (connection == null) {
      Duration wait = Duration.ofMillis(Math.min(time.toMillis() * 2 / 3, 5000));
      connection = database.connectAlone(wait);
      // Or each abandoned attempt would leave a backend waiting on a lock.
      try (var limit = connection.createStatement()) {
        limit.execute("SET statement_timeout = " + wait.toMillis());
      }
    }
    PreparedStatement statement = connection.prepareStatement(sql.replace("{lease}", kind.table));
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private DatabaseException broken(SQLException e) {
    close();
    return Database.failed(e);
  }

  private static Member member(ResultSet row) throws SQLException {
    return new Member(
        row.getString("id"),
        StoredJson.unescape(row.getString("name")),
        row.getString("url"),
        row.getString("fence_host"),
        row.getInt("fence_port"),
        row.getString("fence_secret"));
  }
}
