package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.B;
import static io.waypost.controller.internal.southbound.pcep.Network.GBPS;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static io.waypost.controller.internal.southbound.pcep.Network.associationId;
import static io.waypost.controller.internal.southbound.pcep.Network.creation;
import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.FRR_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.SR;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.STATELESS_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.southbound.pcep.Says.labels;
import static io.waypost.controller.internal.southbound.pcep.Says.lsp;
import static io.waypost.controller.internal.southbound.pcep.Says.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.waypost.controller.internal.control.router.Association.Bidirectional;
import io.waypost.controller.internal.control.router.Association.Disjoint;
import io.waypost.controller.internal.control.router.Association.Policy;
import io.waypost.controller.internal.control.router.Association.Protected;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route.Hops;
import io.waypost.controller.internal.control.router.Route.Labels;
import io.waypost.controller.internal.control.router.Route.Sids;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.southbound.session.SessionState;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Hop.AtAddress;
import io.waypost.engine.path.Hop.Unnumbered;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Association;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Nai;
import io.waypost.pcep.Notification;
import io.waypost.pcep.Octets;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.Route;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.UnknownObject;
import io.waypost.pcep.VendorInformation;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class ReportsTest {
  private static final Logger ADAPTER_LOG =
      (Logger) LoggerFactory.getLogger(Connection.class.getPackageName());

  private final ScriptedRouter router = ScriptedRouter.of(STANDARD_OPEN);

  @AfterEach
  void restoreTheLog() {
    ADAPTER_LOG.setLevel(null);
  }

  @Test
  void theReportsOfOneReadAreOneBatchAndTheMarkerKeepsItsPlace() {
    var fresh = new ScriptedRouter().connect(STANDARD_OPEN);
    assertThat(fresh.log.state()).isEqualTo(SessionState.SYNCING);

    fresh.says(
        delegated(1),
        delegated(2),
        Message.PcRpt.endOfSync(),
        delegated(3),
        Message.PcRpt.endOfSync());

    assertThat(fresh.loop.calls)
        .containsExactly("opened", "reported 2", "synchronised", "reported 1");
    assertThat(fresh.log.state()).isEqualTo(SessionState.UP);
    assertThat(fresh.log.snapshot().details()).containsEntry("lsps", 3);
  }

  @Test
  void nokiasSecondSetOfAttributesHoldsTheConstraints() {
    Report report =
        router.reports(
            lsp(11, Lsp.DELEGATE | Lsp.State.ACTIVE.flags(), 4),
            new Route.Ero(List.of(Hop.Prefix.strict(B))),
            Bandwidth.ofBitsPerSecond(GBPS),
            Metric.value(Metric.TE, 40),
            Metric.value(Metric.HOPS, 3),
            new Route.Rro(List.of(Hop.Prefix.strict(B))),
            new Lspa(4, 0, 0, 7, 0, true, false, List.of()),
            Bandwidth.ofBitsPerSecond(2 * GBPS),
            new Metric(Metric.IGP, 16777215, false, true),
            Metric.bound(Metric.HOPS, 255),
            Metric.bound(Metric.SID_DEPTH, 6));

    assertThat(report.type()).isEqualTo(PathType.RSVP_TE);
    assertThat(report.signalledBps()).isEqualTo(GBPS);
    assertThat(report.constraints().bandwidthBps()).isEqualTo(2 * GBPS);
    assertThat(report.constraints().objective()).isEqualTo(Objective.IGP);
    assertThat(report.constraints().bounds()).isEqualTo(Bounds.builder().hops(255).sids(6).build());
    assertThat(report.constraints().priorities()).isEqualTo(new Priorities(7, 0));
    assertThat(report.constraints().affinity().excludeAny().bits()).containsExactly(2);
    assertThat(report.identifiers()).isEqualTo(new Report.Identifiers(A, Z, 11, 4));
  }

  @Test
  void valuesOfThePathAreNoObjective() {
    assertThat(
            router
                .reports(
                    lsp(1, 0, 1),
                    labels(16009),
                    Metric.value(Metric.IGP, 20),
                    Metric.value(Metric.HOPS, 3))
                .constraints()
                .objective())
        .isNull();
    assertThat(
            router
                .reports(
                    lsp(1, 0, 1),
                    labels(16009),
                    Metric.value(Metric.TE, 40),
                    new Route.Rro(List.of()))
                .constraints()
                .objective())
        .isNull();
    assertThat(
            router
                .reports(
                    lsp(1, 0, 1),
                    labels(16009),
                    Metric.value(Metric.IGP, 20),
                    Metric.value(Metric.TE, 10))
                .constraints()
                .objective())
        .isEqualTo(Objective.TE);
  }

  @Test
  void aRecordedRouteOfAddressesLabelsAndUnknownsShowsItsPlacesAndLocalRepair() {
    var recorded =
        new Route.Rro(
            List.of(
                new Hop.Prefix(B, 32, false, Hop.NODE_ID | Hop.PROTECTION_IN_USE),
                new Hop.Label(1, 1, 524287),
                new Hop.Unknown(99, false, Octets.ofHex("0000")),
                new Hop.Unnumbered(Z, 91, false, 0)));

    Report report =
        router.reports(
            lsp(1, 0, 1), new Route.Ero(List.of(new Hop.Prefix(Z, 32, true, 0))), recorded);

    assertThat(report.intended()).isEqualTo(new Hops(List.of(new AtAddress(Z, true))));
    assertThat(report.actual())
        .isEqualTo(new Hops(List.of(new AtAddress(B, false), new Unnumbered(Z, 91, false))));
    assertThat(report.localRepair()).isTrue();
  }

  @Test
  void segmentsAreLabelsOrSidsOrElsePlaces() {
    InetAddress sid = ip("2001:db8:9::");
    var unlabelled = new Hop.Sr(Hop.SidForm.ABSENT, 0, new Nai.Node(Z), false);

    assertThat(router.reports(lsp(1, 0, 1), labels(24000, 16009)).intended())
        .isEqualTo(new Labels(List.of(24000, 16009)));
    assertThat(
            router
                .reports(
                    lsp(1, 0, 1),
                    new Route.Ero(List.of(Hop.Sr.label(16002, new Nai.Node(B)), unlabelled)))
                .intended())
        .isEqualTo(new Hops(List.of(new AtAddress(B, true), new AtAddress(Z, true))));
    assertThat(
            router.reports(
                lsp(2, 0, 1),
                new Route.Ero(List.of(new Hop.Srv6(sid, 1, null, null, false, false)))))
        .extracting(Report::intended, Report::type)
        .containsExactly(new Sids(List.of(sid)), PathType.SRV6);
  }

  @Test
  void aLaterReportMayLeaveOutItsNameTypeAndRoute() {
    Report report =
        router.says(delegated(1)).reports(Lsp.of(1, Lsp.DELEGATE, new Tlv.LspErrorCode(8)));

    assertThat(report.name()).isEqualTo("lsp1");
    assertThat(report.type()).isEqualTo(PathType.SR_MPLS);
    assertThat(report.intended().isEmpty()).isTrue();
    assertThat(report.error().message()).isEqualTo("RSVP signalling failed (LSP error 8)");
  }

  @Test
  void aNameStaysText() {
    assertThat(router.reports(Lsp.of(1, 0, new Tlv.SymbolicName("a\0b\nc"))).name())
        .isEqualTo("a\\x00b\\x0ac");
    String first = router.reports(Lsp.of(2, 0, new Tlv.SymbolicName("x".repeat(9000) + 1))).name();
    assertThat(router.reports(Lsp.of(3, 0, new Tlv.SymbolicName("x".repeat(9000) + 2))).name())
        .isNotEqualTo(first)
        .hasSizeLessThan(530);
  }

  @Test
  void everyKindOfAssociationIsRead() {
    var id = associationId(7, A);

    assertThat(
            router
                .reports(
                    lsp(1, 0, 1),
                    Association.of(2, 7, A, new Tlv.Disjointness(0x1e)),
                    Association.of(1, 7, A, new Tlv.PathProtection(4, false, true)),
                    Association.of(3, 7, A),
                    Association.of(4, 7, A, new Tlv.Bidirectional(true, true)),
                    new Association(true, 3, 8, A, List.of()))
                .associations())
        .containsExactly(
            new Disjoint(id, Diversity.SRLG_NODE, true, true, Set.of()),
            new Protected(id, true),
            new Policy(7, null),
            new Bidirectional(id, true, true));
  }

  @Test
  void aBadAssociationIsRefusedAndTheReportStillRecorded() {
    router.says(delegated(1, Association.of(2, 7, A), Association.of(77, 1, A)));

    assertThat(router.errors())
        .containsExactly(
            ErrorCode.DISJOINTNESS_TLV_MISSING, ErrorCode.UNSUPPORTED_ASSOCIATION_TYPE);
    assertThat(router.loop.lastReport().associations()).isEmpty();
  }

  @Test
  void nokiasPathProfileIsOnlyShownUntilItsCodePointsAreSet() {
    var first =
        new UnknownObject(
            250,
            1,
            Octets.ofHex(
                "ffe0000a0001000000050000000900" + "00" + "ffe00006000000000006" + "0000"));
    var second = new UnknownObject(250, 1, Octets.ofHex("ffe000060000000000070000"));
    var nokia = new ScriptedRouter();
    nokia.settings =
        nokia
            .settings
            .with(PcepSettings.PATH_PROFILE_CLASS, 250)
            .with(PcepSettings.PATH_PROFILE_TLV, 0xffe0);

    assertThat(router.reports(lsp(1, 0, 1), second).associations()).isEmpty();
    assertThat(router.notes())
        .containsExactly(
            "stepped over an unknown object of class 250, type 1: ffe000060000000000070000");
    assertThat(nokia.connect(STANDARD_OPEN).asks(request(1, first, second)).associations())
        .containsExactly(new Policy(5, 9L), new Policy(6, null));
  }

  @Test
  void colourIsReadInEveryDialectAndAnAssociationOutranksTheTlv() {
    var standard =
        Association.of(6, 1, A, Tlv.ExtendedAssociationId.ofPolicy(10, Z), new Tlv.Preference(200));
    var juniper =
        Association.of(65505, 0, A, new Tlv.JuniperPolicyId(20, Z), new Tlv.JuniperPreference(150));

    assertThat(
            router
                .reports(lsp(1, 0, 1, new Tlv.Color(99), Tlv.BindingLabel.of(1111)), standard)
                .policy())
        .isEqualTo(new PolicyAttributes(10L, 200L, 1111));
    assertThat(router.reports(lsp(2, 0, 1), juniper).policy())
        .isEqualTo(new PolicyAttributes(20L, 150L, null));
    assertThat(
            router
                .reports(
                    lsp(1, 0, 1, new Tlv.LegacyBindingLabel(1112)),
                    VendorInformation.ciscoPolicy(30, 50))
                .policy())
        .isEqualTo(new PolicyAttributes(30L, 50L, 1112));
    assertThat(router.reports(lsp(1, 0, 1, new Tlv.Color(99))).policy().color()).isEqualTo(99);
    assertThat(router.reports(Lsp.of(2, 0), standard).identifiers())
        .isEqualTo(new Report.Identifiers(A, Z, 0, 0));
  }

  @Test
  void theOldInstanceGoingLeavesTheLspAndTheLastOneTakesItAlong() {
    router.says(delegated(1)).reports(lsp(1, Lsp.DELEGATE, 2), labels(16009));

    router.reports(lsp(1, Lsp.REMOVE, 1));
    assertThat(router.isOrdered(new PceMessage.Update(1, 1, signal()))).hasSize(1);
    router.reports(lsp(1, Lsp.REMOVE, 2));
    assertThat(router.isOrdered(new PceMessage.Update(2, 1, signal()))).isEmpty();
    assertThat(router.loop.refusals)
        .extracting(Heard.Refused::srpId, Heard.Refused::kind)
        .containsExactly(tuple(2L, Rejection.Kind.UNKNOWN_LSP));
  }

  @Test
  void anErrorIsTiedToItsOrderAndToldInWords() {
    router.isOrdered(
        creation(5, "one", PolicyAttributes.NONE), creation(6, "two", PolicyAttributes.NONE));

    router.says(
        Message.PcErr.about(Srp.of(0, 6, SR), ErrorCode.NAME_IN_USE, null),
        Message.PcErr.about(Srp.of(0, 99, SR), ErrorCode.NAME_IN_USE, null));

    assertThat(router.loop.refusals)
        .containsExactly(
            new Heard.Refused(
                6,
                Rejection.Kind.NAME_IN_USE,
                "PCErr 23/1 (bad parameter value: SYMBOLIC-PATH-NAME in use)"));
    assertThat(router.notes().get(0)).startsWith("received PCErr 23/1").endsWith("for SRP-ID 6");
  }

  @Test
  void aStatelessRouterIsUpAtOnceAndMayNotReport() {
    var stateless = new ScriptedRouter().connect(STATELESS_OPEN);

    assertThat(stateless.log.state()).isEqualTo(SessionState.UP);
    assertThat(stateless.session().info().pathTypes()).containsExactly(PathType.RSVP_TE);
    assertThat(stateless.says(delegated(1)).errors())
        .containsExactly(ErrorCode.REPORT_WITHOUT_CAPABILITY);
    assertThat(stateless.loop.reports).isEmpty();
  }

  @Test
  void oneLspTooManyGetsTheNotificationAndAClose() {
    var small = new ScriptedRouter().with("{'maxLsps': 2}").connect(STANDARD_OPEN);

    small.says(delegated(1), delegated(2), delegated(2), delegated(3), delegated(4));

    assertThat(small.gets())
        .containsExactly(
            Message.PcNtf.of(Notification.RESOURCE_LIMIT_EXCEEDED),
            Message.Close.of(CloseObject.NO_EXPLANATION));
    assertThat(small.loop.calls).containsExactly("opened", "reported 3", "closed");
    assertThat(small.log.snapshot().lastClose().message()).isEqualTo("more than 2 LSPs");
  }

  private static List<byte[]> samples(String name) throws IOException {
    var file =
        java.nio.file.Path.of(System.getProperty("waypost.shared", ""), "wire/pcep", name + ".hex");
    assumeTrue(Files.exists(file), "the public samples are not at " + file);
    return Files.readAllLines(file).stream()
        .filter(line -> !line.startsWith("#") && !line.isBlank())
        .map(HexFormat.of()::parseHex)
        .toList();
  }

  @Test
  void aCiscoSessionOf2013IsUnderstood() throws Exception {
    List<byte[]> session = samples("cisco-2013-session.pre-standard");
    var cisco =
        new ScriptedRouter()
            .connect(PcepCodec.decode(session.get(0)).entries().get(0).get(OpenObject.class));

    session.stream().skip(2).forEach(cisco::saysBytes);

    assertThat(cisco.gets()).isEmpty();
    assertThat(cisco.loop.reports)
        .extracting(Report::plspId, Report::removed)
        .containsExactly(tuple(5, false), tuple(5, true), tuple(5, true));
    assertThat(cisco.loop.reports.get(1).identifiers().destination()).isEqualTo(ip("43.43.43.43"));
  }

  @Test
  void frrOnAKernelWithMplsReportsActivePathsAndARemoval() throws Exception {
    List<byte[]> session = samples("../frr-network/pcep-pathd");
    var frr =
        new ScriptedRouter()
            .connect(PcepCodec.decode(session.get(0)).entries().get(0).get(OpenObject.class));

    // The recording goes on into a second session, whose Open is left out.
    session.stream().filter(it -> it[1] != 1).forEach(frr::saysBytes);

    Map<String, Report> latest = new HashMap<>();
    frr.loop.reports.forEach(report -> latest.put(report.name(), report));
    assertThat(frr.gets()).isEmpty();
    assertThat(latest.remove("te").removed()).isTrue();
    assertThat(latest.values())
        .allMatch(report -> report.state().isUp() && !report.removed())
        .extracting(Report::name, Report::intended, report -> report.policy().bindingSid())
        .containsExactlyInAnyOrder(
            tuple("plain", new Labels(List.of(16005)), 901),
            tuple("to-r4", new Labels(List.of(16004)), 903),
            tuple("chord", new Labels(List.of(16002, 16004, 20005)), 904));
  }

  @Test
  void noDamageToARealMessageIsAnInternalError() throws IOException {
    List<byte[]> samples = new ArrayList<>(samples("frr-8.4"));
    samples.addAll(samples("opendaylight"));
    samples.addAll(samples("opendaylight.flagged"));
    ADAPTER_LOG.setLevel(Level.WARN);
    var random = new Random(4189);
    ScriptedRouter victim = router;

    for (int i = 0; i < 10_000; i++) {
      byte[] message = samples.get(i % samples.size()).clone();
      for (int hits = i / samples.size() % 4; hits > 0 && message.length > 4; hits--) {
        message[4 + random.nextInt(message.length - 4)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(48));
      }
      victim.saysBytes(message).gets();
      if (!victim.channel.isOpen()) {
        assertThat(victim.log.snapshot().lastClose().message())
            .as(HexFormat.of().formatHex(message))
            .doesNotContain("internal error");
        victim = ScriptedRouter.of(i % 2 == 0 ? STANDARD_OPEN : FRR_OPEN);
      }
    }
  }
}
