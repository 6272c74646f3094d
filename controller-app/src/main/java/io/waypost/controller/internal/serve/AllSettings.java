package io.waypost.controller.internal.serve;

import io.waypost.controller.internal.config.ServeSettings;
import io.waypost.controller.internal.config.Setting;
import io.waypost.controller.internal.transport.AllowList;
import java.util.List;
import java.util.stream.Stream;

/** Every feature's settings, in the order of the help text. */
public final class AllSettings {
  public static final List<Setting<?>> LIST =
      Stream.<List<? extends Setting<?>>>of(
              // One feature a line.
              ServeSettings.ALL, List.of(AllowList.ALLOW))
          .<Setting<?>>flatMap(List::stream)
          .toList();

  private AllSettings() {}
}
