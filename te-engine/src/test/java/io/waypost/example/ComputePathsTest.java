package io.waypost.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ComputePathsTest {
  @Test
  void theExampleUsesThePublicApiAndPrintsWhatTheReadmeShows() throws Exception {
    var output = new ByteArrayOutputStream();
    PrintStream original = System.out;
    System.setOut(new PrintStream(output, true, UTF_8));
    try {
      ComputePaths.main(new String[0]);
    } finally {
      System.setOut(original);
    }

    String source = "src/test/java/io/waypost/example/ComputePaths.java";
    assertThat(Files.readString(Path.of(source))).doesNotContain(".internal.");
    assertThat(Files.readString(Path.of("README.md")))
        .contains(source)
        .containsIgnoringNewLines("```text" + output.toString(UTF_8) + "```");
  }
}
