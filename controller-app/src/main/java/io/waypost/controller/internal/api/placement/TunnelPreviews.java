package io.waypost.controller.internal.api.placement;

import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.simulation.Forecast;
import io.waypost.controller.internal.planning.simulation.Preview;
import io.waypost.controller.internal.planning.simulation.Simulator;
import io.waypost.engine.path.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a dry run says would become of its tunnels; {@code preview} is null if time ran out. */
record TunnelPreviews(@Nullable Preview preview) {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  /**
   * The state that a tunnel would reach if its head-end were connected and accepted it.
   *
   * @param moved other LSPs that would be moved; left out in a batch of several tunnels
   * @param lost other LSPs that would be left without a path; likewise
   */
  record TunnelPreview(
      TunnelStatus.State state,
      TunnelStatus.@Nullable Cause reason,
      @Nullable Path path,
      List<TunnelStatus.LspStatus> lsps,
      @Nullable List<Forecast.Effect> moved,
      @Nullable List<Forecast.Effect> lost) {}

  /** If path computation times out, the dry run still succeeds and its tunnels show as pending. */
  static TunnelPreviews of(Simulator simulator, IntentBatch batch, Set<String> names) {
    try {
      return new TunnelPreviews(simulator.preview(batch.changes(), names, TIME_LIMIT));
    } catch (Refusal e) {
      return new TunnelPreviews(null);
    }
  }

  @Nullable TunnelPreview get(String name) {
    if (preview == null) {
      String why = "its path was not worked out within " + TIME_LIMIT.toSeconds() + " s";
      var reason = new TunnelStatus.Cause("time-limit", why);
      return new TunnelPreview(TunnelStatus.State.PENDING, reason, null, List.of(), null, null);
    }
    TunnelStatus status = preview.tunnels().get(name);
    if (status == null) {
      return null;
    }
    boolean alone = preview.tunnels().size() == 1;
    return new TunnelPreview(
        status.state(),
        status.reason(),
        status.lsps().isEmpty() ? null : status.lsps().get(0).path(),
        status.lsps(),
        alone ? others(preview.forecast().moved(), name) : null,
        alone ? others(preview.forecast().lost(), name) : null);
  }

  private static List<Forecast.Effect> others(List<Forecast.Effect> effects, String tunnel) {
    return effects.stream().filter(effect -> !tunnel.equals(effect.tunnel())).toList();
  }
}
