package io.waypost.controller.internal.platform.leadership;

import io.waypost.controller.internal.formats.config.Setting;
import java.time.Duration;
import java.util.List;

/** Settings for controllers that share an external database. */
public final class ClusterSettings {
  static final Setting<String> NAME =
      Setting.text("name", "This controller's name among its peers. Default: host and HTTP port.");
  static final Setting<String> ADVERTISE =
      Setting.of(
          "advertise",
          "HOST",
          ClusterSettings::host,
          "Where the other controllers reach this one. Default: the listen address.");
  static final Setting<Integer> FENCE_PORT =
      Setting.integer(
              "fence-port",
              0,
              65535,
              "Port on which a successor tells this controller to stand down; 0 picks one.")
          .orElse("0");
  static final Setting<Duration> LEASE_TIME =
      Setting.duration(
              "lease-time", "1s", "10m", "How long a silent active controller keeps its role.")
          .orElse("3s");
  static final Setting<Boolean> STRICT_FENCING =
      Setting.toggle(
          "strict-fencing", "Stop sending without the database even as the only controller.");

  public static final List<Setting<?>> ALL =
      List.of(NAME, ADVERTISE, FENCE_PORT, LEASE_TIME, STRICT_FENCING);

  private static String host(String text) {
    if (!text.matches("[\\w.:-]{1,253}")) {
      throw new IllegalArgumentException("expected an address or a host name");
    }
    return text;
  }
}
