package io.waypost.controller.internal.planning.simulation;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.engine.path.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A simulated PCC: it starts with the real router's LSPs, and accepts every update at once. */
final class SimulatedRouter implements RouterSession {
  private final RouterListener listener;
  private final RouterInfo info;
  private final Map<Integer, Report> byPlspId = new HashMap<>();
  private final Map<Integer, Report> original = new HashMap<>();
  private final Set<Integer> changed = new TreeSet<>();
  private int lastPlspId;

  SimulatedRouter(RouterListener listener, Snapshot.Source source) {
    this.listener = listener;
    RouterInfo real = source.info();
    this.info =
        real == null ? RouterInfo.accepting(source.address(), null, Set.of()) : real.simulated();
  }

  /** With {@code delegatesAll} it offers every LSP, as it would if we were its only PCE. */
  void connect(List<LspView> lsps, boolean delegatesAll) {
    var reports = new ArrayList<Report>();
    for (LspView lsp : lsps) {
      Report real = lsp.report();
      Report copy =
          new Report(
              0,
              ++lastPlspId,
              lsp.name(),
              withoutInstance(real.identifiers()),
              real.type(),
              lsp.delegated() || (delegatesAll && !lsp.stale()),
              real.created(),
              false,
              real.adminUp(),
              real.state(),
              real.intended(),
              real.actual(),
              false,
              lsp.bandwidthBps(),
              lsp.constraints(),
              real.associations(),
              real.policy(),
              null);
      byPlspId.put(copy.plspId(), copy);
      reports.add(copy);
    }
    listener.opened(this);
    listener.reported(this, reports);
    listener.synchronised(this);
  }

  /** With instance 0 each report replaces the one before it. */
  private static Report.@Nullable Identifiers withoutInstance(Report.@Nullable Identifiers real) {
    return real == null ? null : real.of(0);
  }

  /** Makes what it holds now the state that {@link #rewind} returns to. */
  void mark() {
    original.clear();
    byPlspId.forEach(
        (plspId, held) -> original.put(plspId, held.withFlags(0, held.delegated(), false)));
    changed.clear();
  }

  void rewind() {
    var reports = new ArrayList<Report>();
    for (int plspId : changed) {
      Report now = byPlspId.get(plspId);
      if (now != null && !original.containsKey(plspId)) {
        reports.add(0, now.withFlags(0, now.delegated(), true));
        byPlspId.remove(plspId);
      } else if (original.containsKey(plspId)) {
        reports.add(original.get(plspId));
        byPlspId.put(plspId, original.get(plspId));
      }
    }
    changed.clear();
    if (!reports.isEmpty()) {
      listener.reported(this, reports);
    }
  }

  @Override
  public RouterInfo info() {
    return info;
  }

  @Override
  public void send(PceMessage message) {
    if (message instanceof PceMessage.Update update) {
      Report held = held(update.plspId());
      Constraints constraints = held.created() ? update.signal().constraints() : held.constraints();
      answer(installed(held, update.srpId(), update.signal(), constraints));
    } else if (message instanceof PceMessage.Create create) {
      PceMessage.Signal signal = create.signal();
      var empty =
          Report.of(
                  ++lastPlspId,
                  create.name(),
                  new Report.Identifiers(create.source(), create.destination(), 0, 0),
                  signal.type(),
                  true,
                  Report.State.DOWN,
                  Route.NONE,
                  signal.constraints(),
                  signal.associations(),
                  signal.policy())
              .withFlags(0, true, false);
      answer(installed(empty, create.srpId(), signal, signal.constraints()));
    } else if (message instanceof PceMessage.Remove remove) {
      answer(held(remove.plspId()).withFlags(remove.srpId(), true, true));
    } else if (message instanceof PceMessage.Adopt adopt && info.updates()) {
      answer(held(adopt.plspId()).withFlags(adopt.srpId(), true, false));
    }
  }

  @Override
  public void close(String reason) {
    throw new IllegalStateException("a simulated router answers every message, yet: " + reason);
  }

  private Report held(int plspId) {
    return requireNonNull(byPlspId.get(plspId));
  }

  private static Report installed(
      Report held, long srpId, PceMessage.Signal signal, Constraints constraints) {
    Path path = signal.path();
    return path == null
        ? held.withRoute(srpId, Report.State.DOWN, Route.NONE, constraints)
        : held.withRoute(srpId, Report.State.UP, Routes.of(path), constraints);
  }

  private void answer(Report report) {
    changed.add(report.plspId());
    byPlspId.compute(report.plspId(), (plspId, before) -> report.removed() ? null : report);
    listener.reported(this, List.of(report));
  }
}
