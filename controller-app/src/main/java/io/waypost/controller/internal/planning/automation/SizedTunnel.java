package io.waypost.controller.internal.planning.automation;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.controller.internal.control.tunnel.AutoBandwidth;
import io.waypost.controller.internal.control.tunnel.LspRole;
import io.waypost.controller.internal.control.tunnel.Sizing;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.control.tunnel.TunnelStatus.LspStatus;
import io.waypost.controller.internal.control.tunnel.TunnelStatus.State;
import io.waypost.controller.internal.formats.files.Units;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides each next step in the sizing of one tunnel. One thread asks it for steps. */
final class SizedTunnel {
  private static final Duration TRIAL_PATIENCE = Duration.ofMinutes(2);
  private static final int SWITCHOVER_ATTEMPTS = 5;
  private static final Duration SWITCHOVER_PAUSE = Duration.ofSeconds(30);

  private static final Backoff CATCH_UP =
      new Backoff(Duration.ofSeconds(30), Duration.ofMinutes(30));

  /** PCEP carries bandwidth as a 32-bit float. */
  private static final double WIRE_PRECISION = 1e-6;

  final Sampler sampler;
  private @Nullable Instant trialSince;
  private boolean overflowing;
  private @Nullable LspRole lastActive;
  private long inheritedBps;
  private int attemptsLeft;
  private Instant nextAttempt = Instant.MIN;
  private int catchUps;
  private Instant nextCatchUp = Instant.MIN;

  SizedTunnel(AutoBandwidth rules, Instant now) {
    sampler = new Sampler(rules, now);
  }

  /** The forward LSP that carries the traffic. */
  static Optional<LspStatus> activeLsp(TunnelStatus status, LoopViews views) {
    return status.lsps().stream()
        .filter(desired -> !desired.role().isReverse())
        .flatMap(
            desired ->
                viewOf(desired, views).stream()
                    .filter(view -> view.path() != null && view.report().state().isUp())
                    .map(view -> Map.entry(desired, view.report().state() != Report.State.ACTIVE)))
        .min(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** The sizing that asks an LSP to take a size. */
  static Sizing trial(Tunnel tunnel, LspRole role, long bps, String why) {
    String from = Units.showBandwidth(tunnel.sizeOf(role));
    String to = Units.showBandwidth(bps);
    String note = "resizing %s from %s to %s: %s".formatted(describe(role), from, to, why);
    return new Sizing(tunnel.automation().sizing().sizes(), new Sizing.Trial(role, bps), note);
  }

  /** What to store next, if anything. */
  Optional<Sizing> step(Tunnel tunnel, TunnelStatus status, LoopViews views, Instant now) {
    Sizing.Trial trial = tunnel.automation().sizing().trial();
    if (trial != null) {
      return conclude(tunnel, trial, status, views, now);
    }
    trialSince = null;
    overflowing = false;
    LspStatus active = activeLsp(status, views).filter(desired -> !desired.stale()).orElse(null);
    if (active != null) {
      noteSwitchover(tunnel, active.role(), now);
    }
    Optional<Sizing> lost = sampler.rules.monitor() ? Optional.empty() : dropLost(tunnel, status);
    if (lost.isPresent() || active == null || !active.state().isInPlace()) {
      return lost;
    }
    long reserved = tunnel.sizeOf(active.role());
    return inherit(reserved, now)
        .or(() -> sampler.due(now, reserved))
        .filter(adjustment -> adjustment.bps() != reserved && !sampler.rules.monitor())
        .map(
            adjustment -> {
              overflowing = adjustment.overflow();
              return trial(tunnel, active.role(), adjustment.bps(), adjustment.why());
            })
        .or(() -> catchUp(tunnel, status, active.role(), now));
  }

  /** The idle LSP of a protected tunnel takes the size of the other, whose traffic it may get. */
  private Optional<Sizing> catchUp(
      Tunnel tunnel, TunnelStatus status, LspRole active, Instant now) {
    LspRole idle = active == LspRole.PRIMARY ? LspRole.STANDBY : LspRole.PRIMARY;
    long size = tunnel.sizeOf(active);
    if (!tunnel.sizesStandbyAsPrimary()
        || sampler.rules.monitor()
        || attemptsLeft > 0
        || tunnel.sizeOf(idle) == size) {
      catchUps = 0;
      nextCatchUp = Instant.MIN;
      return Optional.empty();
    } else if (now.isBefore(nextCatchUp)
        || status.lsps().stream()
            .noneMatch(each -> each.role() == idle && each.state().isInPlace() && !each.stale())) {
      return Optional.empty();
    }
    nextCatchUp = now.plus(CATCH_UP.after(++catchUps));
    return Optional.of(trial(tunnel, idle, size, "it may have to take the traffic over"));
  }

  private Optional<Sizing> conclude(
      Tunnel tunnel, Sizing.Trial trial, TunnelStatus status, LoopViews views, Instant now) {
    trialSince = requireNonNullElse(trialSince, now);
    LspStatus desired =
        status.lsps().stream().filter(each -> each.role() == trial.role()).findFirst().orElse(null);
    Map<LspRole, Long> sizes = new HashMap<>(tunnel.automation().sizing().sizes());
    String lsp = describe(trial.role());
    String asked = Units.showBandwidth(trial.bandwidthBps());
    if (desired != null && holds(desired, trial.bandwidthBps(), views)) {
      if (overflowing) {
        sampler.restart(now);
      }
      attemptsLeft = 0;
      sizes.put(trial.role(), trial.bandwidthBps());
      return Optional.of(new Sizing(sizes, null, "resized " + lsp + " to " + asked));
    }
    if ((desired == null || !hasFailed(desired)) && now.isBefore(trialSince.plus(TRIAL_PATIENCE))) {
      return Optional.empty();
    }
    TunnelStatus.Cause cause = desired == null ? null : desired.reason();
    String why = cause == null ? "the router has not confirmed it" : cause.message();
    String kept = Units.showBandwidth(tunnel.sizeOf(trial.role()));
    return Optional.of(
        new Sizing(sizes, null, "%s stays at %s, and not %s: %s".formatted(lsp, kept, asked, why)));
  }

  private void noteSwitchover(Tunnel tunnel, LspRole active, Instant now) {
    if (lastActive != null && lastActive != active && attemptsLeft == 0) {
      attemptsLeft = SWITCHOVER_ATTEMPTS;
      nextAttempt = now;
    } else if (attemptsLeft == 0) {
      inheritedBps = tunnel.sizeOf(active);
    }
    lastActive = active;
  }

  private Optional<Sampler.Adjustment> inherit(long reservedBps, Instant now) {
    attemptsLeft = inheritedBps == reservedBps ? 0 : attemptsLeft;
    if (attemptsLeft == 0 || now.isBefore(nextAttempt)) {
      return Optional.empty();
    }
    attemptsLeft--;
    nextAttempt = now.plus(SWITCHOVER_PAUSE);
    return Optional.of(
        new Sampler.Adjustment(inheritedBps, "it has taken the traffic over", false));
  }

  /** Resets the size of an LSP that has no path. A lost session alone does not count. */
  private Optional<Sizing> dropLost(Tunnel tunnel, TunnelStatus status) {
    Map<LspRole, Long> sizes = new HashMap<>(tunnel.automation().sizing().sizes());
    for (LspStatus desired : status.lsps()) {
      if (!sampler.rules.carryOver()
          && hasFailed(desired)
          && desired.path() == null
          && !desired.stale()
          && sizes.remove(desired.role()) != null) {
        return Optional.of(
            new Sizing(
                sizes, null, describe(desired.role()) + " is down, and back at its written size"));
      }
    }
    return Optional.empty();
  }

  private static boolean holds(LspStatus desired, long bps, LoopViews views) {
    LspView view = viewOf(desired, views).orElse(null);
    return desired.state().isInPlace()
        && !desired.stale()
        && view != null
        && (double) Math.abs(view.bandwidthBps() - bps) <= WIRE_PRECISION * (double) bps;
  }

  private static boolean hasFailed(LspStatus desired) {
    return desired.state() == State.NO_PATH || desired.state() == State.FAILED;
  }

  private static Optional<LspView> viewOf(LspStatus desired, LoopViews views) {
    return Optional.ofNullable(desired.pcc())
        .map(pcc -> views.lsps().get(LspView.key(pcc, desired.name())));
  }

  private static String describe(LspRole role) {
    return role == LspRole.STANDBY ? "the standby" : "the LSP";
  }
}
