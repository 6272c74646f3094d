package io.waypost.controller.internal.control.policy;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.placement.Reshaper;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.search.SearchScheduler;
import io.waypost.controller.internal.control.tunnel.Steering;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.Tunnels;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stitches the tunnels that allow it and have no path, and removes transit tunnels that nothing
 * uses. It only writes intent: placing a stitched list, once its transit tunnels are up, is the
 * loop's ordinary work.
 */
public final class Stitcher implements Reshaper {
  private static final Logger LOG = LoggerFactory.getLogger(Stitcher.class);

  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final Tunnels tunnels;
  private final LspViews views;
  private final SearchScheduler scheduler;
  private final DeferredWrites writes;
  private final Map<String, Intent<Tunnel>> stitchable = new LinkedHashMap<>();
  private final Map<String, Intent<Tunnel>> transits = new LinkedHashMap<>();

  private int readyRouters;

  public Stitcher(
      LspTable table,
      Network network,
      Ledger ledger,
      Tunnels tunnels,
      LspViews views,
      SearchScheduler scheduler,
      DeferredWrites writes) {
    this.table = table;

    this.network = network;
    this.ledger = ledger;
    this.tunnels = tunnels;
    this.views = views;
    this.scheduler = scheduler;
    this.writes = writes;
  }

  /** Sets or, with null, removes a tunnel. */
  public void set(String name, @Nullable Intent<Tunnel> tunnel) {
    Steering steering = tunnel == null ? Steering.NONE : tunnel.value().steering();
    stitchable.compute(name, (key, before) -> steering.stitch() ? tunnel : null);
    transits.compute(
        name, (key, before) -> Steering.TRANSIT.equals(steering.owner()) ? tunnel : null);
  }

  @Override
  public @Nullable Reshape prepare(Lsp lsp) {
    Intent<Tunnel> tunnel = stitchable.get(lsp.tunnel());
    if (tunnel == null) {
      return null;
    }
    LspConstraints constraints = requireNonNull(lsp.plan().constraints());
    Room room = ledger.room(constraints.classType()).crediting(List.of(lsp.reservation().claims()));
    Map<String, Long> depths = depths();
    return (ted, stuck) -> {
      Optional<Stitching> found =
          !stuck
              ? Optional.empty()
              : ted.search(
                  view ->
                      Stitching.find(
                          view.topology(), constraints.request(), view.usable(room), depths),
                  Optional::isPresent);
      if (found.isEmpty()) {
        return null;
      }
      return () -> {
        store(tunnel, batch -> found.get().write(ted.topology(), batch, views.all()));
        return false; // It has no path until its transit tunnels are up.
      };
    };
  }

  private Map<String, Long> depths() {
    var depths = new HashMap<String, Long>();
    for (Router router : table.routers()) {
      RouterInfo info = router.info();
      Node node =
          router.node() == null ? null : network.topology().findNode(router.node()).orElse(null);
      if (node != null
          && info != null
          && router.isReady()
          && info.initiates()
          && info.pathTypes().contains(PathType.SR_MPLS)
          && !node.srlb().isEmpty()) {
        depths.put(node.name(), info.msdAt(node, PathType.SR_MPLS));
      }
    }
    return depths;
  }

  private void store(
      Intent<Tunnel> tunnel, Function<IntentBatch, Steering.@Nullable Stitched> stitched) {
    writes.write(
        "stitch " + tunnel.name(),
        batch -> {
          if (isUnchanged(tunnel, batch)) {
            try {
              batch.put(
                  Tunnel.KIND,
                  tunnel.name(),
                  tunnel.value().steered(tunnel.value().steering().with(stitched.apply(batch))));
            } catch (Refusal e) {
              LOG.warn("A tunnel cannot be stitched: {}", e.getMessage());
            }
          }
        });
  }

  /** Drops the stitches that tunnels have left, and then the transit tunnels behind them. */
  public void tidy() {
    if (!network.isActive()
        || !network.ted().mayTearDown()
        || network.mode() != Mode.ACTIVE
        || (stitchable.isEmpty() && transits.isEmpty())) {
      return;
    }
    // A router may have come that can take a transit tunnel.
    int ready = (int) table.routers().stream().filter(Router::isReady).count();
    if (ready != readyRouters) {
      readyRouters = ready;
      scheduler.retryAll();
    }
    var used = new HashSet<String>();
    for (Intent<Tunnel> tunnel : stitchable.values()) {
      Steering.Stitched stitched = tunnel.value().steering().stitched();
      Lsp lsp = lspOf(tunnel);
      if (stitched != null) {
        used.addAll(stitched.transits());
        if (lsp != null
            && table.isControlled(lsp)
            && lsp.plan().reroute() == null
            && !lsp.isMoving()
            && lsp.path() != null
            && !lsp.path().labels().equals(stitched.labels())) {
          store(tunnel, batch -> null);
        }
      }
    }
    transits.values().stream()
        .filter(
            transit ->
                !used.contains(transit.name())
                    && !transit.value().deleting()
                    && !carriesTraffic(transit.value()))
        .forEach(this::delete);
  }

  private void delete(Intent<Tunnel> transit) {
    writes.write(
        "stitch " + transit.name(),
        batch -> {
          boolean usedAgain =
              batch
                  .all(Tunnel.KIND)
                  .map(each -> each.value().steering().stitched())
                  .anyMatch(
                      stitched -> stitched != null && stitched.transits().contains(transit.name()));
          if (!usedAgain && isUnchanged(transit, batch)) {
            batch.put(Tunnel.KIND, transit.name(), transit.value().markedDeleting());
          }
        });
  }

  private boolean carriesTraffic(Tunnel transit) {
    int node = network.topology().nodeIndex(transit.request().source());
    return node != Topology.NONE
        && table.passing(node).stream()
            .anyMatch(
                lsp ->
                    lsp.anyPath(
                        path ->
                            path.segments().stream()
                                .anyMatch(
                                    segment ->
                                        segment instanceof Segment.Binding binding
                                            && binding.node().equals(transit.request().source())
                                            && Objects.equals(
                                                binding.label(), transit.policy().bindingSid()))));
  }

  private static boolean isUnchanged(Intent<Tunnel> tunnel, IntentBatch batch) {
    return batch
        .get(Tunnel.KIND, tunnel.name())
        .filter(stored -> stored.version() == tunnel.version())
        .isPresent();
  }

  private @Nullable Lsp lspOf(Intent<Tunnel> tunnel) {
    return tunnels.lspsOf(tunnel.name()).stream()
        .filter(lsp -> lsp.desired() != null)
        .findFirst()
        .orElse(null);
  }
}
