package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What an operator asked for, as it is stored.
 *
 * @param request with {@code reverse} set for a bidirectional tunnel
 * @param associationId the first of the two numbers that tie its LSPs together on their routers
 * @param formerLsps those that earlier versions asked for, which are removed wherever they turn up
 * @param deleting it is kept until its routers have confirmed that its LSPs are gone
 */
public record Tunnel(
    PathRequest request,
    Priorities priorities,
    int classType,
    PolicyAttributes policy,
    @Nullable Long profile,
    @Nullable String group,
    @Nullable Standby protection,
    @Nullable Split split,
    boolean pinned,
    @Nullable String description,
    Map<String, String> tags,
    Automation automation,
    Steering steering,
    int associationId,
    List<Place> formerLsps,
    boolean deleting) {
  public static final IntentKind<Tunnel> KIND = new IntentKind<>("tunnel", Tunnel.class);
  private static final int MAX_FORMER_LSPS = 64;

  public Tunnel {
    tags = Collections.unmodifiableMap(new TreeMap<>(tags));
    automation = requireNonNullElse(automation, Automation.NONE);
    steering = requireNonNullElse(steering, Steering.NONE);
    formerLsps = List.copyOf(formerLsps);
  }

  /**
   * A second path that is set up in advance.
   *
   * @param apart how it keeps away from the primary
   * @param bandwidthBps null for the primary's
   */
  public record Standby(Group apart, @Nullable Long bandwidthBps) {}

  /** An LSP by its head-end and name. */
  public record Place(String source, String name) {}

  /** A plain tunnel of one LSP. */
  public static Tunnel of(PathRequest request, Priorities priorities) {
    return new Tunnel(
        request,
        priorities,
        0,
        PolicyAttributes.NONE,
        null,
        null,
        null,
        null,
        false,
        null,
        Map.of(),
        Automation.NONE,
        Steering.NONE,
        0,
        List.of(),
        false);
  }

  public boolean hasSeveralLsps() {
    return protection != null || request.reverse() != null;
  }

  public Tunnel withRequest(PathRequest next) {
    return with(next, policy, steering);
  }

  public Tunnel with(PolicyAttributes next) {
    return with(request, next, steering);
  }

  public Tunnel steered(Steering next) {
    return with(request, policy, next);
  }

  Tunnel boundTo(int bindingSid) {
    return with(policy.with(policy.preference(), bindingSid));
  }

  /** Whether both have one head-end, colour and endpoint. */
  public boolean isOfOnePolicyWith(Tunnel other, Topology topology) {
    return policy.color() != null
        && request.type() != PathType.RSVP_TE
        && other.request.type() != PathType.RSVP_TE
        && policy.color().equals(other.policy.color())
        && hasHeadEndOf(other, topology)
        && isSameNode(endpoint(), other.endpoint(), topology);
  }

  private String endpoint() {
    return requireNonNullElse(steering.endpoint(), request.destination());
  }

  boolean hasHeadEndOf(Tunnel other, Topology topology) {
    return isSameNode(request.source(), other.request.source(), topology);
  }

  private static boolean isSameNode(String one, String other, Topology topology) {
    return one.equals(other)
        || (topology.nodeIndex(one) != Topology.NONE
            && topology.nodeIndex(one) == topology.nodeIndex(other));
  }

  private Tunnel with(PathRequest next, PolicyAttributes nextPolicy, Steering nextSteering) {
    return new Tunnel(
        next,
        priorities,
        classType,
        nextPolicy,
        profile,
        group,
        protection,
        split,
        pinned,
        description,
        tags,
        automation,
        nextSteering,
        associationId,
        formerLsps,
        deleting);
  }

  public Tunnel markedDeleting() {
    return withBookkeeping(automation, associationId, formerLsps, true);
  }

  public Tunnel madeBy(String template) {
    return withBookkeeping(automation.madeBy(template), associationId, formerLsps, deleting);
  }

  public Tunnel sized(Sizing sizing) {
    return withBookkeeping(automation.with(sizing), associationId, formerLsps, deleting);
  }

  /** Whether the two differ only by a resize that auto-bandwidth made. */
  public boolean isResizeOf(Tunnel earlier) {
    return !automation.sizing().equals(earlier.automation.sizing())
        && automation.sizing().note() != null
        && earlier.sized(automation.sizing()).equals(this);
  }

  /** What the primary or the standby reserves, a resize that is under way aside. */
  public long sizeOf(LspRole role) {
    Long own = role.isStandby() && protection != null ? protection.bandwidthBps() : null;
    return automation
        .sizing()
        .sizes()
        .getOrDefault(role, own != null ? own : request.bandwidthBps());
  }

  /** Whether it has a standby for which no bandwidth of its own was written. */
  public boolean sizesStandbyAsPrimary() {
    return protection != null && protection.bandwidthBps() == null;
  }

  /** An edit of the ends, bandwidth or protection discards the sizes that auto-bandwidth chose. */
  private boolean keepsSizeOf(Tunnel earlier) {
    return automation.autoBandwidth() != null
        && !earlier.deleting
        && request.bandwidthBps() == earlier.request.bandwidthBps()
        && request.source().equals(earlier.request.source())
        && request.destination().equals(earlier.request.destination())
        && Objects.equals(protection, earlier.protection);
  }

  /** This tunnel as the next version of another, remembering the LSPs that it no longer has. */
  public Tunnel replacing(String name, @Nullable Tunnel earlier, int nextAssociationId) {
    var former = new LinkedHashSet<Place>();
    if (earlier != null) {
      former.addAll(DesiredLsps.placesOf(name, earlier));
      former.addAll(earlier.formerLsps);
      DesiredLsps.placesOf(name, this).forEach(former::remove);
    }
    Sizing kept =
        earlier != null && keepsSizeOf(earlier) ? earlier.automation.sizing() : Sizing.NONE;
    return steered(
            steering.with(
                earlier != null && steering.stitch() && request.equals(earlier.request)
                    ? earlier.steering.stitched()
                    : null))
        .withBookkeeping(
            automation.with(kept),
            nextAssociationId,
            former.stream().limit(MAX_FORMER_LSPS).toList(),
            false);
  }

  private Tunnel withBookkeeping(
      Automation nextAutomation, int nextAssociationId, List<Place> former, boolean isDeleting) {
    return new Tunnel(
        request,
        priorities,
        classType,
        policy,
        profile,
        group,
        protection,
        split,
        pinned,
        description,
        tags,
        nextAutomation,
        steering,
        nextAssociationId,
        former,
        isDeleting);
  }
}
