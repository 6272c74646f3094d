package io.waypost.controller.internal.planning.traffic;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.planning.optimization.Measurements;
import io.waypost.engine.topology.Link;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;

/** The latest measured rates, in memory. Reads never block. A bean. */
public final class MeasuredTraffic implements Measurements {
  public static final Setting<Duration> MAX_AGE =
      Setting.duration("traffic-age", "How long a measurement of traffic counts.").orElse("15m");

  private final Gauges lsps;
  private final Gauges links;
  private final List<BiConsumer<LspView, Measurement>> listeners = new CopyOnWriteArrayList<>();

  public MeasuredTraffic(InstantSource clock, Duration maxAge) {
    lsps = new Gauges(clock, maxAge);
    links = new Gauges(clock, maxAge);
  }

  /** Tells a listener each new measurement of an LSP; it must not block. */
  public void subscribe(BiConsumer<LspView, Measurement> listener) {
    listeners.add(listener);
  }

  /** Takes a reading in, or says why not. */
  public synchronized Optional<String> take(LspView lsp, Reading reading) {
    Optional<String> objection = lsps.objectionTo(lsp.key(), reading);
    if (objection.isEmpty()) {
      lsps.take(lsp.key(), reading)
          .ifPresent(measured -> listeners.forEach(listener -> listener.accept(lsp, measured)));
    }
    return objection;
  }

  /** Takes a reading in, or says why not. */
  public synchronized Optional<String> take(Link link, Reading reading) {
    Optional<String> objection = links.objectionTo(link.id(), reading);
    if (objection.isEmpty()) {
      links.take(link.id(), reading);
    }
    return objection;
  }

  @Override
  public OptionalLong ofLsp(String pcc, String name) {
    return bps(lsps.get(LspView.key(pcc, name)));
  }

  @Override
  public OptionalLong ofLink(String id) {
    return bps(links.get(id));
  }

  void forgetExpired() {
    lsps.forgetExpired();
    links.forgetExpired();
  }

  private static OptionalLong bps(Optional<Measurement> measurement) {
    return measurement.map(each -> OptionalLong.of(each.bps())).orElse(OptionalLong.empty());
  }
}
