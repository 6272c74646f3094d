package io.waypost.controller.internal.app.cli;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.TestController;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class EventsCommandTest {
  @Test
  void followingShowsEachEventOnceAcrossARestart() throws InterruptedException {
    try (var pce = TestController.start()) {
      String where = "type=write --url=" + pce.url() + " --token=" + TestController.TOKEN;
      var shown = new StringWriter();
      var closed = new AtomicBoolean();
      var pipe =
          new PrintWriter(shown) {
            @Override
            public boolean checkError() {
              return closed.get();
            }
          };
      var quiet = new PrintWriter(Writer.nullWriter());
      var follower =
          new Thread(() -> Waypost.run(pipe, quiet, ("events -f " + where).split(" ", -1)));

      pce.put("/groups/before", "{}").ok();
      follower.start();
      try {
        eventually(() -> assertThat(shown.toString()).contains("before"));
        pce.put("/groups/during", "{}").ok();
        eventually(() -> assertThat(shown.toString()).contains("during"));
        pce.restart();
        pce.put("/groups/after", "{}").ok();
        eventually(() -> assertThat(shown.toString()).contains("after"));
      } finally {
        closed.set(true);
        pce.stop();
        follower.join();
      }

      assertThat(shown.toString().lines().map(line -> line.split("  ", 2)[1]))
          .containsExactly(
              "write  group before: created",
              "write  group during: created",
              "write  group after: created");
    }
  }
}
