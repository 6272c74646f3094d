package io.waypost.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Link;
import java.util.List;
import org.junit.jupiter.api.Test;

class MatchedDelayTest {
  /** Four ways from A to Z, of 2, 4, 10 and 11 ms, the faster the cheaper. */
  private final Drawn net =
      new Drawn("A-B:10 B-Z:10 A-C:20 C-Z:20 A-D:50 D-Z:50 A-E:55 E-Z:55")
          .everyLink(link -> link.toBuilder().delayUs((int) link.igpMetric() * 100));

  @Test
  void aLeastDelayTakesTheCheapestWayThatIsSlowEnough() {
    assertThat(Drawn.route(net.path(within(3000, 20_000)))).isEqualTo("A C Z");
    assertThat(Drawn.route(net.path(within(10_000, 10_000)))).isEqualTo("A D Z");
  }

  @Test
  void anEmptyWindowNamesTheDelaysOnEitherSide() {
    Reason reason = net.refusal(within(4500, 9000));

    assertThat(reason.code()).isEqualTo(Reason.Code.MIN_DELAY_BOUND);
    assertThat(reason.message()).contains("4500 to 9000 us", "has 2000 us").endsWith("10000 us");
  }

  @Test
  void aPathNeverLoopsToGainDelay() {
    assertThat(net.refusal(within(11_001, Bounds.UNBOUNDED)).code())
        .isEqualTo(Reason.Code.MIN_DELAY_BOUND);
  }

  @Test
  void anotherConstraintInTheWayGetsTheBlame() {
    assertThat(net.refusal(within(3000, 20_000).bandwidthBps(9999 * Drawn.G)).code())
        .isEqualTo(Reason.Code.BANDWIDTH);
  }

  @Test
  void aPairGivesUpTheCheapWaysForTwoWhoseDelaysAgree() {
    assertThat(routes(pair(2000))).containsExactlyInAnyOrder("A B Z", "A C Z");
    assertThat(routes(pair(1999))).containsExactlyInAnyOrder("A D Z", "A E Z");
  }

  @Test
  void aPairThatCannotAgreeIsToldWhatDifferenceWouldDo() {
    Reason reason = ((GroupResult.NoPath) compute(pair(999))).reason();

    assertThat(reason.code()).isEqualTo(Reason.Code.DELAY_DIFFERENCE);
    assertThat(reason.message()).contains("within 999 us").endsWith("2000 us would do");
  }

  @Test
  void aPairThatCannotBeDisjointAtAllIsToldThat() {
    net.down("A-B A-C A-D");

    assertThat(((GroupResult.NoPath) compute(pair(5))).reason().message())
        .contains("cannot be disjoint: every route", "A-E");
  }

  @Test
  void aLoosePairSharesRatherThanLetItsDelaysDiffer() {
    assertThat(routes(pair(999).strict(false))).containsExactly("A B Z", "A B Z");
  }

  @Test
  void aNewMemberMatchesOneThatCannotMove() {
    var fixed = GroupMember.fixedAt(net.path(within(11_000, 11_000)));
    var free = GroupMember.of(Drawn.between("A", "Z").build());

    assertThat(routes(pair(1000).members(List.of(fixed, free)))).containsExactly("A E Z", "A D Z");
  }

  @Test
  void aLinkThatAdvertisesNoDelayCannotBeMatched() {
    net.link("A-B", link -> link.delayUs(Link.UNKNOWN));

    assertThat(routes(pair(5000))).containsExactlyInAnyOrder("A D Z", "A E Z");
  }

  private static PathRequest.Builder within(long leastUs, long mostUs) {
    return Drawn.between("A", "Z")
        .bounds(Bounds.builder().minDelayUs(leastUs).delayUs(mostUs).build());
  }

  private static GroupRequest.Builder pair(long differenceUs) {
    PathRequest one = Drawn.between("A", "Z").build();
    return GroupRequest.builder(one, one).maxDelayDifferenceUs(differenceUs);
  }

  private GroupResult compute(GroupRequest.Builder request) {
    return new PathEngine().compute(net.topology(), request.timeLimitMs(60_000).build());
  }

  private List<String> routes(GroupRequest.Builder request) {
    return ((GroupResult.Found) compute(request)).paths().stream().map(Drawn::route).toList();
  }
}
