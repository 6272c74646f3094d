package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Rule;
import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.lsp.GivenRoute;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.Forwarding;
import io.waypost.engine.PathEngine;
import io.waypost.engine.group.DiversityRule;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One call of the engine: paths for the free members of a job, with the others where they are. */
final class Attempt {
  private static final PathEngine ENGINE = new PathEngine();

  private final Job job;
  private final Topology topology;
  private final Set<Member> free;
  private final AttemptOptions options;

  /** The paths found so far. */
  private final Map<Member, Path> proposed = new LinkedHashMap<>();

  Attempt(Job job, Set<Member> free, AttemptOptions options) {
    this.job = job;
    this.topology = job.ted().topology();
    this.free = free;
    this.options = options;
  }

  Outcome run() {
    // The engine computes both directions of a co-routed pair as one member.
    var leading = new ArrayList<Member>();
    for (Member member : job.members()) {
      if (free.contains(member) && member.isSearchedAlone()) {
        PathResult result = alone(member);
        if (!(result instanceof PathResult.Found found)) {
          return Outcome.failed(free, (PathResult.NoPath) result);
        }
        proposed.put(member, found.path());
      } else if (free.contains(member) && !leading.contains(followed(member))) {
        leading.add(member);
      }
    }
    if (leading.isEmpty()) {
      return proposal(leading, List.of());
    }
    var all = new ArrayList<>(leading);
    var rules = new ArrayList<DiversityRule>();
    Membership.Separation measure = null;
    for (Rule rule : job.rules()) {
      List<Integer> places = placesOf(rule, all);
      if (places.size() > 1) {
        Membership.Separation separation = rule.separation();
        rules.add(
            new DiversityRule(
                places, separation.diversity(), separation.strict(), separation.sharesBandwidth()));
        measure =
            measure == null || separation.maxDelayDifferenceUs() < measure.maxDelayDifferenceUs()
                ? separation
                : measure;
      }
    }
    if (all.size() == 1) {
      Member only = all.get(0);
      PathResult result = alone(only);
      return result instanceof PathResult.Found found
          ? proposal(leading, List.of(found.path()))
          : Outcome.failed(free, (PathResult.NoPath) result);
    }
    GroupResult result =
        ENGINE.compute(
            topology, groupOf(all, rules, measure), all.stream().map(this::overlayOf).toList());
    return result instanceof GroupResult.Found found
        ? proposal(leading, found.paths())
        : Outcome.failed(
            free, new PathResult.NoPath(((GroupResult.NoPath) result).reason(), result.optimal()));
  }

  private PathResult alone(Member member) {
    GivenRoute given = member.constraints.given();
    if (given != null && given.only()) {
      return given.validate(topology, member.constraints.request(), overlayOf(member));
    }
    PathResult computed = ENGINE.compute(topology, requestOf(member), overlayOf(member));
    return given != null
            && computed instanceof PathResult.NoPath
            && given.validate(topology, member.constraints.request(), overlayOf(member))
                instanceof PathResult.Found found
        ? found
        : computed;
  }

  /** The positions in {@code all} of a rule's members; those that stay where they are get added. */
  private List<Integer> placesOf(Rule rule, List<Member> all) {
    List<Member> bound = job.membersOf(rule);
    if (bound.stream().noneMatch(free::contains)) {
      return List.of();
    }
    var places = new LinkedHashSet<Integer>();
    for (Member member : bound) {
      int place = all.contains(member) ? all.indexOf(member) : all.indexOf(member.partner);
      if (place < 0 && member.current != null) {
        place = all.size();
        all.add(member);
      }
      if (place >= 0) {
        places.add(place);
      }
    }
    return List.copyOf(places);
  }

  private GroupRequest groupOf(
      List<Member> all, List<DiversityRule> rules, Membership.@Nullable Separation measure) {
    List<GroupMember> members =
        all.stream()
            .map(
                member ->
                    free.contains(member)
                        ? new GroupMember(
                            requestOf(member),
                            null,
                            member.isDiverse(Membership.Diverse::shortestFirst))
                        : GroupMember.fixedAt(requireNonNull(member.current)))
            .toList();
    GroupRequest.Builder request =
        GroupRequest.builder(members)
            .rules(rules)
            .srlgPenalties(job.ted().srlgPenalties())
            .timeLimitMs(
                free.stream()
                    .mapToLong(member -> member.constraints.request().timeLimitMs())
                    .max()
                    .orElseThrow());
    return measure == null
        ? request.build()
        : request
            .minimize(measure.minimize())
            .maxDelayDifferenceUs(measure.maxDelayDifferenceUs())
            .build();
  }

  private @Nullable Member followed(Member member) {
    return options.coRouted() || member.mustFollowPartner() ? member.partner : null;
  }

  private PathRequest requestOf(Member member) {
    PathRequest own = member.constraints.request();
    if (options.anyAlgorithm() && member.constraints.anyAlgorithm()) {
      own = own.toBuilder().algorithm(0).build();
    }
    Member partner = followed(member);
    if (partner == null && member.current == null) {
      return own;
    }
    PathRequest.Builder request = own.toBuilder();
    if (member.current != null && !member.current.hasBranches()) {
      request.currentLinks(member.current.linkIds());
    }
    if (partner != null && free.contains(partner)) {
      PathRequest back = partner.constraints.request();
      request.reverse(
          new ReverseDirection(
              partner.constraints.bps(),
              back.msd() == Link.UNKNOWN
                  ? back.bounds().sids()
                  : Math.min(back.bounds().sids(), back.msd())));
    } else if (partner != null && partner.current != null) {
      request.reverse(null).via(Routes.hopsOver(Routes.mirrored(topology, partner.current)));
    }
    return request.build();
  }

  private Outcome proposal(List<Member> leading, List<Path> paths) {
    for (int i = 0; i < leading.size(); i++) {
      proposed.put(leading.get(i), paths.get(i));
      Member partner = followed(leading.get(i));
      if (partner != null && free.contains(partner)) {
        Path back = paths.get(i).reverse().orElseThrow();
        // The search used one direction's constraints, and the other's may differ.

        Optional<Reason> unfit =
            Forwarding.check(
                topology,
                back,
                partner.constraints.request().toBuilder().reverse(null).build(),
                TedView.UNLIMITED);
        if (unfit.isPresent()) {
          return Outcome.failed(free, new PathResult.NoPath(unfit.get(), false));
        }
        proposed.put(partner, back);
      }
    }
    return new Outcome(List.of(proposed), options.evictsWorseThan(), Map.of());
  }

  /** The bandwidth available to a member, including what it and the other free members release. */
  Room roomOf(Member member) {
    var credited = new ArrayList<>(List.of(member.held));
    for (Member other : free) {
      if (!credited.contains(other.held) && other.held.stream().allMatch(this::isOfFreeMember)) {
        credited.add(other.held);
      }
    }
    Member partner = followed(member);
    if (partner != null && !credited.contains(partner.held)) {
      credited.add(partner.held);
    }
    return member.room.crediting(credited).evictingWorseThan(options.evictsWorseThan());
  }

  private boolean isOfFreeMember(Claim claim) {
    return free.stream().anyMatch(member -> member.lsp.equals(claim.holder()));
  }

  Overlay overlayOf(Member member) {
    Room room = roomOf(member);
    if (proposed.isEmpty()) {
      return options.ted().usable(room);
    }
    var taken = new HashMap<Integer, Long>();
    proposed.forEach(
        (other, path) -> {
          for (int i = 0; i < path.linkCount(); i++) {
            taken.merge(
                path.linkIndex(i), (long) (other.constraints.bps() * path.share(i)), Long::sum);
          }
        });
    return options
        .ted()
        .usable(
            new Overlay() {
              @Override
              public long availableBps(int link) {
                return Math.max(0, room.availableBps(link) - taken.getOrDefault(link, 0L));
              }

              @Override
              public long reservableBps(int link) {
                return room.reservableBps(link);
              }
            });
  }
}
