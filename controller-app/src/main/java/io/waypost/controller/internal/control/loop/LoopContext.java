package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.group.Groups;
import io.waypost.controller.internal.control.hold.TopologyGuard;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import io.waypost.controller.internal.control.maintenance.FlapDamping;
import io.waypost.controller.internal.control.maintenance.Maintenances;
import io.waypost.controller.internal.control.placement.Commit;
import io.waypost.controller.internal.control.placement.Placer;
import io.waypost.controller.internal.control.policy.Advertiser;
import io.waypost.controller.internal.control.search.SearchScheduler;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.tunnel.Tunnels;

/**
 * The loop's mutable state, handed to work that runs on the loop's thread. Nothing keeps it beyond
 * that work; other threads read {@link LoopViews}.
 */
public record LoopContext(
    Timing timing,
    Timers timers,
    Events events,
    Network network,
    Ledger ledger,
    LspTable table,
    RouterSessions sessions,
    Groups groups,
    SearchScheduler scheduler,
    Placer placer,
    Commit commit,
    Advertiser advertiser,
    Maintenances maintenances,
    TopologyGuard guard,
    FlapDamping damping,
    Tunnels tunnels) {}
