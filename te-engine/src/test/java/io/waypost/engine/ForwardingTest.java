package io.waypost.engine;

import static io.waypost.engine.Drawn.G;
import static io.waypost.engine.Drawn.between;
import static io.waypost.engine.Drawn.broken;
import static io.waypost.engine.Drawn.excluding;
import static io.waypost.engine.Drawn.forwarded;
import static io.waypost.engine.Drawn.loose;
import static io.waypost.engine.Drawn.route;
import static io.waypost.engine.Drawn.strict;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForwardingTest {
  private final Drawn net = new Drawn("A-B:10 B-C:10 B-C:20 C-Z:10");

  private static Hop at(String address) {
    return new Hop.AtAddress(Addresses.of(address), false);
  }

  private Trace hops(Hop... hops) {
    return Forwarding.ofHops(net.topology(), 0, List.of(hops));
  }

  @Test
  void trafficSplitsEvenlyAtEachHop() {
    Path path =
        forwarded(new Drawn("A-B:10 A-C:10 B-Z:20 C-D:10 C-E:10 D-Z:10 E-Z:10").trace("A", 16006));

    var shares = new HashMap<String, Double>();
    IntStream.range(0, path.linkCount())
        .forEach(i -> shares.put(path.links().get(i).id(), path.share(i)));
    assertThat(shares)
        .isEqualTo(
            Map.of(
                "A-B", 0.5, "A-C", 0.5, "B-Z", 0.5, "C-D", 0.25, "C-E", 0.25, "D-Z", 0.25, "E-Z",
                0.25));
    assertThat(path.metrics().hops()).isEqualTo(3);
  }

  @Test
  void aBrokenStackSaysWhichRouterFails() {
    assertThat(broken(net.trace("A", 24000, 24000)))
        .isEqualTo(new Reason(Reason.Code.NO_SID, "B has no SID with label 24000"));
    assertThat(broken(net.trace("A")).message()).isEqualTo("the path does not leave A");
    assertThat(broken(net.down("A-B").trace("A", 24000)))
        .isEqualTo(new Reason(Reason.Code.UNREACHABLE, "A-B is down"));
    assertThat(broken(net.trace("A", 16004)).message()).isEqualTo("A has no loop-free route to Z");
  }

  @Test
  void aLinkCrossedTwiceCarriesTwiceTheTraffic() {
    Path path = forwarded(net.trace("A", 16003, 16002, 16004));

    assertThat(path.linkIds()).containsExactly("A-B", "B-C", "C-B", "C-Z");
    assertThat(path.share(1)).isEqualTo(2);
    assertThat(
            Forwarding.check(net.topology(), path, between("A", "Z").build(), link -> 0)
                .orElseThrow()
                .message())
        .isEqualTo("traffic passes B twice");
  }

  @Test
  void linksOfMetricZeroThatLoopAreNotFollowedForEver() {
    Drawn looping = new Drawn("A-B:0 B-Z:10");

    assertThat(broken(looping.trace("A", 16003)).code()).isEqualTo(Reason.Code.UNREACHABLE);
    assertThat(route(looping.path(between("A", "Z")))).isEqualTo("A B Z");
  }

  @Test
  void anEroOfFarEndAddressesFixesEachLink() {
    assertThat(forwarded(hops(at("10.0.0.1"), at("10.0.0.5"), at("10.0.0.7"))).linkIds())
        .containsExactly("A-B", "B-C'", "C-Z");
  }

  @Test
  void anRroMayMixRouterIdsWithInterfacesOfEitherEnd() {
    assertThat(
            forwarded(
                    hops(
                        at("192.0.2.1"),
                        at("10.0.0.0"),
                        at("10.0.0.1"),
                        at("192.0.2.2"),
                        at("192.0.2.3"),
                        at("10.0.0.5"),
                        at("192.0.2.4")))
                .linkIds())
        .containsExactly("A-B", "B-C'", "C-Z");
  }

  @Test
  void aRouterIdTakesTheCheapestParallelLinkAndALooseHopIsAGuess() {
    assertThat(forwarded(hops(at("192.0.2.2"), at("192.0.2.3"))).linkIds())
        .containsExactly("A-B", "B-C");
    assertThat(forwarded(hops(loose("Z"))).isCertain()).isFalse();
    assertThat(broken(hops(at("192.0.2.3"))).message())
        .isEqualTo("no link that is up leads from A to C");
    assertThat(broken(hops(at("203.0.113.1"))).message())
        .isEqualTo("there is no address 203.0.113.1");
  }

  @Test
  void anUnnumberedHopNamesEitherEnd() {
    net.link("B-C'", link -> link.localAddress(null).remoteAddress(null).localId(7).remoteId(9))
        .link("C-B'", link -> link.localAddress(null).remoteAddress(null).localId(9).remoteId(7));

    for (Hop hop :
        List.of(
            new Hop.Unnumbered(Addresses.of("192.0.2.3"), 9, false),
            new Hop.Unnumbered(Addresses.of("192.0.2.2"), 7, false))) {
      assertThat(forwarded(hops(at("10.0.0.1"), hop)).linkIds()).containsExactly("A-B", "B-C'");
    }
  }

  @Test
  void theVerifierNamesEachBrokenConstraint() {
    net.link("C-Z", link -> link.adminGroups(AdminGroups.of(2)).srlgs(List.of(9L)));
    Path path = forwarded(net.trace("A", 24000, 16004));
    Function<PathRequest.Builder, Reason.Code> verdict =
        request ->
            Forwarding.check(net.topology(), path, request.build(), link -> G)
                .map(Reason::code)
                .orElse(null);

    assertThat(verdict.apply(between("A", "Z").bandwidthBps(G))).isNull();
    assertThat(verdict.apply(between("A", "C"))).isEqualTo(Reason.Code.ROUTE);
    assertThat(verdict.apply(between("A", "Z").bandwidthBps(G + 1)))
        .isEqualTo(Reason.Code.BANDWIDTH);
    assertThat(verdict.apply(between("A", "Z").affinity(excluding(2))))
        .isEqualTo(Reason.Code.AFFINITY);
    assertThat(
            verdict.apply(
                between("A", "Z").exclude(new Exclusions(List.of(), List.of(), List.of(9L)))))
        .isEqualTo(Reason.Code.EXCLUDED);
    assertThat(verdict.apply(between("A", "Z").bounds(Bounds.builder().te(29).build())))
        .isEqualTo(Reason.Code.TE_BOUND);
    assertThat(verdict.apply(between("A", "Z").bounds(Bounds.builder().minDelayUs(301).build())))
        .isEqualTo(Reason.Code.MIN_DELAY_BOUND);
    assertThat(verdict.apply(between("A", "Z").reservedSids(9))).isEqualTo(Reason.Code.SID_LIMIT);
    assertThat(verdict.apply(between("A", "Z").via(List.of(strict("C")))))
        .isEqualTo(Reason.Code.VIA);
    assertThat(verdict.apply(between("A", "Z").via(List.of(loose("C"), loose("B")))))
        .isEqualTo(Reason.Code.VIA);
    assertThat(verdict.apply(between("A", "Z").encoding(Encoding.ADJACENCY)))
        .isEqualTo(Reason.Code.ENCODING);
    assertThat(verdict.apply(between("A", "Z").protection(Protection.MANDATORY)))
        .isEqualTo(Reason.Code.PROTECTION);
    assertThat(verdict.apply(between("A", "Z").algorithm(128))).isEqualTo(Reason.Code.ALGORITHM);
  }

  @Test
  void aRestoredLinkAffectsTheNodeSegmentsThatItAttractsAndNoOthers() {
    Drawn ring = new Drawn("A-B:10 B-Z:10 A-Z:20").down("A-Z");
    Topology before = ring.topology();
    Topology after = before.edit().setUp(before.linkIndex("A-Z"), true).build();

    TopologyChange change = TopologyChange.between(before, after);

    assertThat(change.changedLinks()).containsExactly(before.linkIndex("A-Z"));
    assertThat(change.reachesBeyondChangedLinks()).isTrue();
    assertThat(change.affects(ring.path(between("A", "Z")))).isTrue();
    assertThat(change.affects(ring.path(between("A", "B")))).isFalse();
    assertThat(change.affects(ring.path(between("A", "Z").encoding(Encoding.ADJACENCY)))).isFalse();
    assertThat(TopologyChange.between(after, before).reachesBeyondChangedLinks()).isFalse();
  }

  @Test
  void aRemovalShiftsIndexesAndAffectsEveryPath() {
    Topology before = net.topology();

    TopologyChange change = TopologyChange.between(before, before.edit().removeLink("A-B").build());

    assertThat(change.keepsIndexes()).isFalse();
    assertThat(IntStream.of(0, 1).map(change::linkAfter)).containsExactly(Topology.NONE, 0);
    assertThat(change.affects(net.path(between("C", "Z")))).isTrue();
  }
}
