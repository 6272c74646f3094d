package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.lsp.Membership.Diverse;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.Forwarding;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds paths for a job on a worker, trying what disturbs least first: only the members that need a
 * path, then their groups too, then damped links, then preemption, and last one member at a time.
 */
final class PathSelection {
  private static final int MAX_ALTERNATIVES = 6;

  private final Job job;
  private final Map<Member, PathResult.NoPath> hopeless = new LinkedHashMap<>();

  private PathSelection(Job job) {
    this.job = job;
  }

  /**
   * Links on which a member's signalling has failed are used only if nothing else will do. So are
   * those that lack room for the riders of its binding SID, and then only for an urgent move.
   */
  static Outcome of(Job job) {
    Topology topology = job.ted().topology();
    TedView narrowed = job.ted();
    for (Member member : job.members()) {
      if (!member.avoided.isEmpty() || member.riders.bps() > 0) {
        narrowed =
            narrowed.withLinksClosed(
                IntStream.concat(
                    member.avoided.stream()
                        .mapToInt(topology::linkIndex)
                        .filter(link -> link != Topology.NONE),
                    member.riders.linksWithoutRoom(member, topology)));
      }
    }
    Outcome outcome = new PathSelection(new Job(narrowed, job.members(), job.rules())).run();
    if (outcome.failures().isEmpty() || narrowed.equals(job.ted())) {
      return outcome;
    }
    Outcome widened = new PathSelection(job).run();
    for (Member member : outcome.failures().keySet()) {
      if (widened.isFound() && member.riders.bps() > 0 && !member.isUrgent()) {
        return Outcome.failed(outcome.failures().keySet(), member.riders.lackRoom());
      }
    }
    return widened;
  }

  private Outcome run() {
    for (Member member : job.members()) {
      if (member.reroute != null && !member.movable) {
        String objection = member.constraints.objection();
        hopeless.put(
            member,
            new PathResult.NoPath(
                objection != null
                    ? new Reason(Reason.Code.INVALID, objection)
                    : new Reason(Reason.Code.EXCLUDED, "it is pinned"),
                true));
      } else if (member.constraints.pinned()
          && member.constraints.given() == null
          && member.hasReason(RerouteReason.Kind.RESIGNAL)
          && canStay(member)) {
        return new Outcome(
            List.of(Map.of(member, requireNonNull(member.current))), Priorities.WORST, Map.of());
      }
    }
    holdBackIncompleteUnits();
    Outcome outcome = together();
    Member first = job.members().get(0);
    if (outcome.isFound()
        || job.members().stream().skip(1).allMatch(first::isInUnitWith)
        || job.members().stream().anyMatch(member -> member.isDiverse(Diverse::allOrNone))) {
      return outcome.besides(hopeless);
    }
    if (giveUpThoseWithoutAnyPath()) {
      outcome = together();
    }
    return (outcome.isFound() ? outcome : oneAtATime(outcome)).besides(hopeless);
  }

  /** No member gets its first path while another of its unit cannot be given one. */
  private void holdBackIncompleteUnits() {
    for (Member blocked : job.members()) {
      if (blocked.current == null && !blocked.movable) {
        var why =
            new Reason(
                Reason.Code.UNREACHABLE,
                blocked.lsp.name() + ", which shares its traffic, cannot be placed now");
        job.members().stream()
            .filter(member -> member.isInUnitWith(blocked) && member.reroute != null)
            .filter(
                member -> member.current == null || member.hasReason(RerouteReason.Kind.INCOMPLETE))
            .forEach(member -> hopeless.putIfAbsent(member, new PathResult.NoPath(why, false)));
      }
    }
  }

  private boolean canStay(Member member) {
    var attempt = new Attempt(job, Set.of(member), AttemptOptions.of(job.ted().lastResort()));
    PathRequest request = member.constraints.request().toBuilder().reverse(null).build();
    return member.current != null
        && Forwarding.check(
                job.ted().topology(), member.current, request, attempt.overlayOf(member))
            .isEmpty();
  }

  private Outcome together() {
    Set<Member> toReroute = withPartners(member -> member.reroute != null);
    if (toReroute.isEmpty()) {
      return new Outcome(List.of(), Priorities.WORST, Map.of());
    }
    // A member with neither a path nor a reason to reroute takes no part.
    Set<Member> all = withPartners(member -> member.reroute != null || member.current != null);
    boolean othersMayMove =
        toReroute.stream()
            .anyMatch(
                member ->
                    (member.hasReason(RerouteReason.Kind.IMPROVE) && !member.isSearchedAlone())
                        || member.isDiverse(Diverse::shortestFirst));
    List<Set<Member>> tries =
        Stream.of(othersMayMove ? all : toReroute, all)
            .filter(
                set ->
                    set.stream().filter(member -> !member.isSearchedAlone()).count()
                        <= GroupRequest.MAX_FREE_MEMBERS)
            .distinct()
            .toList();
    return tries.isEmpty()
        ? Outcome.failed(
            toReroute,
            new PathResult.NoPath(
                new Reason(
                    Reason.Code.DIVERSITY, "its groups have too many members to move together"),
                false))
        : place(job, tries);
  }

  private Set<Member> withPartners(Predicate<Member> wanted) {
    var chosen = new LinkedHashSet<Member>();
    for (Member member : job.members()) {
      Member partner = member.partner;
      if (member.movable
          && !hopeless.containsKey(member)
          && (wanted.test(member)
              || (partner != null && partner.movable && wanted.test(partner))
              || isNeededBy(member, wanted))) {
        chosen.add(member);
      }
    }
    return chosen;
  }

  private boolean isNeededBy(Member member, Predicate<Member> wanted) {
    return member.reroute != null
        && job.members().stream()
            .anyMatch(other -> other.isInUnitWith(member) && wanted.test(other));
  }

  /** A member that has no path even by itself must not keep the others from theirs. */
  private boolean giveUpThoseWithoutAnyPath() {
    var alone = new Job(job.ted(), job.members(), List.of());
    int before = hopeless.size();
    for (Member member : withPartners(each -> each.reroute != null)) {
      if (member.reroute != null && !hopeless.containsKey(member)) {
        hopeless.putAll(place(alone, List.of(withPartners(member::equals))).failures());
      }
    }
    return hopeless.size() > before;
  }

  /** If not all can have paths, the first member that can have one beside the others' gets it. */
  private Outcome oneAtATime(Outcome joint) {
    var failures = new LinkedHashMap<Member, PathResult.NoPath>();
    List<Member> queue =
        job.members().stream()
            .filter(member -> member.isUrgent() && !hopeless.containsKey(member))
            .sorted(
                Comparator.<Member, Boolean>comparing(member -> !member.isDiverse(Diverse::first))
                    .thenComparing(member -> member.constraints.priorities().setup()))
            .toList();
    for (Member member : queue) {
      Outcome outcome = place(job, List.of(withPartners(member::equals)));
      if (outcome.isFound()) {
        return outcome.besides(failures);
      }
      // The joint search gives the more telling reason.
      outcome
          .failures()
          .forEach((each, why) -> failures.put(each, joint.failures().getOrDefault(each, why)));
    }
    return joint;
  }

  private static Outcome place(Job job, List<Set<Member>> tries) {
    TedView ted = job.ted();
    Set<Member> widest = tries.get(tries.size() - 1);
    boolean urgent = widest.stream().anyMatch(Member::isUrgent);
    Outcome outcome =
        ted.search(
            view -> best(job, tries, AttemptOptions.of(view)), found -> found.isFound() || !urgent);
    AttemptOptions options = AttemptOptions.of(ted.lastResort());
    if (!outcome.isFound()
        && urgent
        && widest.stream()
            .anyMatch(member -> member.partner != null && !member.mustFollowPartner())) {
      options = new AttemptOptions(options.ted(), Priorities.WORST, false, false);
      outcome = best(job, tries, options);
    }
    if (!outcome.isFound()
        && urgent
        && widest.stream().anyMatch(member -> member.constraints.anyAlgorithm())) {
      options = new AttemptOptions(options.ted(), Priorities.WORST, options.coRouted(), true);
      outcome = best(job, tries, options);
    }
    for (Set<Member> free : tries) {
      if (!outcome.isFound() && urgent && ted.mayTearDown()) {
        outcome = preempting(job, free, options).orElse(outcome);
      }
    }
    return outcome;
  }

  /** The first try that violates no group, else the one with the fewest violations. */
  private static Outcome best(Job job, List<Set<Member>> tries, AttemptOptions options) {
    Outcome best = new Attempt(job, tries.get(0), options).run();
    for (Set<Member> free : tries.subList(1, tries.size())) {
      int faults = best.isFound() ? job.faults(best.proposals().get(0)) : Integer.MAX_VALUE;
      if (faults > 0) {
        Outcome next = new Attempt(job, free, options).run();
        best =
            !best.isFound() || (next.isFound() && job.faults(next.proposals().get(0)) < faults)
                ? next
                : best;
      }
    }
    return best;
  }

  /** Preemption takes the lowest priorities that suffice. It proposes several such paths. */
  private static Optional<Outcome> preempting(Job job, Set<Member> free, AttemptOptions options) {
    int setup =
        free.stream()
            .mapToInt(member -> member.constraints.priorities().setup())
            .max()
            .orElseThrow();
    if (setup == Priorities.WORST
        || free.stream().allMatch(member -> member.gentle || !member.isUrgent())
        || free.stream().allMatch(member -> member.constraints.bps() == 0)) {
      return Optional.empty();
    }
    Outcome found = new Attempt(job, free, options.evicting(setup)).run();
    if (!found.isFound()) {
      return Optional.empty();
    }
    for (int level = Priorities.WORST - 1; level > setup; level--) {
      Outcome milder = new Attempt(job, free, options.evicting(level)).run();
      if (milder.isFound()) {
        found = milder;
        break;
      }
    }
    var proposals = new ArrayList<>(found.proposals());
    var withoutEviction = new Attempt(job, free, options);
    AttemptOptions narrowed = options.evicting(found.evictsWorseThan());
    while (proposals.size() < MAX_ALTERNATIVES) {
      int link = fullestLink(withoutEviction, proposals.get(proposals.size() - 1));
      if (link == Topology.NONE) {
        break;
      }
      narrowed = narrowed.barring(link);
      if (!proposals.addAll(new Attempt(job, free, narrowed).run().proposals())) {
        break;
      }
    }
    return Optional.of(new Outcome(proposals, found.evictsWorseThan(), Map.of()));
  }

  /** The link of a proposal that lacks the most bandwidth. */
  private static int fullestLink(Attempt attempt, Map<Member, Path> proposal) {
    int fullest = Topology.NONE;
    double most = 0;
    for (Map.Entry<Member, Path> each : proposal.entrySet()) {
      Room room = attempt.roomOf(each.getKey());
      Path path = each.getValue();
      for (int i = 0; i < path.linkCount(); i++) {
        double missing =
            each.getKey().constraints.bps() * path.share(i)
                - (double) room.availableBps(path.linkIndex(i));
        if (missing > most && room.reservableBps(path.linkIndex(i)) > 0) {
          most = missing;
          fullest = path.linkIndex(i);
        }
      }
    }
    return fullest;
  }
}
