package io.waypost.controller.internal.control.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.TopologyDelta.Learnt;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.Coordinates;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AdjustmentsTest {
  private static final Link ADVERTISED =
      Link.builder("a", "A", "B")
          .localAddress(Addresses.of("10.0.0.1"))
          .attributes(TeAttributes.builder().teMetric(10).delayUs(500).srlgs(List.of(1L)).build())
          .capacityBps(100)
          .unreservedBps(Collections.nCopies(8, 70L))
          .build();

  private final TopologyFeed feed = new TopologyFeed();
  private final IntentStore store = IntentStore.inMemory(Clock.systemUTC());
  private final TeDatabase database =
      new TeDatabase(
          feed,
          store,
          (key, work) ->
              store.write(
                  "test",
                  batch -> {
                    work.accept(batch);
                    return key;
                  }));

  @BeforeEach
  void learn() {
    Node a = Node.builder("A").routerId(Addresses.of("192.0.2.1")).msd(10).build();
    Link unnumbered = Link.builder("b", "B", "A").attributes(ADVERTISED.attributes()).build();
    database.load(
        Topology.of(List.of(a, Node.builder("B").build()), List.of(ADVERTISED, unnumbered)));
  }

  private Link link(String id) {
    return feed.topology().findLink(id).orElseThrow();
  }

  private void advertise(Link link) {
    database.apply(
        new TopologyDelta(List.of(), List.of(), List.of(), List.of(new Learnt<>(link, List.of()))),
        false);
  }

  private void override(String name, Long teMetric, Long capacityBps) {
    store.put(
        LinkOverride.KIND,
        name,
        new LinkOverride(teMetric, null, null, null, capacityBps, null, null),
        "test");
  }

  private void table(boolean enabled, boolean routerEnabled) {
    var listed =
        List.of(
            new SrlgTable.Interface("10.0.0.1", List.of(8L, 7L)),
            new SrlgTable.Interface("10.9.9.9", List.of(9L)));
    store.put(
        SrlgTable.KIND,
        "ducts",
        new SrlgTable(enabled, List.of(new SrlgTable.Router("192.0.2.1", routerEnabled, listed))),
        "test");
  }

  @Test
  void anOverrideOutlivesUpdatesAndItsRemovalShowsTheLatest() {
    override("10.0.0.1", 99L, null);
    Link updated = ADVERTISED.toBuilder().igpMetric(77).teMetric(20).build();

    advertise(updated);
    assertThat(List.of(link("a").teMetric(), link("a").igpMetric())).containsExactly(99L, 77L);

    store.delete(LinkOverride.KIND, "10.0.0.1", "test");
    assertThat(link("a")).isEqualTo(updated);
  }

  @Test
  void flexAlgoStillSeesWhatTheRoutersSee() {
    override("a", 99L, null);

    assertThat(link("a").attributesFor(Application.SR_POLICY).teMetric()).isEqualTo(99);
    assertThat(link("a").attributesFor(Application.FLEX_ALGO).teMetric()).isEqualTo(10);
  }

  @Test
  void anOverrideDoesNotHideAGracefulShutdown() {
    override("a", 99L, null);

    advertise(ADVERTISED.toBuilder().teMetric(Link.MAX_METRIC).build());

    assertThat(link("a").isDraining()).isTrue();
  }

  @Test
  void aNewCapacityKeepsWhatIsReserved() {
    override("a", null, 1000L);

    assertThat(link("a").unreservedBps()).containsOnly(970L);
  }

  @Test
  void anSrlgTableReplacesAllThatIsAdvertisedWhileItIsOn() {
    table(true, true);
    assertThat(link("a").srlgs()).containsExactly(7L, 8L);
    assertThat(link("b").srlgs()).isEmpty();

    table(true, false);
    assertThat(link("a").srlgs()).isEmpty();

    table(false, true);
    assertThat(link("a")).isEqualTo(ADVERTISED);
  }

  @Test
  void aNodeGetsCoordinatesByItsRouterId() {
    store.put(NodeOverride.KIND, "192.0.2.1", new NodeOverride(48.9, 2.4, null), "test");

    assertThat(feed.topology().node(0).coordinates()).isEqualTo(new Coordinates(48.9, 2.4));
    assertThat(feed.topology().node(0).msd()).isEqualTo(10);
  }

  @Test
  void anOverrideThatNamesNothingIsAProblem() {
    override("a", 1L, null);
    override("typo", 1L, null);

    assertThat(database.problems())
        .filteredOn(it -> it.kind() == Problem.Kind.UNUSED_OVERRIDE)
        .flatExtracting(Problem::links)
        .containsExactly("typo");
  }
}
