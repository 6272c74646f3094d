package io.waypost.db.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Files and folders that only their owner can read. */
public final class PrivateFiles {
  private static final SecureRandom RANDOM = new SecureRandom();

  private PrivateFiles() {}

  /** 256 random bits, in hex. */
  public static String newSecret() {
    byte[] bits = new byte[32];
    RANDOM.nextBytes(bits);
    return HexFormat.of().formatHex(bits);
  }

  /** The secret in a file, which is made if there is none. */
  public static String secretIn(Path file) throws IOException {
    if (!Files.exists(file) || Files.readString(file).isBlank()) {
      write(file, newSecret() + "\n");
    }
    return Files.readString(file).strip();
  }

  /** Writes durably, with mode 600; a crash leaves the old content or the new. */
  public static void write(Path file, String text) throws IOException {
    write(file, Stream.of(text));
  }

  /** The same, for text that is too large to hold at once. */
  static void write(Path file, Stream<String> parts) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling(".");
    Path draft = Files.createTempFile(folder, ".waypost", ".tmp");
    try {
      try (var out = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        var text = new BufferedOutputStream(Channels.newOutputStream(out));
        for (var each = parts.iterator(); each.hasNext(); ) {
          text.write(each.next().getBytes(StandardCharsets.UTF_8));
        }
        text.flush();
        out.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      try (var entries = FileChannel.open(folder)) {
        entries.force(true);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Makes a folder with mode 700, unless it exists, and returns its real path. */
  public static Path folder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    return folder.toRealPath();
  }

  public static void deleteTree(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
