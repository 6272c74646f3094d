package io.waypost.controller.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Programs from the system's packages that tests drive. */
public final class Tools {
  private Tools() {}

  /** Skips the test if the condition fails, unless CI has promised that it holds. */
  public static void assume(boolean condition, String otherwise) {
    if (Boolean.parseBoolean(System.getenv("WAYPOST_REQUIRE_TOOLS"))) {
      assertThat(condition).as(otherwise).isTrue();
    }
    assumeTrue(condition, otherwise);
  }

  /** Runs a command that must succeed, and returns its standard output. */
  public static String run(List<String> command) throws IOException, InterruptedException {
    Path errors = Files.createTempFile("waypost-tool", ".log");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor())
          .as("%s: %s%s", command, output, Files.readString(errors))
          .isZero();
      return output;
    } finally {
      process.destroyForcibly();
      Files.delete(errors);
    }
  }
}
