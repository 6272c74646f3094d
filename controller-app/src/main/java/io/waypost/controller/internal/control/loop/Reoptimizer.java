package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Has LSPs that work look for a better path. */
public final class Reoptimizer {
  /** Gives how many of the LSPs this controller may move. */
  public static CompletableFuture<Integer> request(
      ControlLoop loop, List<LspView> lsps, RerouteReason reason) {
    return loop.call(
        context -> {
          int taken = 0;
          for (LspView view : lsps) {
            Lsp lsp = context.table().find(view.pcc(), view.name());
            if (lsp != null) {
              context.table().tryAfresh(lsp);
              context.placer().retry(lsp);
              taken += request(context, lsp, reason) ? 1 : 0;
            }
          }
          return taken;
        });
  }

  /** An LSP that an optimisation has steered stays, though it may have a better path of its own. */
  static void periodic(LoopContext context) {
    var reason =
        new RerouteReason(
            RerouteReason.Kind.IMPROVE,
            "periodic reoptimisation",
            context.timing().minGainPercent());
    context
        .table()
        .all()
        .filter(lsp -> !lsp.plan().isSteeredTo(lsp.path()))
        .forEach(lsp -> request(context, lsp, reason));
  }

  private static boolean request(LoopContext context, Lsp lsp, RerouteReason reason) {
    LspConstraints constraints = lsp.plan().constraints();
    boolean movable =
        context.table().isControlled(lsp)
            && constraints != null
            && !constraints.pinned()
            && !context.network().ted().stale();
    if (movable) {
      lsp.plan().requestReroute(reason);
      context.table().touch(lsp);
    }
    return movable;
  }
}
