package io.waypost.db.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the writes that fail with nobody waiting for them, and logs the first of each minute. */
public final class WriteFailures {
  private static final Logger LOG = LoggerFactory.getLogger(WriteFailures.class);
  private static final int LINES_A_MINUTE = 10;

  private final Set<String> logged = new HashSet<>();
  private long minuteBegan = System.nanoTime();
  private long count;

  /** Whether the database as a whole was at fault, and not what was written. */
  public static boolean isOutage(RuntimeException failure) {
    return failure instanceof DatabaseException refused && !refused.isAboutTheData();
  }

  public synchronized void add(String what, Exception cause) {
    count++;
    if (System.nanoTime() - minuteBegan > Duration.ofMinutes(1).toNanos()) {
      minuteBegan = System.nanoTime();
      logged.clear();
    }
    if (logged.size() < LINES_A_MINUTE && logged.add(what)) {
      if (cause instanceof DatabaseException || cause instanceof IOException) {
        LOG.warn("Cannot save {}: {}", what, cause.getMessage());
      } else {
        LOG.error("Cannot save {}", what, cause);
      }
    }
  }

  public synchronized long count() {
    return count;
  }
}
