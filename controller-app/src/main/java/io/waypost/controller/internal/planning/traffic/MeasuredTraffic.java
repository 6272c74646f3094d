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

/** The latest measured rates, in memory. Reads never block. A Spring bean. */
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
    return lsps.take(lsp.key(), reading, rate -> listeners.forEach(each -> each.accept(lsp, rate)));
  }

  /** Takes a reading in, or says why not. */
  public synchronized Optional<String> take(Link link, Reading reading) {
    return links.take(link.id(), reading, rate -> {});
  }

  @Override
  public OptionalLong ofLsp(String pcc, String name) {
    return lsps.bps(LspView.key(pcc, name));
  }

  @Override
  public OptionalLong ofLink(String id) {
    return links.bps(id);
  }

  void forgetExpired() {
    lsps.forgetExpired();
    links.forgetExpired();
  }
}
