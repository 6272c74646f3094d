package io.waypost.controller.internal.serve;

import io.waypost.controller.internal.access.AccessSettings;
import io.waypost.controller.internal.bgpls.BgpSettings;
import io.waypost.controller.internal.config.ServeSettings;
import io.waypost.controller.internal.config.Setting;
import io.waypost.controller.internal.history.HistorySettings;
import io.waypost.controller.internal.leadership.ClusterSettings;
import io.waypost.controller.internal.pcep.PcepSettings;
import io.waypost.controller.internal.timing.Timing;
import io.waypost.controller.internal.topology.TopologySettings;
import io.waypost.controller.internal.traffic.MeasuredTraffic;
import io.waypost.controller.internal.transport.AllowList;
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
              Timing.ALL,
              HistorySettings.ALL,
              List.of(MeasuredTraffic.MAX_AGE),
              AccessSettings.ALL,
              ClusterSettings.ALL)
          .<Setting<?>>flatMap(List::stream)
          .toList();

  private AllSettings() {}
}
