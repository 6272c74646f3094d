package io.waypost.bgp.rib;

import static io.waypost.bgp.Wire.link;
import static io.waypost.bgp.Wire.node;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.LinkDescriptor;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PathAttributes;
import io.waypost.bgp.Route;
import io.waypost.bgp.Source;
import io.waypost.bgp.rib.LinkStateRib.Feed;
import java.net.InetAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinkStateRibTest {
  private static final Instant NOW = Instant.EPOCH;

  private final LinkStateRib rib = new LinkStateRib();
  private final Feed first = rib.newFeed(100);
  private final Feed second = rib.newFeed(100);
  private final Map<LinkStateObject, List<LinkStateTlv>> seen = new HashMap<>();

  /** What a consumer knows that has applied every change. */
  private Map<LinkStateObject, List<LinkStateTlv>> table() {
    for (LinkStateRib.Change change : rib.drain(NOW)) {
      LinkStateObject object = change.nlri().object();
      assertThat(change.before() == null ? null : change.before().tlvs())
          .isEqualTo(seen.remove(object));
      if (change.after() != null) {
        seen.put(object, change.after().tlvs());
      }
    }
    assertThat(rib.size()).isEqualTo(seen.size());
    return seen;
  }

  private static void announce(Feed feed, LinkStateObject... objects) {
    for (LinkStateObject object : objects) {
      assertThat(feed.apply(Update.announce(object, metric(10)))).isTrue();
    }
  }

  private static void withdraw(Feed feed, LinkStateObject object) {
    feed.apply(Update.withdraw(List.of(object.nlri())));
  }

  private static List<LinkStateTlv> metric(int metric) {
    return List.of(new LinkTlv.IgpMetric(metric));
  }

  @Test
  void anObjectLastsWhileAnyPeerAdvertisesIt() {
    announce(first, node(1), link(1, 2));
    announce(second, link(1, 2));

    withdraw(first, link(1, 2));
    assertThat(table()).containsKey(link(1, 2));

    withdraw(second, link(1, 2));
    assertThat(table()).containsOnlyKeys(node(1));
  }

  @Test
  void anObjectLastsWhileAnyOfItsPathsDoes() {
    announce(first, node(1));
    List<Route> paths = List.of(new Route(link(1, 2).nlri(), 1), new Route(link(1, 2).nlri(), 2));
    first.apply(new Update(List.of(), paths, PathAttributes.NONE, List.of()));

    first.apply(new Update(paths.subList(0, 1), List.of(), PathAttributes.NONE, List.of()));
    assertThat(table()).containsKey(link(1, 2));

    first.apply(new Update(paths.subList(1, 2), List.of(), PathAttributes.NONE, List.of()));
    assertThat(table()).containsOnlyKeys(node(1));
  }

  @Test
  void theFirstPeerToReportAChangeIsBelieved() {
    announce(first, link(1, 2));
    announce(second, link(1, 2));

    first.apply(Update.announce(link(1, 2), metric(99)));

    assertThat(table()).containsEntry(link(1, 2), metric(99));
  }

  @Test
  void aReflectorThatDropsTlvsDoesNotHideThem() {
    List<LinkStateTlv> full = List.of(new LinkTlv.IgpMetric(10), new LinkTlv.Delay(500, false));
    first.apply(Update.announce(link(1, 2), full));
    announce(second, link(1, 2));

    assertThat(table()).containsEntry(link(1, 2), full);
  }

  @Test
  void aLostPeersObjectsStayAsStale() {
    announce(first, node(1), link(1, 2));
    announce(second, node(1));

    first.lose(NOW);

    assertThat(table()).containsOnlyKeys(node(1), link(1, 2));
    assertThat(rib.staleCount()).isOne();
  }

  @Test
  void aLostPeerKeepsNoLinkUpThatALivePeerWithdraws() {
    announce(first, node(1), link(1, 2), link(1, 3));
    announce(second, node(1), link(1, 2), link(1, 3));

    withdraw(second, link(1, 2));
    first.lose(NOW);
    withdraw(second, link(1, 3));

    assertThat(table()).containsOnlyKeys(node(1));
  }

  @Test
  void aCompleteFeedSweepsItsOwnAreaAndNoOther() {
    announce(
        first, node(1), node(2), node(3), link(1, 2), link(2, 3), link(3, 2), node(8), link(8, 9));
    first.lose(NOW);
    announce(second, node(1));

    rib.sweep();
    assertThat(table()).hasSize(8);

    second.complete();
    rib.sweep();
    assertThat(table()).containsOnlyKeys(node(1), node(8), link(8, 9));

    rib.expire(NOW.plusSeconds(1));
    assertThat(table()).containsOnlyKeys(node(1));
  }

  @Test
  void withdrawingEverythingIsLosingTheFeed() {
    announce(first, node(1), link(1, 2));
    table();

    withdraw(first, node(1));
    withdraw(first, link(1, 2));

    assertThat(table()).hasSize(2);
    assertThat(rib.staleCount()).isEqualTo(2);
  }

  @Test
  void aFlapBetweenTwoDrainsIsNoChange() {
    announce(first, link(1, 2));
    table();

    withdraw(first, link(1, 2));
    announce(first, link(1, 2), link(5, 6));
    withdraw(first, link(5, 6));

    assertThat(rib.drain(NOW)).isEmpty();
  }

  @Test
  void aFeedMayReplaceButNotExceedItsLimit() {
    Feed small = rib.newFeed(2);
    announce(small, node(1), node(2), node(2));

    assertThat(small.apply(Update.announce(node(3), List.of()))).isFalse();
    assertThat(table()).containsOnlyKeys(node(1), node(2));
  }

  @Test
  void peersThatComeAndGoLeaveABoundedAmount() {
    for (int i = 0; i < 50; i++) {
      Feed passing = rib.newFeed(2);
      announce(passing, node(2 * i), node(2 * i + 1));
      passing.lose(NOW);
    }

    assertThat(table()).hasSizeLessThanOrEqualTo(4);
  }

  /** The link from 1 to 2, as an exporter with these habits spells it. */
  private static LinkStateObject encoded(Long asn, Long bgpLsId, LinkTlv.LinkIds ids) {
    IntFunction<NodeDescriptor> node =
        n -> new NodeDescriptor(asn, bgpLsId, null, Octets.ofHex("%012x".formatted(n)), null, null);
    return new LinkStateObject.Link(
        new Source(Source.ISIS_LEVEL_2, 7),
        node.apply(1),
        node.apply(2),
        new LinkDescriptor(ids, InetAddress.getLoopbackAddress(), null, null, null, 0));
  }

  private static final LinkStateObject USUAL = encoded(64512L, 0L, null);

  static Stream<LinkStateObject> otherSpellings() {
    return Stream.of(
        encoded(64512L, null, null),
        encoded(64512L, 9L, null),
        encoded(null, null, null),
        encoded(64512L, 0L, new LinkTlv.LinkIds(3, 4)));
  }

  @ParameterizedTest
  @MethodSource("otherSpellings")
  void newsUnderOneSpellingHoldsForAStaleOther(LinkStateObject other) {
    announce(first, node(1), USUAL);
    announce(second, node(1), other);
    first.lose(NOW);

    second.apply(Update.announce(other, metric(99)));
    assertThat(table()).containsEntry(USUAL, metric(99)).containsEntry(other, metric(99));
    withdraw(second, other);
    assertThat(table()).containsOnlyKeys(node(1));
  }

  @ParameterizedTest
  @MethodSource("otherSpellings")
  void aSpellingThatAnotherPeerWithdrewGoesWithItsOwnPeer(LinkStateObject other) {
    announce(first, node(1), USUAL);
    announce(second, node(1), other);
    withdraw(second, other);
    assertThat(table()).containsKey(USUAL);

    first.lose(NOW);
    assertThat(table()).containsOnlyKeys(node(1));
  }

  @ParameterizedTest
  @MethodSource("otherSpellings")
  void aCompleteFeedSweepsWhatWasSavedUnderAnotherSpelling(LinkStateObject other) {
    rib.restore(other.nlri(), LinkStateAttribute.of(metric(10)), NOW);
    var link = (LinkStateObject.Link) USUAL;
    var far = new LinkStateObject.Node(link.source(), link.remote());
    announce(second, far);
    second.complete();
    rib.sweep();

    assertThat(table()).containsOnlyKeys(far);
  }

  @Test
  void objectsOfTwoAsesStayApartEvenBesideOneThatNamesNoAs() {
    LinkStateObject foreign = encoded(64513L, 0L, null);
    announce(first, USUAL, foreign);
    first.lose(NOW);
    second.apply(Update.announce(encoded(null, null, null), metric(99)));
    withdraw(second, USUAL);

    assertThat(table()).hasSize(2).containsEntry(foreign, metric(10));
  }

  @Test
  void newsOutranksTheLongerAttributeOfAPeerThatLags() {
    Update old =
        Update.announce(
            link(1, 2), List.of(new LinkTlv.IgpMetric(10), new LinkTlv.Srlgs(List.of(7L))));
    first.apply(old);
    second.apply(old);
    second.apply(Update.announce(link(1, 2), metric(900)));
    first.apply(old);

    assertThat(table()).containsEntry(link(1, 2), metric(900));
  }

  @Test
  void newsFromAReflectorThatDropsTlvsHidesNone() {
    var delay = new LinkTlv.Delay(500, false);
    first.apply(Update.announce(link(1, 2), List.of(new LinkTlv.IgpMetric(10), delay)));
    announce(second, link(1, 2));
    second.apply(Update.announce(link(1, 2), metric(900)));

    assertThat(table()).containsEntry(link(1, 2), List.of(new LinkTlv.IgpMetric(900), delay));
  }

  @Test
  void aLinkThatLosesItsAttributeOnTheWayKeepsTheLastOne() {
    Update bare = Update.announce(link(1, 2).nlri(), PathAttributes.NONE);
    announce(first, link(1, 2));
    first.apply(bare);
    assertThat(table()).containsEntry(link(1, 2), metric(10));

    first.lose(NOW);
    second.apply(bare);
    assertThat(table()).containsEntry(link(1, 2), metric(10));
    assertThat(rib.staleCount()).isZero();
  }

  @Test
  void twoSpellingsInOneTableComeToShareTheirTlvs() {
    var delay = new LinkTlv.Delay(500, false);
    LinkStateObject other = encoded(64512L, null, null);
    first.apply(Update.announce(USUAL, List.of(delay)));
    announce(first, other);
    table();

    List<LinkStateTlv> both = List.of(new LinkTlv.IgpMetric(10), delay);
    assertThat(table()).containsEntry(USUAL, both).containsEntry(other, both);
  }
}
