package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.C;
import static io.waypost.controller.internal.southbound.pcep.Network.GBPS;
import static io.waypost.controller.internal.southbound.pcep.Network.TOPOLOGY;
import static io.waypost.controller.internal.southbound.pcep.Network.US;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static io.waypost.controller.internal.southbound.pcep.Network.associationId;
import static io.waypost.controller.internal.southbound.pcep.Network.byC;
import static io.waypost.controller.internal.southbound.pcep.Network.creation;
import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.SR;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.southbound.pcep.Says.kinds;
import static io.waypost.controller.internal.southbound.pcep.Says.lsp;
import static io.waypost.controller.internal.southbound.pcep.Says.openWith;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.router.Association.Policy;
import io.waypost.controller.internal.control.router.Association.Protected;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.southbound.pcep.objects.RouterText;
import io.waypost.controller.internal.southbound.pcep.settings.Dialect;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Association;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Nai;
import io.waypost.pcep.Octets;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.SidStructure;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.VendorInformation;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class UpdatesTest {
  private static final PolicyAttributes GOLD = new PolicyAttributes(100L, 200L, 1111);

  private final ScriptedRouter router = ScriptedRouter.of(STANDARD_OPEN).says(delegated(1));

  @Test
  void anAdjacencyGoesWithItsAddressesOrInterfaces() {
    assertThat(
            router
                .entryFor(new PceMessage.Update(1, 1, byC(PathType.SR_MPLS)))
                .get(Route.Ero.class)
                .hops())
        .containsExactly(
            Hop.Sr.label(24004, new Nai.Adjacency(ip("198.51.100.4"), ip("198.51.100.5"))),
            Hop.Sr.label(24006, new Nai.Unnumbered(C, 31, Z, 91)));
  }

  @Test
  void anRsvpRouteListsFarEndsAndHasNoSetupType() {
    Entry update = router.entryFor(new PceMessage.Update(1, 1, byC(PathType.RSVP_TE)));

    assertThat(update.get(Route.Ero.class).hops())
        .containsExactly(
            Hop.Prefix.strict(ip("198.51.100.5")), new Hop.Unnumbered(Z, 91, false, 0));
    assertThat(update.get(Srp.class).tlvs()).isEmpty();
  }

  @Test
  void aDelayGoesOnlyToARouterThatHasSpokenOfDelay() {
    Constraints constraints =
        Constraints.of(
            PathRequest.builder("A", "Z")
                .bandwidthBps(GBPS)
                .objective(Objective.DELAY)
                .bounds(Bounds.builder().delayUs(5000).te(90).build())
                .build(),
            new Priorities(3, 2),
            0);
    var update = new PceMessage.Update(1, 1, signal(constraints, PolicyAttributes.NONE));

    Entry before = router.entryFor(update);
    Entry after = router.says(delegated(1, Metric.bound(Metric.DELAY, 5000))).entryFor(update);

    assertThat(before.all(Metric.class))
        .containsExactly(Metric.value(Metric.IGP, 20), Metric.bound(Metric.TE, 90));
    assertThat(after.all(Metric.class))
        .containsExactly(
            Metric.value(Metric.DELAY, 2000),
            Metric.value(Metric.IGP, 20),
            Metric.bound(Metric.TE, 90),
            Metric.bound(Metric.DELAY, 5000));
    assertThat(after.get(Bandwidth.class).bitsPerSecond()).isEqualTo(GBPS);
    assertThat(after.get(Lspa.class))
        .extracting(Lspa::setupPriority, Lspa::holdPriority)
        .containsExactly(3, 2);
  }

  @Test
  void anSrv6SidGoesWithItsBehaviourAndStructure() {
    var end = Srv6Sid.of(ip("2001:db8:9:1::"), 1, 0, new Srv6Sid.Structure(32, 16, 16, 0));
    Topology srv6 =
        TOPOLOGY.updatedTo(
            TOPOLOGY.nodes().stream()
                .map(
                    node ->
                        !node.name().equals("Z")
                            ? node
                            : node.toBuilder()
                                .srv6Locators(
                                    List.of(new Srv6Locator(Prefix.of("2001:db8:9::/48"), 0, 0)))
                                .srv6Sids(List.of(end))
                                .build())
                .toList(),
            TOPOLOGY.links());
    var found =
        (PathResult.Found)
            new PathEngine()
                .compute(
                    srv6,
                    PathRequest.builder("A", "Z").type(PathType.SRV6).timeLimitMs(60_000).build());

    Entry update =
        router.entryFor(new PceMessage.Update(1, 1, signal(PathType.SRV6, found.path())));

    assertThat(update.get(Srp.class).setupType()).isEqualTo(Tlv.SetupType.SRV6);
    assertThat(update.get(Route.Ero.class).hops())
        .containsExactly(
            new Hop.Srv6(end.address(), 1, null, new SidStructure(32, 16, 16, 0), false, false));
  }

  @Test
  void removalHasTheRealPlspIdAndTheDelegateFlag() {
    assertThat(router.isOrdered(new PceMessage.Remove(3, 1, PathType.SR_MPLS)))
        .containsExactly(
            Message.PcInitiate.of(Entry.of(Srp.of(Srp.REMOVE, 3, SR), Lsp.of(1, Lsp.DELEGATE))));
  }

  @Test
  void aNewBindingSidRemovesTheOldOne() {
    router.reports(lsp(1, Lsp.DELEGATE, 1, Tlv.BindingLabel.of(1000)));

    assertThat(
            router
                .entryFor(new PceMessage.Update(1, 1, signal(Constraints.NONE, GOLD)))
                .get(Lsp.class)
                .tlvs())
        .containsExactly(new Tlv.BindingLabel(1000 << 12, false, true), Tlv.BindingLabel.of(1111));
  }

  @Test
  void anOrphanIsAskedForByItsPlspId() {
    Entry adopt = router.entryFor(new PceMessage.Adopt(3, 1, PathType.SR_MPLS));

    assertThat(kinds(adopt)).containsExactly("Srp", "Lsp");
    assertThat(adopt.get(Lsp.class).plspId()).isOne();
  }

  @Test
  void theStandardDialectHasTheAssociationAndCiscosObject() {
    Entry create = router.entryFor(creation(1, "gold", GOLD));

    assertThat(kinds(create))
        .containsExactly(
            "Srp", "Lsp", "EndPoints", "Ero", "Association", "Metric", "VendorInformation");
    assertThat(create.get(Lsp.class).tlvs())
        .containsExactly(new Tlv.SymbolicName("gold"), Tlv.BindingLabel.of(1111));
    assertThat(create.get(Association.class))
        .isEqualTo(
            Association.of(
                6,
                1,
                A,
                Tlv.ExtendedAssociationId.ofPolicy(100, Z),
                new Tlv.CandidatePathId(10, 64512, US, RouterText.checksum("gold")),
                new Tlv.CandidatePathName("gold"),
                new Tlv.Preference(200)));
    assertThat(create.get(VendorInformation.class))
        .isEqualTo(VendorInformation.ciscoPolicy(100, 200));
  }

  @Test
  void type20MarksCiscoWhichGetsNoAssociation() {
    var cisco = ScriptedRouter.of(openWith(2, 20));

    Entry create = cisco.entryFor(creation(1, "gold", GOLD));

    assertThat(cisco.log.snapshot().details()).containsEntry("dialect", Dialect.LEGACY_CISCO);
    assertThat(create.has(Association.class)).isFalse();
    assertThat(create.get(VendorInformation.class).information())
        .hasToString("000100040000006400030004000000c8");
    assertThat(create.get(Lsp.class).tlvs()).endsWith(new Tlv.LegacyBindingLabel(1111));
  }

  @Test
  void type65505MarksJuniperWhateverElseIsListed() {
    var juniper = ScriptedRouter.of(openWith(20, 65505));

    Entry create = juniper.entryFor(creation(1, "gold", GOLD));

    assertThat(create.has(VendorInformation.class)).isFalse();
    assertThat(create.get(Association.class))
        .extracting(Association::type, Association::id)
        .containsExactly(65505, 0);
    assertThat(create.get(Association.class).tlvs())
        .extracting(Tlv::type)
        .containsExactly(65507, 65508, 65509);
    assertThat(
            juniper.isOrdered(
                new PceMessage.Create(
                    2,
                    "six",
                    ip("2001:db8::1"),
                    ip("2001:db8::9"),
                    signal(Constraints.NONE, GOLD))))
        .isEmpty();
    assertThat(juniper.loop.refusals.get(0).message()).contains("IPv6");
  }

  @Test
  void settingsOverrideTheGuess() {
    var told =
        new ScriptedRouter()
            .with(
                "{'dialect': 'standard', 'vendorColor': false, 'bindingTlv': 'legacy', 'msd': 3, 'node': 'A', 'syncPauseMs': 10}")
            .connect(openWith(20))
            .synchronise();

    Entry create = told.entryFor(creation(1, "gold", GOLD));

    assertThat(kinds(create)).contains("Association").doesNotContain("VendorInformation");
    assertThat(create.get(Lsp.class).tlv(Tlv.LegacyBindingLabel.class)).isNotNull();
    assertThat(told.session().info())
        .extracting(RouterInfo::msd, RouterInfo::node, RouterInfo::syncPause)
        .containsExactly(3L, "A", Duration.ofMillis(10));
  }

  @Test
  void theColourTlvGoesOnlyToARouterThatAnnouncesIt() {
    var modern = ScriptedRouter.of(OpenObject.of(30, 120, 1, new Tlv.StatefulCapability(0x805)));

    Entry create =
        modern.entryFor(
            new PceMessage.Create(
                1,
                "gold",
                A,
                Z,
                new PceMessage.Signal(
                    PathType.RSVP_TE,
                    byC(PathType.RSVP_TE).path(),
                    TOPOLOGY,
                    Constraints.NONE,
                    List.of(),
                    GOLD,
                    null)));

    assertThat(create.get(Lsp.class).tlvs()).contains(new Tlv.Color(100));
    assertThat(kinds(create)).doesNotContain("Association", "VendorInformation");
  }

  @Test
  void anUpdateGivesThePolicyBackAsItWasReported() {
    var reported =
        Association.of(
            6,
            1,
            A,
            Tlv.ExtendedAssociationId.ofPolicy(100, Z),
            new Tlv.CandidatePathId(30, 0, A, 7),
            new Tlv.Preference(200));

    Entry update =
        router
            .says(delegated(1, reported))
            .entryFor(new PceMessage.Update(1, 1, signal(Constraints.NONE, GOLD)));

    assertThat(kinds(update)).startsWith("Srp", "Lsp", "Association", "Ero");
    assertThat(update.get(Association.class)).isEqualTo(reported);
  }

  @Test
  void ourOwnAssociationsGoOnlyToARouterThatListsTheirType() {
    var order =
        new PceMessage.Create(
            1,
            "gold",
            A,
            Z,
            signal(
                Constraints.NONE,
                PolicyAttributes.NONE,
                new Protected(associationId(4, US), true),
                new Policy(9, null)));

    assertThat(router.entryFor(order).all(Association.class))
        .containsExactly(Association.of(1, 4, US, new Tlv.PathProtection(4, false, true)));
    assertThat(ScriptedRouter.of(openWith(3)).entryFor(order).all(Association.class)).isEmpty();
  }

  @Test
  void whatTheOpenDoesNotOfferIsNotSent() {
    var passive =
        ScriptedRouter.of(OpenObject.of(30, 120, 1, new Tlv.StatefulCapability(0)))
            .says(delegated(1));

    assertThat(passive.isOrdered(creation(1, "gold", GOLD), new PceMessage.Update(2, 1, signal())))
        .isEmpty();
    assertThat(passive.loop.refusals).hasSize(2);
    assertThat(passive.loop.lastReport().delegated()).isFalse();
  }

  @Test
  void aSetupTypeWithoutADepthLeavesItToTheTopology() {
    var bare =
        ScriptedRouter.of(
            OpenObject.of(
                30,
                120,
                1,
                new Tlv.StatefulCapability(5),
                new Tlv.SetupTypeCapability(List.of(0, 1), List.of()),
                new Tlv.SpeakerEntityId(Octets.ofHex("00ff"))));

    assertThat(bare.session().info())
        .extracting(RouterInfo::msd, RouterInfo::speakerId)
        .containsExactly(Bounds.UNBOUNDED, "0x00ff");
  }

  @Test
  void moreLabelsThanTheRouterCanPushAreNotSent() {
    var shallow =
        new ScriptedRouter()
            .with("{'msd': 1}")
            .connect(STANDARD_OPEN)
            .synchronise()
            .says(delegated(1));

    assertThat(shallow.isOrdered(new PceMessage.Update(1, 1, byC(PathType.SR_MPLS)))).isEmpty();
    assertThat(shallow.loop.refusals.get(0).message())
        .isEqualTo("not sent: 2 labels are more than the router's 1");
  }

  @Test
  void anOrderThatCannotBeEncodedCostsOnlyItself() {
    assertThat(
            router.isOrdered(
                creation(1, "bad", new PolicyAttributes(1L << 40, null, null)),
                creation(2, "worse", new PolicyAttributes(null, null, 1 << 21)),
                creation(3, "good", GOLD)))
        .hasSize(1);
    assertThat(router.loop.refusals)
        .extracting(Heard.Refused::srpId)
        .containsExactlyInAnyOrder(1L, 2L);
  }

  @Test
  void anOrderThatTwiceLostTheSessionIsHeldBackAndOthersAreNot() {
    var holdDown = new CrashHoldDown(Clock.systemUTC());
    List<Integer> sent = new ArrayList<>();

    for (int attempt = 0; attempt < 3; attempt++) {
      var fragile = new ScriptedRouter();
      fragile.holdDown = holdDown;
      sent.add(
          fragile
              .connect(STANDARD_OPEN)
              .synchronise()
              .isOrdered(creation(1, "poison", GOLD), creation(2, "harmless", GOLD))
              .size());
      fragile.channel.close().syncUninterruptibly();
    }

    assertThat(sent).containsExactly(2, 2, 1);
  }
}
