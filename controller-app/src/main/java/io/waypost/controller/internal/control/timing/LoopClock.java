package io.waypost.controller.internal.control.timing;

import java.time.Instant;
import java.time.InstantSource;

/** The time as the control loop sees it; a test or simulation supplies its own. */
public interface LoopClock extends InstantSource {
  LoopClock SYSTEM =
      new LoopClock() {
        private final long origin = System.nanoTime();

        @Override
        public long nanos() {
          return System.nanoTime() - origin;
        }

        @Override
        public Instant instant() {
          return Instant.now();
        }
      };

  /** Counts up from about zero, whatever is done to the wall clock. */
  long nanos();
}
