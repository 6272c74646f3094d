package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * LSPs that a deleted tunnel may have left on a router that was away, unknown to us. Each is
 * removed if it turns up, so a deletion need not wait for a router that may never come.
 */
public final class LeftoverLsps {
  public static final IntentKind<Tunnel.Place> KIND =
      new IntentKind<>("stray-lsp", Tunnel.Place.class);
  private static final Duration KEPT = Duration.ofDays(30);

  private final LspTable table;
  private final RouterSessions sessions;
  private final Network network;
  private final DeferredWrites writes;
  private final Map<String, Intent<Tunnel.Place>> all = new LinkedHashMap<>();

  public LeftoverLsps(
      LspTable table, RouterSessions sessions, Network network, DeferredWrites writes) {
    this.table = table;
    this.sessions = sessions;
    this.network = network;
    this.writes = writes;
  }

  static void note(IntentBatch batch, Tunnel.Place place) {
    batch.put(
        KIND,
        UUID.nameUUIDFromBytes(place.toString().getBytes(StandardCharsets.UTF_8)).toString(),
        place);
  }

  /** Sets or, with null, removes one. */
  public void set(String key, @Nullable Intent<Tunnel.Place> leftover) {
    all.compute(key, (name, before) -> leftover);
  }

  /** Call it when tunnels are bound, so that an LSP that a new tunnel wants is known as such. */
  public void sweep(Instant now) {
    if (network.isActive()) {
      all.forEach(
          (key, leftover) -> {
            if (isSettled(leftover.value()) || leftover.updated().plus(KEPT).isBefore(now)) {
              writes.write(key, batch -> batch.delete(KIND, key));
            }
          });
    }
  }

  private boolean isSettled(Tunnel.Place place) {
    boolean settled = sessions.isReadyAt(place.source());
    for (Router router : sessions.allAt(place.source())) {
      Lsp lsp = router.isReady() ? router.named(place.name()) : null;
      if (lsp != null && lsp.desired() == null && LspMatching.isMadeByAController(lsp)) {
        settled = false;
        if (!lsp.isUnwanted()) {
          table.retire(lsp, place.name().split(LspRole.SEPARATOR, -1)[0]);
        }
      }
    }
    return settled;
  }
}
