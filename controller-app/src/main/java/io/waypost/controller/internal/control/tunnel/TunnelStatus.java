package io.waypost.controller.internal.control.tunnel;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.waypost.engine.path.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far a tunnel has come, as any thread may see it.
 *
 * @param version that of the intent which it is about
 * @param reason why it is not up
 * @param flag what is wrong although it is up
 * @param stale it is based on reports of a session that has ended
 */
public record TunnelStatus(
    long version,
    State state,
    @Nullable Cause reason,
    @Nullable String flag,
    boolean stale,
    List<LspStatus> lsps) {
  /** From the best to the worst. */
  public enum State {
    UP,
    /** Sent over BGP, where no router confirms. */
    ADVERTISED,
    PENDING,
    NO_PATH,
    FAILED,
    DELETING;

    /** Whether the router has it, as far as we can know. */
    public boolean isInPlace() {
      return this == UP || this == ADVERTISED;
    }
  }

  /** A reason for programs and for people. */
  public record Cause(String code, String message) {}

  /**
   * One of its LSPs.
   *
   * @param settled it has been up, or has had its answer, since the tunnel was last changed
   */
  public record LspStatus(
      LspRole role,
      String name,
      @Nullable String pcc,
      State state,
      @Nullable Cause reason,
      @Nullable String flag,
      @Nullable Path path,
      @JsonIgnore boolean stale,
      @JsonIgnore boolean settled) {}

  TunnelStatus flagged(String fault) {
    return flag != null ? this : new TunnelStatus(version, state, reason, fault, stale, lsps);
  }

  /** For a version that the loop has not seen yet. */
  public static TunnelStatus unseen(long version, boolean deleting) {
    return new TunnelStatus(
        version, deleting ? State.DELETING : State.PENDING, null, null, false, List.of());
  }

  /**
   * Each direction is as good as its better LSP, and the tunnel as its worse direction. A split one
   * is as good as its worst part.
   */
  static TunnelStatus of(long version, List<LspStatus> lsps) {
    Comparator<LspStatus> byState = Comparator.comparing(LspStatus::state);
    LspStatus deciding =
        lsps.stream()
            .filter(desired -> desired.state == State.PENDING && !desired.settled)
            .findFirst()
            .orElseGet(
                () ->
                    Stream.of(false, true)
                        .flatMap(
                            reverse ->
                                lsps.stream()
                                    .filter(desired -> desired.role.isReverse() == reverse)
                                    .min(
                                        lsps.get(0).role == LspRole.PART
                                            ? byState.reversed()
                                            : byState)
                                    .stream())
                        .max(byState)
                        .orElseThrow());
    String flag =
        lsps.stream()
            .map(
                desired ->
                    desired.equals(deciding) || desired.reason == null
                        ? desired.flag
                        : desired.name + " is not up: " + desired.reason.message)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return new TunnelStatus(
        version,
        deciding.state,
        deciding.reason,
        flag,
        lsps.stream().anyMatch(LspStatus::stale),
        lsps);
  }
}
