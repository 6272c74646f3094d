package io.waypost.controller.internal.planning.traffic;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.controller.internal.planning.traffic.SourceStatus.SourceState;
import io.waypost.controller.internal.platform.outbound.OutboundHttp.RequestFailed;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls one traffic source. Each poll replaces all that it has measured; a failed one, by nothing.
 */
final class SourcePoller {
  private static final Logger LOG = LoggerFactory.getLogger(SourcePoller.class);
  private static final Backoff RETRY = new Backoff(Duration.ofSeconds(2), Duration.ofMinutes(1));

  private final String name;
  private final TrafficSource source;
  private final PrometheusClient client;
  private final MeasuredTraffic traffic;
  private final Supplier<Topology> topology;
  private final Supplier<Map<String, LspView>> lsps;
  private final InstantSource clock;
  private MeasuredTraffic.Coverage coverage = MeasuredTraffic.Coverage.UNKNOWN;
  private boolean stopped;
  private @Nullable Thread polling;
  private volatile SourceStatus status = SourceStatus.WAITING;

  SourcePoller(
      String name,
      TrafficSource source,
      MeasuredTraffic traffic,
      Supplier<Topology> topology,
      Supplier<Map<String, LspView>> lsps,
      InstantSource clock) {
    this.name = name;
    this.source = source;
    this.client = new PrometheusClient(source);
    this.traffic = traffic;
    this.topology = topology;
    this.lsps = lsps;
    this.clock = clock;
  }

  SourceStatus status() {
    return status;
  }

  void pollIfDue() {
    Instant next = status.nextPoll();
    Instant last = status.lastPoll();
    Instant now = clock.instant();
    // A clock that was set back must not stop the polls.
    if (next == null || last == null || !now.isBefore(next) || now.isBefore(last)) {
      poll();
    }
  }

  /** Ends a poll in progress. Nothing is measured afterwards. */
  synchronized void stop() {
    stopped = true;
    if (polling != null) {
      polling.interrupt();
    }
  }

  void poll() {
    synchronized (this) {
      if (stopped) {
        return;
      }
      polling = Thread.currentThread();
    }
    List<String> warnings = new ArrayList<>();
    try {
      QueryResult<Link> ofLinks =
          run(
              source.links(),
              query -> new LinkMatcher(topology.get(), source, query)::match,
              warnings);
      var routers = new RouterNames(topology.get(), source.routers());
      QueryResult<LspView> ofLsps =
          run(
              source.lsps(),
              query -> new LspMatcher(lsps.get().values(), routers, query)::match,
              warnings);
      conclude(ofLinks, ofLsps, warnings, null);
    } catch (RequestFailed e) {
      conclude(nothing(), nothing(), warnings, e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      conclude(nothing(), nothing(), warnings, "internal error");
      throw e;
    }
  }

  private <T> QueryResult<T> run(
      TrafficSource.@Nullable Query query,
      Function<TrafficSource.Query, Function<Series, Match<T>>> matcher,
      List<String> warnings)
      throws RequestFailed, InterruptedException {
    if (query == null) {
      return nothing();
    }
    var result = new QueryResult<>(matcher.apply(query), clock);
    try {
      warnings.addAll(client.query(query.query(), result::add));
    } catch (RequestFailed e) {
      throw new RequestFailed(
          (query.equals(source.links()) ? "links: " : "lsps: ") + e.getMessage());
    }
    return result;
  }

  private <T> QueryResult<T> nothing() {
    return new QueryResult<>(series -> new Match.None<>("there is no query"), clock);
  }

  private synchronized void conclude(
      QueryResult<Link> ofLinks,
      QueryResult<LspView> ofLsps,
      List<String> warnings,
      @Nullable String failure) {
    polling = null;
    if (stopped) {
      return;
    }
    Topology present = topology.get();
    Map<String, LspView> reported = lsps.get();
    boolean up = !ofLinks.rates.isEmpty() || !ofLsps.rates.isEmpty();
    coverage =
        new MeasuredTraffic.Coverage(
            up || coverage.isKnown(),
            covered(
                coverage.links(),
                id -> present.findLink(id).filter(link -> link.id().equals(id)).isPresent(),
                ofLinks),
            covered(coverage.lsps(), reported::containsKey, ofLsps));
    Duration interval = Duration.ofSeconds(source.intervalSeconds());
    traffic.replace(name, coverage, ofLinks.rates, ofLsps.rates, interval);

    Instant now = clock.instant();
    SourceStatus before = status;
    int failures = up ? 0 : before.failures() + 1;
    String error = failure != null || up ? failure : "no series gives a link or an LSP a rate";
    if (failures == 1) {
      LOG.warn("Traffic source {} gives no rates: {}", name, error);
    } else if (up && before.failures() > 0) {
      LOG.info("Traffic source {} gives rates again", name);
    }
    List<String> missingLinks =
        coverage.links().stream().filter(id -> !ofLinks.rates.containsKey(id)).toList();
    List<String> missingLsps =
        coverage.lsps().stream()
            .filter(key -> !ofLsps.rates.containsKey(key))
            .map(reported::get)
            .flatMap(Stream::ofNullable)
            .map(lsp -> lsp.name() + " of " + lsp.pcc())
            .toList();
    status =
        new SourceStatus(
            up ? SourceState.UP : failure == null ? SourceState.EMPTY : SourceState.FAILING,
            now,
            up ? now : before.lastSuccess(),
            now.plus(failure == null ? interval : RETRY.after(failures)),
            failures,
            error,
            List.copyOf(warnings),
            source.links() == null ? null : ofLinks.status(missingLinks),
            source.lsps() == null ? null : ofLsps.status(missingLsps));
  }

  private static Set<String> covered(
      Set<String> before, Predicate<String> exists, QueryResult<?> result) {
    Set<String> keys = new HashSet<>(result.rates.keySet());
    before.stream().filter(exists).forEach(keys::add);
    return keys;
  }
}
