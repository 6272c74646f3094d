package io.waypost.controller.internal.planning.traffic;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of a traffic source's last poll.
 *
 * @param failures polls in a row that have given no rate
 * @param warnings the server's own
 */
public record SourceStatus(
    SourceState state,
    @Nullable Instant lastPoll,
    @Nullable Instant lastSuccess,
    @Nullable Instant nextPoll,
    int failures,
    @Nullable String error,
    List<String> warnings,
    @Nullable QueryStatus links,
    @Nullable QueryStatus lsps) {
  static final SourceStatus WAITING =
      new SourceStatus(SourceState.WAITING, null, null, null, 0, null, List.of(), null, null);

  /** Whether the source gives rates. */
  public enum SourceState {
    /** Its first poll has not ended. */
    WAITING,
    UP,
    /** It answers, and no series is usable. */
    EMPTY,
    FAILING
  }

  /**
   * What became of one query's series. Each list has the first hundred.
   *
   * @param measured how many links or LSPs got a rate
   * @param unmatched series that name nothing of ours
   * @param ignored series that are ambiguous, repeated, old or no rate
   * @param missing links or LSPs that this source has measured, and now does not
   */
  public record QueryStatus(
      int measured,
      int unmatchedCount,
      List<UnusedSeries> unmatched,
      int ignoredCount,
      List<UnusedSeries> ignored,
      int missingCount,
      List<String> missing) {}

  /** A series by its labels, and why it gave no rate. */
  public record UnusedSeries(String series, String reason) {}
}
