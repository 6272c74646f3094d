package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.placement.Reshaper;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.PathEngine;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.PathRequest;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides into how many parts a tunnel is split: the fewest that fit. It does so only when the
 * tunnel lacks a path or has been changed, so that working parts are left alone.
 */
public record Splits(Tunnels tunnels, Network network, Ledger ledger) implements Reshaper {
  private static final PathEngine ENGINE = new PathEngine();

  @Override
  public @Nullable Reshape prepare(Lsp lsp) {
    String name = requireNonNull(lsp.tunnel());
    Tunnel tunnel = tunnels.find(name);
    if (tunnel == null || tunnel.split() == null || network.mode() != Mode.ACTIVE) {
      return null;
    }
    Set<Lsp> lsps = tunnels.lspsOf(name);
    long present = lsps.stream().filter(part -> part.desired() != null).count();
    boolean mayMerge = present > 1 && lsp.plan().isEdited();
    LspConstraints constraints = requireNonNull(lsp.plan().constraints());
    // Parts that are being removed give their bandwidth back too.
    Room room =
        ledger
            .room(constraints.classType())
            .crediting(
                lsps.stream()
                    .filter(part -> !part.isForgotten())
                    .map(part -> part.reservation().claims())
                    .toList());
    long bps = tunnel.request().bandwidthBps();
    int most = tunnel.split().mostParts(bps);
    return (ted, stuck) -> {
      int parts =
          !stuck && !mayMerge
              ? 0
              : ted.search(
                  view -> fewestParts(constraints.request(), bps, most, view, room),
                  found -> found > 0);
      return parts == 0 || parts == present ? null : () -> tunnels.split(name, tunnel, parts);
    };
  }

  /** 0 if no number of parts fits. The tries share the request's time limit. */
  private static int fewestParts(PathRequest request, long bps, int most, TedView ted, Room room) {
    for (int parts = 1; parts <= most; parts++) {
      PathRequest part = request.toBuilder().bandwidthBps(Split.partOf(bps, parts)).build();
      GroupRequest all =
          GroupRequest.builder(Collections.nCopies(parts, GroupMember.of(part)))
              .rules(List.of())
              .timeLimitMs(Math.max(1, request.timeLimitMs() / most))
              .build();
      if (ENGINE.compute(ted.topology(), all, ted.usable(room)) instanceof GroupResult.Found) {
        return parts;
      }
    }
    return 0;
  }
}
