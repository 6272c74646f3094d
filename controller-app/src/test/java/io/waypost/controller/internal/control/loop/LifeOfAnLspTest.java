package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static io.waypost.controller.internal.control.loop.Testbed.THREE_WAYS;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The four kinds of LSP, from their first report or request to their removal. */
class LifeOfAnLspTest {
  private final Testbed bed = Testbed.of(THREE_WAYS);
  private final FakeRouter a = bed.router("A");

  @Test
  void reportedLspIsBookedAndNeverTouched() {
    var lsp =
        a.configure("own", "Z", PathType.SR_MPLS, G).along("A-C", "C-Z").undelegated().report();
    assertThat(bed.reserved()).isEqualTo(Map.of("A-C", G, "C-Z", G));

    bed.fail("C-Z");

    assertThat(a.received).isEmpty();
    assertThat(bed.view(lsp).flag()).contains("C-Z");
    bed.restore("C-Z");
    assertThat(bed.reserved()).isEqualTo(Map.of("A-C", G, "C-Z", G));
    a.unconfigure(lsp);
    assertThat(bed.reserved()).isEmpty();
  }

  @Test
  void replyHoldsItsBandwidthUntilTheReportTakesItOver() {
    var reply =
        (PceMessage.Reply)
            a.ask(a.query("Z", PathType.RSVP_TE, Constraints.ofBandwidth(6 * G, null))).get(0);
    var second =
        (PceMessage.Reply)
            a.ask(a.query("Z", PathType.RSVP_TE, Constraints.ofBandwidth(6 * G, null))).get(0);
    assertThat(reply.signal().path().linkIds()).containsExactly("A-B", "B-Z");
    assertThat(second.signal().path().linkIds()).containsExactly("A-C", "C-Z");

    var lsp =
        a.configure("asked", "Z", PathType.RSVP_TE, 6 * G)
            .along("A-B", "B-Z")
            .undelegated()
            .report();
    assertThat(bed.reserved()).containsEntry("A-B", 6 * G).containsEntry("A-C", 6 * G);
    assertThat(bed.view(lsp).origin()).isEqualTo(LspView.Origin.COMPUTED);

    bed.passSeconds(61);
    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", 6 * G, "B-Z", 6 * G));
  }

  @Test
  void requestThatCannotBeMetSaysWhy() {
    var answer =
        (PceMessage.NoPath)
            a.ask(a.query("Z", PathType.SR_MPLS, Constraints.ofBandwidth(64 * G, null))).get(0);

    assertThat(answer.reason().code()).isEqualTo(Reason.Code.BANDWIDTH);
    assertThat(bed.reserved()).isEmpty();
  }

  @Test
  void requestAboutAKnownLspMayReuseItsBandwidth() {
    var lsp =
        a.configure("grows", "Z", PathType.RSVP_TE, 8 * G)
            .along("A-B", "B-Z")
            .undelegated()
            .report();

    var reply =
        (PceMessage.Reply)
            a.ask(
                    new PathQuery(
                        1,
                        lsp.plspId,
                        null,
                        bed.addressOf("A"),
                        bed.addressOf("Z"),
                        PathType.RSVP_TE,
                        Constraints.ofBandwidth(9 * G, null),
                        List.of(),
                        Route.NONE))
                .get(0);

    assertThat(reply.signal().path().linkIds()).containsExactly("A-B", "B-Z");
    assertThat(bed.reserved()).containsEntry("A-B", 9 * G);
  }

  @Test
  void requestWaitsForATopologyThatIsStillBeingLearnt() {
    Topology whole = bed.topology();
    PathQuery query = a.query("Z", PathType.SR_MPLS, Constraints.NONE);
    bed.setTopology(Topology.EMPTY, true);
    a.ask(query);
    bed.passSeconds(3);
    assertThat(a.answerTo(query)).isNull();

    bed.setTopology(whole, false);

    assertThat(a.answerTo(query)).isInstanceOf(PceMessage.Reply.class);
  }

  @Test
  void aConstraintThatOnlyTheRequestHadIsGoneOnceTheLspIsReported() {
    var notByC =
        Constraints.of(
            PathRequest.builder("A", "Z")
                .exclude(new Exclusions(List.of("C"), List.of(), List.of()))
                .build(),
            Priorities.DEFAULT,
            0);
    a.ask(a.query("Z", PathType.RSVP_TE, notByC));
    var lsp = a.configure("asked", "Z", PathType.RSVP_TE, 0).along("A-B", "B-Z").report();

    bed.fail("B-Z");
    assertThat(lsp.route()).isEqualTo("A C Z");
  }

  @Test
  void delegatedLspKeepsAWorkingPathThatIsNotTheBest() {
    var lsp = a.configure("detour", "Z", PathType.SR_MPLS, G).along("A-C", "C-Z").report();
    bed.passSeconds(120);

    assertThat(lsp.updates()).isZero();
  }

  @Test
  void delegationCanBeTakenBackAndGivenAgain() {
    var lsp = a.configure("x", "Z", PathType.RSVP_TE, G).report();
    lsp.undelegated().report();
    bed.fail("B-Z");
    assertThat(lsp.route()).isEqualTo("broken");

    lsp.delegate();

    assertThat(lsp.route()).isEqualTo("A C Z");
  }

  @Test
  void routerThatAsksForMoreThanFitsIsMoved() {
    a.configure("other", "Z", PathType.SR_MPLS, 6 * G).along("A-B", "B-Z").undelegated().report();
    var lsp = a.delegate("Z", 2 * G);

    lsp.with(Constraints.ofBandwidth(5 * G, null)).report();

    assertThat(lsp.route()).isEqualTo("A C Z");
  }

  @Test
  void tunnelIsCreatedChangedAndRemoved() {
    bed.put("gold", "'bandwidthBps': 1000000007");
    assertThat(a.route("gold")).isEqualTo("A B Z");
    assertThat(bed.state("gold")).isEqualTo("up");
    assertThat(bed.reserved()).containsEntry("A-B", 1_000_000_007L);

    bed.put("gold", "'bandwidthBps': '2G', 'exclude': {'nodes': ['B']}");
    assertThat(a.route("gold")).isEqualTo("A C Z");
    assertThat(a.lsp("gold").updates()).isOne();
    assertThat(bed.reserved()).isEqualTo(Map.of("A-C", 2 * G, "C-Z", 2 * G));

    bed.delete("gold");
    assertThat(a.lsps()).isEmpty();
    assertThat(bed.state("gold")).isEqualTo("gone");
    assertThat(bed.reserved()).isEmpty();
  }

  @Test
  void tunnelIsPendingUntilItsRouterConfirms() {
    a.hold(true);
    bed.put("gold", "'bandwidthBps': '1G'");
    assertThat(bed.state("gold")).isEqualTo("pending");
    a.hold(false);
    assertThat(bed.state("gold")).isEqualTo("up");

    a.hold(true);
    bed.put("gold", "'bandwidthBps': '1G', 'exclude': {'nodes': ['B']}");
    assertThat(bed.state("gold")).isEqualTo("pending");
    assertThat(bed.reserved()).containsOnlyKeys("A-B", "B-Z", "A-C", "C-Z");

    a.hold(false);
    a.hold(true);
    bed.delete("gold");
    assertThat(bed.state("gold")).isEqualTo("deleting");
  }

  @Test
  void changeThatCannotBeMetLeavesTheTrafficWhereItIs() {
    bed.put("gold", "'bandwidthBps': '1G'");

    bed.put("gold", "'bandwidthBps': '64G'");

    assertThat(bed.state("gold")).isEqualTo("no-path");
    assertThat(bed.status("gold").reason().code()).isEqualTo("bandwidth");
    assertThat(a.route("gold")).isEqualTo("A B Z");
    bed.put("gold", "'bandwidthBps': '1G'");
    assertThat(bed.state("gold")).isEqualTo("up");
  }

  @Test
  void newDescriptionMovesNothing() {
    bed.fail("B-Z");
    bed.put("gold", "'bandwidthBps': '1G', 'encoding': 'adjacency'");
    bed.restore("B-Z");

    bed.put("gold", "'bandwidthBps': '1G', 'encoding': 'adjacency', 'description': 'for the bank'");

    assertThat(a.lsp("gold").updates()).isZero();
    assertThat(bed.state("gold")).isEqualTo("up");
  }

  @Test
  void newEndsReplaceTheLsp() {
    FakeRouter c = bed.router("C");
    bed.put("gold", "");
    bed.put("gold", "'destination': 'D'");
    assertThat(a.route("gold")).isEqualTo("A D");
    assertThat(a.lsp("gold").destination).isEqualTo("D");

    a.disconnect();
    bed.put("gold", "'source': 'C'");
    bed.restart();
    c.connect();
    a.connect();

    assertThat(c.route("gold")).isEqualTo("C Z");
    assertThat(a.lsps()).isEmpty();
  }

  @Test
  void routersOwnLspOfTheSameNameIsLeftAlone() {
    var own = a.configure("gold", "Z", PathType.SR_MPLS, 0).along("A-C", "C-Z").report();

    bed.put("gold", "'exclude': {'nodes': ['C']}");
    assertThat(bed.status("gold").reason().code()).isEqualTo("name-in-use");
    assertThat(a.received).isEmpty();

    a.unconfigure(own);
    assertThat(a.route("gold")).isEqualTo("A B Z");
  }

  @Test
  void tunnelThatNeverReachedARouterIsDeletedAtOnce() {
    bed.put("far", "'source': 'C'");
    assertThat(bed.status("far").reason().message()).isEqualTo("C has no PCEP session");

    bed.delete("far");

    assertThat(bed.state("far")).isEqualTo("gone");
  }

  @Test
  void routerAtAManagementAddressIsFoundByItsLsps() {
    FakeRouter c = bed.offline("C");
    c.address = Addresses.of("203.0.113.9");
    c.configure("own", "Z", PathType.SR_MPLS, 0);
    c.connect();

    bed.put("gold", "'source': 'C'");

    assertThat(c.route("own")).isEqualTo("C Z");
    assertThat(c.route("gold")).isEqualTo("C Z");
  }

  @Test
  void routerThatMerelyClaimsANodeDoesNotGetItsTunnels() {
    FakeRouter impostor = new FakeRouter(bed, "A");
    impostor.address = Addresses.of("203.0.113.9");
    impostor.configure("gold", "Z", PathType.SR_MPLS, 0).along("A-C", "C-Z").created = true;
    impostor.connect();

    bed.put("gold", "");

    assertThat(a.route("gold")).isEqualTo("A B Z");
    assertThat(impostor.received).isEmpty();
  }

  @Test
  void sidDepthOfTheSessionLimitsThePath() {
    FakeRouter d = bed.offline("D");
    d.msd = 1;
    d.connect();

    bed.put("deep", "'source': 'D', 'encoding': 'adjacency'");

    assertThat(bed.status("deep").reason().code()).isEqualTo("sid-limit");
  }
}
