package io.waypost.pcep;

/** Bytes that do not fit their format. Never leaves the codec, so it has no stack trace. */
final class Damage extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient ErrorCode code;
  final String reason;

  Damage(String reason) {
    this(ErrorCode.MALFORMED_OBJECT, reason);
  }

  Damage(ErrorCode code, String reason) {
    super(reason, null, false, false);
    this.code = code;
    this.reason = reason;
  }
}
