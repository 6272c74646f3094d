package io.waypost.engine.path;

import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Link;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one path must do. Impossible values throw {@link IllegalArgumentException}, naming the
 * field.
 *
 * @param source a node, by name or address
 * @param destination a node, by name or address
 * @param ecmp whether node SIDs may spread traffic; if null, only without bandwidth and outside
 *     groups
 * @param algorithm 0, or the Flex-Algo whose SIDs and links to use
 * @param family of the SR-MPLS SIDs; if null, IPv6 for a destination named by an IPv6 address or
 *     known by no other
 * @param msd the head-end's MSD where the caller knows better than the snapshot, as from a PCEP
 *     Open; else {@link Link#UNKNOWN}
 * @param reservedSids how much of the head-end's MSD to leave for service, repair and entropy
 *     labels
 * @param anycast whether anycast SIDs may be used on the way
 * @param currentLinks the ids of the links now in use, in order; that route wins a tie
 * @param reverse set for a co-routed bidirectional path
 */
public record PathRequest(
    String source,
    String destination,
    PathType type,
    Objective objective,
    long bandwidthBps,
    @Nullable Boolean ecmp,
    Bounds bounds,
    Affinity affinity,
    Exclusions exclude,
    List<Hop> via,
    int algorithm,
    Encoding encoding,
    Protection protection,
    @Nullable AddressFamily family,
    int msd,
    int reservedSids,
    boolean anycast,
    TieBreak tieBreak,
    List<String> currentLinks,
    @Nullable ReverseDirection reverse,
    long timeLimitMs) {
  public static final long DEFAULT_TIME_LIMIT_MS = 1000;
  public static final long MAX_TIME_LIMIT_MS = 600_000;
  public static final int MAX_VIA = 255;

  public PathRequest {
    requireNotNegative("bandwidthBps", bandwidthBps);
    requireNotNegative("reservedSids", reservedSids);
    if (msd < Link.UNKNOWN || msd > 255) {
      throw new IllegalArgumentException("msd is 0 to 255, not " + msd);
    }
    if (algorithm != 0 && (algorithm < 128 || algorithm > 255)) {
      throw new IllegalArgumentException("algorithm is 0, or 128 to 255, not " + algorithm);
    }
    if (timeLimitMs < 1 || timeLimitMs > MAX_TIME_LIMIT_MS) {
      throw new IllegalArgumentException(
          "timeLimitMs is 1 to " + MAX_TIME_LIMIT_MS + ", not " + timeLimitMs);
    }
    if (via.size() > MAX_VIA) {
      throw new IllegalArgumentException("via has at most " + MAX_VIA + " hops, not " + via.size());
    }
    via = List.copyOf(via);
    currentLinks = List.copyOf(currentLinks);
  }

  public static Builder builder(String source, String destination) {
    return new Builder(source, destination);
  }

  public Builder toBuilder() {
    return new Builder(source, destination)
        .type(type)
        .objective(objective)
        .bandwidthBps(bandwidthBps)
        .ecmp(ecmp)
        .bounds(bounds)
        .affinity(affinity)
        .exclude(exclude)
        .via(via)
        .algorithm(algorithm)
        .encoding(encoding)
        .protection(protection)
        .family(family)
        .msd(msd)
        .reservedSids(reservedSids)
        .anycast(anycast)
        .tieBreak(tieBreak)
        .currentLinks(currentLinks)
        .reverse(reverse)
        .timeLimitMs(timeLimitMs);
  }

  /** Whether traffic may spread over equal-cost branches, when this request stands alone. */
  public boolean allowsEcmp() {
    return type != PathType.RSVP_TE && reverse == null && (ecmp == null ? bandwidthBps == 0 : ecmp);
  }

  static void requireNotNegative(String field, long value) {
    if (value < 0) {
      throw new IllegalArgumentException(field + " cannot be negative: " + value);
    }
  }

  /** Prefer it to the constructor, which grows when a field is added. */
  public static final class Builder {
    private String source;
    private String destination;
    private PathType type = PathType.SR_MPLS;
    private Objective objective = Objective.IGP;
    private long bandwidthBps;
    private @Nullable Boolean ecmp;
    private Bounds bounds = Bounds.NONE;
    private Affinity affinity = Affinity.NONE;
    private Exclusions exclude = Exclusions.NONE;
    private List<Hop> via = List.of();
    private int algorithm;
    private Encoding encoding = Encoding.SHORTEST;
    private Protection protection = Protection.PREFERRED;
    private @Nullable AddressFamily family;
    private int msd = Link.UNKNOWN;
    private int reservedSids;
    private boolean anycast;
    private TieBreak tieBreak = TieBreak.NONE;
    private List<String> currentLinks = List.of();
    private @Nullable ReverseDirection reverse;
    private long timeLimitMs = DEFAULT_TIME_LIMIT_MS;

    private Builder(String source, String destination) {
      this.source = source;
      this.destination = destination;
    }

    public Builder source(String source) {
      this.source = source;
      return this;
    }

    public Builder destination(String destination) {
      this.destination = destination;
      return this;
    }

    public Builder type(PathType type) {
      this.type = type;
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

    public Builder ecmp(@Nullable Boolean ecmp) {
      this.ecmp = ecmp;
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

    public Builder via(List<Hop> via) {
      this.via = via;
      return this;
    }

    public Builder algorithm(int algorithm) {
      this.algorithm = algorithm;
      return this;
    }

    public Builder encoding(Encoding encoding) {
      this.encoding = encoding;
      return this;
    }

    public Builder protection(Protection protection) {
      this.protection = protection;
      return this;
    }

    public Builder family(@Nullable AddressFamily family) {
      this.family = family;
      return this;
    }

    public Builder msd(int msd) {
      this.msd = msd;
      return this;
    }

    public Builder reservedSids(int reservedSids) {
      this.reservedSids = reservedSids;
      return this;
    }

    public Builder anycast(boolean anycast) {
      this.anycast = anycast;
      return this;
    }

    public Builder tieBreak(TieBreak tieBreak) {
      this.tieBreak = tieBreak;
      return this;
    }

    public Builder currentLinks(List<String> currentLinks) {
      this.currentLinks = currentLinks;
      return this;
    }

    public Builder reverse(@Nullable ReverseDirection reverse) {
      this.reverse = reverse;
      return this;
    }

    public Builder timeLimitMs(long timeLimitMs) {
      this.timeLimitMs = timeLimitMs;
      return this;
    }

    public PathRequest build() {
      return new PathRequest(
          source,
          destination,
          type,
          objective,
          bandwidthBps,
          ecmp,
          bounds,
          affinity,
          exclude,
          via,
          algorithm,
          encoding,
          protection,
          family,
          msd,
          reservedSids,
          anycast,
          tieBreak,
          currentLinks,
          reverse,
          timeLimitMs);
    }
  }
}
