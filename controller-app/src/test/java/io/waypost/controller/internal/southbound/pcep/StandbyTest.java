package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.creation;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.SR;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.southbound.pcep.Says.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.platform.leadership.Leadership.Role;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Notification;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import java.util.List;
import org.junit.jupiter.api.Test;

class StandbyTest {
  private static final Message OVERLOADED = Message.PcNtf.of(Notification.OVERLOADED);
  private static final Message CANCELLED =
      new Message.PcNtf(
          List.of(Entry.builder().optional(Rp.of(0, 1, SR), Notification.PCE_CANCELS).build()));

  private final ScriptedRouter router = new ScriptedRouter();

  @Test
  void aStandbySignalsOverloadAndDeclinesRequests() {
    router.active = false;

    router.connect(STANDARD_OPEN).says(Message.PcReq.of(request(1)));

    assertThat(router.gets()).containsExactly(OVERLOADED, CANCELLED);
    assertThat(router.loop.queries).isEmpty();
  }

  @Test
  void aStandbyTakesReportsAndReturnsTheirDelegationAfterTheMarker() {
    router.active = false;

    assertThat(router.connect(STANDARD_OPEN).says(delegated(1)).gets()).containsExactly(OVERLOADED);
    Entry returned = router.synchronise().gets().get(0).entries().get(0);

    assertThat(router.loop.lastReport().delegated()).isFalse();
    assertThat(returned.get(Lsp.class).is(Lsp.DELEGATE)).isFalse();
    assertThat(returned.get(Route.Ero.class).hops()).isEmpty();
  }

  @Test
  void steppingDownAndPromotionAreSignalledOnce() {
    router.connect(STANDARD_OPEN).synchronise().asks(request(1));

    router.become(Role.STANDBY);
    router.become(Role.STANDBY);
    router.become(Role.ACTIVE);

    assertThat(router.gets())
        .containsExactly(OVERLOADED, CANCELLED, Message.PcNtf.of(Notification.OVERLOAD_CLEARED));
    assertThat(router.loop.calls).endsWith("cancelled 1");
  }

  @Test
  void ordersQueuedWhileActiveDoNotLeaveAfterTheLeaseHasRunOut() {
    router.connect(STANDARD_OPEN).says(delegated(1)).synchronise().setReading(false);
    router.isOrdered(
        new PceMessage.Update(1, 1, signal()),
        creation(2, "gold", PolicyAttributes.NONE),
        new PceMessage.ReturnDelegation(3, 1, PathType.SR_MPLS));

    router.active = false;
    router.setReading(true);

    assertThat(router.gets())
        .extracting(message -> message.entries().get(0).get(Srp.class).srpId())
        .containsExactly(3L);
  }
}
