package io.waypost.controller.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Checkout;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** bin/waypost in a checkout whose Maven and Java are stand-ins. */
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void layOutACheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    for (String module :
        List.of("pcep-codec", "bgp-ls", "te-engine", "db", "lab", "controller-app")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createDirectory(checkout.resolve("examples"));
    source = Files.createFile(checkout.resolve("te-engine/src/main/Path.java"));
    script("bin/waypost", Checkout.text("bin/waypost"));
    script("jdk/bin/java", "#!/bin/sh\necho \"$$\"; for last; do :; done; echo \"$last\"");
    script(
        "mvnw",
        """
        #!/bin/sh
        echo noise; echo build >> builds; sleep 0.3
        mkdir -p controller-app/target/lib; touch controller-app/target/waypost.jar
        test ! -e broken
        """);
  }

  @Test
  void twoThatStartAtOnceBuildOnceAndEachBecomesTheJvm() throws IOException {
    List<Process> launches = List.of(launch(), launch());

    for (Process process : launches) {
      assertThat(output(process)).isEqualTo(process.pid() + "\ntwo words\n");
    }
    assertThat(builds()).isOne();
  }

  @Test
  void itBuildsAgainOnlyWhenASourceIsNewer() throws IOException {
    output(launch());
    output(launch());
    assertThat(builds()).isOne();

    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    output(launch());

    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
    Path broken = Files.createFile(checkout.resolve("broken"));
    Process failed = launch();
    assertThat(output(failed)).isEmpty();
    assertThat(failed.waitFor()).isOne();

    Files.delete(broken);

    assertThat(output(launch())).contains("two words");
    assertThat(builds()).isEqualTo(2);
  }

  private Process launch() throws IOException {
    var command =
        new ProcessBuilder(checkout.resolve("bin/waypost").toString(), "decode", "two words");
    command.environment().put("JAVA_HOME", checkout.resolve("jdk").toString());
    return command.directory(folder.toFile()).start();
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  private void script(String path, String text) throws IOException {
    Path file = checkout.resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
