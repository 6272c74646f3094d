package io.waypost.controller.internal.formats.imports;

import org.jspecify.annotations.Nullable;

/**
 * What the user says about things that a file leaves open. Null leaves it to the format's custom,
 * with a notice.
 *
 * @param defaultCapacityBps for links that give none
 * @param bandwidthUnit of capacities and demands for which the file names no unit
 * @param delayUnit of delays for which the file names no unit
 */
public record ImportOptions(
    @Nullable Long defaultCapacityBps,
    @Nullable BandwidthUnit bandwidthUnit,
    @Nullable DelayUnit delayUnit) {
  public static final ImportOptions NONE = new ImportOptions(null, null, null);

  public static final String DEFAULT_CAPACITY_HELP =
      "The capacity of links for which the topology file gives none, in place of 10G.";
  public static final String BANDWIDTH_UNIT_HELP =
      "bps, kbps, mbps or gbps: the unit of bandwidths in a file that names none.";
  public static final String DELAY_UNIT_HELP =
      "us, ms or s: the unit of delays in a file that names none.";

  public enum BandwidthUnit {
    BPS,
    KBPS,
    MBPS,
    GBPS;

    long bps() {
      return switch (this) {
        case BPS -> 1;
        case KBPS -> 1_000;
        case MBPS -> 1_000_000;
        case GBPS -> 1_000_000_000;
      };
    }
  }

  public enum DelayUnit {
    US,
    MS,
    S;

    long microseconds() {
      return switch (this) {
        case US -> 1;
        case MS -> 1_000;
        case S -> 1_000_000;
      };
    }
  }
}
