package io.waypost.controller.internal.formats.failure;

import java.util.function.Supplier;

/** A request or input that cannot be honoured. The message names the field and the cause. */
public class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The cause, with the HTTP status that the API answers it with. */
  public enum Kind {
    MALFORMED(400),
    FORBIDDEN(403),
    NOT_FOUND(404),
    CONFLICT(409),
    STALE(412),
    TOO_LARGE(413),
    IMPOSSIBLE(422),
    OVER_BUDGET(429),
    UNAVAILABLE(503);

    public final int status;

    Kind(int status) {
      this.status = status;
    }
  }

  private final Kind kind;

  public Refusal(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  /** Bad syntax, an unknown field or a wrong type: 400. */
  public static Refusal malformed(String message) {
    return new Refusal(Kind.MALFORMED, message);
  }

  /** The caller's role is too low: 403. */
  public static Refusal forbidden(String message) {
    return new Refusal(Kind.FORBIDDEN, message);
  }

  /** No such resource: 404. */
  public static Refusal notFound(String message) {
    return new Refusal(Kind.NOT_FOUND, message);
  }

  /** Conflicts with the current state: 409. */
  public static Refusal conflict(String message) {
    return new Refusal(Kind.CONFLICT, message);
  }

  /** Written against a version that is no longer the latest: 412. */
  public static Refusal stale(String message) {
    return new Refusal(Kind.STALE, message);
  }

  /** Over a size limit: 413. */
  public static Refusal tooLarge(String message) {
    return new Refusal(Kind.TOO_LARGE, message);
  }

  /** Well formed, but an unknown node or an impossible value: 422. */
  public static Refusal impossible(String message) {
    return new Refusal(Kind.IMPOSSIBLE, message);
  }

  /** Unavailable, as on a standby controller or without the database: 503. */
  public static Refusal unavailable(String message) {
    return new Refusal(Kind.UNAVAILABLE, message);
  }

  /** Builds a value, and refuses as impossible what its constructor finds illegal. */
  public static <T> T checked(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException e) {
      throw impossible(String.valueOf(e.getMessage()));
    }
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** The same refusal, saying first where it arose, such as a file and line. */
  public Refusal at(String place) {
    return new Refusal(kind, place + ": " + getMessage());
  }
}
