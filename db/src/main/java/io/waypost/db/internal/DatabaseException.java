package io.waypost.db.internal;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The database cannot be reached or refused the work. The message is one line, for an operator. */
public class DatabaseException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DatabaseException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /**
   * The database answered that a table, a column or a key of this release is not there. pg_restore
   * drops the keys first and adds them last.
   */
  public boolean lacksTables() {
    return state().matches("42P01|42703|42P10");
  }

  /** The values were at fault, so the same statement would fail again, and others may not. */
  public boolean isAboutTheData() {
    return isAboutTheData(state());
  }

  static boolean isAboutTheData(String state) {
    return state.matches("(22|23|54).*");
  }

  boolean isDiskFull() {
    return state().equals("53100");
  }

  /** The SQLSTATE, as in appendix A of PostgreSQL's manual. */
  private String state() {
    return getCause() instanceof SQLException sql ? String.valueOf(sql.getSQLState()) : "";
  }
}
