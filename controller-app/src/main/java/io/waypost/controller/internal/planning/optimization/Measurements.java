package io.waypost.controller.internal.planning.optimization;

import java.util.OptionalLong;

/** The latest traffic samples, in bit/s. Read on the loop's thread, so it never blocks. */
public interface Measurements {
  OptionalLong ofLsp(String pcc, String name);

  OptionalLong ofLink(String id);
}
