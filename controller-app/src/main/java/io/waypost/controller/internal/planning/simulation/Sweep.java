package io.waypost.controller.internal.planning.simulation;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Single failures, the most harmful first. Those that no LSP would notice are left out.
 *
 * @param complete false if time ran out; the failures with most bandwidth at stake are tried first
 */
public record Sweep(boolean complete, int tried, int total, List<Harm> failures) {
  private static final int MAX_NAMES = 20;

  /** What can fail. */
  public enum Kind {
    LINK,
    NODE,
    SRLG
  }

  /**
   * What one failure would do.
   *
   * @param endsLost LSPs that start or end at the failed node; nothing could save them, so they
   *     count in no other field
   * @param lostLsps the first few by name
   */
  public record Harm(
      Kind kind,
      String name,
      int lost,
      long lostBps,
      int endsLost,
      int moved,
      long movedBps,
      double maxUtilization,
      List<String> lostLsps) {}

  private record Failure(Kind kind, String name, long bpsAtStake) {
    Resources resources() {
      return new Resources(
          kind == Kind.NODE ? List.of(name) : List.of(),
          kind == Kind.LINK ? List.of(name) : List.of(),
          kind == Kind.SRLG ? List.of(Long.valueOf(name)) : List.of());
    }

    boolean isEndOf(Forecast.Effect lost) {
      Path path = requireNonNull(lost.before());
      return kind == Kind.NODE && (name.equals(path.source()) || name.equals(path.destination()));
    }
  }

  static Sweep run(Snapshot snapshot, Set<Kind> kinds, int limit, long deadline) {
    var sandbox = Sandbox.of(snapshot, deadline);
    List<Failure> failures =
        sandbox.ask(context -> failuresOf(context.network().topology(), context.ledger())).stream()
            .filter(failure -> kinds.contains(failure.kind))
            .sorted(Comparator.comparingLong(Failure::bpsAtStake).reversed())
            .toList();
    var harms = new ArrayList<Harm>();
    boolean complete = true;
    try {
      for (Failure failure : failures) {
        harms.add(harmOf(failure, sandbox.run(Scenario.failureOf(failure.resources()))));
        sandbox = sandbox.rewind() ? sandbox : Sandbox.of(snapshot, deadline);
      }
    } catch (Sandbox.OutOfTime e) {
      complete = harms.size() == failures.size();
    }
    harms.sort(
        Comparator.comparingLong(Harm::lostBps)
            .thenComparingInt(Harm::lost)
            .thenComparingDouble(Harm::maxUtilization)
            .thenComparingLong(Harm::movedBps)
            .thenComparingInt(Harm::moved)
            .reversed()
            .thenComparing(Harm::kind)
            .thenComparing(Harm::name));
    return new Sweep(complete, harms.size(), failures.size(), harms.stream().limit(limit).toList());
  }

  private static List<Failure> failuresOf(Topology topology, Ledger ledger) {
    var circuits = new TreeMap<String, Long>();
    var nodes = new TreeMap<String, Long>();
    var srlgs = new TreeMap<Long, Long>();
    for (int index = 0; index < topology.linkCount(); index++) {
      if (ledger.isCrossed(index)) {
        Link link = topology.link(index);
        int reverse = topology.reverse(index);
        long bps = ledger.reservedBps(index);
        circuits.merge(
            topology.link(reverse == Topology.NONE ? index : Math.min(index, reverse)).id(),
            bps,
            Long::sum);
        nodes.merge(link.from(), 0L, Long::sum);
        nodes.merge(link.to(), bps, Long::sum);
        Stream.concat(
                link.srlgs().stream(),
                reverse == Topology.NONE ? Stream.of() : topology.link(reverse).srlgs().stream())
            .distinct()
            .forEach(srlg -> srlgs.merge(srlg, bps, Long::sum));
      }
    }
    var failures = new ArrayList<Failure>();
    circuits.forEach((id, bps) -> failures.add(new Failure(Kind.LINK, id, bps)));
    nodes.forEach((name, bps) -> failures.add(new Failure(Kind.NODE, name, bps)));
    srlgs.forEach((srlg, bps) -> failures.add(new Failure(Kind.SRLG, srlg.toString(), bps)));
    return failures;
  }

  private static Harm harmOf(Failure failure, Forecast forecast) {
    List<Forecast.Effect> ends = forecast.lost().stream().filter(failure::isEndOf).toList();
    return new Harm(
        failure.kind,
        failure.name,
        forecast.lostCount() - ends.size(),
        forecast.lostBps() - ends.stream().mapToLong(Forecast.Effect::bandwidthBps).sum(),
        ends.size(),
        forecast.movedCount(),
        forecast.movedBps(),
        forecast.fullestLinks().isEmpty() ? 0 : forecast.fullestLinks().get(0).utilization(),
        forecast.lost().stream()
            .filter(lost -> !failure.isEndOf(lost))
            .map(Forecast.Effect::name)
            .limit(MAX_NAMES)
            .toList());
  }
}
