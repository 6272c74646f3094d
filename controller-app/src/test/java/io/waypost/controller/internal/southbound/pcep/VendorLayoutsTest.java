package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.B;
import static io.waypost.controller.internal.southbound.pcep.Network.TOPOLOGY;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static io.waypost.controller.internal.southbound.pcep.Network.creation;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.FRR_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.SR;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.southbound.pcep.Says.kinds;
import static io.waypost.controller.internal.southbound.pcep.Says.labels;
import static io.waypost.controller.internal.southbound.pcep.Says.lsp;
import static io.waypost.controller.internal.southbound.pcep.Says.openWith;
import static io.waypost.controller.internal.southbound.pcep.Says.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.router.ColorRange;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.controller.internal.southbound.session.SessionState;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Association;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Octets;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepException;
import io.waypost.pcep.Route;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Constraints, capabilities and errors as IOS XR, Junos and SR OS lay them out. */
class VendorLayoutsTest {
  private static final OpenObject OLD_XR =
      OpenObject.of(30, 120, 1, new Tlv.StatefulCapability(5), new Tlv.SrCapability(0, 10));
  private static final PolicyAttributes GOLD = new PolicyAttributes(7L, null, 15_009);

  private final ScriptedRouter router = ScriptedRouter.of(STANDARD_OPEN);

  private static OpenObject with(OpenObject open, Tlv... first) {
    return new OpenObject(
        30, 120, 1, Stream.concat(Stream.of(first), open.tlvs().stream()).toList());
  }

  private static Entry.Builder report() {
    return Entry.builder()
        .mandatory(Srp.of(0, 0, SR), lsp(1, Lsp.DELEGATE | Lsp.State.UP.flags(), 1), labels(16009));
  }

  private static Constraints constraintsOf(ScriptedRouter from, Entry.Builder report) {
    return from.says(Message.PcRpt.of(report.build())).loop.lastReport().constraints();
  }

  private static Entry updateWith(ScriptedRouter to, Constraints constraints) {
    return to.entryFor(new PceMessage.Update(1, 1, signal(constraints, PolicyAttributes.NONE)));
  }

  @Test
  void anObjectiveCountsBesideABoundAndComesBackFirst() {
    Constraints hops =
        constraintsOf(
            router,
            report().optional(Metric.value(Metric.HOPS, 0), Metric.bound(Metric.SID_DEPTH, 10)));
    assertThat(hops.objective()).isEqualTo(Objective.HOPS);
    Entry update = updateWith(router, hops);
    assertThat(kinds(update)).doesNotContain("Lspa", "Bandwidth");
    assertThat(update.all(Metric.class))
        .containsExactly(
            Metric.value(Metric.HOPS, 2),
            Metric.value(Metric.IGP, 20),
            Metric.bound(Metric.SID_DEPTH, 10));
    var echo = report();
    update.all(Metric.class).forEach(echo::optional);
    assertThat(constraintsOf(router, echo)).isEqualTo(hops);
  }

  @Test
  void twoSetsAreToldApartByThePFlagWhereverTheRroIs() {
    for (int rro = 0; rro < 3; rro++) {
      var recorded = new Route.Rro(labels(16009).hops());
      var entry =
          report()
              .optional(
                  rro == 1 ? recorded : null,
                  Metric.value(Metric.IGP, 10),
                  Metric.bound(Metric.HOPS, 2),
                  rro == 2 ? recorded : null);
      entry.mandatory(
          Lspa.priorities(7, 0), Metric.objective(Metric.IGP), Metric.bound(Metric.HOPS, 255));
      assertThat(constraintsOf(router, entry).bounds().hops()).isEqualTo(255);
    }
  }

  @Test
  void aDisjointAssociationThatIsRepeatedWithoutItsTlvKeepsTheGroup() {
    constraintsOf(
        router,
        report()
            .optional(
                Association.of(
                    Association.DISJOINT, 5, A, new Tlv.Disjointness(Tlv.Disjointness.LINK))));
    var joined = router.loop.lastReport().associations();

    constraintsOf(router, report().optional(Association.of(Association.DISJOINT, 5, A)));

    assertThat(router.loop.lastReport().associations()).hasSize(1).isEqualTo(joined);
  }

  @Test
  void oneSetMayMixOptionalAndRequiredBounds() {
    Bounds bounds =
        constraintsOf(
                router,
                report()
                    .optional(Metric.bound(Metric.IGP, 35))
                    .mandatory(Metric.bound(Metric.DELAY, 5000)))
            .bounds();
    assertThat(List.of(bounds.igp(), bounds.delayUs())).containsExactly(35L, 5000L);
  }

  @Test
  void aReplyGivesTheBoundsBackAfterTheValues() {
    PathQuery query = router.asks(request(1, Metric.bound(Metric.IGP, 35)));
    Entry reply =
        router.entryFor(
            new PceMessage.Reply(1, signal(query.constraints(), PolicyAttributes.NONE)));
    assertThat(reply.all(Metric.class))
        .containsExactly(Metric.value(Metric.IGP, 20), Metric.bound(Metric.IGP, 35));
  }

  @Test
  void frrGetsNoValueInPlaceOfABound() {
    ScriptedRouter frr = ScriptedRouter.of(FRR_OPEN);
    PathQuery query = frr.asks(request(1, Metric.bound(Metric.IGP, 35)));
    assertThat(
            frr.entryFor(
                    new PceMessage.Reply(1, signal(query.constraints(), PolicyAttributes.NONE)))
                .all(Metric.class))
        .containsExactly(Metric.bound(Metric.IGP, 35));
  }

  @Test
  void metricType4IsTheSidDepthOnlyForARouterOfBeforeRfc8664() {
    ScriptedRouter xr = ScriptedRouter.of(OLD_XR);
    Constraints bounded = constraintsOf(xr, report().optional(Metric.bound(4, 2)));
    assertThat(bounded.bounds().sids()).isEqualTo(2);
    assertThat(updateWith(xr, bounded).all(Metric.class)).endsWith(Metric.bound(4, 2));
    assertThat(constraintsOf(router, report().optional(Metric.bound(4, 2))).bounds())
        .isEqualTo(Bounds.NONE);
  }

  @Test
  void theAlgorithmAndTheMinimumDelayOfRfc9933AreReadAndGivenBack() {
    var lspa = new Lspa(0, 0, 0, 7, 7, false, false, List.of(new Tlv.SrAlgorithm(128, true)));
    Constraints asked = constraintsOf(router, report().optional(lspa, Metric.objective(22)));
    assertThat(List.of(asked.algorithm(), asked.anyAlgorithm(), asked.objective()))
        .containsExactly(128, false, Objective.DELAY);
    Entry update = updateWith(router, asked);
    assertThat(update.get(Lspa.class)).isEqualTo(lspa);
    assertThat(update.get(Metric.class).type()).isEqualTo(22);
  }

  @Test
  void aTunnelsAlgorithmGoesOnlyToARouterThatOffersIt() {
    var offer =
        new Tlv.SetupTypeCapability(
            List.of(SR), List.of(new Tlv.SrCapability(Tlv.SrCapability.ALGORITHMS, 10)));
    Constraints wanted =
        Constraints.of(PathRequest.builder("A", "Z").algorithm(128).build(), Priorities.DEFAULT, 0);
    var create = new PceMessage.Create(1, "t", A, Z, signal(wanted, PolicyAttributes.NONE));
    assertThat(
            ScriptedRouter.of(with(STANDARD_OPEN, offer)).entryFor(create).get(Lspa.class).tlvs())
        .containsExactly(new Tlv.SrAlgorithm(128, true));
    assertThat(router.entryFor(create).get(Lspa.class).tlvs()).isEmpty();
  }

  @Test
  void thePolicyAssociationGoesExactlyToRoutersThatListIt() {
    for (int older : List.of(20, 65505)) {
      assertThat(
              ScriptedRouter.of(openWith(2, 6, older))
                  .entryFor(creation(1, "t", GOLD))
                  .get(Association.class)
                  .type())
          .isEqualTo(6);
    }
    ScriptedRouter plain = ScriptedRouter.of(openWith(2));
    assertThat(kinds(plain.entryFor(creation(1, "t", GOLD))))
        .doesNotContain("Association")
        .contains("VendorInformation");
    assertThat(plain.session().info().autoColors()).isNull();
    assertThat(router.session().info().autoColors())
        .isEqualTo(new ColorRange(4_000_000_000L, 4_000_999_999L));
  }

  @Test
  void theColourTlvNeverGoesBesideThePolicyAssociation() {
    ScriptedRouter both = ScriptedRouter.of(with(STANDARD_OPEN, new Tlv.StatefulCapability(0x805)));
    assertThat(both.entryFor(creation(1, "t", GOLD)).get(Lsp.class).tlv(Tlv.Color.class)).isNull();
  }

  @Test
  void anRsvpTeLspHasItsColourInTheTlvAlone() {
    PceMessage.Signal plain = Network.byC(PathType.RSVP_TE);
    var coloured =
        new PceMessage.Signal(
            plain.type(),
            plain.path(),
            TOPOLOGY,
            plain.constraints(),
            List.of(),
            new PolicyAttributes(7L, null, null),
            null);
    var create = new PceMessage.Create(1, "t", A, Z, coloured);

    Entry entry =
        ScriptedRouter.of(with(STANDARD_OPEN, new Tlv.StatefulCapability(0x805))).entryFor(create);

    assertThat(entry.get(Lsp.class).tlvs()).contains(new Tlv.Color(7));
    assertThat(kinds(entry)).doesNotContain("Association", "VendorInformation");
    assertThat(router.entryFor(create).get(Lsp.class).tlv(Tlv.Color.class)).isNull();
  }

  @Test
  void aBindingSidGoesInTheTlvThatTheRouterHasUsed() {
    ScriptedRouter xr = ScriptedRouter.of(OLD_XR);
    xr.reports(lsp(1, Lsp.DELEGATE, 1, new Tlv.LegacyBindingLabel(24_023)), labels());
    assertThat(xr.entryFor(creation(1, "t", GOLD)).get(Lsp.class).tlvs())
        .contains(new Tlv.LegacyBindingLabel(15_009))
        .doesNotContain(Tlv.BindingLabel.of(15_009));
  }

  @Test
  void aBindingSidIsWithdrawnOnlyIfWeAskedForIt() {
    router.reports(
        Srp.of(0, 0, SR), lsp(1, Lsp.DELEGATE, 1, Tlv.BindingLabel.of(15_009)), labels(16009));
    PceMessage.Signal plain = signal();
    assertThat(router.entryFor(new PceMessage.Update(1, 1, plain)).get(Lsp.class).tlvs()).isEmpty();
    var unbinding =
        new PceMessage.Signal(
            plain.type(),
            plain.path(),
            TOPOLOGY,
            plain.constraints(),
            List.of(),
            plain.policy(),
            15_009);
    assertThat(router.entryFor(new PceMessage.Update(2, 1, unbinding)).get(Lsp.class).tlvs())
        .containsExactly(new Tlv.BindingLabel(15_009L << 12, false, true));
  }

  @Test
  void anUnknownPolicyGroupDrawsOneErrorAndTheReportCounts() {
    Association unknown = Association.of(Association.POLICY, ScriptedRouter.UNKNOWN_PROFILE, A);
    router.says(delegated(1, unknown), delegated(1, unknown));
    assertThat(router.errors()).containsExactly(new ErrorCode(26, 4));
    assertThat(router.loop.lastReport().associations()).hasSize(1);
    assertThat(router.says(Message.PcReq.of(request(1, unknown))).errors())
        .containsExactly(new ErrorCode(26, 4));
  }

  @Test
  void theNodeOfAnRsvpErrorIsReadFromAReportAndFromAPcErr() {
    var spec = new Tlv.RsvpError(Octets.ofHex("000c0601c000020200010002"));
    assertThat(router.reports(lsp(1, Lsp.DELEGATE, 1, spec), labels()).error().node()).isEqualTo(B);
    updateWith(router, Constraints.NONE);
    router.says(
        new Message.PcErr(
            List.of(
                Entry.of(Srp.of(0, 1, SR), new ErrorObject(new ErrorCode(24, 3), List.of(spec))))));
    assertThat(router.loop.refusals.toString()).contains("at 192.0.2.2");
  }

  @Test
  void anLspThatBreaksBeforeItMakesKeepsItsNameAndGroups() {
    router.says(delegated(1, Association.of(Association.DISJOINT, 5, A, new Tlv.Disjointness(1))));
    router.reports(lsp(1, Lsp.REMOVE, 1), labels());
    Report made =
        router.reports(
            new Lsp(1, Lsp.DELEGATE, List.of(new Tlv.LspIdentifiers(A, 2, 1, A, Z))),
            labels(16009));
    assertThat(made.name()).isEqualTo("lsp1");
    assertThat(made.associations()).hasSize(1);
    router.reports(lsp(1, Lsp.REMOVE, 2), labels());
    assertThat(router.says(delegated(1)).loop.lastReport().associations())
        .as("a new LSP of that name")
        .isEmpty();
  }

  @Test
  void aDelegationThatIsOfferedAgainAndAgainIsReturnedLessAndLessOften() {
    router.become(Leadership.Role.STANDBY);
    router.gets();
    int returns = 0;
    for (int tenth = 0; tenth < 600; tenth++) {
      returns += router.says(delegated(1)).gets().size();
      router.pass(Duration.ofMillis(100));
    }
    assertThat(returns).isBetween(4, 7);
  }

  @Test
  void theRFlagOfTheSrpAloneConfirmsOurRemoval() {
    Lsp up = lsp(1, Lsp.DELEGATE | Lsp.State.UP.flags(), 1);
    Srp answer = Srp.of(Srp.REMOVE, 6, SR);
    assertThat(router.reports(answer, up).removed()).as("not asked for").isFalse();
    router.isOrdered(new PceMessage.Remove(6, 1, PathType.SR_MPLS));

    assertThat(router.reports(answer, lsp(1, Lsp.State.GOING_DOWN.flags(), 1)).removed()).isFalse();
    assertThat(router.reports(answer, lsp(1, 0, 1, new Tlv.LspErrorCode(5))).removed()).isFalse();
    assertThat(router.reports(answer, up).removed()).isTrue();
  }

  /** IOS XR 7.11: no TLV 34, and padding that is not zero. */
  @Test
  void setupTypesAreReadFromCapabilitiesAtTheTopOfTheOpen() throws Exception {
    RouterInfo xr =
        infoOf(
            "0010000400000005"
                + "001a00040000000a"
                + "001b0006000000002c0caa55"
                + "002300080002000300050006");

    assertThat(xr.pathTypes()).contains(PathType.SR_MPLS, PathType.SRV6);
    assertThat(List.of(xr.msd(), xr.srv6Msd())).containsExactly(10L, 12L);
  }

  /** Junos 25.2: a vendor TLV, a depth of 0, and setup type 3 without its sub-TLV. */
  @Test
  void aDepthOfZeroIsLeftToTheTopology() throws Exception {
    RouterInfo junos =
        infoOf(
            "0007000400000a4c"
                + "0010000400000005"
                + "001a000400000000"
                + "002200100000000300010300001a000400000000"
                + "0023000400010006"
                + "003c000400800001");

    assertThat(junos.pathTypes()).containsExactlyInAnyOrder(PathType.values());
    assertThat(junos.msd()).isEqualTo(Bounds.UNBOUNDED);
    assertThat(junos.maxLists()).isEqualTo(128);
  }

  private static RouterInfo infoOf(String tlvs) throws PcepException {
    int length = 8 + tlvs.length() / 2;
    Message open =
        PcepCodec.decode(
            HexFormat.of()
                .parseHex("2001%04x0110%04x201e7801%s".formatted(length + 4, length, tlvs)));
    return ScriptedRouter.of(open.entries().get(0).get(OpenObject.class)).session().info();
  }

  @Test
  void anUpdateLeavesAShutLspShut() {
    router.reports(Srp.of(0, 0, SR), Lsp.of(1, Lsp.DELEGATE), labels(16009));
    var down = new PceMessage.Update(1, 1, signal(PathType.SR_MPLS, null));

    assertThat(router.entryFor(down).get(Lsp.class).is(Lsp.ADMIN_UP)).isFalse();
  }

  @Test
  void anUpdateAddsNoAttributeThatTheRouterDidNotGive() {
    Constraints own = constraintsOf(router, report().mandatory(Metric.objective(Metric.TE)));

    Entry update = updateWith(router, own);

    assertThat(kinds(update)).doesNotContain("Lspa", "Bandwidth");
    assertThat(update.all(Metric.class))
        .extracting(Metric::type)
        .containsExactly(Metric.TE, Metric.IGP);
  }

  @Test
  void aBareLspObjectEndsTheSynchronisation() {
    var xr = new ScriptedRouter().connect(OLD_XR);

    xr.saysBytes(HexFormat.of().parseHex("200a000c" + "2010000800000000"));

    assertThat(xr.log.snapshot().state()).isEqualTo(SessionState.UP);
    assertThat(xr.gets()).isEmpty();
  }
}
