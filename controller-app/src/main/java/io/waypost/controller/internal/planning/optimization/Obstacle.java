package io.waypost.controller.internal.planning.optimization;

import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.engine.path.Path;
import org.jspecify.annotations.Nullable;

/** Why a plan must leave an LSP where it is. */
enum Obstacle {
  NOT_DELEGATED("is not delegated to this controller"),
  PINNED("is pinned"),
  CO_ROUTED("must keep the route of its other direction"),
  SHARES_BOOKING("shares a reservation with another LSP on one of its links"),
  UNSETTLED("is being moved, or waits for a path of its own"),
  TRAFFIC_MISSING("is no longer measured, or crosses a link that is not");

  /** Finishes a sentence that begins with the LSP's name. */
  final String words;

  Obstacle(String words) {
    this.words = words;
  }

  /** Null if the LSP is free to move. For the loop's thread. */
  static @Nullable Obstacle of(LoopContext context, Lsp lsp) {
    LspConstraints constraints = lsp.plan().constraints();
    Path path = lsp.path();
    if (!context.table().isControlled(lsp) || lsp.query() != null) {
      return NOT_DELEGATED;
    } else if (constraints == null || path == null || constraints.objection() != null) {
      return UNSETTLED;
    } else if (constraints.pinned()) {
      return PINNED;
    } else if (constraints.groups().stream().anyMatch(Membership.CoRouted.class::isInstance)) {
      return CO_ROUTED;
    } else if (lsp.isMoving() || !lsp.update().isOpen() || lsp.plan().reroute() != null) {
      return UNSETTLED;
    }
    return sharesReservation(lsp, path) ? SHARES_BOOKING : null;
  }

  /** Moving off a link with a shared reservation would free no bandwidth on it. */
  private static boolean sharesReservation(Lsp lsp, Path path) {
    for (var claim : lsp.reservation().claims()) {
      for (int i = 0; !lsp.equals(claim.holder()) && i < path.linkCount(); i++) {
        if (claim.crosses(path.linkIndex(i))) {
          return true;
        }
      }
    }
    return false;
  }
}
