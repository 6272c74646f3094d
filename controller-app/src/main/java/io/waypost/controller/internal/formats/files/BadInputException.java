package io.waypost.controller.internal.formats.files;

import io.waypost.controller.internal.formats.failure.Refusal;
import org.jspecify.annotations.Nullable;

/** A file or request that cannot be used. The message is complete: file, line, field and cause. */
public final class BadInputException extends Refusal {
  private static final long serialVersionUID = 1;

  private final @Nullable String file;
  private final int line;
  private final String field;
  private final String reason;

  BadInputException(Kind kind, @Nullable String file, int line, String field, String reason) {
    super(
        kind,
        (file == null ? "" : file + (line > 0 ? " line " + line : "") + ": ")
            + (field.isEmpty() ? "" : field + ": ")
            + reason);
    this.file = file;
    this.line = line;
    this.field = field;
    this.reason = reason;
  }

  /** Input that could not be parsed; {@code line} is 0 when no one line is to blame. */
  public static BadInputException malformed(String file, int line, String reason) {
    return new BadInputException(Kind.MALFORMED, file, line, "", reason);
  }

  /** A well-formed value that is impossible, or names something that does not exist. */
  public static BadInputException impossible(String field, String reason) {
    return new BadInputException(Kind.IMPOSSIBLE, null, 0, field, reason);
  }

  /** The cause alone, without the place. */
  public String reason() {
    return reason;
  }

  /** This error with a place, unless it has one. */
  public BadInputException at(@Nullable String file, int line) {
    return this.file != null
        ? this
        : new BadInputException(kind(), file, this.line > 0 ? this.line : line, field, reason);
  }

  /** This error as seen from the object that holds the faulty one under {@code parent}. */
  public BadInputException under(String parent) {
    return parent.isEmpty()
        ? this
        : new BadInputException(
            kind(), file, line, field.isEmpty() ? parent : parent + "." + field, reason);
  }
}
