package io.waypost.controller.internal.control.tunnel;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.FakeRouter.Held;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.engine.path.PathType;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitTunnelTest {
  private final Testbed net = Testbed.of(Testbed.THREE_WAYS);
  private final FakeRouter a = net.router("A");

  private void put(String bandwidth, String split) {
    net.put("big", "'type': 'rsvp-te', 'bandwidthBps': '" + bandwidth + "', 'split': " + split);
    net.passSeconds(3);
  }

  @Test
  void aTunnelThatFitsIsNotSplit() {
    put("8G", "true");

    assertThat(a.lsps()).extracting(Held::route, Held::bps).containsExactly(tuple("A B Z", 8 * G));
  }

  @Test
  void oneThatDoesNotTakesTheFewestEqualParts() {
    put("16G", "true");

    assertThat(net.state("big")).isEqualTo("up");
    assertThat(a.lsps())
        .extracting(Held::route, Held::bps)
        .containsExactlyInAnyOrder(tuple("A B Z", 8 * G), tuple("A C Z", 8 * G));
    assertThat(net.status("big").lsps())
        .extracting(TunnelStatus.LspStatus::name)
        .containsExactly("big", "big::2");

    net.delete("big");
    assertThat(a.lsps()).isEmpty();
    assertThat(net.state("big")).isEqualTo("gone");
  }

  @Test
  void withoutLeaveOrWithinItsLimitsItHasNoPathAndHoldsNothing() {
    for (String split : new String[] {"false", "{'maxPaths': 2}", "{'minBandwidthBps': '9G'}"}) {
      put("24G", split);

      assertThat(net.status("big").reason().code()).isEqualTo("bandwidth");
      assertThat(a.lsps()).isEmpty();
    }
  }

  @Test
  void thePartsAvoidAShortestPathThatWouldBlockTheSecond() {
    var trap = Testbed.of("A-B:10 B-C:10 C-Z:10 A-X:30 X-C:30 B-Y:30 Y-Z:30");
    FakeRouter head = trap.router("A");
    trap.put("big", "'bandwidthBps': '20G', 'split': {'maxPaths': 2}");
    trap.passSeconds(3);

    assertThat(head.lsps()).extracting(Held::route).containsExactlyInAnyOrder("A B Y Z", "A X C Z");
  }

  @Test
  void itGrowsAndShrinksByPartsAndNeverOverbooksALink() {
    net.afterEachStep(() -> assertThat(net.reserved().values()).allMatch(bps -> bps <= 10 * G));
    put("10G", "true");

    put("24G", "true");
    assertThat(a.lsps()).extracting(Held::bps).containsExactly(8 * G, 8 * G, 8 * G);

    put("6G", "true");
    assertThat(a.lsps()).extracting(Held::bps).containsExactly(6 * G);
    assertThat(net.state("big")).isEqualTo("up");
  }

  @Test
  void aFailureThatLeavesOnlyThinPathsSplitsIt() {
    net.change("A-C", link -> link.capacityBps(5 * G));
    net.change("A-D", link -> link.capacityBps(5 * G));
    put("8G", "true");

    net.fail("A-B");
    net.passSeconds(3);

    assertThat(a.lsps()).extracting(Held::route).containsExactlyInAnyOrder("A C Z", "A D E Z");
    assertThat(net.state("big")).isEqualTo("up");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsvp-te", "sr-mpls"})
  void aPartThatLosesItsOnlyPathTakesTheOtherWithItAndBothComeBack(String type) {
    net.fail("A-D");
    net.put(
        "big",
        "'type': '" + type + "', 'bandwidthBps': '16G', 'split': true, 'encoding': 'adjacency'");
    net.fail("B-Z");
    net.passSeconds(20);

    assertThat(net.state("big")).isEqualTo("no-path");
    assertThat(net.reserved()).isEmpty();
    assertThat(a.lsps()).allMatch(lsp -> lsp.path() == null && lsp.updates() <= 1);

    net.restore("B-Z");
    net.passSeconds(3);
    assertThat(net.state("big")).isEqualTo("up");
    assertThat(a.lsps()).extracting(Held::route).containsExactlyInAnyOrder("A B Z", "A C Z");
  }

  @Test
  void aPreemptedPartTakesTheOtherWithIt() {
    net.fail("A-D");
    put("16G", "true");
    net.put("gold", "'bandwidthBps': '9G', 'setupPriority': 0");
    net.passSeconds(20);

    assertThat(List.of(net.state("gold"), net.state("big"))).containsExactly("up", "no-path");
    assertThat(net.reserved()).hasSize(2);
  }

  @Test
  void anIncreaseThatDoesNotFitLeavesThePartsAsTheyAre() {
    put("16G", "true");
    put("50G", "true");

    assertThat(a.lsps())
        .extracting(Held::route, Held::bps)
        .containsExactlyInAnyOrder(tuple("A B Z", 8 * G), tuple("A C Z", 8 * G));
  }

  @Test
  void thePartsKeepOffADampedLinkWhileOthersWillDo() {
    for (int i = 0; i < 2; i++) {
      net.fail("A-B");
      net.restore("A-B");
    }
    put("16G", "true");
    assertThat(a.lsps()).extracting(Held::route).containsExactlyInAnyOrder("A C Z", "A D E Z");

    put("27G", "true");
    assertThat(a.lsps())
        .extracting(Held::route)
        .containsExactlyInAnyOrder("A B Z", "A C Z", "A D E Z");
  }

  @Test
  void allowingASplitPlacesATunnelThatWaits() {
    put("16G", "false");
    put("16G", "true");

    assertThat(net.state("big")).isEqualTo("up");
  }

  @Test
  void itIsPlacedAsSoonAsItsPartsFit() {
    net.put("other", "'bandwidthBps': '5G'");
    put("30G", "true");
    assertThat(net.state("big")).isEqualTo("no-path");

    net.delete("other");
    net.passSeconds(3);

    assertThat(net.state("big")).isEqualTo("up");
    assertThat(a.lsps()).hasSize(3);
  }

  @Test
  void aRestartFindsThePartsOnTheRouterAndMovesNone() {
    put("27G", "true");
    var before = a.lsps().stream().map(Held::updates).toList();

    net.restart();
    a.connect();
    net.passSeconds(10);

    assertThat(a.lsps()).extracting(Held::updates).isEqualTo(before);
    assertThat(net.state("big")).isEqualTo("up");
  }

  @Test
  void takingLeaveAwayRemovesTheOtherParts() {
    put("16G", "true");
    put("5G", "false");

    assertThat(a.lsps()).extracting(Held::bps).containsExactly(5 * G);
  }

  @Test
  void thePartsOfARoutersRequestAreAnsweredAllOrNone() {
    assertThat(askInParts(1, 4)).hasOnlyElementsOfType(PceMessage.NoPath.class);
    assertThat(net.reserved()).isEmpty();

    assertThat(askInParts(2, 3)).hasOnlyElementsOfType(PceMessage.Reply.class);
    assertThat(net.reserved()).hasSize(7);
  }

  private List<PceMessage> askInParts(long number, int parts) {
    Constraints each = Constraints.ofBandwidth(8 * G, null);
    return a.ask(
        Stream.generate(() -> a.query("Z", PathType.RSVP_TE, each, new Association.Part(number)))
            .limit(parts)
            .toArray(PathQuery[]::new));
  }

  @Test
  void itCannotAlsoHaveAColourOrAStandby() {
    assertThatThrownBy(() -> net.put("big", "'split': true, 'color': 5"))
        .hasMessageContainingAll("split", "color");
    assertThatThrownBy(() -> net.put("big", "'split': true, 'protection': true"))
        .hasMessageContainingAll("split", "protection");
  }
}
