package io.waypost.controller.internal.planning.traffic;

import io.waypost.controller.internal.formats.files.Units;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sorts the series of one answer into rates, those that match nothing and those that are unfit. */
final class QueryResult<T> {
  static final int MAX_LISTED = 100;
  private static final Duration MAX_AGE = Duration.ofMinutes(2);

  /** A rate from two scrapes overshoots when a router updates its counters in steps. */
  private static final int MAX_TIMES_LINE_RATE = 2;

  private static final double MAX_BPS = 1e15;

  /** Functions and arithmetic drop a series' name, so one that still has such a name is raw. */
  private static final Pattern COUNTER = Pattern.compile("(?i)[^:]*(_total|octets|_bytes)");

  /** A usable rate, and the series that it came from. */
  record Rate<T>(T target, Reading.Rate reading, String series) {}

  final Map<String, Rate<T>> rates = new HashMap<>();

  private final Function<Series, Match<T>> matcher;
  private final InstantSource clock;
  private final Set<String> disputed = new HashSet<>();
  private final List<SourceStatus.UnusedSeries> unmatched = new ArrayList<>();
  private final List<SourceStatus.UnusedSeries> ignored = new ArrayList<>();
  private int unmatchedCount;
  private int ignoredCount;

  QueryResult(Function<Series, Match<T>> matcher, InstantSource clock) {
    this.matcher = matcher;
    this.clock = clock;
  }

  void add(Series series) {
    Match<T> match = matcher.apply(series);
    if (match instanceof Match.None<T> none) {
      if (unmatchedCount++ < MAX_LISTED) {
        unmatched.add(new SourceStatus.UnusedSeries(series.shown(), Series.cut(none.why())));
      }
    } else if (match instanceof Match.Ambiguous<T> ambiguous) {
      ignore(series.shown(), ambiguous.why());
    } else if (match instanceof Match.One<T> one) {
      Instant now = clock.instant();
      String fault = faultOf(series, one.lineRateBps(), now);
      if (fault != null) {
        ignore(series.shown(), fault);
      } else {
        Instant time = series.time().isAfter(now) ? now : series.time();
        var reading = new Reading.Rate(time, Math.round(series.value()));
        keep(one.key(), new Rate<>(one.target(), reading, series.shown()));
      }
    }
  }

  /** {@code missing} are those that were measured before, and are not now. */
  SourceStatus.QueryStatus status(List<String> missing) {
    return new SourceStatus.QueryStatus(
        rates.size(),
        unmatchedCount,
        List.copyOf(unmatched),
        ignoredCount,
        List.copyOf(ignored),
        missing.size(),
        missing.stream().sorted().limit(MAX_LISTED).toList());
  }

  /** Series that agree count once: a join by address repeats those of a dual-stack link. */
  private void keep(String key, Rate<T> rate) {
    Rate<T> first = rates.get(key);
    if (first == null && !disputed.contains(key)) {
      rates.put(key, rate);
    } else if (first != null && first.reading.bps() == rate.reading.bps()) {
      ignore(rate.series, "it repeats another series, which counts");
    } else {
      String why = "another series gives the same link or LSP another rate";
      if (first != null) {
        ignore(first.series, why);
      }
      ignore(rate.series, why);
      rates.remove(key);
      disputed.add(key);
    }
  }

  private void ignore(String series, String why) {
    if (ignoredCount++ < MAX_LISTED) {
      ignored.add(new SourceStatus.UnusedSeries(series, Series.cut(why)));
    }
  }

  private static @Nullable String faultOf(Series series, long lineRateBps, Instant now) {
    double bps = series.value();
    if (!Double.isFinite(bps)) {
      return "its value is not a finite number";
    } else if (bps < 0) {
      return "its value is negative";
    } else if (COUNTER.matcher(series.labels().getOrDefault("__name__", "")).matches()) {
      return "it is a counter; ask for bit/s, as with 8 * rate(...[2m])";
    } else if (bps > MAX_BPS) {
      return "its value is too large to be bit/s";
    } else if (lineRateBps > 0 && bps > MAX_TIMES_LINE_RATE * (double) lineRateBps) {
      return "%s is more than twice the line rate of %s"
          .formatted(Units.showBandwidth(Math.round(bps)), Units.showBandwidth(lineRateBps));
    } else if (Duration.between(series.time(), now).abs().compareTo(MAX_AGE) > 0) {
      return "its time is %s, and the controller's clock says %s".formatted(series.time(), now);
    }
    return null;
  }
}
