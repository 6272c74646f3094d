package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.pcep.ErrorCode;

/** A request or report that we answer with a PCErr. */
public final class Unacceptable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient ErrorCode code;
  public final String reason;

  public Unacceptable(ErrorCode code, String reason) {
    super(reason, null, false, false);
    this.code = code;
    this.reason = reason;
  }
}
