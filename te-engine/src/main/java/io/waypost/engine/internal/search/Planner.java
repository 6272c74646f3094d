package io.waypost.engine.internal.search;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.internal.trace.Ends;
import io.waypost.engine.internal.trace.TracedPath;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Answers one request: checks it, searches, breaks ties, and explains a failure. */
public final class Planner {
  /** How many choices of owners the anycast addresses of one request may have. */
  private static final int MAX_ANYCAST_CHOICES = 256;

  /** A search fails without proof, and in time, when the overlay changes under it. */
  private static final int ATTEMPTS = 3;

  private Planner() {}

  public static PathResult plan(Topology topology, PathRequest request, Overlay overlay) {
    Reason fault = RequestCheck.fault(topology, request);
    if (fault != null) {
      return new PathResult.NoPath(fault, true);
    }
    var deadline = new Deadline(request.timeLimitMs());
    List<PathRequest> choices = anycastChoices(topology, request);
    if (choices.isEmpty()) {
      return new PathResult.NoPath(
          new Reason(
              Reason.Code.VIA,
              "via: the anycast hops leave no choice of owners, or more than "
                  + MAX_ANYCAST_CHOICES),
          true);
    }
    Problem chosen = null;
    Solution best = Solution.none(true);
    long bestPrefixes = 0;
    boolean proven = true;
    for (PathRequest choice : choices) {
      var problem = new Problem(topology, choice, overlay);
      Solution solution = search(problem, deadline);
      proven &= solution.proven;
      long prefixes = Ends.prefixMetrics(topology, request, choice);
      if (chosen == null || isBetter(request, solution, prefixes, best, bestPrefixes)) {
        bestPrefixes = prefixes;
        chosen = problem;
        best = solution;
      }
    }
    Problem problem = requireNonNull(chosen);
    TracedPath path = FillTieBreak.apply(problem, best, deadline).path;
    if (path != null) {
      return new PathResult.Found(Widening.apply(problem, request, path), proven);
    }
    return new PathResult.NoPath(
        proven ? Explanation.of(problem, deadline) : outOfTime(request.timeLimitMs()), proven);
  }

  /** An owner's prefix metric is part of the IGP's cost, and breaks a tie of any other. */
  private static boolean isBetter(
      PathRequest request, Solution one, long prefixes, Solution other, long otherPrefixes) {
    if (!one.exists() || !other.exists()) {
      return one.exists();
    }
    long saving =
        other.cost
            - one.cost
            + (request.objective() == Objective.IGP ? otherPrefixes - prefixes : 0);
    return saving > 0 || (saving == 0 && prefixes < otherPrefixes);
  }

  public static Reason outOfTime(long timeLimitMs) {
    return new Reason(
        Reason.Code.TIME_LIMIT,
        "nothing was found within the search's limits (timeLimitMs is "
            + timeLimitMs
            + "); there may still be an answer");
  }

  private static Solution search(Problem problem, Deadline deadline) {
    Solution solution = PathSearch.best(problem, deadline);
    for (int attempt = 1;
        attempt < ATTEMPTS && !solution.exists() && !solution.proven && !deadline.hasPassed();
        attempt++) {
      solution = PathSearch.best(problem, deadline);
    }
    return solution;
  }

  /** The request itself, or one for each choice of an owner for each anycast address in it. */
  public static List<PathRequest> anycastChoices(Topology topology, PathRequest request) {
    Set<Integer> destinations = Ends.destinations(topology, request.destination());
    boolean named =
        destinations.size() == 1
            && destinations.contains(topology.nodeIndex(request.destination()));
    if (named && request.via().isEmpty()) {
      return List.of(request);
    }
    List<PathRequest> choices =
        named
            ? List.of(request)
            : destinations.stream()
                .map(node -> request.toBuilder().destination(topology.node(node).name()).build())
                .toList();
    for (int i = 0; i < request.via().size() && choices.size() <= MAX_ANYCAST_CHOICES; i++) {
      int position = i;
      Set<Integer> owners = Ends.anycastOwners(topology, request.via().get(i));
      if (!owners.isEmpty()) {
        choices =
            choices.stream()
                .flatMap(
                    choice ->
                        owners.stream()
                            .map(owner -> withHop(choice, position, topology.node(owner))))
                .toList();
      }
    }
    return choices.size() > MAX_ANYCAST_CHOICES
        ? List.of()
        : choices.stream().filter(choice -> RequestCheck.fault(topology, choice) == null).toList();
  }

  private static PathRequest withHop(PathRequest request, int position, Node node) {
    var via = new ArrayList<>(request.via());
    via.set(position, new Hop.AtNode(node.name(), via.get(position).loose()));
    return request.toBuilder().via(via).build();
  }
}
