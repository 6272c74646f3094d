package io.waypost.controller.internal.southbound.pcep.objects;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.Protection;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.ClassType;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Metric;
import io.waypost.pcep.PcepObject;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the LSPA, BANDWIDTH and METRICs that go with a path. */
public final class AttributeWriter {
  private final boolean hopsCountRouters;

  /** The metric types of RFC 8233 that the router has used. Junos refuses any other. */
  private final BitSet understood = new BitSet();

  public AttributeWriter(boolean hopsCountRouters) {
    this.hopsCountRouters = hopsCountRouters;
  }

  public void learnFrom(Entry entry) {
    for (PcepObject object : entry.objects()) {
      if (object.body() instanceof Metric metric) {
        understood.set(metric.type());
      }
    }
  }

  private boolean understands(int type) {
    return type < Metric.DELAY || understood.get(type);
  }

  /**
   * For an update or a creation. A router replaces its attributes with these, and may keep only one
   * METRIC of a type; so its bounds go back to it, last.
   */
  void writeForUpdate(PceMessage.Signal signal, Entry.Builder out) {
    Constraints constraints = signal.constraints();
    writeAdmission(constraints, out);
    List<Metric> bounds = bounds(constraints.bounds());
    Path path = signal.path();
    if (path != null) {
      out.optional(value(Metric.IGP, path));
      int type = Objectives.metricOf(requireNonNullElse(constraints.objective(), Objective.IGP));
      if (type != Metric.IGP
          && understands(type)
          && bounds.stream().noneMatch(bound -> bound.type() == type)) {
        out.optional(value(type, path));
      }
    }
    bounds.forEach(out::optional);
  }

  /** The metrics that were asked for, and the IGP's, which Nokia takes as the tunnel's. */
  void writeForReply(Entry request, PceMessage.Signal signal, Entry.Builder out) {
    out.optional(request.first(Lspa.class));
    if (signal.constraints().bandwidthBps() > 0) {
      out.optional(Bandwidth.ofBitsPerSecond(signal.constraints().bandwidthBps()));
    }
    Path path = requireNonNull(signal.path());
    IntStream asked =
        request.all(Metric.class).stream()
            .filter(Metric::computed)
            .mapToInt(Metric::type)
            .filter(Objectives::knowsMetric);
    IntStream.concat(IntStream.of(Metric.IGP), asked)
        .distinct()
        .forEach(type -> out.optional(value(type, path)));
  }

  public static void writeAdmission(Constraints constraints, Entry.Builder out) {
    Priorities priorities = constraints.priorities();
    if (priorities != null) {
      Affinity affinity = constraints.affinity();
      Protection protection = constraints.protection();
      // The masks hold groups 0 to 31. Part of an include-any would ask for more than the whole.
      boolean anyFits =
          affinity.includeAny().equals(AdminGroups.ofMask(affinity.includeAny().mask()));
      out.optional(
          new Lspa(
              affinity.excludeAny().mask(),
              anyFits ? affinity.includeAny().mask() : 0,
              affinity.includeAll().mask(),
              priorities.setup(),
              priorities.hold(),
              protection == Protection.PREFERRED || protection == Protection.MANDATORY,
              protection == Protection.MANDATORY || protection == Protection.NONE,
              List.of()));
    }
    if (constraints.bandwidthBps() != Constraints.NOT_GIVEN) {
      out.optional(Bandwidth.ofBitsPerSecond(constraints.bandwidthBps()));
    }
    if (constraints.classType() != 0) {
      out.mandatory(new ClassType(constraints.classType()));
    }
  }

  private List<Metric> bounds(Bounds bounds) {
    List<Metric> metrics = new ArrayList<>(0);
    addBound(Metric.IGP, bounds.igp(), metrics);
    addBound(Metric.TE, bounds.te(), metrics);
    addBound(
        Metric.HOPS,
        hopsCountRouters && bounds.hops() != Bounds.UNBOUNDED ? bounds.hops() + 1 : bounds.hops(),
        metrics);
    addBound(Metric.SID_DEPTH, bounds.sids(), metrics);
    addBound(Metric.DELAY, bounds.delayUs(), metrics);
    addBound(Metric.DELAY_VARIATION, bounds.jitterUs(), metrics);
    if (bounds.lossPercent() < 100 && understands(Metric.LOSS)) {
      metrics.add(Metric.bound(Metric.LOSS, (float) bounds.lossPercent()));
    }
    return metrics;
  }

  private void addBound(int type, long limit, List<Metric> metrics) {
    if (limit != Bounds.UNBOUNDED && understands(type)) {
      metrics.add(Metric.bound(type, (float) limit));
    }
  }

  private static Metric value(int type, Path path) {
    PathMetrics metrics = path.metrics();
    return Metric.value(
        type,
        switch (type) {
          case Metric.SID_DEPTH ->
              (float) (path.srv6Sids().isEmpty() ? path.segments().size() : path.srv6Sids().size());
          case Metric.LOSS -> (float) metrics.lossPercent();
          default -> (float) metrics.of(requireNonNull(Objectives.ofMetric(type)));
        });
  }
}
