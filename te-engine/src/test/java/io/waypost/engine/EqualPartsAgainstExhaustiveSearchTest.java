package io.waypost.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EqualPartsAgainstExhaustiveSearchTest {
  private static final long NONE = 1L << 40;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void partsThatMayShareLinksAllFitAtTheLeastCost(int seed) {
    var tangle = new Tangle(seed, 6, 5, seed % 2 == 1);
    for (int i = 0; i < 25; i++) {
      PathRequest part =
          tangle.request().ecmp(false).bandwidthBps(tangle.pick(3, 5) * Drawn.G).build();
      int count = tangle.pick(2, 3, 4);
      var exhaustive = new Exhaustive(tangle.topology, part);
      var request = GroupRequest.builder(Collections.nCopies(count, GroupMember.of(part)));

      GroupResult result =
          new PathEngine()
              .compute(tangle.topology, request.rules(List.of()).timeLimitMs(60_000).build());

      long cost =
          result instanceof GroupResult.Found found
              ? found.paths().stream()
                  .mapToLong(path -> exhaustive.ways.get(Set.copyOf(path.linkIds())).cost())
                  .sum()
              : NONE;
      assertThat(result.optimal()).isTrue();
      assertThat(cost)
          .as("%d of %s", count, part)
          .isEqualTo(least(List.copyOf(exhaustive.ways.values()), count, part, List.of()));
    }
  }

  private static long least(
      List<Exhaustive.Way> ways, int count, PathRequest part, List<Link> used) {
    if (used.stream()
        .filter(link -> !link.from().equals("lan"))
        .anyMatch(
            link ->
                Collections.frequency(used, link) * part.bandwidthBps()
                    > Exhaustive.bandwidthOf(link, part.type()))) {
      return NONE;
    }
    long best = count == 0 ? 0 : NONE;
    for (int i = 0; count > 0 && i < ways.size(); i++) {
      var more = new ArrayList<>(used);
      more.addAll(ways.get(i).links());
      best =
          Math.min(
              best,
              ways.get(i).cost() + least(ways.subList(i, ways.size()), count - 1, part, more));
    }
    return best;
  }
}
