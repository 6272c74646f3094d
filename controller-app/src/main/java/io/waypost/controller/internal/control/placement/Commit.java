package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Eviction;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Reservation;
import io.waypost.controller.internal.control.ledger.Shortfall;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspUpdates;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.PlannedPath;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.profile.Memberships;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.search.Search.Result;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.Forwarding;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a search's outcome against the present state, then reserves and sends what holds. */
public record Commit(
    LspTable table,
    Network network,
    Ledger ledger,
    Groups groups,
    LspUpdates updates,
    MoveSequencer moves,
    NoPathHandler noPath,
    Events events) {
  private record Choice(Map<Member, Path> moves, List<Shortfall> shortfalls, Eviction eviction) {}

  Result apply(Job job, Outcome outcome, @Nullable BooleanSupplier reshape) {
    if (!isCurrent(job, outcome)) {
      return Result.OUTDATED;
    }
    for (Member member : job.members()) {
      // An LSP that shares its reservation may have been placed meanwhile, and the search missed
      // that room.
      if (!member.held.equals(member.lsp.reservation().claims())) {
        return Result.CONFLICT;
      }
    }
    if (reshape != null && reshape.getAsBoolean()) {
      return Result.OUTDATED;
    }
    job.members().forEach(member -> member.lsp.plan().setReshaping(reshape != null));
    Choice choice = null;
    for (Map<Member, Path> proposal : outcome.proposals()) {
      Choice next = admit(MinimumGain.movesOf(job, proposal), outcome.evictsWorseThan(), job);
      choice =
          choice == null || (next != null && next.eviction.compareTo(choice.eviction) < 0)
              ? next
              : choice;
    }
    if (outcome.isFound() && choice == null) {
      return Result.CONFLICT;
    }
    boolean moving = choice != null && !choice.moves.isEmpty();
    for (Member member : job.members()) {
      PathResult.NoPath failure = outcome.failures().get(member);
      if (failure != null) {
        noPath.handle(job, member, failure);
      } else if (member.reroute != null
          && outcome.isFound()
          && outcome.proposals().get(0).containsKey(member)) {
        member.lsp.plan().setStuck(null);
        boolean wasRequested = member.clearRequestedReroute();
        if (!moving && !wasRequested) {
          noPath.handle(
              job,
              member,
              new PathResult.NoPath(
                  new Reason(Reason.Code.UNREACHABLE, "no other path is better"), false));
        }
      }
    }
    if (moving) {
      start(job, requireNonNull(choice));
    }
    return moving ? Result.MOVED : Result.STAYED;
  }

  private boolean isCurrent(Job job, Outcome outcome) {
    for (Member member : job.members()) {
      Lsp lsp = member.lsp;
      boolean same =
          !lsp.isForgotten()
              && member.constraints.equals(lsp.plan().constraints())
              && Routes.sameLinks(member.current, lsp.comingPath());
      RerouteReason reroute = lsp.plan().reroute();
      boolean acts = member.movable || member.reroute != null;
      if (!same
          || (acts
              && !(table.isFree(lsp)
                  && Objects.equals(
                      member.reroute == null ? null : member.reroute.kind(),
                      reroute == null ? null : reroute.kind())))) {
        return false;
      }
    }
    Lsp first = job.members().get(0).lsp;
    if (groups.around(first).size() != job.members().size()) {
      return false;
    }
    return job.ted().equals(network.ted()) || survivesChange(job, outcome);
  }

  /** Whether paths found on an earlier snapshot are still valid, so churn starves no search. */
  private boolean survivesChange(Job job, Outcome outcome) {
    TedView now = network.ted();
    Topology topology = now.topology();
    if (!topology.sharesIndexesWith(job.ted().topology())
        || now.stale() != job.ted().stale()
        || now.restraint() != job.ted().restraint()
        || outcome.failures().keySet().stream().anyMatch(member -> member.lsp.query() != null)) {
      return false;
    }
    Overlay open = now.lastResort().usable(TedView.UNLIMITED);
    return outcome.proposals().stream()
        .flatMap(proposal -> proposal.entrySet().stream())
        .allMatch(
            each -> {
              Path path = Routes.retrace(topology, each.getValue());
              PathRequest request =
                  each.getKey().constraints.request().toBuilder().reverse(null).build();
              return path != null
                  && Routes.sameLinks(path, each.getValue())
                  && Forwarding.check(topology, path, request, open).isEmpty();
            });
  }

  /** Null if the moves do not fit, even by preemption. */
  private @Nullable Choice admit(Map<Member, Path> proposed, int evictsWorseThan, Job job) {
    var fresh = new ArrayList<Claim>();
    var after = new LinkedHashMap<Reservation, List<Claim>>();
    proposed.forEach(
        (member, path) -> {
          Claim claim = table.claimOf(member.lsp, path, member.constraints, Claim.Basis.PROMISED);
          List<Claim> claims =
              after.computeIfAbsent(
                  member.lsp.reservation(), reservation -> new ArrayList<>(reservation.claims()));
          claims.removeIf(old -> member.lsp.equals(old.holder()));
          claims.add(claim);
          fresh.add(claim);
        });
    List<Shortfall> shortfalls = ledger.shortfalls(fresh, after);
    if (shortfalls.isEmpty()) {
      return new Choice(proposed, shortfalls, Eviction.NOBODY);
    }
    return evictsWorseThan == Priorities.WORST
        ? null
        : ledger
            .evictionFor(
                shortfalls,
                evictsWorseThan,
                claim ->
                    job.members().stream()
                        .anyMatch(
                            member ->
                                member.lsp.equals(claim.holder())
                                    && (member.reroute != null || proposed.containsKey(member))))
            .map(eviction -> new Choice(proposed, shortfalls, eviction))
            .orElse(null);
  }

  private void start(Job job, Choice choice) {
    Member mover =
        choice.moves.keySet().stream()
            .filter(member -> member.reroute != null)
            .findFirst()
            .orElseGet(
                () ->
                    job.members().stream()
                        .filter(member -> member.reroute != null)
                        .findFirst()
                        .orElseThrow());
    var targets = new LinkedHashMap<Member, PlannedPath>();
    choice.moves.forEach(
        (member, path) -> {
          String cause =
              member.reroute != null
                  ? member.reroute.cause()
                  : "it makes room for "
                      + mover.lsp.name()
                      + " of its group: "
                      + requireNonNull(mover.reroute).cause();
          targets.put(
              member,
              PlannedPath.of(
                  path, member.constraints, withStatus(job, member, choice.moves), cause));
        });
    var victims = new LinkedHashSet<Lsp>();
    for (Lsp victim : Lsp.among(choice.eviction.victims())) {
      victims.add(victim);
      if (!victim.isLeaving()) {
        String link =
            choice.shortfalls.stream()
                .map(Shortfall::link)
                .filter(
                    index ->
                        victim.reservation().claims().stream()
                            .anyMatch(claim -> claim.crosses(index)))
                .map(index -> network.topology().link(index).id())
                .findFirst()
                .orElseThrow();
        evict(
            victim,
            "preempted on link "
                + link
                + " by "
                + mover.lsp.name()
                + " of setup priority "
                + mover.constraints.priorities().setup());
      }
    }
    moves.begin(job, targets, victims);
  }

  /** Sends a path that an optimisation has planned, and that the caller has checked. */
  public void steer(Lsp lsp, Path path, String cause) {
    List<Member> tied =
        groups.around(lsp).stream()
            .map(
                each ->
                    new Member(
                        each,
                        requireNonNull(each.plan().constraints()),
                        false,
                        ledger.room(0),
                        Riders.NONE))
            .toList();
    Member mover = tied.get(0);
    var job = new Job(network.ted(), tied, groups.rulesOf(lsp));
    lsp.plan().setSteeredTo(path);
    updates.move(
        lsp,
        PlannedPath.of(
            path, mover.constraints, withStatus(job, mover, Map.of(mover, path)), cause));
  }

  /** Preempts an LSP: it leaves its oversubscribed links, even if it has no other path. */
  public void evict(Lsp victim, String cause) {
    victim.plan().setPromise(null);
    victim.plan().requestReroute(RerouteReason.Kind.EVICTED.because(cause));
    table.updateReservation(victim);
    events.tell(Event.Type.PREEMPTED, victim.subject(), cause);
  }

  /** The member's associations, the disjoint ones saying what has been achieved. */
  private static List<Association> withStatus(Job job, Member member, Map<Member, Path> moves) {
    return member.lsp.associations().stream()
        .<Association>map(
            association -> {
              if (!(association instanceof Association.Disjoint asked)) {
                return association;
              }
              List<Path> others =
                  job.rules().stream()
                      .filter(rule -> rule.group().equals(Memberships.groupOf(asked)))
                      .flatMap(rule -> job.membersOf(rule).stream())
                      .filter(other -> !other.equals(member) && !other.equals(member.partner))
                      .map(other -> Job.pathOf(other, moves))
                      .filter(Objects::nonNull)
                      .toList();
              Path own = requireNonNull(moves.get(member));
              Set<Diversity> achieved =
                  Stream.of(Diversity.LINK, Diversity.NODE, Diversity.SRLG)
                      .filter(
                          diversity ->
                              others.stream()
                                  .allMatch(
                                      other ->
                                          Forwarding.shared(
                                                  job.ted().topology(),
                                                  List.of(own, other),
                                                  diversity)
                                              .isEmpty()))
                      .collect(Collectors.toUnmodifiableSet());
              return new Association.Disjoint(
                  asked.id(), asked.diversity(), asked.shortestFirst(), asked.strict(), achieved);
            })
        .toList();
  }
}
