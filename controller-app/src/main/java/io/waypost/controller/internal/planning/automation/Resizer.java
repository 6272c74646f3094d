package io.waypost.controller.internal.planning.automation;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.tunnel.AutoBandwidth;
import io.waypost.controller.internal.control.tunnel.LspRole;
import io.waypost.controller.internal.control.tunnel.Sizing;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.traffic.MeasuredTraffic;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Auto-bandwidth. A resize is two writes to the tunnel: one that asks for the size, which the
 * control loop signals make-before-break like any edit, and one that keeps or drops it. A Spring
 * bean.
 */
public final class Resizer {
  /** No token can have this name. */
  static final String AUTHOR = "waypost:auto-bandwidth";

  /**
   * What has been measured of a tunnel.
   *
   * @param peakBps the highest sample of this interval
   * @param overflows the samples of this interval that were over the overflow threshold
   */
  public record Samples(
      @Nullable Long lastSampleBps,
      @Nullable Long peakBps,
      int overflows,
      Instant nextAdjustment) {}

  private final IntentStore store;
  private final LoopViews views;
  private final InstantSource clock;
  private final Map<String, SizedTunnel> sized = new ConcurrentHashMap<>();

  public Resizer(IntentStore store, LoopViews views, MeasuredTraffic traffic, InstantSource clock) {
    this.store = store;
    this.views = views;
    this.clock = clock;
    store.subscribe(Tunnel.KIND, this::follow);
    traffic.subscribe(
        (lsp, measurement) -> ifSampled(lsp, (sampler, size) -> sampler.take(measurement, size)));
    traffic.subscribeToGaps(
        lsp -> ifSampled(lsp, (sampler, size) -> sampler.beginGap(clock.instant())));
  }

  public Optional<Samples> samplesOf(String tunnel) {
    return Optional.ofNullable(sized.get(tunnel)).map(each -> each.sampler.samples());
  }

  /** The forward LSP that carries a tunnel's traffic, or else its primary. */
  public LspRole activeRole(Intent<Tunnel> tunnel) {
    return SizedTunnel.activeLsp(views.tunnel(tunnel), views)
        .map(TunnelStatus.LspStatus::role)
        .orElse(LspRole.PRIMARY);
  }

  /** Restarts every adjustment interval, so that no resize is based on an incomplete one. */
  public void startAfresh() {
    sized.replaceAll((name, old) -> new SizedTunnel(old.sampler.rules, clock.instant()));
  }

  /** Takes the steps that are due. It blocks on the database, and may throw a {@link Refusal}. */
  public void advance() {
    Instant now = clock.instant();
    List<Map.Entry<Intent<Tunnel>, Sizing>> steps = new ArrayList<>();
    sized.forEach(
        (name, each) ->
            store
                .get(Tunnel.KIND, name)
                .ifPresent(
                    tunnel ->
                        each.step(tunnel.value(), views.tunnel(tunnel), views, now)
                            .ifPresent(next -> steps.add(Map.entry(tunnel, next)))));
    Chunks.write(
        store,
        AUTHOR,
        steps,
        (batch, step) -> {
          Intent<Tunnel> seen = step.getKey();
          if (batch.get(Tunnel.KIND, seen.name()).filter(seen::equals).isPresent()) {
            batch.put(Tunnel.KIND, seen.name(), seen.value().sized(step.getValue()));
          }
        });
  }

  /**
   * The tunnel with a resize that an operator has asked for, or as it is if none is called for. The
   * interval and its peak go on.
   *
   * @param force ignores the thresholds
   * @param bps ignores the samples and the limits too
   */
  public Tunnel resized(Intent<Tunnel> stored, boolean force, @Nullable Long bps, String caller) {
    Tunnel tunnel = stored.value();
    SizedTunnel own = sized.get(stored.name());
    if (own == null || own.sampler.rules.monitor()) {
      throw Refusal.conflict(
          "tunnel " + stored.name() + (own == null ? " has no autoBandwidth" : " only monitors"));
    } else if (tunnel.automation().sizing().trial() != null) {
      throw Refusal.conflict("tunnel " + stored.name() + " is being resized already");
    }
    LspRole role =
        SizedTunnel.activeLsp(views.tunnel(stored), views)
            .filter(desired -> !desired.stale())
            .orElseThrow(() -> Refusal.conflict("tunnel " + stored.name() + " is not up"))
            .role();
    long reserved = tunnel.sizeOf(role);
    Long peak = own.sampler.samples().peakBps();
    AutoBandwidth rules = own.sampler.rules;
    long size =
        bps != null
            ? bps
            : force && peak != null ? rules.clamp(peak) : rules.sizeFor(peak, reserved);
    return size == reserved
        ? tunnel
        : tunnel.sized(SizedTunnel.trial(tunnel, role, size, caller + " asked for it"));
  }

  private void follow(IntentChange<Tunnel> change) {
    Tunnel after = change.after() == null ? null : change.after().value();
    AutoBandwidth rules =
        after == null || after.deleting() ? null : after.automation().autoBandwidth();
    sized.compute(
        change.name(),
        (name, old) ->
            rules == null
                ? null
                : old != null && old.sampler.rules.equals(rules)
                    ? old
                    : new SizedTunnel(rules, clock.instant()));
  }

  /** Hands over the sampler and the size, if this is the LSP that a tunnel is sized by. */
  private void ifSampled(LspView lsp, ObjLongConsumer<Sampler> action) {
    String name = lsp.tunnel();
    SizedTunnel own = name == null ? null : sized.get(name);
    Intent<Tunnel> tunnel = name == null ? null : store.get(Tunnel.KIND, name).orElse(null);
    if (own != null && tunnel != null) {
      LspRole role = activeRole(tunnel);
      if (role.nameIn(tunnel.name()).equals(lsp.name())) {
        action.accept(own.sampler, tunnel.value().sizeOf(role));
      }
    }
  }
}
