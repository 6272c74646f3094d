package io.waypost.controller.internal.testing;

import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The project's own files, and the tools installed beside it. */
public final class Checkout {
  private Checkout() {}

  public static Path file(String path) {
    return Path.of(System.getProperty("waypost.root"), path);
  }

  public static String text(String path) {
    try {
      return Files.readString(file(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An installed program. Without it the test is skipped, or fails where tools are required. */
  public static Path tool(String name) {
    for (String folder :
        (System.getenv("PATH") + ":/usr/sbin:/usr/lib/frr").split(File.pathSeparator, -1)) {
      if (Files.isExecutable(Path.of(folder, name))) {
        return Path.of(folder, name);
      }
    }
    String reason = name + " is not installed";
    return "true".equals(System.getenv("WAYPOST_REQUIRE_TOOLS")) ? fail(reason) : abort(reason);
  }
}
