package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.GBPS;
import static io.waypost.controller.internal.southbound.pcep.Network.TOPOLOGY;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static io.waypost.controller.internal.southbound.pcep.Network.byC;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.SR;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.kinds;
import static io.waypost.controller.internal.southbound.pcep.Says.labels;
import static io.waypost.controller.internal.southbound.pcep.Says.lsp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.waypost.controller.internal.control.router.Association.SegmentList;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route.Labels;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Body;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PathAttributes;
import io.waypost.pcep.Route;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Several segment lists in one candidate path (draft-ietf-pce-multipath). */
class SegmentListsTest {
  private static final int SECOND = 1 | 1 << 20;

  private final ScriptedRouter router =
      ScriptedRouter.of(
          new OpenObject(
              30,
              120,
              1,
              Stream.concat(
                      STANDARD_OPEN.tlvs().stream(),
                      Stream.of(new Tlv.MultipathCapability(8, Tlv.MultipathCapability.WEIGHTS)))
                  .toList()));

  private static PathAttributes list(int id, int weight) {
    return new PathAttributes(0, id, List.of(new Tlv.MultipathWeight(weight)));
  }

  private static PceMessage.Signal signalOf(int index, long weight, PceMessage.Signal path) {
    return new PceMessage.Signal(
        path.type(),
        path.path(),
        TOPOLOGY,
        Constraints.ofBandwidth(weight * GBPS, null),
        List.of(new SegmentList("lsp1", index)),
        new PolicyAttributes(7L, 100L, null, weight, Delivery.PCEP),
        null);
  }

  private Entry gathered(PceMessage... messages) {
    assertThat(router.isOrdered(messages)).isEmpty();
    router.pass(Duration.ofMillis(20));
    List<Message> sent = router.gets();
    assertThat(sent).hasSize(1);
    return sent.get(0).entries().get(0);
  }

  private List<Report> reports(long srpId, int flags, Body... lists) {
    int before = router.loop.reports.size();
    router.says(
        Message.PcRpt.of(
            Entry.builder()
                .mandatory(
                    Srp.of(0, srpId, SR),
                    lsp(1, flags | Lsp.DELEGATE | Lsp.CREATED | Lsp.State.UP.flags(), 0))
                .mandatory(lists)
                .build()));
    return List.copyOf(router.loop.reports.subList(before, router.loop.reports.size()));
  }

  private List<Report> reportsBoth(long srpId) {
    return reports(
        srpId,
        0,
        list(1, 3),
        labels(16002, 16009),
        list(2, 1),
        labels(16003, 16009),
        Bandwidth.ofBitsPerSecond(4 * GBPS));
  }

  @Test
  void eachForwardListIsAnLspWithItsShare() {
    List<Report> lists =
        reports(
            0,
            0,
            list(1, 3),
            labels(16002, 16009),
            new PathAttributes(PathAttributes.REVERSE, 3, List.of()),
            labels(16001),
            list(2, 1),
            labels(16003, 16009),
            Bandwidth.ofBitsPerSecond(4 * GBPS));
    assertThat(lists)
        .extracting(Report::name, Report::plspId, Report::bandwidthBps, Report::intended)
        .containsExactly(
            tuple("lsp1", 1, 3 * GBPS, new Labels(List.of(16002, 16009))),
            tuple("lsp1.2", SECOND, GBPS, new Labels(List.of(16003, 16009))));
    assertThat(reports(0, 0, labels(16009)))
        .extracting(Report::name, Report::removed)
        .containsExactly(tuple("lsp1", false), tuple("lsp1.2", true));
  }

  @Test
  void theListsOfACreationGoInOneMessageAndEachGetsItsAnswer() {
    Entry create =
        gathered(
            new PceMessage.Create(1, "lsp1.2", A, Z, signalOf(2, 1, byC(PathType.SR_MPLS))),
            new PceMessage.Create(2, "lsp1", A, Z, signalOf(1, 3, signal())));
    assertThat(create.get(Lsp.class).name()).isEqualTo("lsp1");
    assertThat(kinds(create))
        .containsSequence("PathAttributes", "Ero", "PathAttributes", "Ero", "Association");
    assertThat(create.all(PathAttributes.class)).containsExactly(list(1, 3), list(2, 1));
    assertThat(create.get(Bandwidth.class).bitsPerSecond()).isEqualTo(4 * GBPS);
    assertThat(reportsBoth(create.get(Srp.class).srpId()))
        .extracting(Report::srpId)
        .containsExactly(2L, 1L);
  }

  @Test
  void anUpdateOfOneListRepeatsTheOthersAsTheyWillBe() {
    reportsBoth(0);
    Entry first = gathered(new PceMessage.Update(1, SECOND, signalOf(2, 1, signal())));
    assertThat(first.get(Lsp.class).plspId()).isOne();
    assertThat(first.all(Route.Ero.class)).startsWith(labels(16002, 16009));
    Entry second = gathered(new PceMessage.Update(2, 1, signalOf(1, 3, byC(PathType.SR_MPLS))));
    assertThat(second.all(Route.Ero.class)).endsWith(first.all(Route.Ero.class).get(1));
  }

  @Test
  void anErrorReachesEveryListOfTheMessage() {
    reportsBoth(0);
    gathered(
        new PceMessage.Update(1, 1, signalOf(1, 3, signal())),
        new PceMessage.Update(2, SECOND, signalOf(2, 1, signal())));
    router.says(
        new Message.PcErr(
            List.of(Entry.of(Srp.of(0, 2, SR), new ErrorObject(new ErrorCode(24, 2), List.of())))));
    assertThat(router.loop.refusals).hasSize(2);
  }

  @Test
  void oneListIsRemovedByAnUpdateAndTheLastWithTheLsp() {
    reportsBoth(0);
    Entry update = gathered(new PceMessage.Remove(1, SECOND, PathType.SR_MPLS));
    assertThat(update.all(Route.Ero.class)).containsExactly(labels(16002, 16009));
    assertThat(reports(1, 0, labels(16002, 16009)))
        .extracting(Report::srpId, Report::removed)
        .containsExactly(tuple(0L, false), tuple(1L, true));
    assertThat(gathered(new PceMessage.Remove(2, 1, PathType.SR_MPLS)).get(Srp.class).flags())
        .isEqualTo(Srp.REMOVE);
    assertThat(reports(2, Lsp.REMOVE, labels()))
        .extracting(Report::srpId, Report::removed)
        .containsExactly(tuple(2L, true));
  }

  private static PceMessage.Create creationOf(long srpId, int index) {
    return new PceMessage.Create(
        srpId, index == 1 ? "lsp1" : "lsp1." + index, A, Z, signalOf(index, 1, signal()));
  }

  @Test
  void anUnansweredCreationIsTriedAgainWithTheListsThatAreLeft() {
    gathered(creationOf(1, 1), creationOf(2, 2));

    assertThat(gathered(creationOf(3, 2)).all(PathAttributes.class)).containsExactly(list(2, 1));
  }

  @Test
  void aFurtherListWaitsForTheCreationUntilItsOwnTimeOut() {
    gathered(creationOf(1, 1));
    router.isOrdered(creationOf(2, 2));
    router.pass(Duration.ofSeconds(1));
    assertThat(router.gets()).isEmpty();

    assertThat(gathered(creationOf(3, 2)).all(PathAttributes.class)).containsExactly(list(2, 1));
  }

  private void reportsOwn(int flags, int instance, Body... lists) {
    router.says(
        Message.PcRpt.of(
            Entry.builder()
                .mandatory(
                    Srp.of(0, 0, SR), lsp(1, flags | Lsp.DELEGATE | Lsp.State.UP.flags(), instance))
                .mandatory(lists)
                .build()));
  }

  @Test
  void aListThatItsRouterHasDrainedKeepsWeightZero() {
    reportsOwn(0, 0, list(1, 3), labels(16002, 16009), list(2, 0), labels(16003, 16009));

    assertThat(
            gathered(new PceMessage.Update(1, 1, signalOf(1, 3, signal())))
                .all(PathAttributes.class))
        .containsExactly(list(1, 3), list(2, 0));
    assertThat(
            gathered(new PceMessage.Update(2, SECOND, signalOf(2, 1, signal())))
                .all(PathAttributes.class))
        .containsExactly(list(1, 3), list(2, 0));
  }

  @Test
  void theEndOfAnOldInstanceDoesNotUndoAnOpenUpdate() {
    reportsOwn(0, 1, list(1, 3), labels(16002, 16009), list(2, 1), labels(16003, 16009));
    reportsOwn(0, 2, list(1, 3), labels(16002, 16009), list(2, 1), labels(16004, 16009));
    Entry first = gathered(new PceMessage.Update(1, SECOND, signalOf(2, 1, signal())));
    reportsOwn(Lsp.REMOVE, 1, labels());

    assertThat(gathered(new PceMessage.Update(2, 1, signalOf(1, 3, signal()))).all(Route.Ero.class))
        .endsWith(first.all(Route.Ero.class).get(1));
  }

  @Test
  void aListIsDownWhereTheRouterTellsTheStatesApart() {
    assertThat(reportsBoth(0)).extracting(Report::state).containsOnly(Report.State.UP);
    assertThat(
            reports(
                0,
                0,
                new PathAttributes(2, 1, List.of()),
                labels(16002, 16009),
                list(2, 1),
                labels(16003, 16009)))
        .extracting(Report::state, Report::isShut)
        .containsExactly(tuple(Report.State.UP, false), tuple(Report.State.DOWN, false));
  }

  @Test
  void theDelegationIsReturnedOnceForAllLists() {
    reportsBoth(0);

    assertThat(
            router.isOrdered(
                new PceMessage.ReturnDelegation(1, SECOND, PathType.SR_MPLS),
                new PceMessage.ReturnDelegation(2, 1, PathType.SR_MPLS)))
        .hasSize(1);
  }

  @Test
  void aFurtherListJoinsAnLspThatHadOne() {
    reports(0, 0, labels(16009));
    Entry update =
        gathered(new PceMessage.Create(1, "lsp1.2", A, Z, signalOf(2, 1, byC(PathType.SR_MPLS))));
    assertThat(update.get(Lsp.class).plspId()).isOne();
    assertThat(update.all(Route.Ero.class)).hasSize(2).startsWith(labels(16009));
  }
}
