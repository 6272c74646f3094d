package io.waypost.controller.internal.platform.leadership;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a controller has to work with, which each tells the others through the database.
 *
 * @param live whether a feed confirms its topology
 * @param routers its PCEP sessions
 * @param trouble why it should not be made the active one at all
 */
public record Readiness(int nodes, boolean live, int routers, @Nullable String trouble) {
  /** What it lacks, if it has less than half of what the active controller has. */
  Optional<String> shortfallAgainst(Readiness active) {
    List<String> lacks = new ArrayList<>();
    if (trouble != null) {
      lacks.add(trouble);
    }
    if (2L * nodes < active.nodes) {
      lacks.add("it knows %d of %d nodes".formatted(nodes, active.nodes));
    } else if (active.live && active.nodes > 0 && !live) {
      lacks.add("its topology is stale");
    }
    if (2L * routers < active.routers) {
      lacks.add("it has %d of %d PCEP sessions".formatted(routers, active.routers));
    }
    return lacks.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", lacks));
  }

  Readiness with(@Nullable String newTrouble) {
    return new Readiness(nodes, live, routers, newTrouble);
  }
}
