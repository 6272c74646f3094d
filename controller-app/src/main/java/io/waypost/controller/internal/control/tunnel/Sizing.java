package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What auto-bandwidth has made of a tunnel. It is stored with the tunnel, so that a resize is
 * carried through by whichever controller is active.
 *
 * @param sizes of the LSPs that no longer have the bandwidth that was written
 * @param trial the resize that is under way
 * @param note what was last done, and why
 */
public record Sizing(Map<LspRole, Long> sizes, @Nullable Trial trial, @Nullable String note) {
  public static final Sizing NONE = new Sizing(Map.of(), null, null);

  public Sizing {
    sizes = Map.copyOf(sizes);
  }

  /** A size that an LSP is asked to take, and that it keeps only if it gets it. */
  public record Trial(LspRole role, long bandwidthBps) {}

  /** What an LSP is to reserve now; null for what was written. */
  @Nullable Long wantedBps(LspRole role) {
    return trial != null && trial.role == role ? Long.valueOf(trial.bandwidthBps) : sizes.get(role);
  }

  /**
   * A tunnel that carries traffic at its old size is up, whatever becomes of the new one. Its LSPs
   * still show how the resize goes.
   */
  TunnelStatus duringResize(TunnelStatus status, @Nullable TunnelStatus before) {
    boolean carries =
        before != null
            && before.state().isInPlace()
            && (trial != null || status.state() != TunnelStatus.State.NO_PATH)
            && status.lsps().stream()
                .anyMatch(desired -> !desired.role().isReverse() && desired.path() != null);
    return !carries || status.state().isInPlace()
        ? status
        : new TunnelStatus(
            status.version(),
            requireNonNull(before).state(),
            null,
            status.state() == TunnelStatus.State.FAILED && status.reason() != null
                ? status.reason().message()
                : status.flag(),
            status.stale(),
            status.lsps());
  }
}
