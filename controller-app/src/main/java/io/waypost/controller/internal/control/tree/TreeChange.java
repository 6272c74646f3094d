package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.lsp.PendingUpdate;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Priorities;
import org.jspecify.annotations.Nullable;

/** What one message is to do to a tree's LSP. */
record TreeChange(PceMessage.Tree.Action action, TreeDifference leaves, long bps) {
  private static final TreeChange ADOPTION =
      new TreeChange(PceMessage.Tree.Action.ADOPT, TreeDifference.NONE, 0);

  /** Null if the root holds the plan. Unless it {@code prunes}, the root keeps every leaf. */
  static @Nullable TreeChange toReach(
      TreePlan plan, Priorities priorities, @Nullable ReportedTree held, boolean prunes) {
    if (plan.tree() == null) {
      return held == null || !prunes ? null : toRemove(held);
    } else if (held != null && !held.report.delegated()) {
      return ADOPTION;
    }
    TreeDifference leaves = TreeDifference.between(held, plan, priorities).pruning(prunes);
    PceMessage.Tree.Action action =
        held == null ? PceMessage.Tree.Action.CREATE : PceMessage.Tree.Action.UPDATE;
    return leaves.isEmpty() ? null : new TreeChange(action, leaves, plan.bandwidthBps());
  }

  static TreeChange toRemove(ReportedTree held) {
    return held.report.delegated()
        ? new TreeChange(PceMessage.Tree.Action.REMOVE, TreeDifference.NONE, 0)
        : ADOPTION;
  }

  PendingUpdate.Kind kind() {
    return action == PceMessage.Tree.Action.UPDATE
        ? PendingUpdate.Kind.MOVE
        : PendingUpdate.Kind.valueOf(action.name());
  }
}
