package io.waypost.controller.internal.pcep;

import io.waypost.pcep.ErrorCode;

/** A request or report that we answer with a PCErr. */
final class Unacceptable extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient ErrorCode code;
  final String reason;

  Unacceptable(ErrorCode code, String reason) {
    super(reason, null, false, false);
    this.code = code;
    this.reason = reason;
  }
}
