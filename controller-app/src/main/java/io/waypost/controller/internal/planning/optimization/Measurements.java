package io.waypost.controller.internal.planning.optimization;

import java.util.OptionalLong;

/**
 * The latest traffic samples, in bits per second. Read on the loop's thread, so it never blocks.
 */
public interface Measurements {
  Measurements NONE =
      new Measurements() {
        @Override
        public OptionalLong ofLsp(String pcc, String name) {
          return OptionalLong.empty();
        }

        @Override
        public OptionalLong ofLink(String id) {
          return OptionalLong.empty();
        }
      };

  OptionalLong ofLsp(String pcc, String name);

  OptionalLong ofLink(String id);
}
