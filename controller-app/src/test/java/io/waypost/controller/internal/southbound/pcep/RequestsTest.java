package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.B;
import static io.waypost.controller.internal.southbound.pcep.Network.C;
import static io.waypost.controller.internal.southbound.pcep.Network.GBPS;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static io.waypost.controller.internal.southbound.pcep.Network.associationId;
import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.SR;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.southbound.pcep.Says.kinds;
import static io.waypost.controller.internal.southbound.pcep.Says.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.router.Association.Disjoint;
import io.waypost.controller.internal.control.router.Association.Synchronised;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.southbound.pcep.objects.ConstraintReader;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop.AtAddress;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.pcep.Association;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.BandwidthUtilization;
import io.waypost.pcep.Body;
import io.waypost.pcep.ClassType;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Nai;
import io.waypost.pcep.NoPath;
import io.waypost.pcep.Notification;
import io.waypost.pcep.ObjectiveFunction;
import io.waypost.pcep.Octets;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Svec;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.UnknownObject;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class RequestsTest {
  private final ScriptedRouter router = ScriptedRouter.of(STANDARD_OPEN);

  private static PceMessage.NoPath noPath(long id, Reason.Code code) {
    return new PceMessage.NoPath(id, new Reason(code, "none"));
  }

  @Test
  void everyConstraintReachesTheLoop() {
    useClassType3AtPriority3();
    Constraints asked =
        router
            .asks(
                request(
                    1,
                    new Lspa(1, 6, 8, 3, 2, false, true, List.of()),
                    Bandwidth.ofBitsPerSecond(GBPS),
                    new Bandwidth(5, true),
                    Metric.bound(Metric.DELAY, 5000),
                    Metric.bound(Metric.DELAY, 9),
                    Metric.value(Metric.TE, 10),
                    Metric.objective(Metric.HOPS),
                    Metric.bound(Metric.LOSS, 0.1f),
                    Metric.bound(Metric.DELAY_VARIATION, 70),
                    Metric.bound(Metric.IGP, Float.POSITIVE_INFINITY),
                    new ClassType(3),
                    new Route.Iro(List.of(new Hop.Prefix(C, 32, true, 0)))))
            .constraints();

    assertThat(asked)
        .isEqualTo(
            new Constraints(
                GBPS,
                Objective.TE,
                Bounds.builder().delayUs(5000).jitterUs(70).lossPercent(0.1).build(),
                new Affinity(AdminGroups.of(1, 2), AdminGroups.of(3), AdminGroups.of(0)),
                Exclusions.NONE,
                List.of(new AtAddress(C, true)),
                new Priorities(3, 2),
                3,
                Protection.NONE,
                TieBreak.NONE,
                0,
                false));
  }

  private void useClassType3AtPriority3() {
    router.bandwidthPolicy =
        new BandwidthPolicy(
            100,
            TieBreak.NONE,
            new BandwidthPolicy.DsTe(
                BandwidthPolicy.Model.MAM,
                List.of(new BandwidthPolicy.TeClass(3, 3)),
                List.of(50.0, 0.0, 0.0, 50.0)),
            Map.of());
  }

  @Test
  void aClassTypeMustBeConfiguredAndFormATeClassWithItsPriority() {
    router.says(Message.PcReq.of(request(1, new ClassType(3))));
    useClassType3AtPriority3();
    router.says(
        Message.PcReq.of(
            request(2, new ClassType(2)), request(3, new ClassType(3), Lspa.priorities(4, 3))));

    assertThat(router.errors())
        .containsExactly(
            ErrorCode.UNSUPPORTED_CLASS_TYPE,
            ErrorCode.UNSUPPORTED_CLASS_TYPE,
            ErrorCode.NOT_A_TE_CLASS);
  }

  @Test
  void aHopBoundCanCountRouters() {
    var nokia =
        new ScriptedRouter()
            .with("{'hopsCountRouters': true}")
            .connect(STANDARD_OPEN)
            .synchronise();

    Constraints asked =
        nokia.says(delegated(1, Metric.bound(Metric.HOPS, 3))).loop.lastReport().constraints();

    assertThat(asked.bounds().hops()).isEqualTo(2);
    assertThat(
            nokia
                .entryFor(new PceMessage.Update(1, 1, signal(asked, PolicyAttributes.NONE)))
                .all(Metric.class))
        .contains(Metric.bound(Metric.HOPS, 3));
  }

  private Exclusions excluding(Hop hop) {
    return router.asks(request(1, new Route.Xro(false, List.of(hop)))).constraints().exclude();
  }

  @Test
  void exclusionsAreFoundInTheTopology() {
    InetAddress onB = ip("198.51.100.1");

    assertThat(excluding(new Hop.Prefix(onB, 32, false, Hop.EXCLUDE_NODE)).nodes())
        .containsExactly("B");
    assertThat(excluding(new Hop.Prefix(onB, 32, false, Hop.EXCLUDE_INTERFACE)).links())
        .containsExactly("B-A");
    assertThat(excluding(new Hop.Prefix(onB, 32, false, Hop.EXCLUDE_SRLGS)).srlgs())
        .containsExactly(70L);
    assertThat(excluding(new Hop.Prefix(B, 32, false, Hop.EXCLUDE_INTERFACE)).nodes())
        .containsExactly("B");
    assertThat(
            excluding(new Hop.Prefix(ip("198.51.100.2"), 31, false, Hop.EXCLUDE_INTERFACE)).links())
        .containsExactlyInAnyOrder("B-Z", "Z-B");
    assertThat(excluding(new Hop.Unnumbered(C, 31, false, Hop.EXCLUDE_INTERFACE)).links())
        .containsExactly("C-Z");
    assertThat(excluding(new Hop.AutonomousSystem(64503, false)).nodes()).containsExactly("C");
    assertThat(excluding(new Hop.Srlg(7, false)).srlgs()).containsExactly(7L);
    assertThat(excluding(new Hop.Prefix(ip("203.0.113.1"), 32, false, Hop.EXCLUDE_NODE)).isEmpty())
        .isTrue();
  }

  @Test
  void anExclusionThatIsOnlyAWishIsGivenUpBeforeThePathIs() {
    assertThat(
            router
                .asks(
                    request(
                        1,
                        new Route.Xro(
                            false, List.of(new Hop.Srlg(70, true), new Hop.Srlg(72, false)))))
                .constraints()
                .exclude()
                .srlgs())
        .containsExactly(70L, 72L);

    assertThat(router.isOrdered(noPath(1, Reason.Code.EXCLUDED))).isEmpty();
    assertThat(router.loop.lastQuery().constraints().exclude().srlgs()).containsExactly(72L);
    assertThat(kinds(router.entryFor(noPath(1, Reason.Code.EXCLUDED))))
        .containsExactly("Rp", "NoPath", "Xro");
  }

  @Test
  void theReplyEchoesTheRequestAndGivesEveryMetricAskedFor() {
    Lsp lsp = Lsp.of(4, 0, new Tlv.SymbolicName("gold"));
    PathQuery query =
        router.asks(
            Entry.of(
                Rp.of(Rp.SUPPLY_OBJECTIVE | Rp.LOOSE, 7, SR),
                new EndPoints(A, Z),
                lsp,
                Metric.objective(Metric.TE),
                new Metric(Metric.DELAY, 9000, true, true),
                Metric.objective(Metric.SID_DEPTH),
                Metric.bound(Metric.HOPS, 5)));

    Entry reply = router.entryFor(new PceMessage.Reply(7, signal()));

    assertThat(query).extracting(PathQuery::plspId, PathQuery::name).containsExactly(4, "gold");
    assertThat(reply.objects())
        .extracting(PcepObject::body)
        .containsExactly(
            Rp.of(0, 7, SR),
            lsp,
            new Route.Ero(List.of(Hop.Sr.label(16009, new Nai.Node(Z)))),
            ObjectiveFunction.of(ObjectiveFunction.MINIMUM_COST),
            Metric.value(Metric.IGP, 20),
            Metric.value(Metric.TE, 40),
            Metric.value(Metric.DELAY, 2000),
            Metric.value(Metric.SID_DEPTH, 1));
  }

  @Test
  void noPathNamesTheObjectThatCouldNotBeMet() {
    router.says(
        Message.PcReq.of(
            request(1, Bandwidth.ofBitsPerSecond(GBPS), Metric.bound(Metric.TE, 5)), request(2)));

    assertThat(router.entryFor(noPath(1, Reason.Code.TE_BOUND)).objects())
        .extracting(PcepObject::body)
        .containsExactly(
            Rp.of(0, 1, SR), new NoPath(0, true, List.of()), Metric.bound(Metric.TE, 5));
    assertThat(router.entryFor(noPath(2, Reason.Code.UNKNOWN_DESTINATION)).get(NoPath.class).tlvs())
        .containsExactly(new Tlv.NoPathVector(Tlv.NoPathVector.UNKNOWN_DESTINATION));
  }

  @Test
  void aDisjointAssociationComesBackWithWhatWasAchieved() {
    var wanted = new Tlv.Disjointness(Tlv.Disjointness.NODE);
    router.says(
        Message.PcReq.of(
            request(1, Association.of(2, 7, B, wanted)),
            request(2, Association.of(2, 7, B, wanted))));
    BiFunction<Long, Set<Diversity>, List<Tlv>> tlvs =
        (id, achieved) ->
            router
                .entryFor(
                    new PceMessage.Reply(
                        id,
                        signal(
                            Constraints.NONE,
                            PolicyAttributes.NONE,
                            new Disjoint(
                                associationId(7, B), Diversity.NODE, false, false, achieved))))
                .get(Association.class)
                .tlvs();

    assertThat(tlvs.apply(1L, Set.of(Diversity.LINK, Diversity.NODE)))
        .containsExactly(wanted, new Tlv.DisjointnessStatus(Tlv.Disjointness.NODE));
    assertThat(tlvs.apply(2L, Set.of(Diversity.LINK)))
        .containsExactly(wanted, new Tlv.DisjointnessStatus(Tlv.Disjointness.LINK));
  }

  @Test
  void whatCannotBeHonouredIsRefusedIfMandatoryAndPassedOverIfNot() {
    Map<Body, ErrorCode> refusals =
        Map.of(
            ObjectiveFunction.of(ObjectiveFunction.MINIMUM_LOAD),
            ErrorCode.UNSUPPORTED_PARAMETER,
            Metric.bound(20, 3),
            ErrorCode.UNSUPPORTED_PARAMETER,
            Metric.bound(15, 3),
            ErrorCode.UNSUPPORTED_PERFORMANCE_CONSTRAINT,
            new BandwidthUtilization(1, 50),
            ErrorCode.UNSUPPORTED_PERFORMANCE_CONSTRAINT,
            Association.of(77, 1, A),
            ErrorCode.UNSUPPORTED_ASSOCIATION_TYPE,
            new Route.Iro(List.of(new Hop.AutonomousSystem(1, true))),
            ErrorCode.UNSUPPORTED_PARAMETER,
            new UnknownObject(200, 1, Octets.EMPTY),
            ErrorCode.UNKNOWN_OBJECT_CLASS);

    refusals.forEach(
        (object, code) -> {
          router.loop.queries.clear();
          router.says(
              Message.PcReq.of(
                  request(1, object),
                  Entry.builder()
                      .mandatory(Rp.of(0, 2, SR), new EndPoints(A, Z))
                      .optional(object)
                      .build()));

          assertThat(router.gets())
              .containsExactly(Message.PcErr.about(Rp.of(0, 1, SR), code, null));
          assertThat(router.loop.queries)
              .singleElement()
              .satisfies(queries -> assertThat(queries.get(0).id()).isEqualTo(2));
        });
  }

  @Test
  void anUnknownSetupTypeAndClassTypeZeroAreRefused() {
    router.says(
        Message.PcReq.of(
            Entry.of(Rp.of(0, 1, 9), new EndPoints(A, Z)), request(2, new ClassType(0))));

    assertThat(router.errors())
        .containsExactly(ErrorCode.UNSUPPORTED_SETUP_TYPE, ErrorCode.INVALID_CLASS_TYPE);
  }

  @Test
  void theRequestsOfAnSvecComeTogetherEvenFromSeveralMessages() {
    router.says(
        Message.PcReq.of(
            Entry.of(new Svec(Svec.NODE_DIVERSE, List.of(1L, 2L))),
            Entry.of(new Svec(Svec.SRLG_DIVERSE, List.of(2L, 3L))),
            request(1),
            request(9)));
    router.says(Message.PcReq.of(request(2)), Message.PcReq.of(request(3)));

    var node = new Synchronised(2, Diversity.NODE);
    var srlg = new Synchronised(1, Diversity.SRLG);
    assertThat(router.loop.queries).hasSize(2);
    assertThat(router.loop.queries.get(1))
        .extracting(PathQuery::id, PathQuery::associations)
        .containsExactly(
            tuple(1L, List.of(node)), tuple(2L, List.of(srlg, node)), tuple(3L, List.of(srlg)));
  }

  @Test
  void aRequestThatNeverComesIsNamedAfterAMinute() {
    router.says(
        Message.PcReq.of(Entry.of(new Svec(Svec.LINK_DIVERSE, List.of(1L, 2L))), request(1)));

    router.pass(Duration.ofSeconds(60));

    assertThat(router.gets().get(0).entries().get(0).objects())
        .extracting(PcepObject::body)
        .containsExactly(
            Rp.of(0, 1, SR),
            new ErrorObject(
                ErrorCode.SYNCHRONIZED_REQUEST_MISSING, List.of(new Tlv.RequestMissing(2))));
    assertThat(router.loop.queries).isEmpty();
  }

  @Test
  void sizesAreBoundedBeforeTheLoopSeesThem() {
    List<Hop> endless = Collections.nCopies(1025, Hop.Prefix.strict(B));

    router.says(
        Message.PcReq.of(
            request(1, new Route.Iro(endless.subList(0, 256))),
            request(2, new Route.Rro(endless))));

    assertThat(router.errors())
        .containsExactly(ErrorCode.UNSUPPORTED_PARAMETER, ErrorCode.TOO_MANY_SEGMENTS);
    assertThat(
            router
                .asks(request(3, new Bandwidth(Float.MAX_VALUE, false)))
                .constraints()
                .bandwidthBps())
        .isEqualTo(ConstraintReader.MAX_BPS);
  }

  @Test
  void oneRequestCannotStandForBothDirections() {
    router.says(Message.PcReq.of(Entry.of(Rp.of(Rp.BIDIRECTIONAL, 1, SR), new EndPoints(A, Z))));

    assertThat(router.errors()).containsExactly(ErrorCode.UNSUPPORTED_PARAMETER);
  }

  @Test
  void aCancelledRequestGetsNoReply() {
    router.asks(request(1));

    router.says(new Message.PcNtf(List.of(Entry.of(Notification.PCC_CANCELS, Rp.of(0, 1, SR)))));

    assertThat(router.loop.calls).endsWith("cancelled 1");
    assertThat(router.isOrdered(new PceMessage.Reply(1, signal()))).isEmpty();
  }
}
