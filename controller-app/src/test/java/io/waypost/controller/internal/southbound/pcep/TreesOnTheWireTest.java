package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.B;
import static io.waypost.controller.internal.southbound.pcep.Network.C;
import static io.waypost.controller.internal.southbound.pcep.Network.GBPS;
import static io.waypost.controller.internal.southbound.pcep.Network.TOPOLOGY;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeQuery;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.controller.internal.southbound.decode.PcapWriter;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Tools;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Body;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.ObjectiveFunction;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.P2mpEndPoints;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.S2ls;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreesOnTheWireTest {
  private static final S2ls UP = new S2ls(Lsp.State.UP, List.of());
  private final ScriptedRouter router =
      ScriptedRouter.of(OpenObject.of(30, 120, 1, new Tlv.StatefulCapability(0x1c5)));

  private static Lsp tree(int flags, int instance) {
    return Lsp.of(
        5,
        Lsp.P2MP | flags,
        new Tlv.SymbolicName("tv"),
        new Tlv.P2mpLspIdentifiers(A, instance, 1, A, 9));
  }

  private static P2mpEndPoints leaves(int type, InetAddress... leaves) {
    return new P2mpEndPoints(type, A, List.of(leaves));
  }

  private static List<Hop> by(InetAddress... hops) {
    return Arrays.stream(hops).<Hop>map(Hop.Prefix::strict).toList();
  }

  private static Path to(String leaf) {
    var request = PathRequest.builder("A", leaf).type(PathType.RSVP_TE).build();
    return ((PathResult.Found) new PathEngine().compute(TOPOLOGY, request)).path();
  }

  private void reports(Body... objects) {
    router.says(Message.PcRpt.of(Entry.of(objects)));
  }

  @Test
  void fragmentsAndPartialReportsAddUpToOneTree() {
    reports(
        tree(Lsp.FRAGMENT, 1), leaves(4, B, Z), UP, new Route.Rro(by(B)), new Route.Srro(by(B, Z)));
    assertThat(router.loop.trees).isEmpty();
    reports(tree(0, 1), leaves(4, C), UP, new Route.Ero(by(C)), Bandwidth.ofBitsPerSecond(GBPS));
    reports(tree(0, 2), leaves(2, C), UP, new Route.Ero(by()));
    reports(tree(Lsp.REMOVE, 1));

    assertThat(router.errors()).isEmpty();
    assertThat(router.loop.trees).as("the old instance's end is no news").hasSize(2);
    TreeReport last = router.loop.trees.get(1);
    assertThat(last.bandwidthBps()).isEqualTo(GBPS);
    assertThat(last.leaves()).extracting(TreeLeaf::address).containsExactly(B, Z);
    assertThat(last.leaves()).extracting(TreeLeaf::fromBranch).containsExactly(false, true);
  }

  private TreeReport lastReport() {
    return router.loop.trees.get(router.loop.trees.size() - 1);
  }

  @Test
  void anAbortedMakeBeforeBreakLeavesTheTreeAsItWas() {
    reports(tree(Lsp.State.UP.flags(), 1), leaves(4, B), UP, new Route.Ero(by(B)));
    TreeReport before = lastReport();
    reports(tree(0, 2), leaves(4, B), new S2ls(Lsp.State.DOWN, List.of()), new Route.Ero(by(C, B)));

    reports(tree(Lsp.REMOVE, 2));
    assertThat(lastReport()).isEqualTo(before);

    reports(tree(Lsp.REMOVE, 1));
    assertThat(lastReport().removed()).isTrue();
  }

  @Test
  void aRootThatBreaksBeforeItMakesKeepsItsTree() {
    int up = Lsp.State.UP.flags();
    reports(tree(up, 1), leaves(4, B, C), UP, new Route.Ero(by(B)), new Route.Ero(by(C)));
    router.isOrdered(
        new PceMessage.Tree(
            2,
            PceMessage.Tree.Action.UPDATE,
            5,
            "tv",
            A,
            Map.of(Z, to("Z")),
            Map.of(),
            List.of(),
            Constraints.NONE,
            TOPOLOGY));

    reports(tree(Lsp.REMOVE, 1));
    reports(tree(up, 2), leaves(4, Z), UP, new Route.Ero(by(B, Z)));

    assertThat(router.loop.trees).noneMatch(TreeReport::removed);
    assertThat(lastReport().leaves()).extracting(TreeLeaf::address).containsExactly(B, C, Z);
  }

  @Test
  void aNewInstanceWithoutTheSrpIdHasLostThePrunedLeaves() {
    int up = Lsp.State.UP.flags();
    reports(tree(up, 1), leaves(4, B, C), UP, new Route.Ero(by(B)), new Route.Ero(by(C)));
    router.isOrdered(
        new PceMessage.Tree(
            2,
            PceMessage.Tree.Action.UPDATE,
            5,
            "tv",
            A,
            Map.of(),
            Map.of(),
            List.of(C),
            Constraints.NONE,
            TOPOLOGY));

    reports(tree(up, 2), leaves(4, B), UP, new Route.Ero(by(B)));

    assertThat(lastReport().leaves()).extracting(TreeLeaf::address).containsExactly(B);
  }

  @Test
  void whatIsMissingOrAtOddsHasItsOwnError() {
    reports(tree(0, 1), UP);
    reports(tree(0, 1), leaves(4, B), new Route.Ero(by(B)));
    reports(Lsp.of(5, Lsp.P2MP), leaves(4, B), UP);
    router.says(Message.PcReq.of(Entry.of(Rp.of(Rp.P2MP, 1, 0), leaves(1, B), leaves(2, B))));
    router.says(
        Message.PcReq.of(
            Entry.of(Rp.of(Rp.P2MP, 2, 0), leaves(1, B), Metric.bound(Metric.P2MP_TE, 5))));

    assertThat(router.errors())
        .containsExactly(
            new ErrorCode(6, 3),
            new ErrorCode(6, 13),
            new ErrorCode(6, 14),
            new ErrorCode(17, 4),
            ErrorCode.UNSUPPORTED_PARAMETER);
    assertThat(router.loop.trees).isEmpty();
  }

  private void asksInTwoFragments() {
    router.says(
        Message.PcReq.of(Entry.of(Rp.of(Rp.P2MP | Rp.FRAGMENT, 1, 0), leaves(1, Z))),
        Message.PcReq.of(
            Entry.of(
                Rp.of(Rp.P2MP, 1, 0),
                leaves(4, B),
                new Route.Rro(by(B)),
                ObjectiveFunction.of(ObjectiveFunction.MINIMUM_COST_TREE),
                Metric.objective(Metric.P2MP_TE))));
  }

  @Test
  void aRequestIsAnsweredWithARouteForEachLeafAndTheCostOfTheWhole() {
    asksInTwoFragments();
    TreeQuery query = router.loop.treeQueries.get(0);
    assertThat(query.free()).containsExactly(Z);
    assertThat(query.kept()).extracting(TreeLeaf::address).containsExactly(B);
    assertThat(query.shape()).isEqualTo(TreeRequest.Shape.LEAST_COST);
    assertThat(query.constraints().objective()).isEqualTo(Objective.TE);

    Entry reply =
        router.entryFor(
            new PceMessage.TreeReply(1, Map.of(B, to("B"), Z, to("Z")), List.of(), TOPOLOGY));
    assertThat(reply.all(Route.Ero.class))
        .extracting(ero -> ero.hops().size())
        .containsExactly(2, 1);
    assertThat(reply.get(Metric.class)).isEqualTo(Metric.value(Metric.P2MP_TE, 40));
  }

  @Test
  void tsharkReadsOurOrdersAndReplies(@TempDir java.nio.file.Path folder) throws Exception {
    String tshark = Checkout.tool("tshark").toString();
    var constraints = Constraints.ofBandwidth(GBPS, new Priorities(3, 2));
    asksInTwoFragments();
    router.isOrdered(
        new PceMessage.Tree(
            1,
            PceMessage.Tree.Action.CREATE,
            0,
            "tv",
            A,
            Map.of(Z, to("Z")),
            Map.of(),
            List.of(),
            constraints,
            TOPOLOGY),
        new PceMessage.Tree(
            2,
            PceMessage.Tree.Action.UPDATE,
            5,
            "tv",
            A,
            Map.of(B, to("B")),
            Map.of(Z, to("Z")),
            List.of(C),
            constraints,
            TOPOLOGY),
        new PceMessage.TreeReply(1, Map.of(), List.of(Z), TOPOLOGY));
    var capture =
        Files.write(
            folder.resolve("trees.pcap"), PcapWriter.write(Protocol.PCEP, router.log.messages()));

    String text =
        Tools.run(
            List.of(tshark, "-r", capture.toString(), "-Y", "tcp.srcport == 4189", "-O", "pcep"));

    assertThat(text)
        .doesNotContain("Malformed")
        .containsSubsequence(
            "P2MP Capable",
            "SYMBOLIC-PATH-NAME: tv",
            "New leaves to add (1)",
            "Destination IPv4 Address: 192.0.2.9",
            "IPv4 Address: 198.51.100.3",
            "New leaves to add (1)",
            "modified/reoptimized (3)",
            "Old leaves to remove (2)",
            "Destination IPv4 Address: 192.0.2.3",
            "(N) P2MP: Set",
            "P2MP Reachability Problem: True",
            "UNREACH-DESTINATION");
  }
}
