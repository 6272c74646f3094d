package io.waypost.engine.internal.graph;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.TeAttributes;
import io.waypost.engine.topology.Topology;

/** The additive metrics of a link. A pseudonode's links measure nothing. */
public final class Measure {
  /** Loss becomes additive as the logarithm of what survives, in these units. */
  private static final double LOSS_SCALE = 1e10;

  private static final long TOTAL_LOSS = 1L << 38;

  private Measure() {}

  /** The attributes that paths of a type go by. */
  public static TeAttributes attributes(Link link, PathType type) {
    return type == PathType.RSVP_TE ? link.attributes() : link.attributesFor(Application.SR_POLICY);
  }

  /** Whether a link's bandwidth is only its line rate, which RSVP-TE cannot reserve. */
  public static boolean deniesBandwidth(Link link, PathType type) {
    return type == PathType.RSVP_TE && link.srCapacityBps() != link.capacityBps();
  }

  /** A link's metric, or {@link Link#UNKNOWN}. */
  public static long of(Topology topology, int index, PathType type, Objective metric) {
    return topology.node(topology.from(index)).isPseudonode()
        ? 0
        : of(topology.link(index), type, metric);
  }

  private static long of(Link link, PathType type, Objective metric) {
    TeAttributes attributes = attributes(link, type);
    return switch (metric) {
      case IGP -> link.igpMetric();
      case TE -> attributes.teMetric() == Link.UNKNOWN ? link.igpMetric() : attributes.teMetric();
      case DELAY -> delay(link, type, attributes);
      case HOPS -> 1;
      case JITTER -> attributes.jitterUs();
      case LOSS ->
          attributes.lossPercent() < 0
              ? Link.UNKNOWN
              : (long) Math.min(TOTAL_LOSS, lossUnits(attributes.lossPercent()));
    };
  }

  private static long delay(Link link, PathType type, TeAttributes attributes) {
    int delay = delay(attributes);
    // Some routers advertise delay for Flex-Algo alone.
    return delay == Link.UNKNOWN && type != PathType.RSVP_TE
        ? delay(link.attributesFor(Application.FLEX_ALGO))
        : delay;
  }

  private static int delay(TeAttributes attributes) {
    return attributes.delayUs() == Link.UNKNOWN ? attributes.minDelayUs() : attributes.delayUs();
  }

  /** The most of a metric that the bounds allow, or {@link Bounds#UNBOUNDED}. */
  public static long bound(Bounds bounds, Objective metric) {
    return switch (metric) {
      case IGP -> bounds.igp();
      case TE -> bounds.te();
      case DELAY -> bounds.delayUs();
      case HOPS -> bounds.hops();
      case JITTER -> bounds.jitterUs();
      case LOSS ->
          bounds.lossPercent() >= 100
              ? Bounds.UNBOUNDED
              : (long) Math.ceil(lossUnits(bounds.lossPercent()));
    };
  }

  /** Whether a request cannot be judged on a link that lacks this metric. */
  public static boolean isNeeded(PathRequest request, Objective metric) {
    return request.objective() == metric
        || bound(request.bounds(), metric) != Bounds.UNBOUNDED
        || (metric == Objective.DELAY && request.bounds().minDelayUs() > 0);
  }

  /** A sum of loss units as a percentage, to the six decimals that the IGPs carry. */
  public static double lossPercent(long units) {
    return units == 0 ? 0 : Math.round(-Math.expm1(-units / LOSS_SCALE) * 1e8) / 1e6;
  }

  private static double lossUnits(double percent) {
    return -Math.log1p(-percent / 100) * LOSS_SCALE;
  }
}
