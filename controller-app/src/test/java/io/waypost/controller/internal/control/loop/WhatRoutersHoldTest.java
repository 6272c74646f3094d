package io.waypost.controller.internal.control.loop;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.group.GroupStatus;
import io.waypost.controller.internal.control.loop.FakeRouter.Habit;
import io.waypost.controller.internal.control.loop.FakeRouter.Mishap;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.profile.Assignment;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.ColorRange;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Topology;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a router reports is the truth, and what it offers decides what it is sent. */
class WhatRoutersHoldTest {
  private final Testbed bed = Testbed.of(Testbed.THREE_WAYS);
  private final FakeRouter a = bed.router("A");

  private PceMessage.Signal lastSignal() {
    return ((PceMessage.Numbered) a.received.get(a.received.size() - 1)).signal();
  }

  private void reconnect() {
    a.disconnect();
    a.connect();
  }

  private void changeNodes(UnaryOperator<Node> change) {
    Topology now = bed.topology();
    bed.setTopology(now.updatedTo(now.nodes().stream().map(change).toList(), now.links()), false);
  }

  private int nodeSid(String name) {
    return 16_000 + bed.topology().findNode(name).orElseThrow().sidIndex();
  }

  @Test
  void anUpdateGivesARoutersLspBackItsOwnConstraintsAndNoOthers() {
    bed.set(
        Profile.KIND,
        "7",
        new Profile(
            null,
            Objective.TE,
            Bounds.builder().hops(5).build(),
            Exclusions.NONE,
            null,
            null,
            null,
            null,
            null,
            true,
            null,
            false));
    var lsp =
        a.configure("own", "Z", PathType.SR_MPLS, 0)
            .with(Constraints.NONE)
            .in(new Association.Policy(7, null))
            .along("A-B", "B-Z");
    lsp.policy = new PolicyAttributes(9L, null, 24_003);
    lsp.report();
    bed.fail("B-Z");
    assertThat(lastSignal().constraints()).isEqualTo(Constraints.NONE);
    assertThat(lastSignal().policy()).isEqualTo(new PolicyAttributes(9L, null, null));
  }

  @Test
  void aBandwidthThatAReportLeavesOutIsGone() {
    var lsp = a.delegate("Z", G);
    lsp.with(Constraints.NONE).report();
    assertThat(bed.reserved()).isEmpty();
    assertThat(lsp.updates()).isOne();
  }

  @Test
  void aShutLspReservesNothingAndIsSentNothing() {
    var own = a.configure("own", "Z", PathType.RSVP_TE, G).along("A-B", "B-Z").report();
    bed.put("t", "'bandwidthBps': '1G'");
    for (var lsp : List.of(own, a.lsp("t"))) {
      lsp.shut = true;
      lsp.report();
    }
    bed.fail("B-Z");
    bed.passSeconds(100);
    assertThat(a.received).hasSize(1);
    assertThat(bed.reserved()).isEmpty();
    assertThat(bed.status("t").reason().code()).isEqualTo("shut-down");
    own.shut = false;
    assertThat(own.report().route()).isEqualTo("A C Z");
  }

  @Test
  void aBindingSidThatWasNotGrantedIsFlagged() {
    a.habits.add(Habit.BINDS_ITS_OWN_SID);
    bed.put("t", "'color': 9, 'bindingSid': 15009");
    assertThat(bed.status("t").flag())
        .isEqualTo("the router has bound 24003, not the binding SID 15009 asked for");
    assertThat(bed.view(a.lsp("t")).policy().bindingSid()).isEqualTo(24_003);
    assertThat(a.received).hasSize(1);
  }

  @Test
  void aBindingSidThatIsRemovedIsWithdrawn() {
    bed.put("t", "'color': 9, 'bindingSid': 15009");
    bed.put("t", "'color': 9");
    assertThat(lastSignal().unbind()).isEqualTo(15_009);
    assertThat(bed.status("t").flag()).isNull();
  }

  @Test
  void ourLspIsOursWithoutItsCFlagAlsoAfterARestart() {
    a.habits.add(Habit.LOSES_THE_C_FLAG);
    bed.put("t", "");
    reconnect();
    bed.restart();
    a.connect();
    assertThat(bed.state("t")).isEqualTo("up");
    bed.delete("t");
    assertThat(a.lsps()).isEmpty();
  }

  @Test
  void aCreationWhoseAnswerWasLostIsOursWithoutItsCFlag() {
    a.expect(Mishap.LOSE_REPLY);
    bed.put("t", "");
    a.lsp("t").created = false;
    reconnect();
    assertThat(bed.state("t")).isEqualTo("up");
  }

  @Test
  void theSmallerMsdCountsAlsoWhenItChanges() {
    changeNodes(node -> node.toBuilder().msd(2).build());
    bed.put("t", "'encoding': 'adjacency', 'via': ['D']");
    assertThat(bed.status("t").reason().code()).isEqualTo("sid-limit");
    changeNodes(node -> node.toBuilder().msd(20).build());
    bed.passSeconds(1);
    assertThat(a.route("t")).isEqualTo("A D E Z");
    assertThat(bed.view(a.lsp("t")).effective().request().msd()).isEqualTo(10);
  }

  @Test
  void anUnknownProfileIsFlaggedAndCostsNoTraffic() {
    var lsp =
        a.configure("own", "Z", PathType.SR_MPLS, 0)
            .in(new Association.Policy(77, null))
            .along("A-B", "B-Z")
            .report();
    bed.fail("B-Z");
    assertThat(lsp.route()).isEqualTo("A C Z");
    assertThat(bed.view(lsp).flag()).isEqualTo("profile 77 does not exist");
  }

  @Test
  void eachTunnelGoesToTheSessionThatTakesItsType() {
    a.types = EnumSet.of(PathType.SR_MPLS);
    reconnect();
    FakeRouter second = bed.secondClient("A", "203.0.113.9");
    second.types = EnumSet.of(PathType.RSVP_TE);
    second.configure("own", "Z", PathType.RSVP_TE, 0).along("A-B", "B-Z");
    second.connect();
    bed.put("sr", "");
    bed.put("rsvp", "'type': 'rsvp-te', 'bandwidthBps': '1G'");
    assertThat(List.of(a.route("sr"), second.route("rsvp"), a.route("rsvp")))
        .containsExactly("A B Z", "A B Z", "none");
    bed.restart();
    a.connect();
    assertThat(bed.reserved()).as("while the other session is away").hasSize(2);
    second.connect();
    assertThat(List.of(bed.state("sr"), bed.state("rsvp"))).containsOnly("up");
    assertThat(second.received).hasSize(1);
  }

  @Test
  void aRouterThatNeedsAColourGetsAFreeOneAndKeepsIt() {
    a.autoColors = new ColorRange(5, 8);
    reconnect();
    a.configure("own", "Z", PathType.SR_MPLS, 0).along("A-B", "B-Z").undelegated().policy =
        new PolicyAttributes(6L, null, null);
    a.lsp("own").report();
    bed.put("pair", "'protection': 'link'");
    bed.put("x", "");
    bed.put("y", "");
    bed.put("z", "");
    Supplier<List<Long>> colors =
        () -> Stream.of("pair", "x", "y").map(name -> a.lsp(name).policy().color()).toList();
    List<Long> first = colors.get();
    assertThat(first).containsExactlyInAnyOrder(5L, 7L, 8L);
    assertThat(a.lsp("pair::standby").policy())
        .isEqualTo(new PolicyAttributes(first.get(0), 99L, null));
    assertThat(bed.status("z").reason().message()).contains("--pcep-auto-colors has none left");
    bed.restart();
    a.reboot();
    assertThat(colors.get()).isEqualTo(first);
    bed.delete("x");
    bed.passSeconds(2);
    assertThat(a.lsp("z").policy().color()).isEqualTo(first.get(1));
  }

  @Test
  void aColourOnlyPolicyIsCreatedWithTheNullEndpoint() {
    bed.put("given", "'destination': '0.0.0.0', 'color': 7, 'labels': [" + nodeSid("Z") + "]");
    bed.put("computed", "'endpoint': '0.0.0.0', 'color': 8");
    bed.restart();
    a.connect();
    bed.fail("B-Z");
    for (String name : List.of("given", "computed")) {
      assertThat(a.lsp(name).endpoint).isEqualTo(Addresses.of("0.0.0.0"));
      assertThat(a.route(name)).isEqualTo("A C Z");
      assertThat(bed.state(name)).isEqualTo("up");
      assertThat(bed.status(name).flag()).isNull();
    }
    assertThatThrownBy(() -> bed.put("t", "'destination': '0.0.0.0', 'color': 7"))
        .hasMessageContaining("needs labels");
  }

  @Test
  void aDelegatedColourOnlyPolicyIsReroutedToWhereItsListEnded() {
    var lsp = a.configure("own", "Z", PathType.SR_MPLS, 0).along("A-B", "B-Z");
    lsp.endpoint = Addresses.of("0.0.0.0");
    assertThat(bed.view(lsp.report()).flag()).isNull();
    bed.fail("B-Z");
    assertThat(lsp.route()).isEqualTo("A C Z");
  }

  @Test
  void aPolicyToABorderRouterKeepsItsPeerSid() {
    Topology inside = bed.topology();
    bed.setTopology(
        Topology.of(
            Stream.concat(
                    inside.nodes().stream(),
                    Stream.of(Node.builder("P").kind(Node.Kind.EXTERNAL_PEER).build()))
                .toList(),
            Stream.concat(
                    inside.links().stream(),
                    Stream.of(
                        Link.builder("Z-P", "Z", "P")
                            .peerSids(List.of(new PeerSid(PeerSid.Kind.NODE, 24_900)))
                            .build()))
                .toList()),
        false);
    var own = a.configure("own", "Z", PathType.SR_MPLS, 0).along("A-B", "B-Z");
    own.route =
        new Route.Labels(
            Stream.concat(((Route.Labels) own.route).labels().stream(), Stream.of(24_900))
                .toList());
    own.report();
    bed.put("t", "'color': 7, 'labels': [" + nodeSid("Z") + ", 24900]");
    assertThat(own.updates()).isZero();
    bed.fail("B-Z");
    assertThat(List.of(own.route(), a.route("t"))).containsOnly("A C Z P");
    assertThat(a.lsp("t").endpoint).isEqualTo(bed.addressOf("Z"));
    assertThat(a.received).hasSize(2);
  }

  private void defineFlexAlgoWithoutB() {
    changeNodes(
        node ->
            node.name().equals("B")
                ? node
                : node.toBuilder()
                    .algorithms(List.of(0, 128))
                    .flexAlgoDefinitions(List.of(FlexAlgoDefinition.of(128, 0, Affinity.NONE)))
                    .prefixSids(
                        Stream.concat(
                                node.prefixSids().stream(),
                                Stream.of(
                                    new PrefixSid(
                                        Prefix.host(node.routerId()),
                                        128,
                                        1000 + node.sidIndex(),
                                        PrefixSid.Kind.NODE)))
                            .toList())
                    .build());
  }

  private static Constraints onAlgorithm(boolean strict) {
    return onAlgorithm(128, strict);
  }

  private static Constraints onAlgorithm(int algorithm, boolean strict) {
    Constraints none = Constraints.NONE;
    return new Constraints(
        0,
        null,
        none.bounds(),
        none.affinity(),
        none.exclude(),
        none.via(),
        null,
        0,
        none.protection(),
        none.tieBreak(),
        algorithm,
        !strict);
  }

  @Test
  void aDelegatedPathKeepsTheAlgorithmOfItsSids() {
    defineFlexAlgoWithoutB();
    var lsp = a.configure("own", "Z", PathType.SR_MPLS, 0);
    lsp.route = new Route.Labels(List.of(1000 + nodeSid("Z")));
    var unused =
        Reoptimizer.request(
            bed.loop(),
            List.of(bed.view(lsp.report())),
            RerouteReason.Kind.RESIGNAL.because("asked"));
    bed.settle();
    assertThat(lsp.updates()).isOne();
    assertThat(lsp.route()).isEqualTo("A C Z");
  }

  @Test
  void onlyAnAlgorithmThatIsNotStrictGivesWay() {
    var strict = a.configure("strict", "Z", PathType.SR_MPLS, 0).with(onAlgorithm(true)).report();
    var loose = a.configure("loose", "Z", PathType.SR_MPLS, 0).with(onAlgorithm(false)).report();
    assertThat(List.of(strict.route(), loose.route())).containsExactly("", "A B Z");
    defineFlexAlgoWithoutB();
    bed.passSeconds(1);
    assertThat(List.of(strict.route(), loose.route())).containsOnly("A C Z");
  }

  @Test
  void anAlgorithmThatIsNoFlexAlgoIsFlaggedOrGivesWay() {
    var strict =
        a.configure("strict", "Z", PathType.SR_MPLS, 0).with(onAlgorithm(1, true)).report();
    var loose = a.configure("loose", "Z", PathType.SR_MPLS, 0).with(onAlgorithm(1, false)).report();

    assertThat(List.of(strict.route(), loose.route())).containsExactly("", "A B Z");
    assertThat(bed.view(strict).flag()).isEqualTo("SR algorithm 1 is neither 0 nor a Flex-Algo");
  }

  @Test
  void aColourOnlyPolicyWithoutAListSaysWhyItGetsNone() {
    var lsp = a.configure("own", "Z", PathType.SR_MPLS, 0);
    lsp.endpoint = Addresses.of("0.0.0.0");

    assertThat(bed.view(lsp.report()).flag()).contains("names no destination");
  }

  @Test
  void anOperatorsGroupAndProfileApplyToRoutersOwnLsps() {
    var one = a.configure("one", "Z", PathType.SR_MPLS, 0).along("A-B", "B-Z").report();
    var two = a.configure("two", "Z", PathType.SR_MPLS, 0).along("A-B", "B-Z").report();
    bed.set(Group.KIND, "g", new Group(Diversity.LINK, true, GroupRequest.Minimize.TOTAL, null));
    bed.set(
        Profile.KIND,
        "7",
        new Profile(
            null,
            null,
            Bounds.NONE,
            new Exclusions(List.of("C"), List.of(), List.of()),
            null,
            null,
            null,
            null,
            null,
            true,
            null,
            false));
    for (String name : List.of("one", "two")) {
      var assignment = new Assignment(bed.view(one).pcc(), name, "g", 7L);
      bed.set(Assignment.KIND, assignment.key(), assignment);
    }
    bed.passSeconds(3);
    assertThat(List.of(one.route(), two.route())).containsExactlyInAnyOrder("A B Z", "A D E Z");
    assertThat(bed.views().groups().get("g").state()).isEqualTo(GroupStatus.State.DISJOINT);
    assertThat(lastSignal().associations()).isEmpty();
  }
}
