package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.group.Rule;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.search.Placeable;
import io.waypost.controller.internal.control.search.Rank;
import io.waypost.controller.internal.control.search.Search;
import io.waypost.controller.internal.control.search.SearchScheduler;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.path.PathResult;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Presents LSPs to the scheduler: each with all that are tied to it, as one search. */
public record Placer(
    LspTable table,
    Ledger ledger,
    Groups groups,
    Commit commit,
    SearchScheduler scheduler,
    LoopClock clock,
    List<Reshaper> reshapers) {
  /** A group waits this long for one member's router, then goes on without moving that member. */
  private static final long GROUP_TIMEOUT_NANOS = Duration.ofSeconds(2).toNanos();

  /** Queues an LSP by the reason to reroute that it has now. */
  public void update(Lsp lsp) {
    var subject = new Subject(lsp);
    if (!subject.isStuck()) {
      scheduler.retry(subject);
    }
    scheduler.update(subject);
  }

  /** What kept an LSP from a path may have changed. */
  public void retry(Lsp lsp) {
    scheduler.retry(new Subject(lsp));
  }

  private final class Subject implements Placeable {
    private final Lsp lsp;

    Subject(Lsp lsp) {
      this.lsp = lsp;
    }

    @Override
    public String key() {
      return lsp.key();
    }

    @Override
    public @Nullable Rank rank() {
      RerouteReason reroute = lsp.plan().reroute();
      if (reroute == null || !table.isFree(lsp)) {
        return null;
      }
      Rank.Urgency urgency =
          switch (reroute.kind()) {
            case BROKEN, EVICTED, DETOURED -> isStuck() ? Rank.Urgency.SETUP : Rank.Urgency.REROUTE;
            case DRAIN -> Rank.Urgency.DRAIN;
            case IMPROVE -> Rank.Urgency.REOPTIMIZE;
            default -> Rank.Urgency.SETUP;
          };
      return new Rank(urgency, constraintsOf(lsp).priorities().setup());
    }

    @Override
    public boolean isReady() {
      List<Lsp> tied = groups.around(lsp);
      return tied.size() == 1 || tied.stream().noneMatch(Placer.this::isChanging);
    }

    @Override
    public boolean isHeavy() {
      return false;
    }

    @Override
    public Search<?> prepare(TedView ted) {
      List<Lsp> tied = groups.around(lsp);
      tied =
          tied.size() == 1
              ? tied
              : tied.stream()
                  .sorted(
                      Comparator.comparing(Lsp::name).thenComparing(each -> each.router().pcc()))
                  .toList();
      Job job = jobOf(ted, tied);
      Reshaper.Reshape reshape = lsp.desired() == null || ted.stale() ? null : reshapeOf(lsp);
      return new Search<>(
          tied.size() == 1 ? List.of(this) : tied.stream().map(Subject::new).toList(),
          tied.size() > 1 || reshape != null,
          () -> search(job, reshape),
          found -> found.reshape != null || found.outcome.dependsOnFill(),
          found -> commit.apply(job, found.outcome, found.reshape),
          reason ->
              commit.apply(
                  job, Outcome.failed(job.members(), new PathResult.NoPath(reason, false)), null));
    }

    @Override
    public boolean isStuck() {
      return lsp.plan().stuck() != null;
    }

    @Override
    public boolean isMoving() {
      return lsp.isMoving();
    }

    @Override
    public boolean waitsForBandwidth() {
      return constraintsOf(lsp).bps() > 0
          || !constraintsOf(lsp).groups().isEmpty()
          || lsp.bindingSid() != null;
    }

    @Override
    public void review() {
      table.touch(lsp);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Subject subject && subject.lsp.equals(lsp);
    }

    @Override
    public int hashCode() {
      return lsp.hashCode();
    }
  }

  private record Found(Outcome outcome, @Nullable BooleanSupplier reshape) {}

  private static Found search(Job job, Reshaper.@Nullable Reshape reshape) {
    Outcome outcome = PathSelection.of(job);
    return new Found(
        outcome, reshape == null ? null : reshape.search(job.ted(), outcome.lacksPath()));
  }

  private Reshaper.@Nullable Reshape reshapeOf(Lsp lsp) {
    return reshapers.stream()
        .map(each -> each.prepare(lsp))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private boolean isChanging(Lsp lsp) {
    return scheduler.isSearching(new Subject(lsp))
        || lsp.plan().promise() != null
        || (lsp.isMoving()
            && !lsp.isOvertaken()
            && clock.nanos() - lsp.update().sentAtNanos() < GROUP_TIMEOUT_NANOS);
  }

  private Job jobOf(TedView ted, List<Lsp> tied) {
    if (tied.size() == 1) {
      return new Job(ted, List.of(memberOf(tied.get(0), ted)), List.of());
    }
    var members = new LinkedHashMap<Lsp, Member>();
    tied.forEach(lsp -> members.put(lsp, memberOf(lsp, ted)));
    members.forEach(
        (lsp, member) -> member.partner = groups.partnerOf(lsp).map(members::get).orElse(null));
    List<Rule> rules =
        tied.stream().flatMap(lsp -> groups.rulesOf(lsp).stream()).distinct().toList();
    return new Job(ted, List.copyOf(members.values()), rules);
  }

  private Member memberOf(Lsp lsp, TedView ted) {
    LspConstraints constraints = constraintsOf(lsp);
    return new Member(
        lsp,
        constraints,
        table.isFree(lsp),
        ledger.room(constraints.classType()),
        Riders.of(lsp, table, ted.topology()));
  }

  private static LspConstraints constraintsOf(Lsp lsp) {
    return requireNonNull(lsp.plan().constraints());
  }
}
