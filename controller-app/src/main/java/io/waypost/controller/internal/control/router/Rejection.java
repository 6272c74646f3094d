package io.waypost.controller.internal.control.router;

/**
 * Why a router did not do as ordered.
 *
 * @param message in words, with the protocol's codes
 */
public record Rejection(Kind kind, String message) {
  /** The answers that show our view of the router to be wrong, and the rest. */
  public enum Kind {
    NAME_IN_USE,
    UNKNOWN_LSP,
    OTHER
  }
}
