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
import io.waypost.pcep.Tlv;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the LSPA, BANDWIDTH and METRICs that go with a path. */
public final class AttributeWriter {
  /** RFC 9933 section 4.5.1.1; the engine has one delay for a link. */
  private static final int MIN_DELAY = 22;

  private static final int DRAFT_SID_DEPTH = 4;

  private final PccProfile pcc;

  /** The metric types of RFC 8233 that the router has used. Junos refuses any other. */
  private final BitSet understood = new BitSet();

  /** It has sent the TLV of RFC 9933, whatever its Open says. */
  private boolean usesAlgorithms;

  public AttributeWriter(PccProfile pcc) {
    this.pcc = pcc;
  }

  /**
   * Notes the metric types that the router uses, and gives the entry with the usual ones for its
   * own.
   */
  public Entry learnFrom(Entry entry) {
    List<PcepObject> objects = null;
    for (int i = 0; i < entry.objects().size(); i++) {
      PcepObject object = entry.objects().get(i);
      usesAlgorithms |=
          object.body() instanceof Lspa lspa && lspa.tlv(Tlv.SrAlgorithm.class) != null;
      if (object.body() instanceof Metric metric) {
        boolean isDepth =
            metric.type() == DRAFT_SID_DEPTH && metric.bound() && pcc.depthAsMetric4();
        understood.set(
            metric.type(),
            isDepth || metric.type() != DRAFT_SID_DEPTH || understood.get(DRAFT_SID_DEPTH));
        if (isDepth || metric.type() == MIN_DELAY) {
          objects = objects == null ? new ArrayList<>(entry.objects()) : objects;
          objects.set(
              i,
              new PcepObject(
                  typed(metric, isDepth ? Metric.SID_DEPTH : Metric.DELAY),
                  object.mandatory(),
                  object.ignored()));
        }
      }
    }
    return objects == null ? entry : new Entry(objects);
  }

  /** In the type that the router has used for it. */
  private Metric forRouter(Metric metric) {
    int other =
        metric.type() == Metric.SID_DEPTH
            ? DRAFT_SID_DEPTH
            : metric.type() == Metric.DELAY ? MIN_DELAY : metric.type();
    return understood.get(other) && !understood.get(metric.type()) ? typed(metric, other) : metric;
  }

  private static Metric typed(Metric metric, int type) {
    return new Metric(type, metric.value(), metric.bound(), metric.computed());
  }

  private boolean understands(int type) {
    return type < Metric.DELAY
        || understood.get(type)
        || (type == Metric.DELAY && understood.get(MIN_DELAY));
  }

  /**
   * For an update or a creation. A router replaces its attributes with these and takes the first
   * value for its objective.
   */
  void writeForUpdate(PceMessage.Signal signal, Entry.Builder out) {
    Constraints constraints = signal.constraints();
    boolean hasAlgorithm =
        constraints.algorithm() != 0
            && (pcc.algorithms().contains(signal.type()) || usesAlgorithms);
    writeAdmission(
        constraints,
        hasAlgorithm
            ? List.of(new Tlv.SrAlgorithm(constraints.algorithm(), !constraints.anyAlgorithm()))
            : List.of(),
        out);
    Path path = signal.path();
    int type = Objectives.metricOf(requireNonNullElse(constraints.objective(), Objective.IGP));
    var values = new ArrayList<Metric>(2);
    if (type != Metric.IGP && understands(type)) {
      values.add(path == null ? Metric.value(type, 0) : value(type, path));
    }
    // FRR reports its metrics by type, and a hop count after the IGP's would not read as an
    // objective.
    if (path != null && !(pcc.frr() && type == Metric.HOPS)) {
      values.add(value(Metric.IGP, path));
    }
    writeMetrics(values, constraints.bounds(), out);
  }

  /**
   * The bounds go back to the router. FRR keeps one METRIC of a type, so it gets no value for
   * theirs.
   */
  private void writeMetrics(List<Metric> values, Bounds limits, Entry.Builder out) {
    List<Metric> bounds = bounds(limits);
    for (Metric value : values) {
      if (!pcc.frr() || bounds.stream().noneMatch(bound -> bound.type() == value.type())) {
        out.optional(forRouter(value));
      }
    }
    bounds.forEach(bound -> out.optional(forRouter(bound)));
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
    IntStream types = IntStream.concat(IntStream.of(Metric.IGP), asked).distinct();
    writeMetrics(
        types.mapToObj(type -> value(type, path)).toList(), signal.constraints().bounds(), out);
  }

  public static void writeAdmission(
      Constraints constraints, List<Tlv> lspaTlvs, Entry.Builder out) {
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
              lspaTlvs));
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
        pcc.hopsCountRouters() && bounds.hops() != Bounds.UNBOUNDED
            ? bounds.hops() + 1
            : bounds.hops(),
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
