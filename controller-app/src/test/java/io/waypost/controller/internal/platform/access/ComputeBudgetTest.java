package io.waypost.controller.internal.platform.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ComputeBudgetTest {
  private static final Caller GREEDY = new Caller("greedy", Role.VIEWER);

  private final AtomicLong now = new AtomicLong();
  private final ComputeBudget budget = new ComputeBudget(Duration.ofSeconds(6), 1, now::get);

  @Test
  void aCallerThatSpendsItsBudgetWaitsWhileOthersGoOn() throws InterruptedException {
    compute(GREEDY, 8);

    assertThatThrownBy(() -> compute(GREEDY, 1))
        .hasMessageStartingWith("greedy has used its 6000 ms of computing time per minute");
    assertThatCode(() -> compute(new Caller("modest", Role.VIEWER), 1)).doesNotThrowAnyException();

    now.addAndGet(TimeUnit.SECONDS.toNanos(20));
    assertThatCode(() -> compute(GREEDY, 1)).doesNotThrowAnyException();
  }

  @Test
  void aCallerWithinItsShareIsNeverRefused() {
    assertThatCode(
            () -> {
              for (int i = 0; i < 100; i++) {
                compute(GREEDY, 1);
                now.addAndGet(TimeUnit.SECONDS.toNanos(9));
              }
            })
        .doesNotThrowAnyException();
  }

  @Test
  void aCallerRunsNoMoreAtOnceThanThereAreCores() throws Exception {
    ComputeBudget.Turn first = budget.begin(GREEDY);
    var second = new FutureTask<>(() -> budget.begin(GREEDY));
    new Thread(second).start();

    assertThatThrownBy(() -> second.get(100, TimeUnit.MILLISECONDS))
        .isInstanceOf(TimeoutException.class);
    first.close();

    assertThat(second.get(1, TimeUnit.MINUTES)).isNotNull();
  }

  private void compute(Caller caller, int seconds) throws InterruptedException {
    ComputeBudget.Turn turn = budget.begin(caller);
    now.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
    turn.close();
  }
}
