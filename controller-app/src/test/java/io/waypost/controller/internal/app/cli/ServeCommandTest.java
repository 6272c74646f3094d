package io.waypost.controller.internal.app.cli;

import static io.waypost.controller.internal.testing.Run.waypost;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.ServeProcess;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServeCommandTest {
  @TempDir Path folder;

  @Test
  void badUsageExitsWith2AndOneLine() {
    assertThat(waypost("srve"))
        .isEqualTo(
            new Run(
                2,
                "",
                "waypost: unknown command srve (did you mean serve?); see waypost --help\n"));
    assertFails(waypost("serve", "--htp-port", "1"), 2, "did you mean --http-port?");
    assertFails(waypost("serve", "--asn", "0"), 2, "--asn: expected a whole number from 1");
    assertFails(waypost("serve", "--config", folder.resolve("none.yaml")), 2, "none.yaml");
  }

  @Test
  void everyCommandLoadsAndHasHelp() {
    for (Subcommand command : Subcommand.ALL) {
      Run help = waypost(command.name(), "--help");
      assertThat(help.exitCode()).as(help.err()).isZero();
      assertThat(help.out()).contains("waypost " + command.name());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--http-port", "--fence-port"})
  void aPortInUseIsOneLine(String option) throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run run = waypost(serve(TestDatabase.newUrl(), option, "" + taken.getLocalPort()).toArray());

      assertFails(run, 1, "port " + taken.getLocalPort() + ": Address already in use");
      assertThat(run.err()).contains(option);
    }
  }

  @Test
  void aDataDirThatIsTakenOrAFileIsOneLine() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    String database = TestDatabase.newUrl();

    assertFails(waypost(serve(database, "--data-dir", "" + file).toArray()), 1, "not a folder");
    try (var running = TestController.start()) {
      Run run = waypost(serve(database, "--data-dir", "" + running.dataDir()).toArray());
      assertFails(run, 1, "another controller uses the data dir");
      assertThat(running.role()).isEqualTo("active");
    }
  }

  @Test
  void anUnreachableDatabaseIsTheOnlyLineThatTheProcessPrints() throws Exception {
    int port = TestController.freePort();
    String url = "jdbc:postgresql://127.0.0.1:" + port + "/pce?user=pce&password=hunter2";

    Process process = ServeProcess.waypost(serve(url)).redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo(
            "waypost: cannot reach the database at 127.0.0.1:"
                + port
                + "/pce: Connection refused\n");
    assertThat(process.waitFor()).isOne();
  }

  private List<String> serve(String database, String... more) {
    List<String> words = new ArrayList<>(List.of("serve", "--db-url", database));
    words.addAll(List.of("--data-dir", folder.resolve("data").toString(), "--http-port", "0"));
    words.addAll(List.of("--pcep-port", "0", "--bgp-port", "0"));
    words.addAll(List.of(more));
    return words;
  }

  private static void assertFails(Run run, int exitCode, String message) {
    assertThat(run.err()).hasLineCount(1).startsWith("waypost: ").contains(message);
    assertThat(run.exitCode()).isEqualTo(exitCode);
  }
}
