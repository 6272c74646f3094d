package io.waypost.controller.internal.control.router;

/**
 * Why a router did not do as it was told.
 *
 * @param message in words, with the protocol's codes
 */
public record Rejection(Kind kind, String message) {
  /** The first two show that our view of the router's LSPs is wrong. */
  public enum Kind {
    NAME_IN_USE,
    UNKNOWN_LSP,
    OTHER
  }
}
