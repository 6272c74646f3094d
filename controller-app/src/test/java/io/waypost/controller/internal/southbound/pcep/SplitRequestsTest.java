package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.GBPS;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.kinds;
import static io.waypost.controller.internal.southbound.pcep.Says.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Entry;
import io.waypost.pcep.LoadBalancing;
import io.waypost.pcep.Message;
import io.waypost.pcep.Notification;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import java.util.List;
import org.junit.jupiter.api.Test;

class SplitRequestsTest {
  private final ScriptedRouter router = ScriptedRouter.of(STANDARD_OPEN);

  /** Asks for 24G, for which the loop finds no one path. */
  private List<Message> asksTooMuch(int maxPaths, long leastBps, Reason.Code why) {
    router.asks(
        request(
            7, Bandwidth.ofBitsPerSecond(24 * GBPS), new LoadBalancing(maxPaths, leastBps / 8f)));
    return router.isOrdered(new PceMessage.NoPath(7, new Reason(why, "none")));
  }

  private List<PathQuery> parts() {
    return router.loop.queries.get(router.loop.queries.size() - 1);
  }

  private List<Message> partsDoNotFit() {
    return router.isOrdered(
        parts().stream()
            .map(
                part -> new PceMessage.NoPath(part.id(), new Reason(Reason.Code.BANDWIDTH, "none")))
            .toArray(PceMessage[]::new));
  }

  private static PceMessage path(PathQuery part) {
    PceMessage.Signal way = Network.byC(PathType.SR_MPLS);
    return new PceMessage.Reply(
        part.id(),
        new PceMessage.Signal(
            way.type(),
            way.path(),
            way.topology(),
            part.constraints(),
            part.associations(),
            way.policy(),
            null));
  }

  private static void assertNoPath(List<Message> messages) {
    assertThat(messages).hasSize(1);
    assertThat(kinds(((Message.PcRep) messages.get(0)).entries().get(0))).contains("NoPath");
  }

  @Test
  void oneReplyCarriesTheFewestPartsThatFitEachWithItsBandwidth() {
    assertThat(asksTooMuch(4, 0, Reason.Code.BANDWIDTH)).isEmpty();
    assertThat(parts()).hasSize(2);
    assertThat(partsDoNotFit()).isEmpty();
    assertThat(parts()).hasSize(3);

    assertThat(router.isOrdered(path(parts().get(0)), path(parts().get(1)))).isEmpty();
    Entry reply = router.entryFor(path(parts().get(2)));

    assertThat(reply.get(Rp.class).requestId()).isEqualTo(7);
    assertThat(reply.all(Route.Ero.class)).hasSize(3);
    assertThat(kinds(reply).subList(0, 7))
        .containsExactly("Rp", "Ero", "Bandwidth", "Metric", "Ero", "Bandwidth", "Metric");
    assertThat(reply.all(Bandwidth.class)).containsOnly(Bandwidth.ofBitsPerSecond(8 * GBPS));
  }

  @Test
  void itTriesNoMorePathsThanTheRouterAllows() {
    asksTooMuch(2, 0, Reason.Code.BANDWIDTH);

    assertNoPath(partsDoNotFit());
  }

  @Test
  void norSmallerOnes() {
    assertNoPath(asksTooMuch(8, 13 * GBPS, Reason.Code.BANDWIDTH));
  }

  @Test
  void onlyALackOfBandwidthIsAReasonToSplit() {
    assertNoPath(asksTooMuch(8, 0, Reason.Code.UNREACHABLE));
  }

  @Test
  void cancellingTheRequestGivesBackItsParts() {
    asksTooMuch(4, 0, Reason.Code.BANDWIDTH);
    List<PathQuery> parts = parts();

    router.says(
        new Message.PcNtf(List.of(Entry.of(Rp.of(0, 7, Says.SR), Notification.PCC_CANCELS))));

    assertThat(router.loop.calls)
        .contains("cancelled " + parts.get(0).id(), "cancelled " + parts.get(1).id());
    assertThat(router.isOrdered(path(parts.get(0)), path(parts.get(1)))).isEmpty();
  }
}
