package io.waypost.controller.internal.planning.optimization;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.planning.optimization.Optimization.State;
import io.waypost.controller.internal.planning.optimization.Optimization.Summary;
import io.waypost.controller.internal.planning.optimization.ReliefPolicy.Mode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CongestionReliefTest {
  private final Bed bed = new Bed(Testbed.THREE_WAYS);

  @BeforeEach
  void oneLargeAndThreeSmallLspsFillTheShortestPath() {
    bed.put("'bandwidthBps': '1G'", "large", "s1", "s2", "s3");
    bed.samples.putAll(Map.of("large", 5 * G, "s1", 3 * G / 2, "s2", 3 * G / 2, "s3", 3 * G / 2));
  }

  private void turn(Mode mode) {
    bed.net.set(
        ReliefPolicy.KIND,
        ReliefPolicy.NAME,
        new ReliefPolicy(mode, 0.7, Traffic.MEASURED, 20, 60));
  }

  @Test
  void itIsOffUntilTurnedOn() {
    bed.net.passSeconds(600);

    assertThat(bed.optimizations.all()).isEmpty();
  }

  @Test
  void itProposesTheFewestMovesOnceAndLeavesThemToTheOperator() {
    turn(Mode.PROPOSE);
    bed.net.passSeconds(600);

    assertThat(bed.optimizations.all()).extracting(Summary::state).containsExactly(State.PROPOSED);
    assertThat(bed.routes()).containsOnly("A B Z");

    Optimization plan = bed.optimizations.get(bed.optimizations.all().get(0).id());
    assertThat(plan.moves()).extracting(Optimization.Move::name).containsExactly("large");
    assertThat(bed.apply(plan).state()).isEqualTo(State.APPLIED);
  }

  @Test
  void itAppliesThemAndThenLeavesTheNetworkAlone() {
    turn(Mode.APPLY);
    bed.net.passSeconds(600);

    assertThat(bed.optimizations.all()).extracting(Summary::state).containsExactly(State.APPLIED);
    assertThat(bed.routes()).containsExactly("A C Z", "A B Z", "A B Z", "A B Z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"OBSERVE", "REPAIR_ONLY"})
  void aModeThatMovesNothingKeepsTheHoldDown(
      io.waypost.controller.internal.control.mode.Mode mode) {
    bed.net.setMode(mode);
    turn(Mode.APPLY);
    bed.net.passSeconds(55);
    assertThat(bed.optimizations.all()).extracting(Summary::state).containsExactly(State.OUTDATED);
    assertThat(bed.routes()).containsOnly("A B Z");

    bed.net.setMode(io.waypost.controller.internal.control.mode.Mode.ACTIVE);
    bed.net.passSeconds(20);
    assertThat(bed.routes()).contains("A C Z");
  }

  @Test
  void aLinkThatNothingHelpsIsReportedAndHidesNoOther() {
    bed.samples.put("Z-E", 10 * G);
    turn(Mode.APPLY);
    bed.net.passSeconds(10);

    assertThat(bed.net.router("A").route("large")).isEqualTo("A C Z");
    assertThat(bed.net.causesOf(Event.Type.LINK_CONGESTED))
        .containsExactly("it is at 100.0%, and no move was found that helps");
  }

  @ParameterizedTest
  @ValueSource(strings = {"links", "lsps", "restart"})
  void reservationsDoNotStandInForASourceThatHasStopped(String measured) {
    bed.put("'bandwidthBps': '2G'", "large", "s1", "s2", "s3");
    switch (measured) {
      case "links" -> bed.covered.addAll(List.of("A-B", "B-Z"));
      case "lsps" -> bed.covered.addAll(bed.samples.keySet());
      default -> bed.awaitsSource = true;
    }
    bed.samples.clear();
    turn(Mode.APPLY);
    bed.net.passSeconds(120);
    assertThat(bed.optimizations.all()).isEmpty();
    assertThat(bed.plan(Traffic.MEASURED, null, null).kept())
        .isEqualTo(Map.of("traffic-missing", 4));

    bed.covered.clear();
    bed.awaitsSource = false;
    bed.net.passSeconds(10);
    assertThat(bed.routes()).as("without a source they do").contains("A C Z");
  }

  @Test
  void aLinkThatIsNoLongerMeasuredIsNotTakenForIdle() {
    bed.covered.add("C-Z");
    turn(Mode.APPLY);
    bed.net.passSeconds(10);

    assertThat(bed.net.router("A").route("large")).isEqualTo("A D E Z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A-B", "C-Z", "large"})
  void aProposalIsOutdatedWhenItsMeasurementsStop(String lost) {
    turn(Mode.PROPOSE);
    bed.net.passSeconds(10);
    Optimization plan = bed.optimizations.get(bed.optimizations.all().get(0).id());
    bed.covered.add(lost);
    bed.samples.remove(lost);

    assertThatThrownBy(() -> bed.apply(plan)).hasMessageContaining(lost + " is no longer measured");
    assertThat(bed.routes()).containsOnly("A B Z");
  }

  @Test
  void afterARefusalItRestsBeforeItTriesAgain() {
    bed.net.router("A").expect(FakeRouter.Mishap.REFUSE);
    turn(Mode.APPLY);

    bed.net.passSeconds(55);
    assertThat(bed.optimizations.all()).extracting(Summary::state).containsExactly(State.STOPPED);

    bed.net.passSeconds(30);
    assertThat(bed.net.router("A").route("large")).isEqualTo("A C Z");
  }
}
