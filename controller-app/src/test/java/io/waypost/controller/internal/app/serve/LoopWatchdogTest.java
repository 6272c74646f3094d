package io.waypost.controller.internal.app.serve;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.serve.LoopWatchdog.Pulse;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.testing.Sql;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LoopWatchdogTest {
  @Test
  void aBlockedLoopGetsTheStallTimeAndAComputingOneFourTimesThat() {
    assertThat(checksUntilAlarm(i -> new Pulse(true, 7, 100))).isEqualTo(30);
    assertThat(checksUntilAlarm(i -> new Pulse(true, 7, i))).isEqualTo(120);
    assertThat(checksUntilAlarm(i -> new Pulse(false, 7, -1))).isZero();
  }

  @Test
  void longTurnsDoNotAddUp() {
    assertThat(checksUntilAlarm(i -> new Pulse(true, i / 100, i))).isEqualTo(-1);
  }

  @Test
  void aStalledLoopFailsLivenessAndGivesUpTheLeaseAndADeadOneForGood() {
    var sql = new Sql(TestDatabase.newUrl());
    try (var pce = TestController.start("--db-url", sql.url(), "--loop-stall-time", "2s")) {
      var release = new CompletableFuture<Boolean>();
      pce.bean(ControlLoop.class).run(context -> release.join());
      eventually(() -> assertState(pce, 503, "standby"));
      eventually(() -> assertThat(sql.rows("SELECT 1 FROM lease WHERE holder IS NULL")).hasSize(1));
      assertThat(pce.page("/actuator/prometheus").text()).contains("waypost_loop_up 0");

      release.complete(true);
      eventually(() -> assertState(pce, 200, "active"));

      pce.bean(ControlLoop.class)
          .run(
              context -> {
                throw new StackOverflowError("on purpose");
              });
      eventually(() -> assertState(pce, 503, "standby"));
    }
  }

  private static void assertState(TestController pce, int liveness, String role) {
    assertThat(pce.page("/actuator/health/liveness").status()).isEqualTo(liveness);
    assertThat(pce.role()).isEqualTo(role);
  }

  private static long checksUntilAlarm(LongFunction<Pulse> pulses) {
    var watchdog = new LoopWatchdog(Duration.ofSeconds(30));
    return LongStream.range(0, 1000)
        .filter(i -> watchdog.check(pulses.apply(i)).isPresent())
        .findFirst()
        .orElse(-1);
  }
}
