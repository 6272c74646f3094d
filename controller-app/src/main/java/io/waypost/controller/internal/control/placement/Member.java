package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.lsp.Demand;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.lsp.Need;
import io.waypost.engine.path.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One LSP of a {@link Job}, as it was when the job began. A worker reads all but the LSP itself.
 */
final class Member {
  final Lsp lsp;
  final Demand demand;

  /** Null if it is content, or cannot be moved now. */
  final @Nullable Need need;

  /** The path that it has, or is about to; null if none that works. */
  final @Nullable Path current;

  final boolean movable;
  final boolean edited;
  final Room room;

  /** The claims of its reservation. */
  final List<Claim> held;

  /** The member that goes the other way over the same links. */
  @Nullable Member partner;

  Member(Lsp lsp, Demand demand, boolean controlled, Room room) {
    this.lsp = lsp;
    this.need = controlled ? lsp.plan().need() : null;
    this.demand = demand;
    this.current = lsp.comingPath();
    this.movable =
        controlled
            && demand.objection() == null
            && (!demand.pinned() || (need != null && need.kind().isUrgent()));
    this.edited = lsp.plan().isEdited();
    this.room = room;
    this.held = lsp.reservation().claims();
  }

  boolean isUrgent() {
    return need != null && need.kind().isUrgent();
  }

  boolean needs(Need.Kind kind) {
    return need != null && need.kind() == kind;
  }

  boolean isDiverse(Predicate<Membership.Diverse> test) {
    return demand.groups().stream()
        .anyMatch(group -> group instanceof Membership.Diverse diverse && test.test(diverse));
  }

  boolean isAllOrNone() {
    return isDiverse(Membership.Diverse::allOrNone)
        || demand.groups().stream().anyMatch(Membership.Part.class::isInstance);
  }

  boolean mustFollowPartner() {
    return demand.groups().stream()
        .anyMatch(group -> group instanceof Membership.CoRouted both && both.required());
  }

  /**
   * A search has answered its wish, unless a more pressing one has come since. Says if that was its
   * need. For the loop's thread.
   */
  boolean dropWish() {
    Need wish = lsp.plan().wish();
    Need answered = requireNonNull(need);
    if (wish != null && wish.kind().compareTo(answered.kind()) >= 0) {
      lsp.plan().dropWish();
    }
    return answered.equals(wish) || answered.kind() == Need.Kind.IMPROVE;
  }
}
