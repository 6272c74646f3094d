package io.waypost.controller.internal.app.serve;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.group.GroupStatus;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.ControlPlane;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.files.Value;
import java.util.EnumMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The control loop's meters. */
final class LoopMetrics {
  private LoopMetrics() {}

  static void register(
      MeterRegistry meters, ControlPlane plane, Events events, LoopThreads threads) {
    ControlLoop loop = plane.loop();
    LoopViews views = plane.views();
    Gauge.builder("waypost.lsps", views::lspCount)
        .description("LSPs that routers have reported")
        .register(meters);
    var flagged = new AtomicInteger();
    views.subscribeToLsps(
        (before, after) -> flagged.addAndGet(isFlagged(after) - isFlagged(before)));
    Gauge.builder("waypost.lsps.flagged", flagged::get)
        .description("LSPs with a fault that cannot be fixed now")
        .register(meters);
    for (TunnelStatus.State state : TunnelStatus.State.values()) {
      Gauge.builder(
              "waypost.tunnels",
              () -> views.tunnels().stream().filter(status -> status.state() == state).count())
          .tag("state", Value.spell(state))
          .description("Tunnels by state")
          .register(meters);
    }
    for (GroupStatus.State state : GroupStatus.State.values()) {
      Gauge.builder(
              "waypost.groups",
              () ->
                  views.groups().values().stream()
                      .filter(status -> status.state() == state)
                      .count())
          .tag("state", Value.spell(state))
          .description("Disjoint groups by state")
          .register(meters);
    }
    Gauge.builder("waypost.loop.backlog", loop::backlog)
        .description("Reports and other news that the control loop has yet to take in")
        .register(meters);
    Gauge.builder("waypost.placement.queued", loop::searchesQueued)
        .description("LSPs whose path is being searched for, or is about to be")
        .register(meters);
    Gauge.builder("waypost.placement.waiting", loop::searchesWaiting)
        .description("LSPs that wait for room or for a change in the network")
        .register(meters);
    FunctionCounter.builder("waypost.loop.faults", threads, LoopThreads::faults)
        .description("Items on which the control loop failed; each is a bug")
        .register(meters);
    var counters = new EnumMap<Event.Type, Counter>(Event.Type.class);
    for (Event.Type type : Event.Type.values()) {
      counters.put(
          type,
          Counter.builder("waypost.events")
              .tag("type", Value.spell(type))
              .description("Events of the control loop by type")
              .register(meters));
    }
    events.subscribe(event -> requireNonNull(counters.get(event.type())).increment());
  }

  private static int isFlagged(@Nullable LspView view) {
    return view != null && view.flag() != null ? 1 : 0;
  }
}
