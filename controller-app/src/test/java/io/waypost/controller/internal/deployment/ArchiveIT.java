package io.waypost.controller.internal.deployment;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Api;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
  @TempDir Path folder;

  @Test
  void theArchiveRunsAwayFromTheCheckoutAndStopsCleanly() throws Exception {
    Path home = Files.createDirectory(folder.resolve("my tools"));
    String archive = System.getProperty("waypost.archive");
    new ProcessBuilder("tar", "-xzf", archive, "-C", home.toString(), "--strip-components=1")
        .inheritIO()
        .start()
        .waitFor();
    Path link = Files.createSymbolicLink(folder.resolve("waypost"), home.resolve("bin/waypost"));
    Path data = folder.resolve("data");
    Path log = folder.resolve("log");
    var command =
        new ProcessBuilder(
            link.toString(),
            "serve",
            "--data-dir=data",
            "--http-port=0",
            "--pcep-port=0",
            "--bgp-port=0");
    command.environment().remove("WAYPOST_TOKEN");

    Process serve =
        command
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      eventually(() -> assertThat(data.resolve("url")).as(Files.readString(log)).exists());
      Path token = data.resolve("admin-token");
      var api =
          new Api(Files.readString(data.resolve("url")).strip(), Files.readString(token).strip());

      assertThat(api.status().get("version").asString()).matches("\\d+\\.\\d+\\.\\d+.*");
      assertThat(api.page("/v3/api-docs").ok().has("paths")).isTrue();
      assertThat(Files.getPosixFilePermissions(token))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      assertThat(Files.readString(log)).doesNotContain(Files.readString(token).strip());
    } finally {
      serve.destroy();
    }

    assertThat(serve.waitFor()).isZero();
    assertThat(data.resolve("postgres/data/postmaster.pid")).doesNotExist();
  }
}
