package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * How a tunnel's bandwidth follows its measured traffic.
 *
 * @param maxBps null for no limit
 * @param sampleSeconds over how long measurements are averaged into one sample
 * @param adjustSeconds how often the highest sample is held against the reservation
 * @param monitor it only measures
 * @param carryOver an LSP that goes down keeps its size
 */
public record AutoBandwidth(
    long minBps,
    @Nullable Long maxBps,
    long sampleSeconds,
    long adjustSeconds,
    Threshold up,
    Threshold down,
    @Nullable Overflow overflow,
    boolean monitor,
    boolean carryOver) {
  /** A difference counts if it is more than both. */
  public record Threshold(int percent, long bps) {
    public boolean isExceeded(long differenceBps, long reservedBps) {
      return differenceBps > bps
          && BigInteger.valueOf(differenceBps)
                  .multiply(BigInteger.valueOf(100))
                  .compareTo(BigInteger.valueOf(reservedBps).multiply(BigInteger.valueOf(percent)))
              > 0;
    }
  }

  /** This many samples over the threshold resize at once. */
  public record Overflow(Threshold threshold, int count) {}

  public long clamp(long bps) {
    return Math.max(minBps, maxBps == null ? bps : Math.min(bps, maxBps));
  }

  /** The size for a highest sample, if there was one, and the present reservation. */
  public long sizeFor(@Nullable Long peakBps, long reservedBps) {
    boolean follows =
        peakBps != null
            && (up.isExceeded(peakBps - reservedBps, reservedBps)
                || down.isExceeded(reservedBps - peakBps, reservedBps));
    return clamp(follows ? requireNonNull(peakBps) : reservedBps);
  }
}
