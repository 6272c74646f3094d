package io.waypost.controller.internal.app.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.api.lab.FaultInjector;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabConsoleTest {
  private static final String NETWORK =
      """
      defaults: {links: {bidirectional: true}}
      links:
        - {from: New York, to: Boston, srlgs: [7]}
        - {from: New York, to: Albany, srlgs: [7]}
        - {from: Albany, to: Boston}
      lsps:
        - {name: own, source: New York, destination: Boston, control: reported, bandwidthBps: 2G}
      """;

  private static Lab build(String text) {
    return LabFile.build(TopologyFile.read(new TextFile("lab.yaml", text)), line -> {});
  }

  @Test
  void typedCommandsBreakAndMendTheNetwork() {
    try (Lab lab = build(NETWORK)) {
      var console = new LabConsole(new FaultInjector(lab));

      assertThat(console.answer("fail Boston \"New York\""))
          .isEqualTo("down: link New York-Boston");
      assertThat(console.answer("lsps New York"))
          .contains("own  2G         New York Albany Boston");
      assertThat(console.answer("fail Albany")).startsWith("down: router Albany, link");
      assertThat(console.answer("lsps")).contains("no path");
      assertThat(console.answer("restore")).isEqualTo("nothing is down");
      assertThat(console.answer("fail srlg 7")).endsWith("New York-Boston, link New York-Albany");
    }
  }

  @Test
  void aSlipGetsASuggestionAndChangesNothing() {
    try (Lab lab = build(NETWORK)) {
      var console = new LabConsole(new FaultInjector(lab));

      assertThat(console.answer("fial Albany")).contains("did you mean fail?");
      assertThat(console.answer("fail Albny")).contains("did you mean Albany?");
      assertThat(console.answer("fail Albany Bostn")).contains("did you mean Albany-Boston?");
      assertThat(console.answer("fail srlg 8")).isEqualTo("no link is in SRLG 8");
      assertThat(console.answer("fail")).startsWith("name a router");
      assertThat(console.answer("status")).endsWith("nothing is down");
    }
  }

  @Test
  void aFaultyLspNamesItsLine() {
    assertThatThrownBy(() -> build(NETWORK + "  - {name: x, source: Albany, destination: Bostn}"))
        .hasMessage(
            "lab.yaml line 8: lsps[1].destination: unknown node 'Bostn' (did you mean Boston?)");
    assertThatThrownBy(
            () -> build(NETWORK + "  - {name: own, source: New York, destination: Albany}"))
        .hasMessage("lab.yaml line 8: lsps[1]: New York has two LSPs named own");
  }

  @Test
  void theDemoKeepsOutOfAnotherControllersData(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("admin-token"), "secret");

    assertThatThrownBy(() -> DemoFolder.claim(folder))
        .hasMessageContaining("not a demo's data dir");

    Path own = folder.resolve("new");
    DemoFolder.claim(own);
    Files.writeString(own.resolve("admin-token"), "secret");
    DemoFolder.claim(own);
    assertThat(own.resolve("demo")).exists();
    assertThat(DemoFolder.usual()).hasFileName(".waypost-demo");
  }

  @Test
  void theDemoKeepsOutOfADatabaseThatAFileNames(@TempDir Path folder) throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("real.yaml"),
            "db-url: jdbc:postgresql://127.0.0.1:%d/x".formatted(TestController.freePort()));

    Run run = Run.waypost("demo", "--config", config, "--data-dir", folder.resolve("data"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("may be a real controller's database");
  }
}
