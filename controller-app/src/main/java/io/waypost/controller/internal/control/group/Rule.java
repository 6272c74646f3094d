package io.waypost.controller.internal.control.group;

import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.engine.Forwarding;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.Sharing;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One group's diversity, over the members that it has now. */
public record Rule(String group, Membership.Separation separation, List<Lsp> members) {
  /** Where members ask for different things, the strictest holds for all. */
  static Rule of(String group, Map<Lsp, Membership.Diverse> members) {
    Membership.Separation first = members.values().iterator().next().separation();
    boolean nodes = false;
    boolean srlgs = false;
    boolean strict = false;
    for (Membership.Diverse member : members.values()) {
      nodes |= member.separation().diversity().separatesNodes();
      srlgs |= member.separation().diversity().separatesSrlgs();
      strict |= member.separation().strict();
    }
    Diversity diversity =
        nodes && srlgs
            ? Diversity.SRLG_NODE
            : nodes ? Diversity.NODE : srlgs ? Diversity.SRLG : Diversity.LINK;
    return new Rule(
        group,
        new Membership.Separation(
            diversity,
            strict,
            first.sharesBandwidth(),
            first.minimize(),
            first.maxDelayDifferenceUs()),
        List.copyOf(members.keySet()));
  }

  public Sharing shared(Topology topology, List<Path> paths) {
    return paths.size() < 2
        ? Sharing.NONE
        : Forwarding.shared(topology, paths, separation.diversity());
  }

  /** How these paths violate the rule, in words; null if they do not. */
  public @Nullable String objectionTo(Topology topology, List<Path> paths) {
    Sharing shared = shared(topology, paths);
    if (!shared.isEmpty()) {
      return "group "
          + group
          + " shares "
          + Stream.of(
                  shared.links().stream().map(link -> "link " + link),
                  shared.nodes().stream().map(node -> "node " + node),
                  shared.srlgs().stream().map(srlg -> "SRLG " + srlg))
              .flatMap(Function.identity())
              .collect(Collectors.joining(", "));
    }
    long spread = delaySpread(paths);
    return spread > separation.maxDelayDifferenceUs()
        ? "the delays in group " + group + " differ by " + spread + " µs"
        : null;
  }

  /** How many violations of the rule these paths have. */
  public int faults(Topology topology, List<Path> paths) {
    Sharing shared = shared(topology, paths);
    return shared.links().size()
        + shared.nodes().size()
        + shared.srlgs().size()
        + (delaySpread(paths) > separation.maxDelayDifferenceUs() ? 1 : 0);
  }

  private static long delaySpread(List<Path> paths) {
    var delays = paths.stream().mapToLong(path -> path.metrics().delayUs()).summaryStatistics();
    return paths.isEmpty() ? 0 : delays.getMax() - delays.getMin();
  }
}
