package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.router.ColorRange;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Picks a colour for a tunnel that names none, where its router takes only SR Policies (RFC 9862
 * section 4). The choice is stored, so it outlasts a reboot of the router and a restart.
 */
public final class AutoColors {
  /** Named as the tunnel is, or its part. A standby has the colour of its primary. */
  public static final IntentKind<Key> KIND =
      new IntentKind<>("auto-color", Key.class, 2 * IntentKind.MAX_NAME_LENGTH);

  /** What tells SR Policies apart (RFC 9256 section 2.1), with nodes by name. */
  public record Key(String headEnd, long color, String endpoint) {}

  private final Network network;
  private final DeferredWrites writes;
  private final Map<String, Key> chosen = new HashMap<>();
  private final Set<Key> taken = new HashSet<>();
  private final Map<Router, Set<Key>> reported = new HashMap<>();
  private boolean exhausted;

  public AutoColors(Network network, DeferredWrites writes) {
    this.network = network;
    this.writes = writes;
  }

  /**
   * Sets or, with null, removes a choice. Says whether that frees a colour that a tunnel waits for.
   */
  public boolean set(String name, @Nullable Key key) {
    taken.remove(key == null ? chosen.remove(name) : chosen.put(name, key));
    if (key != null) {
      taken.add(key);
    }
    boolean awaited = key == null && exhausted;
    exhausted &= !awaited;
    return awaited;
  }

  /** The LSP with a colour, if it needs one and one is free. */
  DesiredLsp assign(DesiredLsp desired, Router router) {
    RouterInfo info = router.info();
    if (info == null || !desired.needsColorAt(info)) {
      return desired;
    }
    String name = desired.sharing();
    Key kept = chosen.get(name);
    // The reverse LSP of a bidirectional tunnel has the same colour between the same two nodes.
    if (kept != null
        && (kept.equals(keyOf(desired, kept.color))
            || kept.equals(reversed(keyOf(desired, kept.color))))) {
      return desired.withAutoColor(kept.color);
    }
    if (!network.isActive()) {
      return desired;
    }
    Lsp held = router.named(desired.name());
    Report report = held == null ? null : held.report();
    Long color =
        report != null && report.policy().color() != null
            ? report.policy().color()
            : pick(desired, router, requireNonNull(info.autoColors()), kept);
    if (color != null) {
      Key key = keyOf(desired, color);
      set(name, key);
      writes.write(
          KIND.name() + " " + name,
          batch -> {
            if (batch.get(Tunnel.KIND, desired.tunnel()).isPresent()) {
              batch.put(KIND, name, key);
            }
          });
    }
    return desired.withAutoColor(color);
  }

  /**
   * It starts at a hash of the name, so that a choice that was not stored in time comes out the
   * same.
   */
  private @Nullable Long pick(
      DesiredLsp desired, Router router, ColorRange range, @Nullable Key kept) {
    Set<Key> routers = reported.computeIfAbsent(router, this::policiesOf);
    long start = kept != null ? kept.color - range.first() : desired.sharing().hashCode();
    for (long step = 0; step < range.size(); step++) {
      Key key = keyOf(desired, range.first() + Math.floorMod(start + step, range.size()));
      if (!taken.contains(key) && !taken.contains(reversed(key)) && !routers.contains(key)) {
        return key.color;
      }
    }
    exhausted = true;
    return null;
  }

  /** Call it after each round of choices, since the routers go on reporting. */
  void forgetReported() {
    reported.clear();
  }

  private Set<Key> policiesOf(Router router) {
    var keys = new HashSet<Key>();
    for (Lsp lsp : router.lsps()) {
      Long given = lsp.desired() == null ? null : lsp.desired().constraints().policy().color();
      Report report = lsp.report();
      if (given != null) {
        keys.add(keyOf(requireNonNull(lsp.desired()), given));
      } else if (report != null
          && report.policy().color() != null
          && report.identifiers() != null
          && router.node() != null) {
        keys.add(
            new Key(
                router.node(),
                report.policy().color(),
                nameOf(Addresses.format(report.identifiers().destination()))));
      }
    }
    return keys;
  }

  private Key keyOf(DesiredLsp desired, long color) {
    PathRequest request = desired.constraints().request();
    return new Key(nameOf(request.source()), color, nameOf(request.destination()));
  }

  private static Key reversed(Key key) {
    return new Key(key.endpoint, key.color, key.headEnd);
  }

  private String nameOf(String node) {
    return network.topology().findNode(node).map(Node::name).orElse(node);
  }
}
