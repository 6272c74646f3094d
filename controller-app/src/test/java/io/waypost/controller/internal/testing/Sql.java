package io.waypost.controller.internal.testing;

import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A user's own connection to a controller's database. */
public record Sql(String url) {
  /** Each row as an object of its columns. */
  public List<JsonNode> rows(String query) throws SQLException {
    List<JsonNode> found = new ArrayList<>();
    try (var connection = DriverManager.getConnection(url);
        var rows =
            connection
                .createStatement()
                .executeQuery("SELECT to_json(q) FROM (" + query.replace(";", "") + ") q")) {
      while (rows.next()) {
        found.add(JsonMapper.shared().readTree(rows.getString(1)));
      }
    }
    return found;
  }

  /** The first column of each row. */
  public List<String> texts(String query) throws SQLException {
    return rows(query).stream().map(row -> row.values().iterator().next().asString()).toList();
  }

  public void dropSchema() {
    change("DROP SCHEMA " + url.replaceAll(".*currentSchema=", "") + " CASCADE");
  }

  /** Copies the intent and the leases, and returns what puts them back in one transaction. */
  public Runnable dump() {
    String copy = "public.dump" + System.nanoTime() + "_";
    var restore = new StringBuilder();
    for (String table :
        "intent intent_head intent_writer intent_decision lease memory_lease controller"
            .split(" ", -1)) {
      change("CREATE TABLE " + copy + table + " AS TABLE " + table);
      restore.append("DELETE FROM %s; INSERT INTO %1$s TABLE %s%1$s;".formatted(table, copy));
    }
    return () -> change(restore.toString());
  }

  private void change(String statements) {
    try {
      execute(statements);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public void execute(String statements) throws SQLException {
    try (var connection = DriverManager.getConnection(url)) {
      connection.createStatement().execute(statements);
    }
  }
}
