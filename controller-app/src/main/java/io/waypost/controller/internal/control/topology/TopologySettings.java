package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.formats.config.Setting;
import java.nio.file.Path;
import java.util.List;

/** Where the topology comes from. */
public final class TopologySettings {
  public static final Setting<Path> FILE =
      Setting.path("topology", "A topology file to use in place of BGP-LS.");

  public static final List<Setting<?>> ALL = List.of(FILE);
}
