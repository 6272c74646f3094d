package io.waypost.controller.internal.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.Tools;
import io.waypost.lab.internal.ConfiguredLsp;
import io.waypost.lab.internal.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class MonitoringTest {
  private static final String METRIC = "\\b(waypost|jvm|process|http_server)_[a-z_]+";
  private static String scrape;

  @BeforeAll
  static void scrapeAControllerAtWork() {
    try (var pce = TestController.start("--pcep-sync-pause", "0");
        var lab = Lab.of("Xanadu-Zenda:10")) {
      lab.configure(ConfiguredLsp.delegated("quixotic", "Xanadu", "Zenda", 0));
      lab.connect(pce.pcep().getPort(), pce.bgp().getPort());
      TestController.eventually(
          () -> assertThat(lab.router("Xanadu").route("quixotic")).isNotEmpty());
      pce.get("/tunnels/quixotic");
      pce.get("/quixotic");
      scrape = pce.page("/actuator/prometheus").text();
    }
  }

  @Test
  void theDashboardAndTheAlertsUseOnlyMetricsThatExist() {
    var dashboard =
        JsonMapper.shared().readTree(Checkout.text("monitoring/grafana/dashboard.json"));
    List<String> queries = dashboard.findValuesAsString("expr");

    assertThat(all(METRIC, queries + Checkout.text("monitoring/alerts.yml")))
        .hasSizeGreaterThan(15)
        .isSubsetOf(all(METRIC, scrape));
  }

  @Test
  void promtoolSeesEachAlertFire() throws IOException, InterruptedException {
    String tests = "monitoring/alerts.test.yml";
    assertThat(all("(?<=alertname=\")\\w+", Checkout.text(tests)))
        .isEqualTo(all("(?<=alert: )\\w+", Checkout.text("monitoring/alerts.yml")));
    Tools.assume(Files.isExecutable(Path.of("/usr/bin/promtool")), "promtool is not installed");

    assertThat(
            Tools.run(
                List.of("/usr/bin/promtool", "test", "rules", Checkout.file(tests).toString())))
        .contains("SUCCESS");
  }

  @Test
  void theDocsListExactlyOurMetrics() {
    Set<String> exported = all("(?<=# TYPE )waypost_\\w+", scrape);
    exported.removeIf(name -> name.endsWith("_max"));

    assertThat(all("(?<=\\| `)waypost_\\w+", Checkout.text("docs/metrics.md")))
        .as("the table in docs/metrics.md")
        .containsExactlyInAnyOrderElementsOf(exported);
  }

  @Test
  void noLabelCarriesANameOrAnAddress() {
    assertThat(scrape).doesNotContain("Xanadu", "Zenda", "quixotic", "\"127.");
  }

  private static Set<String> all(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }
}
