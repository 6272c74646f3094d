package io.waypost.controller.internal.southbound.pcep.objects;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.ClassType;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Metric;
import io.waypost.pcep.ObjectiveFunction;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Tlv;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what a request or report asks of its path. */
public record ConstraintReader(
    Supplier<Topology> topology,
    Supplier<BandwidthPolicy> bandwidthPolicy,
    boolean hopsCountRouters) {
  /** Each of these costs a pass over the topology. */
  private static final int MAX_WIDE_EXCLUSIONS = 64;

  /** Above any link, and low enough that sums of such claims cannot overflow. */
  public static final long MAX_BPS = 1L << 45;

  /** The first metric that is not a bound is the objective (RFC 5440 section 7.8). */
  public Constraints ofRequest(Entry request, boolean withDesired) {
    List<Metric> metrics = request.all(Metric.class);
    Bandwidth wanted =
        request.all(Bandwidth.class).stream()
            .filter(each -> !each.existing())
            .findFirst()
            .orElse(null);
    Constraints asked =
        read(request, wanted, metrics, objective(metrics, metric -> true), withDesired);
    if (asked.classType() != 0) {
      requireTeClass(
          asked.classType(), requireNonNullElse(asked.priorities(), Priorities.DEFAULT).setup());
    }
    return asked;
  }

  /** RFC 5455 section 3.3. */
  private void requireTeClass(int classType, int setupPriority) {
    BandwidthPolicy.DsTe dsTe = bandwidthPolicy.get().dsTe();
    if (dsTe == null
        || dsTe.classes().stream().noneMatch(known -> known.classType() == classType)) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_CLASS_TYPE,
          "class type " + classType + ", which the bandwidth policy does not have");
    } else if (!dsTe.classes().contains(new BandwidthPolicy.TeClass(classType, setupPriority))) {
      throw new Unacceptable(
          ErrorCode.NOT_A_TE_CLASS,
          "class type " + classType + " with setup priority " + setupPriority);
    }
  }

  /**
   * Routers also give a path's values back to us as metrics, so those count as an objective only
   * where nothing else can be meant.
   */
  Constraints ofReport(Entry report) {
    Entry intended = intendedSet(report);
    List<Metric> metrics = intended.all(Metric.class);
    Objective objective = objective(metrics, Metric::computed);
    if (objective == null
        && (!report.has(Route.Rro.class) || afterRecordedRoute(report).has(Metric.class))) {
      Metric first = metrics.stream().filter(metric -> !metric.bound()).findFirst().orElse(null);
      objective =
          objective(
              metrics,
              metric ->
                  metric.type() != Metric.IGP
                      && (metric.type() != Metric.HOPS || metric.equals(first)));
    }
    List<Bandwidth> bandwidths = report.all(Bandwidth.class);
    Bandwidth wanted = bandwidths.isEmpty() ? null : bandwidths.get(bandwidths.size() - 1);
    if (bandwidths.size() > 1 && requireNonNull(wanted).existing()) {
      wanted = bandwidths.get(0);
    }
    return read(report, wanted, metrics, objective, true);
  }

  /** What the instance holds, if the report tells that apart from what is wanted. */
  static long signalledBps(Entry report) {
    List<Bandwidth> bandwidths = report.all(Bandwidth.class);
    if (bandwidths.size() < 2) {
      return Constraints.NOT_GIVEN;
    }
    return bps(
        bandwidths.stream().filter(Bandwidth::existing).findFirst().orElse(bandwidths.get(0)));
  }

  private static long bps(Bandwidth bandwidth) {
    return Math.min(MAX_BPS, bandwidth.bitsPerSecond());
  }

  /**
   * The objects that hold the constraints. Of two sets that is the one after the RRO (RFC 8231
   * section 6.1), or as SR OS marks it, the later one with the P flag.
   */
  private static Entry intendedSet(Entry report) {
    Entry after = afterRecordedRoute(report);
    boolean flaggedBefore =
        report.objects().stream()
            .anyMatch(object -> object.mandatory() && object.body() instanceof Metric);
    List<PcepObject> objects =
        (after.has(Metric.class) || (after.has(Lspa.class) && !flaggedBefore) ? after : report)
            .objects();
    var actual = new BitSet();
    for (int i = 0; i < objects.size(); i++) {
      PcepObject object = objects.get(i);
      if (object.body() instanceof Metric metric && !object.mandatory()) {
        actual.set(metric.type());
      } else if (!actual.isEmpty()
          && object.mandatory()
          && (object.body() instanceof Lspa || object.body() instanceof Metric)) {
        var rest = new Entry(objects.subList(i, objects.size()));
        boolean repeats =
            rest.all(Metric.class).stream().anyMatch(metric -> actual.get(metric.type()));
        return repeats || (object.body() instanceof Lspa && rest.has(Metric.class))
            ? rest
            : new Entry(objects);
      }
    }
    return new Entry(objects);
  }

  private static Entry afterRecordedRoute(Entry report) {
    List<PcepObject> objects = report.objects();
    for (int i = 0; i < objects.size(); i++) {
      if (objects.get(i).body() instanceof Route.Rro) {
        return new Entry(objects.subList(i + 1, objects.size()));
      }
    }
    return report;
  }

  private static @Nullable Objective objective(List<Metric> metrics, Predicate<Metric> counts) {
    for (Metric metric : metrics) {
      if (!metric.bound() && counts.test(metric) && Objectives.ofMetric(metric.type()) != null) {
        return Objectives.ofMetric(metric.type());
      }
    }
    return null;
  }

  private Constraints read(
      Entry entry,
      @Nullable Bandwidth bandwidth,
      List<Metric> metrics,
      @Nullable Objective objective,
      boolean withDesired) {
    Lspa lspa = entry.first(Lspa.class);
    ObjectiveFunction function = entry.first(ObjectiveFunction.class);
    ClassType classType = entry.first(ClassType.class);
    Tlv.SrAlgorithm algorithm = lspa == null ? null : lspa.tlv(Tlv.SrAlgorithm.class);
    return new Constraints(
        bandwidth == null ? Constraints.NOT_GIVEN : bps(bandwidth),
        function != null && function.code() == ObjectiveFunction.MINIMUM_LOSS
            ? Objective.LOSS
            : objective,
        bounds(metrics),
        affinity(lspa),
        exclusions(entry, withDesired),
        via(entry.first(Route.Iro.class)),
        lspa == null ? null : new Priorities(lspa.setupPriority(), lspa.holdPriority()),
        classType == null ? 0 : classType.classType(),
        protection(lspa),
        function == null ? TieBreak.NONE : Objectives.tieBreakOf(function.code()),
        algorithm == null ? 0 : algorithm.algorithm(),
        algorithm != null && !algorithm.strict());
  }

  /** Of several bounds on one metric the first counts (RFC 5440 section 7.8). */
  private Bounds bounds(List<Metric> metrics) {
    Bounds.Builder bounds = null;
    for (int i = metrics.size() - 1; i >= 0; i--) {
      Metric metric = metrics.get(i);
      if (metric.bound()) {
        bounds = bounds == null ? Bounds.builder() : bounds;
        long limit = (long) metric.value();
        switch (metric.type()) {
          case Metric.IGP -> bounds.igp(limit);
          case Metric.TE -> bounds.te(limit);
          case Metric.HOPS -> bounds.hops(hopsCountRouters ? Math.max(0, limit - 1) : limit);
          case Metric.SID_DEPTH -> bounds.sids(limit);
          case Metric.DELAY -> bounds.delayUs(limit);
          case Metric.DELAY_VARIATION -> bounds.jitterUs(limit);
          // By way of its digits, so that 0.1 is not read as a little more or less.
          case Metric.LOSS ->
              bounds.lossPercent(Math.min(100, Double.parseDouble(Float.toString(metric.value()))));
          default -> {}
        }
      }
    }
    return bounds == null ? Bounds.NONE : bounds.build();
  }

  private static Affinity affinity(@Nullable Lspa lspa) {
    if (lspa == null || (lspa.includeAny() | lspa.includeAll() | lspa.excludeAny()) == 0) {
      return Affinity.NONE;
    }
    return new Affinity(
        AdminGroups.ofMask(lspa.includeAny()),
        AdminGroups.ofMask(lspa.includeAll()),
        AdminGroups.ofMask(lspa.excludeAny()));
  }

  /** RFC 9488 section 5. */
  private static Protection protection(@Nullable Lspa lspa) {
    if (lspa == null) {
      return Protection.PREFERRED;
    } else if (lspa.localProtection()) {
      return lspa.enforceProtection() ? Protection.MANDATORY : Protection.PREFERRED;
    }
    return lspa.enforceProtection() ? Protection.NONE : Protection.UNPROTECTED_PREFERRED;
  }

  private Exclusions exclusions(Entry entry, boolean withDesired) {
    var hops = ExclusionReader.hopsOf(entry);
    if (hops.isEmpty()) {
      return Exclusions.NONE;
    }
    hops.removeIf(hop -> !withDesired && ExclusionReader.isDesired(hop));
    if (hops.stream().filter(ExclusionReader::isWide).count() > MAX_WIDE_EXCLUSIONS) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_PARAMETER,
          "more than " + MAX_WIDE_EXCLUSIONS + " excluded prefixes and autonomous systems");
    }
    return ExclusionReader.read(hops, topology.get());
  }

  private static List<Hop> via(Route.@Nullable Iro iro) {
    if (iro != null && iro.hops().size() > PathRequest.MAX_VIA) {
      throw new Unacceptable(
          ErrorCode.UNSUPPORTED_PARAMETER, "an IRO of more than " + PathRequest.MAX_VIA + " hops");
    }
    return iro == null
        ? List.of()
        : iro.hops().stream()
            .filter(hop -> !ExclusionReader.isWide(hop))
            .map(RouteReader::place)
            .filter(Objects::nonNull)
            .toList();
  }
}
