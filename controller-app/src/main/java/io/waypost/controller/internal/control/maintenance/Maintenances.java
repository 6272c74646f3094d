package io.waypost.controller.internal.control.maintenance;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus.State;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus.StuckLsp;
import io.waypost.controller.internal.control.tree.TreeInMaintenance;
import io.waypost.controller.internal.control.tree.Trees;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The maintenances that operators have set: what they close now, and how far each has drained. */
public final class Maintenances {
  /** A status, and the maintenance that it was worked out for. */
  private record Shown(Maintenance maintenance, MaintenanceStatus status) {}

  private final LspTable table;
  private final Trees trees;
  private final Network network;
  private final InstantSource clock;
  private final Events events;
  private final Map<String, Maintenance> all = new TreeMap<>();
  private final Map<String, Shown> shown = new ConcurrentHashMap<>();
  private List<Maintenance> inForce = List.of();

  public Maintenances(
      LspTable table, Trees trees, Network network, InstantSource clock, Events events) {
    this.table = table;
    this.trees = trees;
    this.network = network;
    this.clock = clock;
    this.events = events;
  }

  /** Sets or, with null, removes one. */
  public void set(String name, @Nullable Maintenance maintenance) {
    all.compute(name, (key, before) -> maintenance);
    if (maintenance == null) {
      shown.remove(name);
    }
  }

  /** Looks at the clock, and says whether what is closed has changed. */
  public boolean refresh() {
    Instant now = clock.instant();
    List<Maintenance> before = inForce;
    inForce = all.values().stream().filter(maintenance -> maintenance.isOn(now)).toList();
    return !inForce.equals(before);
  }

  /** All that is closed now. */
  public Resources closed() {
    return new Resources(
        inForce.stream().flatMap(each -> each.nodes().stream()).toList(),
        inForce.stream().flatMap(each -> each.links().stream()).toList(),
        inForce.stream().flatMap(each -> each.srlgs().stream()).toList());
  }

  /** For any thread. Until the loop has seen this very maintenance, nothing counts as drained. */
  public MaintenanceStatus statusOf(String name, Maintenance maintenance) {
    Shown last = shown.get(name);
    if (last != null && last.maintenance.equals(maintenance)) {
      return last.status;
    }
    State state = maintenance.isOn(clock.instant()) ? State.DRAINING : idleState(maintenance);
    return new MaintenanceStatus(state, 0, 0, List.of(), null);
  }

  public void publish() {
    all.forEach(
        (name, maintenance) -> {
          MaintenanceStatus status =
              inForce.contains(maintenance)
                  ? progressOf(maintenance.resources())
                  : new MaintenanceStatus(
                      idleState(maintenance), 0, 0, List.of(), flagOf(maintenance.resources()));
          Shown before = shown.put(name, new Shown(maintenance, status));
          if (before == null
              ? status.state() != State.ENDED
              : before.status.state() != status.state()) {
            events.tell(
                Event.Type.MAINTENANCE_STATE,
                Event.Kind.MAINTENANCE,
                name,
                Value.spell(status.state())
                    + (status.stuck() == 0 ? "" : ": " + status.stuck() + " LSPs cannot move"));
          }
        });
  }

  private State idleState(Maintenance maintenance) {
    return maintenance.isOver(clock.instant()) ? State.ENDED : State.SCHEDULED;
  }

  private MaintenanceStatus progressOf(Resources resources) {
    Topology topology = network.topology();
    var remaining = new LinkedHashSet<Lsp>();
    resources.linksIn(topology).stream().forEach(link -> remaining.addAll(table.crossing(link)));
    resources.nodesIn(topology).stream().forEach(node -> remaining.addAll(table.passing(node)));
    var stuck = new ArrayList<StuckLsp>();
    for (Lsp lsp : remaining) {
      String reason = whyItStays(lsp);
      if (reason != null) {
        stuck.add(new StuckLsp(lsp.name(), lsp.router().pcc(), reason));
      }
    }
    List<TreeInMaintenance> occupants =
        TreeInMaintenance.find(
            trees, topology, resources.linksIn(topology), resources.nodesIn(topology));
    for (TreeInMaintenance tree : occupants) {
      if (tree.stuck() != null) {
        stuck.add(new StuckLsp(tree.name(), tree.root(), tree.stuck()));
      }
    }
    int moving = remaining.size() + occupants.size() - stuck.size();
    State state = moving > 0 ? State.DRAINING : stuck.isEmpty() ? State.DRAINED : State.BLOCKED;
    List<StuckLsp> listed = stuck.stream().limit(MaintenanceStatus.MAX_LISTED).toList();
    return new MaintenanceStatus(state, moving, stuck.size(), listed, flagOf(resources));
  }

  private @Nullable String flagOf(Resources resources) {
    return new Exclusions(resources.nodes(), resources.links(), List.of())
        .unknownIn(network.topology())
        .orElse(null);
  }

  private @Nullable String whyItStays(Lsp lsp) {
    Reason stuck = lsp.plan().stuck();
    if (lsp.isStale()) {
      return "its router has no session";
    } else if (lsp.isMoving() || lsp.router().phase() == Router.Phase.SYNCHRONISING) {
      return null;
    } else if (!table.isControlled(lsp)) {
      return "it is not delegated to this controller";
    }
    if (lsp.plan().withheld() != null) {
      return lsp.plan().withheld();
    }
    return lsp.update().isBackingOff()
        ? lsp.update().error()
        : stuck == null ? null : stuck.message();
  }
}
