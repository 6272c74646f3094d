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

  @Test
  void aCommandsFlagsDependOnNeitherItsInputNorTheCores() throws IOException {
    Path small = Files.writeString(folder.resolve("small.jsonl"), "{}\n");
    Path large = Files.writeString(folder.resolve("large.jsonl"), "{}\n".repeat(500_000));
    assertThat(flags("bin/waypost", "compute", "--requests", small.toString()))
        .isEqualTo(flags("bin/waypost", "compute", "--requests", large.toString()));
    assertThat(flags("bin/waypost", "optimize", "--time-limit", "1s"))
        .isEqualTo(flags("bin/waypost", "optimize", "--time-limit", "10m"));

    script("jdk/bin/nproc", "#!/bin/sh\necho 2");
    List<String> onTwoCores = flags("bin/waypost", "serve");
    script("jdk/bin/nproc", "#!/bin/sh\necho 64");
    assertThat(flags("bin/waypost", "serve")).isEqualTo(onTwoCores);
  }

  @Test
  void theEnginesBenchmarksRunWithTheFlagsOfServe() throws IOException {
    script("bench/run", Checkout.text("bench/run"));
    script("bench/target/classpath", "");
    List<String> serve = flags("bin/waypost", "serve");

    for (String benchmark : List.of("jmh", "hard", "reroute")) {
      assertThat(flags("bench/run", benchmark)).as(benchmark).isEqualTo(serve);
    }
  }

  /** The -X options that the JVM gets. */
  private List<String> flags(String program, String... arguments) throws IOException {
    script("jdk/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"");
    var command = new ProcessBuilder(checkout.resolve(program).toString());
    command.command().addAll(List.of(arguments));
    command.environment().put("JAVA_HOME", checkout.resolve("jdk").toString());
    command.environment().put("PATH", checkout.resolve("jdk/bin") + ":" + System.getenv("PATH"));
    List<String> flags =
        output(command.start()).lines().filter(word -> word.startsWith("-X")).toList();
    assertThat(flags).isNotEmpty();
    return flags;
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
