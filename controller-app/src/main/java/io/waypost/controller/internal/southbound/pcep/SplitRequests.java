package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.tunnel.Split;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Entry;
import io.waypost.pcep.LoadBalancing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Requests with a LOAD-BALANCING object (RFC 5440 section 7.16) for which no one path has the
 * bandwidth. Each is asked again as two equal parts, then three, and so on; the loop places and
 * reserves the parts together like any other requests.
 */
final class SplitRequests {
  private final Consumer<List<PathQuery>> ask;
  private final LongConsumer withdraw;
  private final Map<Long, Attempt> byPart = new HashMap<>();
  private final Map<Long, Attempt> byRequest = new HashMap<>();

  /** Above the 32 bits of a router's own request IDs. */
  private long lastPartId = 1L << 32;

  /** One division of a request, and the paths that its parts have got so far. */
  record Attempt(
      PathQuery whole, int mostParts, List<Long> partIds, List<PceMessage.Signal> paths) {
    boolean isComplete() {
      return paths.size() == partIds.size();
    }
  }

  SplitRequests(Consumer<List<PathQuery>> ask, LongConsumer withdraw) {
    this.ask = ask;
    this.withdraw = withdraw;
  }

  /** Asks for a request in parts; false if it does not allow that. */
  boolean begin(Entry request, PathQuery whole) {
    LoadBalancing allowed = request.first(LoadBalancing.class);
    // Parts of one member of a group would have to be disjoint from each other too.
    if (allowed == null
        || !whole.associations().stream().allMatch(Association.Policy.class::isInstance)) {
      return false;
    }
    var split =
        new Split(
            allowed.maxPaths(), new Bandwidth(allowed.minBytesPerSecond(), false).bitsPerSecond());
    return divide(whole, 2, split.mostParts(whole.constraints().bandwidthBps()));
  }

  /** The attempt that a query is a part of, or null for an ordinary one. */
  @Nullable Attempt of(long queryId) {
    return byPart.get(queryId);
  }

  /** Asks again with one more part; false if that is more than the request allows. */
  boolean retry(Attempt failed) {
    cancel(failed.whole.id());
    return divide(failed.whole, failed.partIds.size() + 1, failed.mostParts);
  }

  /** Gives back whatever the parts of a request have reserved. */
  void cancel(long requestId) {
    Attempt attempt = byRequest.get(requestId);
    if (attempt != null) {
      finish(attempt);
      attempt.partIds.forEach(withdraw::accept);
    }
  }

  /** The parts keep their reservations until the router reports them. */
  void finish(Attempt attempt) {
    byRequest.remove(attempt.whole.id());
    attempt.partIds.forEach(byPart::remove);
  }

  private boolean divide(PathQuery whole, int count, int mostParts) {
    if (count > mostParts) {
      return false;
    }
    var attempt = new Attempt(whole, mostParts, new ArrayList<>(), new ArrayList<>());
    List<Association> tied =
        Stream.concat(whole.associations().stream(), Stream.of(new Association.Part(lastPartId)))
            .toList();
    long bps = Split.partOf(whole.constraints().bandwidthBps(), count);
    var parts = new ArrayList<PathQuery>();
    while (parts.size() < count) {
      attempt.partIds.add(++lastPartId);
      byPart.put(lastPartId, attempt);
      parts.add(
          new PathQuery(
              lastPartId,
              0,
              null,
              whole.source(),
              whole.destination(),
              whole.type(),
              whole.constraints().withBandwidth(bps),
              tied,
              Route.NONE));
    }
    byRequest.put(whole.id(), attempt);
    ask.accept(parts);
    return true;
  }
}
