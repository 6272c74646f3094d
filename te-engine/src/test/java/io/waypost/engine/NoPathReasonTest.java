package io.waypost.engine;

import static io.waypost.engine.Drawn.G;
import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.excluding;
import static io.waypost.engine.Drawn.found;
import static io.waypost.engine.Drawn.loose;
import static io.waypost.engine.Drawn.route;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.TeAttributes;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoPathReasonTest {
  private final Drawn net = new Drawn("A-B:10 B-Z:10 A-C:20 C-Z:20");

  @Test
  void bandwidthSaysWhatFitsAndWhere() {
    net.link("B-Z", link -> link.capacityBps(G)).link("C-Z", link -> link.capacityBps(4 * G));

    assertThat(net.refusal(between("A", "Z").bandwidthBps(5 * G)))
        .isEqualTo(
            new Reason(
                Reason.Code.BANDWIDTH, "no path from A to Z has 5G free: at most 4G fits, on C-Z"));
  }

  @Test
  void aBoundSaysTheLeastThereIs() {
    net.link("A-B", link -> link.delayUs(900));

    assertThat(net.refusal(between("A", "Z").bounds(Bounds.builder().delayUs(150).build())))
        .isEqualTo(
            new Reason(
                Reason.Code.DELAY_BOUND,
                "no path from A to Z keeps its delay within 150 us: the least is 200 us, over A-C-Z"));
  }

  @Test
  void theSidLimitSaysHowManyWouldDo() {
    net.link("A-B", link -> link.adminGroups(AdminGroups.of(1))).node("A", node -> node.msd(1));

    assertThat(net.refusal(between("A", "Z").affinity(excluding(1))))
        .isEqualTo(
            new Reason(
                Reason.Code.SID_LIMIT,
                "no path from A to Z fits the SID limit: 2 SIDs would do, over A-C-Z; the list has 2 SIDs, and A can impose 1"));
  }

  @Test
  void anAffinityNamesALinkInTheWay() {
    net.link("B-Z C-Z", link -> link.adminGroups(AdminGroups.of(40)));

    assertThat(net.refusal(between("A", "Z").affinity(excluding(40))))
        .isEqualTo(
            new Reason(
                Reason.Code.AFFINITY,
                "no path from A to Z meets the affinity: over A-B-Z, B-Z is in admin groups [40]"));
  }

  @Test
  void twoConstraintsAtOnceAreSaidToBeSo() {
    Reason reason =
        net.refusal(
            between("A", "Z").bandwidthBps(20 * G).bounds(Bounds.builder().hops(1).build()));

    assertThat(reason.code()).isEqualTo(Reason.Code.BANDWIDTH);
    assertThat(reason.message())
        .contains("more than one constraint", "A-B has 10G free, and 20G is needed");
  }

  @Test
  void aMaintenanceBarsTransitButNotTheEnds() {
    Overlay everyNode =
        new Overlay() {
          @Override
          public long availableBps(int link) {
            return 0;
          }

          @Override
          public boolean avoidsNode(int node) {
            return true;
          }
        };
    var engine = new PathEngine();

    assertThat(route(found(engine.compute(net.topology(), between("A", "B").build(), everyNode))))
        .isEqualTo("A B");
    assertThat(
            ((PathResult.NoPath)
                    engine.compute(net.topology(), between("A", "Z").build(), everyNode))
                .reason()
                .message())
        .endsWith("over A-B-Z, B is under maintenance");
  }

  @Test
  void aCutNamesALinkThatIsDown() {
    assertThat(net.down("B-Z C-Z").refusal(between("A", "Z")).message())
        .matches("no path from A to Z can be used: [BC]-Z is down");
    assertThat(new Drawn("A-B:10 Y-Z:10").refusal(between("A", "Z")))
        .isEqualTo(
            new Reason(Reason.Code.UNREACHABLE, "no path from A to Z exists: no links lead there"));
  }

  @Test
  void whatTheRoutersLackIsNamed() {
    Drawn chain =
        new Drawn("A-B:10 B-Z:10")
            .link(
                "B-Z",
                link ->
                    link.attributes(TeAttributes.NONE).rsvpEnabled(false).adjacencySids(List.of()));

    assertThat(chain.refusal(between("A", "Z").objective(Objective.DELAY)).message())
        .endsWith("B-Z advertises no delay");
    assertThat(chain.refusal(between("A", "Z").type(PathType.RSVP_TE)).message())
        .endsWith("B-Z does not run RSVP-TE");
    assertThat(chain.refusal(between("A", "Z").algorithm(128)).code())
        .isEqualTo(Reason.Code.ALGORITHM);
    assertThat(chain.refusal(between("A", "Z").protection(Protection.MANDATORY)).message())
        .endsWith("A-B has no protected SID");
    assertThat(
            chain
                .node("Z", node -> node.prefixSids(List.of()))
                .refusal(between("A", "Z"))
                .message())
        .endsWith("B-Z has no SID of its own, and no working node SID leads across it");
    assertThat(chain.node("B", node -> node.overloaded(true)).refusal(between("A", "Z")).code())
        .isEqualTo(Reason.Code.OVERLOAD);
  }

  @Test
  void aViaHopOnADeadEndCannotBePassed() {
    assertThat(
            new Drawn("A-B:10 B-Z:10 B-C:10")
                .refusal(between("A", "Z").via(List.of(loose("C"))))
                .code())
        .isEqualTo(Reason.Code.VIA);
    assertThat(
            net.refusal(between("A", "Z").via(List.of(loose("B"), loose("C"), loose("B"))))
                .message())
        .isEqualTo("via: the path would pass B twice");
  }

  @Test
  void aRequestThatNamesWhatIsNotThereIsBad() {
    assertThat(net.refusal(between("X", "Z")).code()).isEqualTo(Reason.Code.UNKNOWN_SOURCE);
    assertThat(net.refusal(between("A", "192.0.2.99")).code())
        .isEqualTo(Reason.Code.UNKNOWN_DESTINATION);
    assertThat(net.refusal(between("A", "192.0.2.1")).message())
        .isEqualTo("source and destination are both A");
    assertThat(net.refusal(between("A", "Z").via(List.of(loose("X")))))
        .isEqualTo(new Reason(Reason.Code.INVALID, "via: there is no node 'X'"));
  }

  @Test
  void anUnknownExclusionIsATypoToAPersonAndNothingToASearch() {
    PathRequest.Builder request =
        between("A", "Z").exclude(new Exclusions(List.of("X"), List.of(), List.of()));

    assertThat(new PathEngine().validate(net.topology(), request.build()))
        .contains(new Reason(Reason.Code.INVALID, "exclude.nodes: there is no node 'X'"));
    assertThat(route(net.path(request))).isEqualTo("A B Z");
  }
}
