package io.waypost.controller.internal.app.cli;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.demo.Demo;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types each command of docs/tutorial.md at a fresh demo, and expects what the page shows. */
class TutorialTest {
  private static final Path ROOT = Path.of(System.getProperty("waypost.root"));
  private static final Pattern STEP =
      Pattern.compile("(?ms)^\\$ bin/waypost ([^\\n]+)\\n(.*?)(?=^\\$ |^```)");

  /** A reader would look again if the network had not caught up yet. */
  private static final Pattern ONLY_LOOKS =
      Pattern.compile("(lsps|path|simulate|events|tunnel show) .*");

  private static final Pattern WAITS =
      Pattern.compile("(tunnel|maintenance) create .*|tunnel delete .*");

  private record Step(String command, String shown) {}

  @Test
  void everyStepGoesAsThePageSays(@TempDir Path folder) throws Exception {
    List<Step> steps =
        STEP.matcher(Files.readString(ROOT.resolve("docs/tutorial.md")))
            .results()
            .map(step -> new Step(step.group(1), step.group(2)))
            .toList();
    assertThat(steps).hasSizeGreaterThan(12).first().extracting(Step::command).isEqualTo("demo");
    Settings settings =
        TestController.settings(
            "--data-dir=" + folder,
            "--db-url=" + TestDatabase.newUrl(),
            "--http-port=" + TestController.freePort(),
            "--lease-time=60s",
            "--return-delay=1s");

    try (Demo demo = Demo.start(settings)) {
      String welcome = new Welcome(demo, settings).toString();
      check(steps.get(0), welcome + "\n");
      assertThat(welcome.lines().filter(line -> line.startsWith("  waypost ")))
          .as("the three commands worth trying are steps of the tutorial")
          .hasSize(3)
          .allMatch(
              line ->
                  steps.stream().anyMatch(step -> line.contains(step.command() + " --data-dir")));
      eventually(
          () -> assertThat(type("lsps", folder)).doesNotContain("none from").hasLineCount(24));

      for (Step step : steps.subList(1, steps.size())) {
        if (ONLY_LOOKS.matcher(step.command()).matches()) {
          eventually(() -> check(step, type(step.command(), folder)));
        } else {
          check(step, type(step.command(), folder));
        }
      }
      assertThat(demo.lab().routers()).allSatisfy(router -> assertThat(router.faults()).isEmpty());
    }
  }

  private static String type(String command, Path dataDir) {
    List<Object> words = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      words.add(word.startsWith("examples/") ? ROOT.resolve(word) : word);
    }
    words.addAll(List.of("--data-dir", dataDir));
    if (WAITS.matcher(command).matches()) {
      words.add("--wait=60s");
    }
    Run run = Run.waypost(words.toArray());
    return run.exitCode() == 2 ? run.err() : run.out();
  }

  /** Three dots stand for any lines or any part of one, and spaces for any number of them. */
  private static void check(Step step, String output) {
    var pattern = new StringBuilder();
    for (String line : step.shown().lines().toList()) {
      pattern.append(
          line.equals("...")
              ? "(?:.*\\n)*?"
              : Stream.of(line.replaceAll(" +", " ").split("\\.\\.\\.", -1))
                  .map(Pattern::quote)
                  .collect(Collectors.joining(".*", "", "\\n")));
    }
    assertThat(Pattern.matches(pattern.toString(), output.replaceAll(" +", " ")))
        .withFailMessage(
            "`%s` printed%n%s%nbut the page shows%n%s", step.command(), output, step.shown())
        .isTrue();
  }
}
