package io.waypost.controller.internal.planning.simulation;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state that writes would give some tunnels if every head-end were connected and accepted them.
 *
 * @param forecast what would become of other LSPs too
 */
public record Preview(Map<String, TunnelStatus> tunnels, Forecast forecast) {
  static Preview of(
      Snapshot snapshot, List<IntentChange<?>> changes, Set<String> names, long deadline) {
    // The snapshot was taken for this preview alone.
    snapshot
        .routers()
        .replaceAll(
            (pcc, real) ->
                real.info() != null ? real : connected(real.address(), real.node(), null));
    var sandbox = Sandbox.of(snapshot, deadline);
    sandbox.intent().write("simulation", batch -> applyAll(changes, batch));
    List<Intent<Tunnel>> tunnels =
        names.stream().flatMap(name -> sandbox.intent().get(Tunnel.KIND, name).stream()).toList();
    Topology topology = snapshot.ted().topology();
    Set<String> headEnds = new LinkedHashSet<>();
    for (Intent<Tunnel> tunnel : tunnels) {
      PathRequest request = tunnel.value().request();
      Stream.of(request.source(), request.destination())
          .limit(request.reverse() == null ? 1 : 2)
          .forEach(end -> topology.findNode(end).ifPresent(node -> headEnds.add(node.name())));
    }
    snapshot.routers().values().forEach(router -> headEnds.remove(router.node()));
    for (String name : headEnds) {
      InetAddress address = topology.findNode(name).map(Node::routerId).orElse(null);
      if (address != null && !snapshot.routers().containsKey(Router.pccOf(address))) {
        sandbox.connect(connected(address, name, name));
      }
    }
    Forecast forecast =
        sandbox.run(Scenario.failureOf(new Resources(List.of(), List.of(), List.of())));
    return new Preview(
        tunnels.stream().collect(Collectors.toMap(Intent::name, sandbox.views()::tunnel)),
        forecast);
  }

  private static boolean applyAll(List<IntentChange<?>> changes, IntentBatch batch) {
    // Leave out maintenances: their windows are in real time, and the copy has a clock of its own.
    changes.stream()
        .filter(change -> !change.kind().equals(Maintenance.KIND))
        .forEach(change -> apply(change, batch));
    return true;
  }

  private static <T> void apply(IntentChange<T> change, IntentBatch batch) {
    if (change.after() == null) {
      batch.delete(change.kind(), change.name());
    } else {
      batch.put(change.kind(), change.name(), change.after().value());
    }
  }

  private static Snapshot.Source connected(
      InetAddress address, @Nullable String node, @Nullable String mapped) {
    return new Snapshot.Source(
        address, node, RouterInfo.accepting(address, mapped, EnumSet.allOf(PathType.class)));
  }
}
