package io.waypost.controller.internal.planning.simulation;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.hold.TopologyGuard;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Plan;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.policy.Advertisement;
import io.waypost.controller.internal.control.profile.Assignment;
import io.waypost.controller.internal.control.profile.Pin;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import java.net.InetAddress;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that a copy of the control loop starts from. */
record Snapshot(
    TedView ted,
    Map<String, Source> routers,
    List<LspView> lsps,
    Map<String, Leaning> leanings,
    Map<String, Integer> parts,
    IntentStore intent,
    Resources closed,
    Timing timing,
    TopologyGuard.Memory losses,
    Mode mode) {
  private static final List<IntentKind<?>> PLACEMENT_KINDS =
      List.of(
          BandwidthPolicy.KIND,
          Profile.KIND,
          Group.KIND,
          Pin.KIND,
          Assignment.KIND,
          Advertisement.KIND,
          Tunnel.KIND,
          TreeIntent.KIND,
          TreeLayout.KIND);

  /** A router whose LSPs hold bandwidth. Without {@code info} it has no session. */
  record Source(InetAddress address, @Nullable String node, @Nullable RouterInfo info) {}

  /** What the loop knows of an LSP beyond its view, and that bears on its next path. */
  record Leaning(
      @Nullable RerouteReason requested, boolean edited, boolean gentle, List<String> avoided) {
    void restore(Plan plan) {
      if (edited) {
        plan.edit("it was changed");
        plan.clearRequestedReroute();
      }
      if (requested != null) {
        plan.requestReroute(requested);
      }
      plan.setAvoided(avoided);
      plan.setGentle(gentle);
    }
  }

  /** Taken on the loop's thread, so that its parts belong together. */
  static Snapshot of(LoopContext context, LoopViews views, IntentStore intent) {
    var routers = new TreeMap<String, Source>();
    for (Router router : context.table().routers()) {
      if (router.phase() != Router.Phase.LAPSED && !router.address().equals(Router.BGP_ADDRESS)) {
        RouterInfo info = router.phase() == Router.Phase.OFFLINE ? null : router.info();
        routers.put(router.pcc(), new Source(router.address(), router.node(), info));
      }
    }
    var leanings = new HashMap<String, Leaning>();
    context
        .table()
        .all()
        .forEach(
            lsp -> {
              Plan plan = lsp.plan();
              if (plan.requestedReroute() != null
                  || plan.isEdited()
                  || plan.isGentle()
                  || !plan.avoided().isEmpty()) {
                leanings.put(
                    lsp.key(),
                    new Leaning(
                        plan.requestedReroute(), plan.isEdited(), plan.isGentle(), plan.avoided()));
              }
            });
    return new Snapshot(
        context.network().ted(),
        routers,
        List.copyOf(views.lsps().values()),
        leanings,
        context.tunnels().parts(),
        intent,
        context.maintenances().closed(),
        context.timing(),
        context.guard().memory(),
        context.network().mode());
  }

  /** A copy of the intent that placement depends on, and the maintenances in force. */
  IntentStore copyOfIntent() {
    IntentStore copy = IntentStore.inMemory(Clock.systemUTC());
    var inForce = new Maintenance(closed.nodes(), closed.links(), closed.srlgs(), null, null, null);
    copy.write(
        "simulation",
        batch -> {
          PLACEMENT_KINDS.forEach(kind -> copyAll(kind, batch));
          return batch.put(Maintenance.KIND, "in force", inForce);
        });
    return copy;
  }

  private <T> void copyAll(IntentKind<T> kind, IntentBatch batch) {
    intent.all(kind).forEach((name, stored) -> batch.put(kind, name, stored.value()));
  }
}
