package io.waypost.bench.internal.engine;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.PathEngine;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Times requests that need the exact searches, and counts how many are proven within the default
 * time limit. Arguments, all optional: nodes, requests of each kind, a pattern for "SHAPE kind".
 */
public final class HardRequests {
  private static final int WARM_UP_NODES = 200;

  private final PathEngine engine = new PathEngine();
  private final Topology topology;
  private final Random random = new Random(1);

  private record Answer(boolean found, boolean optimal) {}

  private HardRequests(Topology topology) {
    this.topology = topology;
  }

  public static void main(String[] arguments) {
    int nodes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 100;
    var wanted = Pattern.compile(arguments.length > 2 ? arguments[2] : "");
    System.out.printf(
        "%-34s %9s %9s %9s %6s %7s%n",
        nodes + " nodes, times in ms", "median", "90%", "worst", "found", "proven");
    for (Shape shape : Shape.values()) {
      Map<String, Supplier<Answer>> warmUp =
          new HardRequests(shape.topology(WARM_UP_NODES)).kinds();
      new HardRequests(shape.topology(nodes))
          .kinds()
          .forEach(
              (kind, request) -> {
                if (wanted.matcher(shape + " " + kind).find()) {
                  long until = System.nanoTime() + 300_000_000;
                  while (System.nanoTime() < until) {
                    var unused = requireNonNull(warmUp.get(kind)).get();
                  }
                  report(shape + " " + kind, request, count);
                }
              });
    }
  }

  private static void report(String name, Supplier<Answer> request, int count) {
    double[] millis = new double[count];
    int found = 0;
    int proven = 0;
    for (int i = 0; i < count; i++) {
      long start = System.nanoTime();
      Answer answer = request.get();
      millis[i] = (System.nanoTime() - start) / 1e6;
      found += answer.found() ? 1 : 0;
      proven += answer.optimal() ? 1 : 0;
    }
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "%-34s %9.3f %9.3f %9.3f %6d %7d%n",
        name,
        millis[count / 2],
        millis[count * 9 / 10],
        millis[count - 1],
        found,
        proven);
  }

  private Map<String, Supplier<Answer>> kinds() {
    var kinds = new LinkedHashMap<String, Supplier<Answer>>();
    kinds.put("TE metric", () -> one(request().objective(Objective.TE)));
    kinds.put(
        "TE metric, 3 SIDs",
        () -> one(request().objective(Objective.TE).bounds(Bounds.builder().sids(3).build())));
    kinds.put("delay bound", this::withTightDelayBound);
    kinds.put(
        "loose hop",
        () -> one(request().via(List.of(new Hop.AtNode(request().build().source(), true)))));
    kinds.put("link pair", () -> group(2, Diversity.LINK, true));
    kinds.put("SRLG pair", () -> group(2, Diversity.SRLG, true));
    kinds.put("SRLG+node pair, loose", () -> group(2, Diversity.SRLG_NODE, false));
    kinds.put(
        "node pair, own ends",
        () ->
            answer(
                GroupRequest.builder(request().build(), request().build())
                    .diversity(Diversity.NODE)));
    kinds.put("link pair, near ends", this::betweenNeighbors);
    kinds.put("link triple, loose", () -> group(3, Diversity.LINK, false));
    return kinds;
  }

  private PathRequest.Builder request() {
    return Shape.request(topology, random);
  }

  /** A fifth above the least delay; the time includes finding that. */
  private Answer withTightDelayBound() {
    PathRequest.Builder request = request();
    long least =
        engine.compute(topology, request.type(PathType.RSVP_TE).objective(Objective.DELAY).build())
                instanceof PathResult.Found found
            ? found.path().metrics().delayUs()
            : 0;
    return one(
        request
            .type(PathType.SR_MPLS)
            .objective(Objective.IGP)
            .bounds(Bounds.builder().delayUs(least * 6 / 5).build()));
  }

  /** As between two sites that have two routers each. */
  private Answer betweenNeighbors() {
    PathRequest first = request().build();
    return answer(
        GroupRequest.builder(
            first,
            first.toBuilder()
                .source(nextTo(first.source()))
                .destination(nextTo(first.destination()))
                .build()));
  }

  private String nextTo(String node) {
    return topology.node((topology.nodeIndex(node) + 1) % topology.nodeCount()).name();
  }

  private Answer one(PathRequest.Builder request) {
    PathResult result = engine.compute(topology, request.build());
    return new Answer(result instanceof PathResult.Found, result.optimal());
  }

  private Answer group(int size, Diversity diversity, boolean strict) {
    return answer(
        GroupRequest.builder(Collections.nCopies(size, GroupMember.of(request().build())))
            .diversity(diversity)
            .strict(strict));
  }

  private Answer answer(GroupRequest.Builder request) {
    GroupResult result = engine.compute(topology, request.build());
    return new Answer(result instanceof GroupResult.Found, result.optimal());
  }
}
