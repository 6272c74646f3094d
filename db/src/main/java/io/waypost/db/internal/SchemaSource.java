package io.waypost.db.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Connections to one schema. It is chosen by a statement, because PgBouncer refuses {@code
 * search_path} as a start-up parameter, which is how the driver would send it.
 */
final class SchemaSource extends PGSimpleDataSource {
  private static final long serialVersionUID = 1;
  private static final String DEFAULT_SCHEMA = "waypost";

  private final String schema;

  SchemaSource(Database.Address address, Duration answerWait) {
    int seconds = (int) answerWait.plusMillis(999).toSeconds();
    setApplicationName("waypost");
    setTcpKeepAlive(true);
    setLogServerErrorDetail(false);
    setConnectTimeout(seconds);
    setSocketTimeout(seconds);
    setUrl(address.url());
    schema = Objects.requireNonNullElse(getCurrentSchema(), DEFAULT_SCHEMA);
    setCurrentSchema(null);
    if (address.password() != null) {
      setPassword(address.password());
    }
  }

  String schema() {
    return schema;
  }

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    Connection connection = super.getConnection(user, password);
    try (var choose = connection.prepareStatement("SELECT set_config('search_path', ?, false)")) {
      choose.setString(1, schema);
      choose.execute();
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }
}
