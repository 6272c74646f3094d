package io.waypost.engine;

import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.forwarded;
import static io.waypost.engine.Drawn.route;
import static io.waypost.engine.Drawn.strict;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Msd;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The numbered examples are those published for Nokia SR OS, on {@link SixRouters}. */
class Srv6Test {
  private static final int END = 2;
  private static final int END_X = 6;
  private static final int MICRO_END = 48;
  private static final int MICRO_END_X = 57;
  private static final Srv6Sid.Structure NODE_ID = new Srv6Sid.Structure(48, 16, 0, 64);
  private static final Srv6Sid.Structure LINK_ID = new Srv6Sid.Structure(48, 16, 16, 48);

  private static List<InetAddress> addresses(String... texts) {
    return Stream.of(texts).map(Addresses::of).toList();
  }

  private static Srv6Locator locator(String address, int algorithm) {
    return new Srv6Locator(Prefix.of(address + "/64"), algorithm, 1);
  }

  private static PathRequest.Builder srv6(String source, String destination) {
    return between(source, destination).type(PathType.SRV6);
  }

  private static Drawn lab() {
    Drawn lab =
        SixRouters.withRouterLabels()
            .everyNode(
                node -> {
                  String n = node.name().substring(1);
                  return node.toBuilder()
                      .algorithms(List.of(128))
                      .flexAlgoDefinitions(
                          List.of(
                              FlexAlgoDefinition.of(
                                  128, FlexAlgoDefinition.METRIC_DELAY, Affinity.NONE)))
                      .srv6Locators(
                          List.of(
                              locator("2001:db8:1:" + n + "::", 0),
                              locator("2001:db8:128:" + n + "::", 128)))
                      .srv6Sids(
                          List.of(
                              Srv6Sid.of(
                                  Addresses.of("2001:db8:1:" + n + ":0:1000::"), END, 0, null),
                              Srv6Sid.of(
                                  Addresses.of("2001:db8:128:" + n + ":0:1000::"),
                                  END,
                                  128,
                                  null)));
                });
    Map.of(
            "R1-R2",
            "1:0:2000::",
            "R4-R5",
            "4:7fff:d000::",
            "R5-R2",
            "5:0:5000::",
            "R2-R3",
            "2:0:6000::")
        .forEach(
            (id, sid) ->
                lab.link(
                    id,
                    link ->
                        link.endXSids(
                            List.of(
                                Srv6Sid.of(Addresses.of("2001:db8:1:" + sid), END_X, 0, null)))));
    return lab;
  }

  /** Each router's ID is its name without the R; a link's function is e0 and its ends. */
  private static Drawn withMicroSids(Drawn net, String block) {
    return net.everyNode(
            node ->
                node.toBuilder()
                    .srv6Locators(List.of(locator(block + node.name().substring(1) + "::", 0)))
                    .srv6Sids(
                        List.of(
                            Srv6Sid.of(
                                Addresses.of(block + node.name().substring(1) + "::"),
                                MICRO_END,
                                0,
                                NODE_ID))))
        .everyLink(
            link ->
                link.toBuilder()
                    .endXSids(
                        List.of(
                            Srv6Sid.of(
                                Addresses.of(
                                    block
                                        + link.from().substring(1)
                                        + ":e0"
                                        + link.from().charAt(1)
                                        + link.to().charAt(1)
                                        + "::"),
                                MICRO_END_X,
                                0,
                                LINK_ID))));
  }

  @Test
  void example28HasEndAndEndXSids() {
    assertThat(lab().path(srv6("R2", "R1")).srv6Sids())
        .isEqualTo(addresses("2001:db8:1:1:0:1000::"));
    assertThat(lab().path(srv6("R1", "R2").encoding(Encoding.ADJACENCY)).srv6Sids())
        .isEqualTo(addresses("2001:db8:1:1:0:2000::"));
  }

  @Test
  void example29FollowsTheAlgorithmsLocator() {
    Path path = lab().path(srv6("R1", "R3").algorithm(128));

    assertThat(path.srv6Sids()).isEqualTo(addresses("2001:db8:128:3:0:1000::"));
    assertThat(route(path)).isEqualTo("R1 R4 R5 R6 R3");
    assertThat(path.metrics().delayUs()).isEqualTo(40_000);
  }

  @Test
  void example30NeedsNoNodeSidBeforeAnEndX() {
    Path theirs =
        forwarded(
            Forwarding.ofSrv6Sids(
                lab().topology(),
                0,
                addresses(
                    "2001:db8:1:4:7fff:d000::",
                    "2001:db8:1:5:0:5000::",
                    "2001:db8:1:2:0:6000::",
                    "2001:db8:1:3:7fff:b000::")));

    Path ours = lab().path(srv6("R1", "R3").via(List.of(strict("R4"), strict("R5"), strict("R2"))));

    assertThat(route(theirs)).isEqualTo("R1 R4 R5 R2 R3").isEqualTo(route(ours));
    assertThat(ours.srv6Sids())
        .isEqualTo(addresses("2001:db8:1:4:7fff:d000::", "2001:db8:1:2:0:6000::"));
  }

  @Test
  void example31PacksFourNodesIntoOneContainerAndEachShiftsItselfOut() {
    Drawn net =
        withMicroSids(
                new Drawn(
                    "R100-R300:10 R300-R400:10 R400-R800:10 R800-R700:10 R100-R400:15 R300-R800:15 R400-R700:15"),
                "2001:db8:0:")
            .everyLink(link -> link.toBuilder().endXSids(List.of()));
    Topology topology = net.topology();

    assertThat(
            net.path(
                    srv6("R100", "R700")
                        .via(List.of(strict("R300"), strict("R400"), strict("R800")))
                        .msd(1))
                .srv6Sids())
        .isEqualTo(addresses("2001:db8:0:300:400:800:700:0"));
    assertThat(
            route(
                forwarded(
                    Forwarding.ofSrv6Sids(
                        topology, 0, addresses("2001:db8:0:300:400:800:700:8b7d")))))
        .isEqualTo("R100 R300 R400 R800 R700");
    assertThat(
            route(
                forwarded(
                    Forwarding.ofSrv6Sids(
                        topology,
                        topology.nodeIndex("R400"),
                        addresses("2001:db8:0:800:700:8b7d::")))))
        .isEqualTo("R400 R800 R700");
  }

  @Test
  void example32SpellsALinkAsItsRoutersIdAndItsOwn() {
    Drawn lab = withMicroSids(SixRouters.withRouterLabels(), "2001:db8:1:");

    assertThat(lab.path(srv6("R1", "R2").encoding(Encoding.ADJACENCY)).srv6Sids())
        .isEqualTo(addresses("2001:db8:1:1:e012::"));
    assertThat(
            route(
                forwarded(
                    Forwarding.ofSrv6Sids(
                        lab.topology(), 0, addresses("2001:db8:1:e014:e045:6::")))))
        .isEqualTo("R1 R4 R5 R6");
  }

  @Test
  void whatOverflowsAContainerStartsTheNextAndTheMsdCountsContainers() {
    Drawn lab = withMicroSids(SixRouters.withRouterLabels(), "2001:db8:1:");
    PathRequest.Builder request =
        srv6("R1", "R3").objective(Objective.TE).encoding(Encoding.ADJACENCY);

    assertThat(lab.path(request).srv6Sids())
        .isEqualTo(addresses("2001:db8:1:1:e014:4:e045:0", "2001:db8:1:5:e056:6:e063:0"));
    assertThat(
            route(
                ((PathResult.Found)
                        lab.node("R1", node -> node.srv6Msd(new Srv6Msd(10, 9, 1, 9)))
                            .compute(request))
                    .path()))
        .isEqualTo("R1 R2 R3");
  }

  @Test
  void aRouterIsNotGivenMoreSegmentsLeftThanItReads() {
    Drawn ways =
        lab()
            .everyLink(link -> link.toBuilder().endXSids(List.of()))
            .node("R4", node -> node.srv6Msd(new Srv6Msd(1, -1, -1, -1)));

    assertThat(ways.path(srv6("R1", "R3").objective(Objective.TE).ecmp(false)).metrics().te())
        .isGreaterThan(40);
  }

  @Test
  void anEndXOutsideItsRoutersLocatorIsIgnored() {
    Drawn lab =
        lab()
            .link(
                "R1-R2",
                link ->
                    link.endXSids(
                        List.of(Srv6Sid.of(Addresses.of("2001:db8:9:1::"), END_X, 0, null))));

    assertThat(lab.refusal(srv6("R1", "R2").encoding(Encoding.ADJACENCY)).code())
        .isEqualTo(Reason.Code.ENCODING);
  }
}
