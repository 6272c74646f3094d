package io.waypost.controller.internal.app.serve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;

/**
 * Says when a file has changed and come to rest. It polls, since change notifications miss swapped
 * symbolic links and network file systems. It counts its polls and reads no clock.
 */
final class FileWatch {
  /** A file that has not rested for this many settle times is not waited for. */
  private static final int PATIENCE = 10;

  enum State {
    UNCHANGED,
    CHANGING,
    /** It is written in place without a pause, so no version of it can be trusted. */
    RESTLESS,
    SETTLED
  }

  private final Path path;
  private final long pollsToSettle;
  private Map<String, Object> seen;
  private Map<String, Object> taken;
  private long pollsAtRest;
  private long pollsWaited;

  FileWatch(Path path, long pollsToSettle) {
    this.path = path;
    this.pollsToSettle = pollsToSettle;
    seen = attributes();
    taken = seen;
  }

  State poll() {
    Map<String, Object> now = attributes();
    boolean replaced = !Objects.equals(now.get("fileKey"), seen.get("fileKey"));
    pollsAtRest = now.equals(seen) ? pollsAtRest + 1 : 0;
    seen = now;
    if (now.equals(taken)) {
      pollsWaited = 0;
      return State.UNCHANGED;
    }
    boolean overdue = ++pollsWaited > PATIENCE * pollsToSettle;
    if (pollsAtRest >= pollsToSettle || (overdue && replaced)) {
      return State.SETTLED;
    }
    return overdue ? State.RESTLESS : State.CHANGING;
  }

  /** Call it after reading a settled file. False if it changed meanwhile: discard what was read. */
  boolean take() {
    if (!attributes().equals(seen)) {
      return false;
    }
    taken = seen;
    pollsWaited = 0;
    return true;
  }

  /** When the version that was last taken was written. */
  Instant modified() {
    return taken.get("lastModifiedTime") instanceof FileTime time ? time.toInstant() : Instant.MIN;
  }

  /** Those of a link's target; none if there is no file. */
  private Map<String, Object> attributes() {
    // The change time also shows a copy that keeps its size and date, and new permissions.
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    try {
      return Files.readAttributes(
          path, (unix ? "unix:ctime," : "") + "size,lastModifiedTime,fileKey");
    } catch (IOException unreadable) {
      return Map.of();
    }
  }
}
