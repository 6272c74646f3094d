package io.waypost.controller.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class ComputeCommandTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("waypost.root"), "examples");

  private static Run compute(Path requests) {
    return Run.waypost(
        "compute", "--topology", EXAMPLES.resolve("europe.yaml"), "--requests", requests);
  }

  @Test
  void eachRequestGetsALineInOrder() {
    Run run = compute(EXAMPLES.resolve("requests.jsonl"));

    List<JsonNode> answers = run.out().lines().map(Json::parse).toList();
    assertThat(run.exitCode()).isZero();
    assertThat(answers).hasSize(5).allMatch(answer -> answer.get("computeUs").isIntegralNumber());
    assertThat(Json.text(answers.get(0).at("/path/segments")))
        .isEqualTo("[{\"type\":\"node\",\"node\":\"Helsinki\",\"label\":16025}]");
    assertThat(answers.get(3).at("/reason/message").asString()).contains("at most 40G fits");
    assertThat(answers.get(4).get("disjoint").asBoolean()).isTrue();
  }

  @Test
  void aTreeHasAWayToEachLeafAndEachLinkOnce(@TempDir Path folder) throws IOException {
    String request = "{root: Oslo, leaves: [Rome, Milan], shape: least-cost, bandwidthBps: 1G}";

    JsonNode tree = Json.parse(compute(Files.writeString(folder.resolve("r.yaml"), request)).out());

    assertThat(tree.get("status").asString()).isEqualTo("ok");
    assertThat(tree.get("paths").propertyNames()).containsExactly("Rome", "Milan");
    assertThat(tree.get("links").values())
        .doesNotHaveDuplicates()
        .containsAll(tree.at("/paths/Rome/links").values())
        .containsAll(tree.at("/paths/Milan/links").values());
  }

  @Test
  void oneBadRequestLeavesNoHalfResult(@TempDir Path folder) throws IOException {
    String good = "{\"source\": \"Oslo\", \"destination\": \"Rome\"}";
    String group = "{\"paths\": [%s, %s]}".formatted(good, good.replace("Rome", "Roma"));

    Run run = compute(Files.writeString(folder.resolve("r.jsonl"), good + "\n\n" + group));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .endsWith(
            "r.jsonl line 3: paths[1].destination: unknown node 'Roma' (did you mean Rome?)\n");
  }
}
