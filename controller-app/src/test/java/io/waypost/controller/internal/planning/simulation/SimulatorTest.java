package io.waypost.controller.internal.planning.simulation;

import static io.waypost.controller.internal.control.loop.Testbed.G;
import static io.waypost.controller.internal.control.loop.Testbed.THREE_WAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.loop.FakeRouter;
import io.waypost.controller.internal.control.loop.Testbed;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);

  private final Testbed bed = Testbed.of(THREE_WAYS);
  private final FakeRouter a = bed.router("A");
  private final Simulator simulator =
      new Simulator(
          () -> {
            var snapshot =
                bed.loop().call(context -> Snapshot.of(context, bed.views(), bed.intent));
            bed.settle();
            return snapshot.join();
          });

  private Forecast fail(String... links) {
    return simulator.run(
        Scenario.failureOf(new Resources(List.of(), List.of(links), List.of())), AMPLE);
  }

  @Test
  void aCopyThatTheHeapCannotHoldIsRefused() {
    Simulator.requireHeapFor(200_000, 1536L << 20);
    assertThatThrownBy(() -> Simulator.requireHeapFor(400_000, 1536L << 20))
        .hasMessageContaining("400000 LSPs needs a heap of 1908 MB");
  }

  @Test
  void failureMovesWhatCanMoveLosesTheRestAndTouchesNoRouter() {
    bed.put("free", "'bandwidthBps': '1G'");
    bed.put("tight", "'bandwidthBps': '1G', 'bounds': {'igp': 20}");
    a.configure("own", "Z", PathType.RSVP_TE, G).along("A-B", "B-Z").undelegated().report();
    Map<String, Long> booked = bed.reserved();

    Forecast forecast =
        simulator.run(Scenario.failureOf(new Resources(List.of("B"), List.of(), List.of())), AMPLE);

    assertThat(forecast.moved()).extracting(Forecast.Effect::name).containsExactly("free");
    assertThat(forecast.moved().get(0).after().linkIds()).containsExactly("A-C", "C-Z");
    assertThat(forecast.lost()).extracting(Forecast.Effect::name).containsExactly("own", "tight");
    assertThat(forecast.lost().get(0).reason()).contains("not delegated");
    assertThat(a.received).hasSize(2);
    assertThat(bed.reserved()).isEqualTo(booked);
  }

  @Test
  void forecastIsWhatThenHappens() {
    for (int i = 0; i < 7; i++) {
      bed.put(
          "t" + i,
          "'bandwidthBps': '"
              + (2 + i % 4)
              + "G', 'setupPriority': "
              + (7 - i)
              + ", 'encoding': 'adjacency'");
    }
    var expected = new TreeMap<String, List<String>>();
    a.lsps().forEach(lsp -> expected.put(bed.view(lsp).name(), lsp.path().linkIds()));

    Forecast forecast = fail("B-Z");
    forecast.lost().forEach(lost -> expected.remove(lost.name()));
    forecast.moved().forEach(moved -> expected.put(moved.name(), moved.after().linkIds()));
    bed.fail("B-Z");
    bed.passSeconds(5);

    assertThat(forecast.lost()).isNotEmpty();
    assertThat(
            a.lsps().stream()
                .filter(lsp -> lsp.path() != null)
                .collect(
                    Collectors.toMap(lsp -> bed.view(lsp).name(), lsp -> lsp.path().linkIds())))
        .isEqualTo(expected);
  }

  @Test
  void changedMetricAndAddedTunnelsAreTriedTogether() {
    bed.put("gold", "'bandwidthBps': '6G'");
    PathRequest request = PathRequest.builder("A", "Z").bandwidthBps(6 * G).build();

    Forecast forecast =
        simulator.run(
            new Scenario(
                new Resources(List.of(), List.of(), List.of()),
                List.of(new Scenario.LinkChange("B-Z", 100L, null, null, null, false)),
                Map.of(
                    "more",
                    Tunnel.of(request, Priorities.DEFAULT),
                    "huge",
                    Tunnel.of(
                        request.toBuilder().bandwidthBps(64 * G).build(), Priorities.DEFAULT))),
            AMPLE);

    assertThat(forecast.moved().get(0).after().linkIds()).containsExactly("A-C", "C-Z");
    assertThat(forecast.placed().get(0).after().linkIds()).containsExactly("A-D", "D-E", "E-Z");
    assertThat(forecast.unplaced()).extracting(Forecast.Problem::name).containsExactly("huge");
    assertThat(forecast.fullestLinks().get(0).utilization()).isEqualTo(0.6);
    assertThat(bed.intent.count(Tunnel.KIND)).isOne();
  }

  @Test
  void maintenanceInForceAndGroupsCount() {
    bed.put("pair", "'protection': 'link', 'encoding': 'adjacency'");
    bed.set(
        Maintenance.KIND,
        "d",
        new Maintenance(List.of("D"), List.of(), List.of(), null, null, null));

    Forecast forecast = fail("C-Z");

    assertThat(forecast.lost()).hasSize(1);
    assertThat(forecast.groups())
        .extracting(Forecast.Problem::name)
        .containsExactly("protection:pair");
  }

  @Test
  void sweepRanksFailuresAndAgreesWithSingleSimulations() {
    bed.change("A-B", link -> link.srlgs(List.of(9L)));
    bed.change("A-C", link -> link.srlgs(List.of(9L)));
    bed.put("low", "'bandwidthBps': '8G'");
    bed.put("high", "'bandwidthBps': '9G', 'setupPriority': 1");
    bed.put("tight", "'bandwidthBps': '1G', 'bounds': {'igp': 20}");

    Sweep sweep = simulator.sweep(EnumSet.allOf(Sweep.Kind.class), 100, AMPLE);

    assertThat(sweep.complete()).isTrue();
    assertThat(sweep.failures().get(0).name()).isEqualTo("9");
    assertThat(sweep.failures().get(0).lostLsps()).containsExactly("low", "tight");
    assertThat(sweep.failures())
        .filteredOn(harm -> harm.name().equals("Z"))
        .singleElement()
        .matches(harm -> harm.endsLost() == 3 && harm.lost() == 0);
    assertThat(sweep.failures())
        .filteredOn(harm -> harm.kind() == Sweep.Kind.LINK)
        .hasSize(4)
        .allSatisfy(
            harm -> {
              Forecast alone = fail(harm.name());
              assertThat(List.of(harm.lost(), harm.moved()))
                  .containsExactly(alone.lostCount(), alone.movedCount());
            });
  }
}
