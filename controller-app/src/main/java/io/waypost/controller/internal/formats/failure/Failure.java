package io.waypost.controller.internal.formats.failure;

import org.jspecify.annotations.Nullable;

/**
 * Something outside the input stopped a command, such as a port in use. Thrown from a command, or
 * from any bean while the controller starts, it ends the process with its message and exit code 1.
 */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Failure(String message) {
    super(message);
  }

  public Failure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** A listener could not bind; {@code setting} is the one that picks its port. */
  public static Failure cannotListen(
      String protocol, String address, int port, String setting, Throwable cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return new Failure(
        "cannot listen for %s on %s port %d: %s (see --listen and --%s)"
            .formatted(protocol, address, port, root.getMessage(), setting),
        cause);
  }
}
