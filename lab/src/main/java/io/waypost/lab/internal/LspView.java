package io.waypost.lab.internal;

import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Association;
import io.waypost.pcep.Route;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An LSP on an emulated router at one moment.
 *
 * @param updates how often its path was replaced, and last at {@code updatedAtNanos}
 * @param topology the network as it really was then
 */
public record LspView(
    String name,
    boolean initiated,
    boolean delegated,
    boolean up,
    long bandwidthBps,
    @Nullable Integer bindingSid,
    List<Association> associations,
    int updates,
    long updatedAtNanos,
    Route.Ero ero,
    int headEnd,
    Topology topology) {

  /** Whether the router holds a route for it, working or not. */
  public boolean hasRoute() {
    return !ero.hops().isEmpty();
  }

  public List<Integer> labels() {
    return Routes.labels(ero);
  }

  /** Where its traffic goes; empty if it has no path, or a broken one. */
  public Optional<Path> path() {
    return Routes.follow(topology, headEnd, ero);
  }

  /** The routers that its traffic visits, such as "A B Z"; empty if it does not arrive. */
  public String route() {
    return path().map(path -> String.join(" ", nodes(path))).orElse("");
  }

  /** Branches name a router once; a route that doubles back names it twice. */
  private static List<String> nodes(Path path) {
    Stream<String> senders = path.links().stream().map(Link::from);
    return Stream.concat(
            path.hasBranches() ? senders.distinct() : senders, Stream.of(path.destination()))
        .toList();
  }
}
