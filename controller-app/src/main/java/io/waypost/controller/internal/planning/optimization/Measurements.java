package io.waypost.controller.internal.planning.optimization;

import java.util.OptionalLong;

/** The latest traffic samples, in bit/s. Read on the loop's thread, so it never blocks. */
public interface Measurements {
  OptionalLong ofLsp(String pcc, String name);

  OptionalLong ofLink(String id);

  /** Whether a traffic source has measured the LSP, and nothing does now. */
  default boolean isLspMissing(String pcc, String name) {
    return false;
  }

  /** Whether a traffic source has measured the link, and nothing does now. */
  default boolean isLinkMissing(String id) {
    return false;
  }

  /** Whether a traffic source has yet to give a rate, so that any link may be missing. */
  default boolean awaitsSource() {
    return false;
  }
}
