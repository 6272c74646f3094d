package io.waypost.controller.internal.planning.automation;

import io.waypost.controller.internal.control.tunnel.AutoBandwidth;
import io.waypost.controller.internal.formats.files.Units;
import io.waypost.controller.internal.planning.traffic.Measurement;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns one tunnel's measurements into samples, and says when they call for another size. */
final class Sampler {
  /** A collector's period varies, so 90% of the sample interval counts as a whole sample. */
  private static final double FULL_ENOUGH = 0.9;

  /** A size to ask for. */
  record Adjustment(long bps, String why, boolean overflow) {}

  final AutoBandwidth rules;
  private Instant adjustAt;
  private double bits;
  private double seconds;
  private @Nullable Long sampleBps;
  private @Nullable Long peakBps;
  private int overflows;

  /** Since when its traffic source has not measured it. */
  private @Nullable Instant gapSince;

  /** The interval lacks a whole sample, which may have been its peak. */
  private boolean incomplete;

  private boolean everMeasured;

  Sampler(AutoBandwidth rules, Instant now) {
    this.rules = rules;
    this.adjustAt = now.plusSeconds(rules.adjustSeconds());
  }

  synchronized void take(Measurement measurement, long reservedBps) {
    if (gapSince != null) {
      incomplete |= gapSince.plusSeconds(rules.sampleSeconds()).isBefore(measurement.time());
      gapSince = null;
    }
    Duration span = measurement.span();
    double covered = span == null ? (double) rules.sampleSeconds() : (double) span.toNanos() / 1e9;
    if (!everMeasured && measurement.isPolled()) {
      // Nobody tells of a gap that began before this sampler did, as before a restart.
      Instant began = adjustAt.minusSeconds(rules.adjustSeconds());
      incomplete |=
          began
              .plusSeconds(rules.sampleSeconds() + Math.round(covered))
              .isBefore(measurement.time());
    }
    everMeasured = true;
    bits += (double) measurement.bps() * covered;
    seconds += covered;
    if (seconds < FULL_ENOUGH * (double) rules.sampleSeconds()) {
      return;
    }
    long sample = Math.round(bits / seconds);
    bits = 0;
    seconds = 0;
    sampleBps = sample;
    peakBps = peakBps == null ? sample : Math.max(peakBps, sample);
    AutoBandwidth.Overflow overflow = rules.overflow();
    if (overflow != null && overflow.threshold().isExceeded(sample - reservedBps, reservedBps)) {
      overflows++;
    }
  }

  synchronized void beginGap(Instant now) {
    gapSince = gapSince == null ? now : gapSince;
  }

  /** The size that is due now, which may be the present one. */
  synchronized Optional<Adjustment> due(Instant now, long reservedBps) {
    AutoBandwidth.Overflow overflow = rules.overflow();
    if (!now.isBefore(adjustAt)) {
      if (gapSince != null || (incomplete && peakBps != null && peakBps < reservedBps)) {
        peakBps = null;
      }
      var adjustment =
          new Adjustment(rules.sizeFor(peakBps, reservedBps), peak("in its interval"), false);
      restart(now);
      return Optional.of(adjustment);
    } else if (overflow != null
        && overflows >= overflow.count()
        && peakBps != null
        && gapSince == null) {
      overflows = 0;
      return Optional.of(new Adjustment(rules.clamp(peakBps), peak("and overflowed"), true));
    }
    return Optional.empty();
  }

  synchronized void restart(Instant now) {
    adjustAt = now.plusSeconds(rules.adjustSeconds());
    peakBps = null;
    overflows = 0;
    incomplete = false;
    gapSince = gapSince == null ? null : now;
  }

  synchronized Resizer.Samples samples() {
    return new Resizer.Samples(sampleBps, peakBps, overflows, adjustAt);
  }

  private String peak(String when) {
    return peakBps == null
        ? "it is outside its limits"
        : "traffic peaked at " + Units.showBandwidth(peakBps) + " " + when;
  }
}
