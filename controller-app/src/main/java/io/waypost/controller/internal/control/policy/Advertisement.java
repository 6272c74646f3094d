package io.waypost.controller.internal.control.policy;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import java.util.List;

/**
 * One segment list that goes out over BGP. No router reports it back, so it is stored with the
 * intent: a restarted or promoted controller then announces the very same.
 *
 * @param headEnd its IPv4 router ID, which the route target names
 * @param source the address that stands for the head-end, in the endpoint's family
 */
public record Advertisement(
    String headEnd,
    String source,
    String endpoint,
    PathType type,
    List<Integer> labels,
    List<String> sids,
    long bandwidthBps,
    Priorities priorities,
    int classType,
    PolicyAttributes policy) {
  /** It is named as its LSP is: by its tunnel, and a suffix for the role. */
  public static final IntentKind<Advertisement> KIND =
      new IntentKind<>("advertisement", Advertisement.class, 2 * IntentKind.MAX_NAME_LENGTH);

  /** The lists of one candidate path have this in common. */
  public record Candidate(String headEnd, long color, String endpoint, long preference) {}

  static Advertisement of(
      String headEnd, String source, String endpoint, PceMessage.Signal signal) {
    Path path = signal.path();
    Constraints constraints = signal.constraints();
    return new Advertisement(
        headEnd,
        source,
        endpoint,
        signal.type(),
        path == null ? List.of() : path.labels(),
        path == null ? List.of() : path.srv6Sids().stream().map(Addresses::format).toList(),
        constraints.bandwidthBps(),
        requireNonNull(constraints.priorities()),
        constraints.classType(),
        signal.policy());
  }

  Candidate candidate() {
    return new Candidate(
        headEnd, requireNonNull(policy.color()), endpoint, policy.preferenceOrDefault());
  }

  Route route() {
    return sids.isEmpty()
        ? new Route.Labels(labels)
        : new Route.Sids(sids.stream().map(Addresses::of).toList());
  }
}
