package io.waypost.controller.internal.control.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.topology.Problem.Kind;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.lab.internal.Drawing;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class InspectionTest {
  private static final Topology SOUND = Drawing.of("A-B:10 B-C:10");

  private static List<String> problems(Topology topology) {
    return new Inspection(topology)
        .problems().stream().map(it -> it.kind() + " " + it.message()).toList();
  }

  private static List<String> withNode(String name, UnaryOperator<Node.Builder> change) {
    return problems(
        SOUND
            .edit()
            .put(change.apply(SOUND.findNode(name).orElseThrow().toBuilder()).build())
            .build());
  }

  private static List<String> withLink(String id, UnaryOperator<Link.Builder> change) {
    return problems(
        SOUND
            .edit()
            .put(change.apply(SOUND.findLink(id).orElseThrow().toBuilder()).build())
            .build());
  }

  private static void assertOnly(List<String> problems, Kind kind, String words) {
    assertThat(problems).singleElement().asString().startsWith(kind.name()).contains(words);
  }

  @Test
  void aSoundNetworkHasNoProblems() {
    assertThat(problems(SOUND)).isEmpty();
  }

  @Test
  void faultsOfNodesAreNamed() {
    assertOnly(withNode("C", it -> it.srgb(List.of())), Kind.MISSING_SRGB, "C has no SRGB");
    assertOnly(
        withNode("C", it -> it.prefixSids(List.of())), Kind.MISSING_NODE_SID, "C has no node SID");
    assertOnly(
        withNode("C", it -> it.routerId(null)), Kind.MISSING_ROUTER_ID, "C has no router ID");
    assertOnly(
        withNode("A", it -> it.srgb(List.of(new LabelRange(16000, 3)))),
        Kind.SID_OUTSIDE_SRGB,
        "SID index 3 of C is past the SRGB of A");
    assertOnly(
        withNode(
            "A",
            it ->
                it.prefixSids(SOUND.node(1).prefixSids()).srgb(List.of(new LabelRange(40000, 99)))),
        Kind.SRGB_MISMATCH,
        "anycast SID index 2 of A and B");
  }

  @Test
  void faultsOfLinksAreNamed() {
    assertOnly(
        withLink("A-B", it -> it.adjacencySids(List.of())), Kind.MISSING_ADJACENCY_SID, "A-B");
    assertOnly(withLink("A-B", it -> it.capacityBps(0)), Kind.MISSING_BANDWIDTH, "A-B");
    assertOnly(withLink("A-B", it -> it.delayUs(Link.UNKNOWN)), Kind.MISSING_DELAY, "A-B");
    assertOnly(withLink("A-B", it -> it.up(false)), Kind.ISOLATED_NODE, "A has no link that is up");
    assertOnly(
        withLink("B-C", it -> it.adjacencySids(SOUND.link(1).adjacencySids())),
        Kind.LABEL_CLASH,
        "B uses label 24001 for B-A and B-C");
    assertOnly(
        withLink("C-B", it -> it.localAddress(SOUND.link(0).localAddress())),
        Kind.DUPLICATE_ADDRESS,
        "A and C");
    assertOnly(
        problems(SOUND.edit().removeLink("B-C").build()),
        Kind.ONE_WAY_LINK,
        "C-B has no link back from B");
  }
}
