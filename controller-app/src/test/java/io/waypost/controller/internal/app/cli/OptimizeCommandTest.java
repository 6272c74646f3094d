package io.waypost.controller.internal.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimizeCommandTest {
  private static final String TRIANGLE =
      """
      nodes: [{name: A}, {name: B}, {name: C}, {name: Island}]
      links:
        - {from: A, to: B, capacityBps: 10G, bidirectional: true}
        - {from: A, to: C, capacityBps: 10G, bidirectional: true}
        - {from: C, to: B, capacityBps: 10G, bidirectional: true}
      """;
  private static final String DEMANDS =
      "name,source,destination,bandwidthBps\nd1,A,B,6G\nd2,A,B,6G\n";

  @TempDir Path folder;

  private Run optimize(String topology, String demands, String... options) throws IOException {
    var words = new ArrayList<Object>(List.of("optimize"));
    words.addAll(List.of("--topology", Files.writeString(folder.resolve("net.yaml"), topology)));
    words.addAll(List.of("--demands", Files.writeString(folder.resolve("demands.csv"), demands)));
    words.addAll(List.of(options));
    return Run.waypost(words.toArray());
  }

  @Test
  void printsThePlanAndKeepsProgressOffStandardOutput() throws IOException {
    Run run = optimize(TRIANGLE, DEMANDS, "--time-limit", "60s", "--progress");

    var plan = Json.parse(run.out());
    assertThat(plan.get("maxUtilizationBefore").asDouble()).isEqualTo(1.2);
    assertThat(plan.get("maxUtilization").asDouble()).isEqualTo(0.6);
    assertThat(plan.get("lowerBound").asDouble()).isBetween(0.599, 0.6);
    assertThat(plan.get("moves")).hasSize(1);
    assertThat(plan.at("/moves/0/segments"))
        .isEqualTo(
            Json.parse("[{\"type\":\"node\",\"node\":\"C\"},{\"type\":\"node\",\"node\":\"B\"}]"));
    assertThat(run.err()).contains("busiest link 60.0%", "1 moved");
  }

  @Test
  void namesTheDemandsThatCannotBeDelivered() throws IOException {
    Run run = optimize(TRIANGLE, DEMANDS + "lost,A,Island,1G\n", "--max-moves", "0");

    assertThat(Json.parse(run.out()).at("/unreachable/0").asString()).isEqualTo("lost");
    assertThat(Json.parse(run.out()).get("moves")).isEmpty();
    assertThat(run.err()).contains("cannot deliver 1 of the demands");
  }

  @Test
  void refusesANetworkWithoutCapacities() throws IOException {
    Run run = optimize(TRIANGLE.replace("10G", "0"), DEMANDS);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("net.yaml", "capacityBps");
  }

  @ParameterizedTest
  @CsvSource({
    "--time-limit,soon",
    "--time-limit,0s",
    "--max-segments,0",
    "--max-moves,-1",
    "--target-utilization,NaN",
    "--tolerance,2",
    "--threads,0"
  })
  void refusesAnImpossibleOptionByName(String option, String value) throws IOException {
    Run run = optimize(TRIANGLE, DEMANDS, option + "=" + value);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(option);
    assertThat(run.out()).isEmpty();
  }
}
