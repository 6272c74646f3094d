package io.waypost.pcep;

/** Bytes that are not one PCEP message: the version is wrong, or the lengths do not add up. */
public final class PcepException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient ErrorCode code;
  private final String reason;

  PcepException(ErrorCode code, String reason) {
    super(reason);
    this.code = code;
    this.reason = reason;
  }

  /** The error that tells the peer. */
  public ErrorCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return reason;
  }
}
