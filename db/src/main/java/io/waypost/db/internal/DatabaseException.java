package io.waypost.db.internal;

import org.jspecify.annotations.Nullable;

/** The database cannot be reached or refused the work. The message is one line, for an operator. */
public class DatabaseException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DatabaseException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
