package io.waypost.db.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A data dir, held by one process at a time. The kernel frees it when that process dies. */
public final class DataDir implements AutoCloseable {
  /** Closing any channel to a file drops the process's lock on it, so no second one is opened. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  private DataDir(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Makes the folder if needed and takes it; empty while another holds it. */
  public static Optional<DataDir> tryHold(Path folder) {
    try {
      Path path = PrivateFiles.folder(folder);
      synchronized (HELD_HERE) {
        if (HELD_HERE.contains(path)) {
          return Optional.empty();
        }
        FileChannel channel =
            FileChannel.open(
                path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
          channel.close();
          return Optional.empty();
        }
        HELD_HERE.add(path);
        return Optional.of(new DataDir(path, channel));
      }
    } catch (IOException e) {
      String cause =
          e instanceof AccessDeniedException
              ? "permission denied"
              : e instanceof FileAlreadyExistsException ? "not a folder" : e.getMessage();
      throw new DatabaseException(
          "cannot use " + folder + " as the data dir: " + cause + " (see --data-dir)", e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    synchronized (HELD_HERE) {
      try {
        if (lock.isOpen()) {
          HELD_HERE.remove(path);
          lock.close();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
