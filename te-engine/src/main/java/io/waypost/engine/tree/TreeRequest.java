package io.waypost.engine.tree;

import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Affinity;
import java.util.List;

/**
 * What a point-to-multipoint tree must do. Impossible values throw {@link
 * IllegalArgumentException}, naming the field.
 *
 * @param root a node, by name or address
 * @param leaves nodes, by name or address; a repeated one counts once
 * @param type RSVP-TE, or SR-MPLS for Tree-SID
 * @param bandwidthBps needed once on each link
 * @param bounds for the way to each leaf; those on SIDs and on the least delay do not apply
 * @param currentLinks the ids of the links now in use. Each leaf whose way over them still works
 *     keeps it.
 */
public record TreeRequest(
    String root,
    List<String> leaves,
    PathType type,
    Shape shape,
    Objective objective,
    long bandwidthBps,
    Bounds bounds,
    Affinity affinity,
    Exclusions exclude,
    List<String> currentLinks,
    long timeLimitMs) {
  public static final int MAX_LEAVES = 10_000;

  /** What the objective is summed over (RFC 8306 section 3.6.1). */
  public enum Shape {
    /** The way to each leaf. */
    SHORTEST_PATHS,
    /** All links of the tree together. */
    LEAST_COST
  }

  public TreeRequest {
    if (leaves.isEmpty() || leaves.size() > MAX_LEAVES) {
      throw new IllegalArgumentException(
          "leaves has 1 to " + MAX_LEAVES + " nodes, not " + leaves.size());
    }
    if (type == PathType.SRV6) {
      throw new IllegalArgumentException("type: a tree is RSVP-TE or SR-MPLS");
    }
    if (bandwidthBps < 0) {
      throw new IllegalArgumentException("bandwidthBps cannot be negative: " + bandwidthBps);
    }
    if (timeLimitMs < 1 || timeLimitMs > PathRequest.MAX_TIME_LIMIT_MS) {
      throw new IllegalArgumentException(
          "timeLimitMs is 1 to " + PathRequest.MAX_TIME_LIMIT_MS + ", not " + timeLimitMs);
    }
    leaves = List.copyOf(leaves);
    currentLinks = List.copyOf(currentLinks);
  }

  public static Builder builder(String root, List<String> leaves) {
    return new Builder(root, leaves);
  }

  public Builder toBuilder() {
    return new Builder(root, leaves)
        .type(type)
        .shape(shape)
        .objective(objective)
        .bandwidthBps(bandwidthBps)
        .bounds(bounds)
        .affinity(affinity)
        .exclude(exclude)
        .currentLinks(currentLinks)
        .timeLimitMs(timeLimitMs);
  }

  /** What the way to one leaf must do, as {@code Forwarding.check} takes it. */
  public PathRequest toLeaf(String leaf) {
    return PathRequest.builder(root, leaf)
        .type(type)
        .objective(objective)
        .bandwidthBps(bandwidthBps)
        .ecmp(false)
        .bounds(bounds.toBuilder().sids(Bounds.UNBOUNDED).minDelayUs(0).build())
        .affinity(affinity)
        .exclude(exclude)
        .timeLimitMs(timeLimitMs)
        .build();
  }

  /** Prefer it to the constructor, which grows when a field is added. */
  public static final class Builder {
    private String root;
    private List<String> leaves;
    private PathType type = PathType.RSVP_TE;
    private Shape shape = Shape.SHORTEST_PATHS;
    private Objective objective = Objective.IGP;
    private long bandwidthBps;
    private Bounds bounds = Bounds.NONE;
    private Affinity affinity = Affinity.NONE;
    private Exclusions exclude = Exclusions.NONE;
    private List<String> currentLinks = List.of();
    private long timeLimitMs = PathRequest.DEFAULT_TIME_LIMIT_MS;

    private Builder(String root, List<String> leaves) {
      this.root = root;
      this.leaves = leaves;
    }

    public Builder root(String root) {
      this.root = root;
      return this;
    }

    public Builder leaves(List<String> leaves) {
      this.leaves = leaves;
      return this;
    }

    public Builder type(PathType type) {
      this.type = type;
      return this;
    }

    public Builder shape(Shape shape) {
      this.shape = shape;
      return this;
    }

    public Builder objective(Objective objective) {
      this.objective = objective;
      return this;
    }

    public Builder bandwidthBps(long bandwidthBps) {
      this.bandwidthBps = bandwidthBps;
      return this;
    }

    public Builder bounds(Bounds bounds) {
      this.bounds = bounds;
      return this;
    }

    public Builder affinity(Affinity affinity) {
      this.affinity = affinity;
      return this;
    }

    public Builder exclude(Exclusions exclude) {
      this.exclude = exclude;
      return this;
    }

    public Builder currentLinks(List<String> currentLinks) {
      this.currentLinks = currentLinks;
      return this;
    }

    public Builder timeLimitMs(long timeLimitMs) {
      this.timeLimitMs = timeLimitMs;
      return this;
    }

    public TreeRequest build() {
      return new TreeRequest(
          root,
          leaves,
          type,
          shape,
          objective,
          bandwidthBps,
          bounds,
          affinity,
          exclude,
          currentLinks,
          timeLimitMs);
    }
  }
}
