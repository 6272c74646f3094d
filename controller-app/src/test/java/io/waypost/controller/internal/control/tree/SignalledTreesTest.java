package io.waypost.controller.internal.control.tree;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeQuery;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.tree.TreeRequest;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The loop's side of RSVP-TE trees, with a root that says only what the test tells it to. */
class SignalledTreesTest implements RouterSession {
  private final Testbed bed = Testbed.of("A-B:10 B-X:10 B-Y:10 A-C:15 C-X:15");
  private final List<PceMessage> updates = new ArrayList<>();

  @Override
  public RouterInfo info() {
    return RouterInfo.accepting(at("A"), null, Set.of(PathType.RSVP_TE));
  }

  @Override
  public void send(PceMessage signal) {
    updates.add(signal);
  }

  @Override
  public void close(String reason) {
    throw new AssertionError(reason);
  }

  @Override
  public boolean takesTrees() {
    return true;
  }

  private InetAddress at(String node) {
    return bed.topology().findNode(node).orElseThrow().routerId();
  }

  private void connect() {
    bed.plane().routers().opened(this);
    bed.plane().routers().synchronised(this);
    bed.passSeconds(1);
  }

  private TreeLeaf leaf(boolean fromBranch, String... nodes) {
    List<Hop> hops =
        Arrays.stream(nodes).<Hop>map(node -> new Hop.AtAddress(at(node), false)).toList();
    return new TreeLeaf(
        at(nodes[nodes.length - 1]), TreeLeaf.State.UP, new Route.Hops(hops), fromBranch);
  }

  private void report(long srpId, boolean delegated, boolean created, TreeLeaf... leaves) {
    bed.plane()
        .routers()
        .reportedTree(
            this,
            new TreeReport(
                srpId,
                5,
                "tv",
                at("A"),
                delegated,
                created,
                leaves.length == 0,
                List.of(leaves),
                6 * G,
                null,
                null));
    bed.settle();
  }

  private PceMessage.Tree last() {
    return (PceMessage.Tree) updates.get(updates.size() - 1);
  }

  private void create() {
    TreesTest.put(bed, "tv", "'type':'rsvp-te','leaves':['X','Y'],'bandwidthBps':'6G'");
  }

  private TreeStatus tv() {
    return TreesTest.status(bed, "tv");
  }

  @Test
  void aRepairNamesOneLeafAndSharedLinksAreBookedOnceThroughout() {
    connect();
    create();
    assertThat(tv().state()).isEqualTo(TreeStatus.State.PENDING);
    report(last().srpId(), true, true, leaf(false, "B", "X"), leaf(true, "B", "Y"));
    assertThat(tv().state()).isEqualTo(TreeStatus.State.UP);

    var work = new Maintenance(List.of(), List.of("B-X"), List.of(), null, null, null);
    bed.set(Maintenance.KIND, "work", work);
    bed.passSeconds(1);
    assertThat(last().moved()).containsOnlyKeys(at("X"));
    assertThat(bed.reserved())
        .hasSize(5)
        .allSatisfy((link, bps) -> assertThat(bps).isEqualTo(6 * G));
    assertThat(bed.views().maintenance("work", work).moving()).isOne();

    report(last().srpId(), true, true, leaf(false, "C", "X"), leaf(false, "B", "Y"));
    bed.passSeconds(1);
    assertThat(bed.reserved()).containsOnlyKeys("A-B", "B-Y", "A-C", "C-X");
    assertThat(bed.views().maintenance("work", work).state())
        .isEqualTo(MaintenanceStatus.State.DRAINED);
    assertThat(updates).hasSize(2);
  }

  private static TreeLeaf goingUp(TreeLeaf leaf) {
    return new TreeLeaf(leaf.address(), TreeLeaf.State.GOING_UP, leaf.route(), leaf.fromBranch());
  }

  private void bringUp() {
    connect();
    create();
    report(last().srpId(), true, true, leaf(false, "B", "X"), leaf(false, "B", "Y"));
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void anUpdateIsConfirmedWithOrWithoutItsSrpIdAndAfterGoingUp(
      boolean withSrpId, boolean goesUpFirst) {
    bringUp();
    bed.fail("B-X");
    long srpId = withSrpId ? last().srpId() : 0;
    if (goesUpFirst) {
      report(srpId, true, true, goingUp(leaf(false, "C", "X")), leaf(false, "B", "Y"));
      assertThat(tv().state()).isEqualTo(TreeStatus.State.PENDING);
    }
    report(goesUpFirst ? 0 : srpId, true, true, leaf(false, "C", "X"), leaf(false, "B", "Y"));
    bed.passSeconds(120);

    assertThat(tv().state()).isEqualTo(TreeStatus.State.UP);
    assertThat(updates).hasSize(2);
  }

  @Test
  void aTreeThatItsRootNoLongerKnowsIsCreatedAgain() {
    bringUp();
    bed.fail("B-X");
    bed.plane()
        .routers()
        .refused(this, last().srpId(), new Rejection(Rejection.Kind.UNKNOWN_LSP, "PCErr 19/3"));
    bed.passSeconds(3);

    assertThat(last().action()).isEqualTo(PceMessage.Tree.Action.CREATE);
  }

  @Test
  void duringAHoldOneLeafIsReroutedAndAnotherWithoutAPathIsNotPruned() {
    bringUp();
    bed.setTopology(Testbed.without(bed.topology(), List.of("B", "Y")), false);
    assertThat(last().moved()).containsOnlyKeys(at("X"));
    assertThat(last().pruned()).isEmpty();
    report(last().srpId(), true, true, leaf(false, "C", "X"), leaf(false, "B", "Y"));

    bed.acceptTopology();
    bed.passSeconds(2);
    assertThat(last().pruned()).containsExactly(at("Y"));
  }

  @Test
  void observingSendsNothingForATreeAndRepairOnlyReroutesABrokenOne() {
    bringUp();
    bed.setMode(Mode.OBSERVE);
    bed.fail("B-X");
    bed.passSeconds(5);
    assertThat(updates).hasSize(1);
    assertThat(tv().reason()).isEqualTo("the controller is in observe mode");

    bed.setMode(Mode.REPAIR_ONLY);
    bed.passSeconds(2);
    assertThat(last().moved()).containsOnlyKeys(at("X"));
  }

  @Test
  void aRefusalAndASilenceAreShownAndTriedAgainALimitedNumberOfTimes() {
    connect();
    create();
    bed.plane()
        .routers()
        .refused(this, last().srpId(), new Rejection(Rejection.Kind.OTHER, "PCErr 24/1"));
    bed.settle();
    assertThat(tv().reason()).isEqualTo("the router refused it: PCErr 24/1");
    assertThat(updates).hasSize(1);

    bed.passSeconds(1200);
    assertThat(tv().state()).isEqualTo(TreeStatus.State.FAILED);
    assertThat(tv().reason()).contains("no answer within 30 s");
    assertThat(updates).hasSize(10);
  }

  @Test
  void aRemovalThatIsHeardBeforeItsDeletionIsNotForgotten() {
    connect();
    create();
    report(last().srpId(), true, true, leaf(false, "B", "X"), leaf(false, "B", "Y"));
    var removal = new TreeRemoval("A", "tv", tv().version());

    bed.set(TreeRemoval.KIND, removal.key(), removal);
    bed.set(TreeIntent.KIND, "tv", null);
    bed.passSeconds(1);

    assertThat(last().action()).isEqualTo(PceMessage.Tree.Action.REMOVE);
  }

  @Test
  void aDeletionOutlastsARestartAndTakesTheOrphanBackFirst() {
    create();
    assertThat(tv().state()).isEqualTo(TreeStatus.State.COMPUTED);
    TreesTest.delete(bed, "tv");
    bed.restart();

    bed.plane().routers().opened(this);
    report(0, false, true, leaf(false, "B", "X"));
    bed.plane().routers().synchronised(this);
    bed.passSeconds(1);
    assertThat(last().action()).isEqualTo(PceMessage.Tree.Action.ADOPT);
    report(last().srpId(), true, true, leaf(false, "B", "X"));
    assertThat(last().action()).isEqualTo(PceMessage.Tree.Action.REMOVE);
    assertThat(bed.reserved()).hasSize(2);

    report(last().srpId(), true, true);
    assertThat(bed.reserved()).isEmpty();
    assertThat(bed.intent.count(TreeRemoval.KIND)).isZero();
  }

  @Test
  void anAnswerHoldsItsRoomUntilTheRoutersOwnTreeTakesItOver() {
    connect();
    var sixG = Constraints.ofBandwidth(6 * G, null);
    for (int id = 1; id <= 2; id++) {
      bed.plane()
          .routers()
          .askedTree(
              this,
              new TreeQuery(
                  id,
                  0,
                  at("A"),
                  List.of(at("X"), at("Y")),
                  List.of(),
                  TreeRequest.Shape.LEAST_COST,
                  sixG));
    }
    bed.settle();
    assertThat(updates)
        .map(signal -> ((PceMessage.TreeReply) signal).unreached())
        .containsExactly(List.of(), List.of(at("Y")));

    report(0, true, false, leaf(false, "B", "X"), leaf(true, "B", "Y"));
    assertThat(bed.reserved()).isEqualTo(Map.of("A-B", 6 * G, "B-X", 6 * G, "B-Y", 6 * G));
    assertThat(updates).last().isInstanceOf(PceMessage.ReturnDelegation.class);

    bed.set(
        BandwidthPolicy.KIND,
        BandwidthPolicy.NAME,
        new BandwidthPolicy(90, TieBreak.NONE, null, Map.of()));
    bed.plane().routers().closed(this);
    bed.passSeconds(2);
    assertThat(bed.reserved()).hasSize(3);
    bed.pass(bed.context().timing().staleReservations());
    assertThat(bed.reserved()).isEmpty();
  }
}
