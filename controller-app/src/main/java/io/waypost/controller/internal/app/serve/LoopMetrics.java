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
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.files.Value;
import java.util.EnumMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The control loop's meters. */
record LoopMetrics(MeterRegistry meters) {
  void register(ControlPlane plane, Events events, LoopThreads threads, Modes modes) {
    ControlLoop loop = plane.loop();
    LoopViews views = plane.views();
    gauge("waypost.lsps", views::lspCount, "LSPs that routers have reported");
    gauge(
        "waypost.topology.hold",
        () -> views.hold() == null ? 0 : 1,
        "1 while teardowns and preemptions are held");
    for (Mode mode : Mode.values()) {
      gauge(
          "waypost.mode",
          () -> modes.current() == mode ? 1 : 0,
          "1 for the mode in force",
          "mode",
          Value.spell(mode));
    }
    var flagged = new AtomicInteger();
    views.subscribeToLsps(
        (before, after) -> flagged.addAndGet(isFlagged(after) - isFlagged(before)));
    gauge("waypost.lsps.flagged", flagged::get, "LSPs with a fault that cannot be fixed now");
    for (TunnelStatus.State state : TunnelStatus.State.values()) {
      Supplier<Number> count =
          () -> views.tunnels().stream().filter(it -> it.state() == state).count();
      gauge("waypost.tunnels", count, "Tunnels by state", "state", Value.spell(state));
    }
    for (GroupStatus.State state : GroupStatus.State.values()) {
      Supplier<Number> count =
          () -> views.groups().values().stream().filter(it -> it.state() == state).count();
      gauge("waypost.groups", count, "Disjoint groups by state", "state", Value.spell(state));
    }
    gauge(
        "waypost.loop.backlog",
        loop::backlog,
        "Reports and other input that the loop has yet to read");
    gauge(
        "waypost.placement.queued", loop::searchesQueued, "LSPs whose search is queued or running");
    gauge(
        "waypost.placement.waiting", loop::searchesWaiting, "LSPs that wait for room or a change");
    FunctionCounter.builder("waypost.loop.faults", threads, LoopThreads::faults)
        .description("Items on which the control loop failed; each is a bug")
        .register(meters);
    var counters = new EnumMap<Event.Type, Counter>(Event.Type.class);
    for (Event.Type type : Event.Type.values()) {
      var counter = Counter.builder("waypost.events").tag("type", Value.spell(type));
      counters.put(
          type, counter.description("Events of the control loop by type").register(meters));
    }
    events.subscribe(event -> requireNonNull(counters.get(event.type())).increment());
  }

  private void gauge(String name, Supplier<Number> value, String description, String... tags) {
    Gauge.builder(name, value).description(description).tags(tags).register(meters);
  }

  private static int isFlagged(@Nullable LspView view) {
    return view != null && view.flag() != null ? 1 : 0;
  }
}
