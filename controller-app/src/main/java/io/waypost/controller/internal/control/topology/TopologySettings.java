package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.files.Units;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Where the topology comes from. */
public final class TopologySettings {
  public static final Setting<Path> FILE =
      Setting.path(
          "topology", "A topology file to use in place of BGP-LS. It is followed as it changes.");

  public static final Setting<Duration> SETTLE_TIME =
      Setting.duration(
              "topology-settle-time",
              "100ms",
              "1h",
              "How long a changed topology file must rest before it is read.")
          .orElse("1s");

  public static final Setting<Duration> MAX_AGE =
      Setting.duration("topology-max-age", "The age at which a topology file counts as stale.");

  private static final Setting<Long> DEFAULT_CAPACITY =
      Setting.of(
          "default-capacity", "RATE", Units::bandwidthBps, ImportOptions.DEFAULT_CAPACITY_HELP);
  private static final Setting<ImportOptions.BandwidthUnit> BANDWIDTH_UNIT =
      Setting.choice(
          "bandwidth-unit", ImportOptions.BandwidthUnit.class, ImportOptions.BANDWIDTH_UNIT_HELP);
  private static final Setting<ImportOptions.DelayUnit> DELAY_UNIT =
      Setting.choice("delay-unit", ImportOptions.DelayUnit.class, ImportOptions.DELAY_UNIT_HELP);

  public static final List<Setting<?>> ALL =
      List.of(FILE, SETTLE_TIME, MAX_AGE, DEFAULT_CAPACITY, BANDWIDTH_UNIT, DELAY_UNIT);

  /** How to read the topology file. */
  public static ImportOptions importOptions(Settings settings) {
    return new ImportOptions(
        settings.find(DEFAULT_CAPACITY).orElse(null),
        settings.find(BANDWIDTH_UNIT).orElse(null),
        settings.find(DELAY_UNIT).orElse(null));
  }
}
