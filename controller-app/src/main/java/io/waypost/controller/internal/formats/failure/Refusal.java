package io.waypost.controller.internal.formats.failure;

/** A request or input that cannot be honoured. The message names the field and the cause. */
public class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why; the API has one status for each. */
  public enum Kind {
    MALFORMED,
    FORBIDDEN,
    NOT_FOUND,
    CONFLICT,
    STALE,
    TOO_LARGE,
    IMPOSSIBLE,
    OVER_BUDGET,
    UNAVAILABLE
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

  /** The caller's role does not reach: 403. */
  public static Refusal forbidden(String message) {
    return new Refusal(Kind.FORBIDDEN, message);
  }

  /** No such resource: 404. */
  public static Refusal notFound(String message) {
    return new Refusal(Kind.NOT_FOUND, message);
  }

  /** At odds with the present state: 409. */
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

  /** Not here or not now, as on a standby or without the database: 503. */
  public static Refusal unavailable(String message) {
    return new Refusal(Kind.UNAVAILABLE, message);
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
