package io.waypost.controller.internal.control.router;

import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * Why a router did not do as it was told.
 *
 * @param message in words, with the protocol's codes
 * @param node where RSVP signalling failed, if the router says so
 */
public record Rejection(Kind kind, String message, @Nullable InetAddress node) {
  public Rejection(Kind kind, String message) {
    this(kind, message, null);
  }

  public static Rejection of(String message) {
    return new Rejection(Kind.OTHER, message);
  }

  /** All but the last show that our view of the router's LSPs is wrong. */
  public enum Kind {
    NAME_IN_USE,
    UNKNOWN_LSP,
    NOT_INITIATED,
    OTHER
  }
}
