package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.Rejection;

/** An update that must not, or cannot, go to this router. The loop hears of it as a rejection. */
public final class Unsendable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient Rejection rejection;

  public Unsendable(String reason) {
    this(Rejection.Kind.OTHER, reason);
  }

  public Unsendable(Rejection.Kind kind, String reason) {
    super(reason, null, false, false);
    rejection = new Rejection(kind, "not sent: " + reason);
  }
}
