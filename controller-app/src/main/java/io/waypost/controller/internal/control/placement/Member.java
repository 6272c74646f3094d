package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.engine.path.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One LSP of a {@link Job}, as it was at the start. A worker reads all but the LSP itself. */
final class Member {
  final Lsp lsp;
  final LspConstraints constraints;

  /** Null if it needs no other path, or cannot be moved now. */
  final @Nullable RerouteReason reroute;

  /** The path that it has, or is about to; null if none that works. */
  final @Nullable Path current;

  final boolean movable;
  final boolean edited;
  final boolean gentle;
  final List<String> avoided;
  final Room room;
  final Riders riders;

  /** The claims of its reservation. */
  final List<Claim> held;

  /** The member in the opposite direction of a co-routed pair. */
  @Nullable Member partner;

  Member(Lsp lsp, LspConstraints constraints, boolean controlled, Room room, Riders riders) {
    this.lsp = lsp;
    this.reroute = controlled ? lsp.plan().reroute() : null;
    this.constraints = constraints;
    this.current = lsp.comingPath();
    this.movable =
        controlled
            && constraints.objection() == null
            && (!constraints.pinned() || (reroute != null && reroute.kind().isUrgent()));
    this.edited = lsp.plan().isEdited();
    this.gentle = lsp.plan().isGentle() && !edited;
    this.avoided = lsp.plan().avoided();
    this.room = room;
    this.riders = riders;
    this.held = lsp.reservation().claims();
  }

  boolean isUrgent() {
    return reroute != null && reroute.kind().isUrgent();
  }

  boolean hasReason(RerouteReason.Kind kind) {
    return reroute != null && reroute.kind() == kind;
  }

  boolean isDiverse(Predicate<Membership.Diverse> test) {
    return constraints.groups().stream()
        .anyMatch(group -> group instanceof Membership.Diverse diverse && test.test(diverse));
  }

  boolean isInUnitWith(Member other) {
    return !equals(other)
        && constraints.unit() != null
        && requireNonNull(constraints.unit()).equals(other.constraints.unit());
  }

  /** Whether nothing but bandwidth ties its path to the others of its job. */
  boolean isSearchedAlone() {
    return constraints.groups().stream()
        .allMatch(group -> group instanceof Membership.Unit unit && !unit.joint());
  }

  boolean mustFollowPartner() {
    return constraints.groups().stream()
        .anyMatch(group -> group instanceof Membership.CoRouted both && both.required());
  }

  /**
   * Clears the requested reroute that this search has served, unless a more urgent one has come
   * since. Says whether that request was the reason for the search. For the loop's thread.
   */
  boolean clearRequestedReroute() {
    RerouteReason requestedReroute = lsp.plan().requestedReroute();
    RerouteReason answered = requireNonNull(reroute);
    if (requestedReroute != null && requestedReroute.kind().compareTo(answered.kind()) >= 0) {
      lsp.plan().serveRequestedReroute();
    }
    return answered.equals(requestedReroute) || answered.kind() == RerouteReason.Kind.IMPROVE;
  }
}
