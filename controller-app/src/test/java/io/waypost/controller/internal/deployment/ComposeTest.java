package io.waypost.controller.internal.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.serve.AllSettings;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.testing.Checkout;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ComposeTest {
  private final String compose = Checkout.text("docker-compose.yml");
  private final String dockerfile = Checkout.text("Dockerfile");

  @Test
  void theComposeFileIsValidWithAllItsProfiles() throws Exception {
    List<String> command =
        List.of(
            Checkout.tool("docker-compose").toString(),
            "--profile=lab",
            "--profile=monitoring",
            "config",
            "--quiet");

    Process check =
        new ProcessBuilder(command)
            .directory(Checkout.file("").toFile())
            .redirectErrorStream(true)
            .start();

    String output = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(check.waitFor()).as(output).isZero();
  }

  @Test
  void theFilesAndVariablesThatTheyNameExist() {
    assertThat(all("(?<=- \\./|/opt/waypost/)[\\w/.]+", compose))
        .isNotEmpty()
        .allSatisfy(path -> assertThat(Checkout.file(path)).exists());
    assertThat(all("WAYPOST_[A-Z_]+", compose + dockerfile))
        .isNotEmpty()
        .isSubsetOf(AllSettings.LIST.stream().map(Setting::variable).toList());
  }

  @Test
  void theImageDoesNotRunAsRoot() {
    String lastStage = dockerfile.substring(dockerfile.lastIndexOf("\nFROM "));

    assertThat(all("(?<=\nUSER )\\S+", lastStage)).containsExactly("10001:10001");
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group).toList();
  }
}
