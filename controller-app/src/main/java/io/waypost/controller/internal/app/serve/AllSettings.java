package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TopologySettings;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.planning.traffic.MeasuredTraffic;
import io.waypost.controller.internal.platform.access.AccessSettings;
import io.waypost.controller.internal.platform.backup.SecretSettings;
import io.waypost.controller.internal.platform.history.History;
import io.waypost.controller.internal.platform.leadership.ClusterSettings;
import io.waypost.controller.internal.southbound.bgpls.BgpSettings;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.southbound.session.AllowList;
import java.util.List;
import java.util.stream.Stream;

/** Every feature's settings, in the order of the help text. */
public final class AllSettings {
  public static final List<Setting<?>> LIST =
      Stream.<List<? extends Setting<?>>>of(
              ServeSettings.ALL,
              List.of(AllowList.ALLOW, Logging.LOG_LEVEL),
              PcepSettings.ALL,
              TopologySettings.ALL,
              BgpSettings.ALL,
              List.of(Modes.AT_START),
              Timing.ALL,
              History.SETTINGS,
              List.of(MeasuredTraffic.MAX_AGE),
              AccessSettings.ALL,
              SecretSettings.ALL,
              List.of(LoopWatchdog.STALL_TIME),
              ClusterSettings.ALL)
          .<Setting<?>>flatMap(List::stream)
          .toList();
}
