package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.ledger.LinkUsage;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.lsp.Instance;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads the present load of links and LSPs, by one kind of traffic. For the loop's thread. */
record LoadMeter(LoopContext context, Traffic traffic, Measurements samples) {
  /**
   * What a link's utilisation is measured against; 0 if that or its load is unknown, or it is down.
   */
  long capacityBps(int index) {
    Link link = link(index);
    if (!link.up() || isMissing(index)) {
      return 0;
    }
    return traffic == Traffic.BOOKED
        ? context.ledger().room(0).reservableBps(index)
        : Math.max(0, link.maxBandwidthBps() > 0 ? link.maxBandwidthBps() : link.capacityBps());
  }

  /**
   * Whether a link's load is unknown because a traffic source has stopped measuring it, or an LSP
   * on it. Reservations are no substitute: they would make a failed source look like new traffic.
   */
  boolean isMissing(int index) {
    String id = link(index).id();
    if (traffic == Traffic.BOOKED || samples.ofLink(id).isPresent()) {
      return false;
    } else if (samples.awaitsSource() || samples.isLinkMissing(id)) {
      return true;
    }
    for (Lsp lsp : context.table().crossing(index)) {
      if (isMissing(lsp)) {
        return true;
      }
    }
    return false;
  }

  boolean isMissing(Lsp lsp) {
    return traffic == Traffic.MEASURED && samples.isLspMissing(lsp.router().pcc(), lsp.name());
  }

  long loadBps(int index) {
    if (traffic == Traffic.BOOKED) {
      LinkUsage usage = context.ledger().usage(link(index).id());
      return usage.reservedBps() + usage.foreignBps();
    }
    OptionalLong sample = samples.ofLink(link(index).id());
    if (sample.isPresent()) {
      return sample.getAsLong();
    }
    double bps = 0;
    for (Lsp lsp : context.table().crossing(index)) {
      bps += trafficBps(lsp) * shareOn(lsp.path(), index);
    }
    return Math.round(bps);
  }

  /** The part of a path's traffic that crosses a link. */
  static double shareOn(@Nullable Path path, int link) {
    double share = 0;
    for (int i = 0; path != null && i < path.linkCount(); i++) {
      share += path.linkIndex(i) == link ? path.share(i) : 0;
    }
    return share;
  }

  double utilization(int link) {
    long capacity = capacityBps(link);
    return capacity == 0 ? 0 : (double) loadBps(link) / capacity;
  }

  /** How much more can be reserved on a link; promised bandwidth counts as taken. */
  long unreservedBps(int index) {
    LinkUsage usage = context.ledger().usage(link(index).id());
    long held = usage.byHoldPriority().stream().mapToLong(Long::longValue).sum();
    return Math.max(0, usage.reservableBps() - held - usage.foreignBps());
  }

  long trafficBps(Lsp lsp) {
    if (traffic == Traffic.BOOKED) {
      return reservedBps(lsp);
    }
    return samples
        .ofLsp(lsp.router().pcc(), lsp.name())
        .orElseGet(() -> isStandby(lsp) ? 0 : reservedBps(lsp));
  }

  static long reservedBps(Lsp lsp) {
    Instance instance = lsp.instance();
    return instance == null ? 0 : lsp.heldBps(instance);
  }

  private static boolean isStandby(Lsp lsp) {
    return lsp.associations().stream()
        .anyMatch(each -> each instanceof Association.Protected pair && pair.standby());
  }

  private Link link(int index) {
    return context.network().topology().link(index);
  }
}
