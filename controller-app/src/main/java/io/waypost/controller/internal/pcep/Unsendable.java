package io.waypost.controller.internal.pcep;

import io.waypost.controller.internal.router.Rejection;

/** An order that must not, or cannot, go to this router. The loop hears of it as a rejection. */
final class Unsendable extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient Rejection rejection;

  Unsendable(String reason) {
    this(Rejection.Kind.OTHER, reason);
  }

  Unsendable(Rejection.Kind kind, String reason) {
    super(reason, null, false, false);
    rejection = new Rejection(kind, "not sent: " + reason);
  }
}
