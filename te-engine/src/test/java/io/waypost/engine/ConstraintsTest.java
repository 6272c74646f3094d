package io.waypost.engine;

import static io.waypost.engine.Drawn.G;
import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.found;
import static io.waypost.engine.Drawn.route;
import static io.waypost.engine.Drawn.strict;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.path.Segment;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  private final Drawn net = new Drawn("A-B:10 B-Z:10 A-C:20 C-Z:20");

  @Test
  void theIgpPathIsOneNodeSid() {
    assertThat(net.path(between("192.0.2.1", "Z")).segments())
        .containsExactly(new Segment.ToNode("Z", Addresses.of("192.0.2.4"), 0, 16004));
  }

  @Test
  void aMaskedAffinityPassesExactlyTheGroupsThatHuaweiLists() {
    Affinity low = Affinity.ofMasked(0x0000ffff, 0xffffffff);
    Affinity high = Affinity.ofMasked(0xffffffff, 0xffff0000);

    assertThat(
            IntStream.of(0, 1, 0xffff, 0x10000, 0x10001, 0x80000000)
                .mapToObj(AdminGroups::ofMask)
                .map(low::admits))
        .containsExactly(false, true, true, false, false, false);
    assertThat(
            IntStream.of(0, 1, 0xffff, 0x10000, 0x10001, 0x80000000)
                .mapToObj(AdminGroups::ofMask)
                .map(high::admits))
        .containsExactly(false, false, false, true, true, true);
  }

  @Test
  void anExcludedLinkIsBarredInBothDirectionsByIdOrAddress() {
    for (String name : List.of("B-A", "10.0.0.1")) {
      assertThat(
              route(
                  net.path(
                      between("A", "Z")
                          .exclude(new Exclusions(List.of(), List.of(name), List.of())))))
          .isEqualTo("A C Z");
    }
  }

  @Test
  void aLongerPathIsTakenWhenTheShortestNeedsTooManySids() {
    Drawn zigzag =
        new Drawn("A-B:10 B-C:10 C-Z:10 A-C:10 B-Z:10 A-Z:30")
            .circuit("A-C B-Z", link -> link.teMetric(50))
            .circuit("A-Z", link -> link.teMetric(40));

    assertThat(zigzag.path(between("A", "Z").objective(Objective.TE)).labels()).hasSize(3);
    assertThat(zigzag.path(between("A", "Z").objective(Objective.TE).msd(2)).linkIds())
        .containsExactly("A-Z");
  }

  @Test
  void ecmpSplitsBandwidthThatNoOneBranchCouldCarry() {
    Drawn diamond = new Drawn("A-B:10 B-Z:10 A-C:10 C-Z:10");

    Path path = diamond.path(between("A", "Z").bandwidthBps(16 * G).ecmp(true));

    assertThat(IntStream.range(0, path.linkCount()).mapToObj(path::share))
        .containsExactly(0.5, 0.5, 0.5, 0.5);
    assertThat(diamond.refusal(between("A", "Z").bandwidthBps(16 * G)).code())
        .isEqualTo(Reason.Code.BANDWIDTH);
  }

  @Test
  void leastFillTakesThePathWhoseFullestLinkHasMostLeft() {
    Topology diamond =
        new Drawn("A-B:10 B-Z:10 A-C:10 C-Z:10 A-Z:21")
            .everyLink(link -> link.toBuilder().capacityBps(100))
            .topology();
    for (List<Long> free : List.of(List.of(90L, 40L, 60L, 50L), List.of(60L, 50L, 90L, 40L))) {
      Overlay overlay = link -> link < 8 ? free.get(link / 2) : 100;
      Function<TieBreak, String> taken =
          tieBreak ->
              route(
                  found(
                      new PathEngine()
                          .compute(
                              diamond,
                              between("A", "Z").bandwidthBps(10).tieBreak(tieBreak).build(),
                              overlay)));

      assertThat(taken.apply(TieBreak.LEAST_FILL)).isEqualTo(free.get(0) == 90 ? "A C Z" : "A B Z");
      assertThat(taken.apply(TieBreak.MOST_FILL)).isEqualTo(free.get(0) == 90 ? "A B Z" : "A C Z");
    }
  }

  @Test
  void fillsThatNearlyTieAlwaysGiveTheSameAnswer() {
    Topology diamond =
        new Drawn("A-B:10 B-Z:10 A-C:10 C-Z:10")
            .everyLink(link -> link.toBuilder().capacityBps(100))
            .topology();
    Overlay overlay = link -> List.of(90L, 40L, 60L, 43L).get(link / 2);

    assertThat(
            route(
                found(
                    new PathEngine()
                        .compute(
                            diamond,
                            between("A", "Z")
                                .bandwidthBps(10)
                                .tieBreak(TieBreak.LEAST_FILL)
                                .build(),
                            overlay))))
        .isEqualTo("A C Z");
  }

  @Test
  void theCurrentRouteWinsATieButNotAgainstABetterOne() {
    Drawn ways = new Drawn("A-B:10 B-Z:10 A-C:10 C-Z:10 A-Z:21");
    for (List<String> current : List.of(List.of("A-B", "B-Z"), List.of("A-C", "C-Z"))) {
      assertThat(ways.path(between("A", "Z").bandwidthBps(1).currentLinks(current)).linkIds())
          .isEqualTo(current);
    }
    assertThat(
            ways.path(between("A", "Z").bandwidthBps(1).currentLinks(List.of("A-Z")))
                .metrics()
                .igp())
        .isEqualTo(20);
  }

  @Test
  void anOverloadedRouterIsAnEndButNoTransit() {
    net.node("B", node -> node.overloaded(true));

    assertThat(route(net.path(between("A", "Z")))).isEqualTo("A C Z");
    assertThat(net.path(between("A", "Z")).labels()).hasSize(1);
    assertThat(route(net.path(between("A", "B")))).isEqualTo("A B");
    assertThat(route(net.path(between("B", "Z")))).isEqualTo("B Z");
  }

  @Test
  void aDrainingLinkIsALastResortWhateverTheObjective() {
    Path before = net.path(between("A", "Z"));
    net.link("B-Z", link -> link.teMetric(Link.MAX_METRIC));

    assertThat(route(net.path(between("A", "Z")))).isEqualTo("A C Z");
    assertThat(Forwarding.check(net.topology(), before, between("A", "Z").build(), link -> 0))
        .contains(new Reason(Reason.Code.OVERLOAD, "B-Z is being drained"));
    assertThat(net.down("C-Z").path(between("A", "Z")).metrics().te())
        .isEqualTo(Link.MAX_METRIC + 10);
  }

  @Test
  void theIsisMaximumDrainsOnlyWithNothingUnreserved() {
    Link.Builder link = Link.builder("a", "A", "B").teMetric(0xffffff);

    assertThat(link.build().isDraining()).isFalse();
    assertThat(link.unreservedBps(Collections.nCopies(8, 0L)).build().isDraining()).isTrue();
  }

  @Test
  void lossMultipliesAndDelayVariationAdds() {
    net.everyLink(
        link ->
            link.toBuilder()
                .attributes(
                    link.attributes().toBuilder()
                        .lossPercent(link.igpMetric() == 10 ? 1 : 0.5)
                        .jitterUs(link.igpMetric() == 10 ? 30 : 20)
                        .build()));

    assertThat(
            net.path(between("A", "Z").bounds(Bounds.builder().lossPercent(1.99).build()))
                .metrics())
        .isEqualTo(new PathMetrics(20, 20, 200, 2, 60, 1.99));
    assertThat(
            route(net.path(between("A", "Z").bounds(Bounds.builder().lossPercent(1.98).build()))))
        .isEqualTo("A C Z");
    assertThat(route(net.path(between("A", "Z").objective(Objective.LOSS)))).isEqualTo("A C Z");
    assertThat(route(net.path(between("A", "Z").bounds(Bounds.builder().jitterUs(59).build()))))
        .isEqualTo("A C Z");
  }

  @Test
  void aViaLinkPicksAmongParallelOnes() {
    Drawn parallel = new Drawn("A-B:10 B-Z:10 B-Z:20");

    assertThat(
            parallel.path(between("A", "Z").via(List.of(new Hop.OverLink("B-Z'", true)))).linkIds())
        .containsExactly("A-B", "B-Z'");
    assertThat(
            parallel
                .path(between("A", "Z").via(List.of(strict("B"), strict("10.0.0.5"))))
                .linkIds())
        .containsExactly("A-B", "B-Z'");
    assertThat(
            parallel
                .refusal(between("A", "Z").via(List.of(new Hop.OverLink("B-Z'", false))))
                .message())
        .isEqualTo("via: the strict hop over B-Z (link B-Z') does not start at A");
  }

  @Test
  void aCoRoutedPathHasEachDirectionsBandwidth() {
    net.link("Z-B", link -> link.capacityBps(G));

    Path path =
        net.path(
            between("A", "Z")
                .bandwidthBps(5 * G)
                .reverse(new ReverseDirection(2 * G, Bounds.UNBOUNDED)));

    assertThat(route(path)).isEqualTo("A C Z");
    assertThat(route(path.reverse().orElseThrow())).isEqualTo("Z C A");
    assertThat(
            route(
                net.path(
                    between("A", "Z")
                        .bandwidthBps(5 * G)
                        .reverse(new ReverseDirection(G, Bounds.UNBOUNDED)))))
        .isEqualTo("A B Z");
  }

  @Test
  void anOverlayThatChangesDuringTheSearchGivesASoundPathOrNone() {
    Topology topology = new Tangle(1, 30, 30, false).topology;
    var random = new Random(1);
    int found = 0;
    for (int i = 0; i < 200; i++) {
      PathRequest request =
          between("n0", "n15").bandwidthBps(G).objective(Objective.TE).msd(3).build();
      if (new PathEngine().compute(topology, request, link -> random.nextInt(10) == 0 ? 0 : G)
          instanceof PathResult.Found result) {
        assertThat(Forwarding.check(topology, result.path(), request, link -> G)).isEmpty();
        found++;
      }
    }
    assertThat(found).isPositive();
  }
}
