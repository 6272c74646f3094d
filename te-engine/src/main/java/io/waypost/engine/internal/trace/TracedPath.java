package io.waypost.engine.internal.trace;

import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A path as a tracer found it. */
public final class TracedPath implements Path {
  private final int[] indexes;
  private final List<Link> links;
  private final double @Nullable [] shares;
  private final PathMetrics metrics;
  private final List<Segment> segments;
  private final Notes notes;
  private final @Nullable TracedPath reverse;

  /**
   * A stretch that the IGP routes.
   *
   * @param distance its IGP metric, or {@link Dijkstra#FAR} if more than that decides its route
   */
  public record Routed(int from, int to, long distance) {}

  /**
   * What most paths have none of.
   *
   * @param revisited a node that traffic passes twice, or {@link Topology#NONE}
   */
  record Notes(
      List<Routed> routed,
      List<InetAddress> srv6Sids,
      boolean branches,
      boolean certain,
      int revisited) {
    static final Notes PLAIN = new Notes(List.of(), List.of(), false, true, Topology.NONE);
  }

  TracedPath(
      int[] indexes,
      List<Link> links,
      double @Nullable [] shares,
      PathMetrics metrics,
      List<Segment> segments,
      Notes notes,
      @Nullable TracedPath reverse) {
    this.indexes = indexes;
    this.links = links;
    this.shares = shares;
    this.metrics = metrics;
    this.segments = segments;
    this.notes = notes.equals(Notes.PLAIN) ? Notes.PLAIN : notes;
    this.reverse = reverse;
  }

  /** Throws {@link IllegalArgumentException} for a path that the engine did not make. */
  public static TracedPath of(Path path) {
    if (path instanceof TracedPath traced) {
      return traced;
    }
    throw new IllegalArgumentException("not a path of the engine's: " + path);
  }

  public TracedPath withReverse(TracedPath back) {
    return new TracedPath(indexes, links, shares, metrics, segments, notes, back);
  }

  /** The link indexes; not to be written. */
  public int[] indexes() {
    return indexes;
  }

  public List<Routed> routed() {
    return notes.routed();
  }

  int revisited() {
    return notes.revisited();
  }

  @Override
  public int linkCount() {
    return indexes.length;
  }

  @Override
  public int linkIndex(int i) {
    return indexes[i];
  }

  @Override
  public double share(int i) {
    return shares == null ? 1 : shares[i];
  }

  @Override
  public List<Link> links() {
    return links;
  }

  @Override
  public boolean hasBranches() {
    return notes.branches();
  }

  @Override
  public boolean isCertain() {
    return notes.certain();
  }

  @Override
  public PathMetrics metrics() {
    return metrics;
  }

  @Override
  public List<Segment> segments() {
    return segments;
  }

  @Override
  public List<InetAddress> srv6Sids() {
    return notes.srv6Sids();
  }

  @Override
  public Optional<Path> reverse() {
    return Optional.ofNullable(reverse);
  }

  @Override
  public String destination() {
    return links.get(links.size() - 1).to();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TracedPath that
        && metrics.equals(that.metrics)
        && segments.equals(that.segments)
        && Arrays.equals(shares, that.shares)
        && linkIds().equals(that.linkIds())
        && Objects.equals(reverse, that.reverse);
  }

  @Override
  public int hashCode() {
    return Objects.hash(metrics, segments);
  }

  @Override
  public String toString() {
    return "Path"
        + linkIds()
        + (segments.isEmpty() ? "" : " by " + (srv6Sids().isEmpty() ? labels() : srv6Sids()));
  }
}
