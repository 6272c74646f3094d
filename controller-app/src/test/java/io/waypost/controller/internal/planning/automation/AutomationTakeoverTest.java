package io.waypost.controller.internal.planning.automation;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.lab.internal.Lab;
import org.junit.jupiter.api.Test;

class AutomationTakeoverTest {
  @Test
  void aSuccessorKeepsATemplatesTunnelsAndGoesOnFollowingTheNetwork() {
    String url = TestDatabase.newUrl();
    try (var first = TestController.start("--db-url", url);
        var second = TestController.start("--db-url", url);
        Lab lab = Lab.of("A-B:10 B-C:10")) {
      lab.connectBgp(first.bgp());
      lab.connectBgp(second.bgp());
      first.put("/templates/m", "{'shape': 'full-mesh', 'graceSeconds': 0}").ok();
      eventually(() -> assertThat(second.items("/tunnels")).hasSize(6));
      String tag = second.get("/tunnels/m-A-B").header("ETag");

      first.stop();
      lab.failRouter("C");

      eventually(
          () ->
              assertThat(second.items("/tunnels"))
                  .extracting(tunnel -> tunnel.get("name").asString())
                  .containsExactly("m-A-B", "m-B-A"));
      assertThat(second.get("/tunnels/m-A-B").header("ETag")).isEqualTo(tag);
      eventually(
          () ->
              assertThat(second.items("/events?author=waypost:template:m&action=deleted"))
                  .hasSize(4));
    }
  }
}
