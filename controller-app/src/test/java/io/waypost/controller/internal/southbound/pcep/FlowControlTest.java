package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.southbound.session.SessionState;
import io.waypost.pcep.Message;
import io.waypost.pcep.Notification;
import io.waypost.pcep.Srp;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlowControlTest {
  @Test
  void theSocketIsNotReadWhileTheLoopIsBehind() {
    var router = ScriptedRouter.of(STANDARD_OPEN);
    router.loop.congested = true;

    router.says(delegated(1)).says(delegated(2));
    router.pass(Duration.ofMinutes(10));
    assertThat(router.channel.config().isAutoRead()).isFalse();
    assertThat(router.loop.waitingForRelief).hasSize(1).first().satisfies(Runnable::run);
    router.gets();

    assertThat(router.channel.config().isAutoRead()).isTrue();
    assertThat(router.log.state()).isEqualTo(SessionState.UP);
  }

  @Test
  void ordersWaitInTheirOrderForARouterThatIsSlowToRead() {
    var router = ScriptedRouter.of(STANDARD_OPEN).says(delegated(1));
    PceMessage.Signal signal = signal();
    router.setReading(false);

    assertThat(
            router.isOrdered(
                IntStream.rangeClosed(1, 3000)
                    .mapToObj(id -> new PceMessage.Update(id, 1, signal))
                    .toArray(PceMessage[]::new)))
        .isEmpty();
    router.setReading(true);

    assertThat(
            router.gets().stream()
                .map(message -> message.entries().get(0).get(Srp.class).srpId())
                .toList())
        .hasSize(3000)
        .isSorted();
  }

  @Test
  void aRouterOverTheRateIsToldOfOverloadAndLosesNothing() {
    var router = new ScriptedRouter();
    router.settings = router.settings.with(PcepSettings.MAX_RATE, 10);

    router
        .connect(STANDARD_OPEN)
        .says(IntStream.rangeClosed(1, 20).mapToObj(Says::delegated).toArray(Message[]::new));
    assertThat(router.gets()).containsExactly(Message.PcNtf.of(Notification.OVERLOADED));
    assertThat(router.channel.config().isAutoRead()).isFalse();
    router.pass(Duration.ofSeconds(1));

    assertThat(router.gets()).containsExactly(Message.PcNtf.of(Notification.OVERLOAD_CLEARED));
    assertThat(router.channel.config().isAutoRead()).isTrue();
    assertThat(router.loop.reports).hasSize(20);
  }
}
