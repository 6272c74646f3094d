package io.waypost.bgp;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of an UPDATE.
 *
 * @param origin 0 IGP, 1 EGP, 2 incomplete
 * @param nextHop absent from a withdrawal; a session fills it in for an announcement
 * @param linkState attribute 29
 * @param candidatePath the SR Policy tunnel of attribute 23
 * @param others the attributes that have no field here
 */
public record PathAttributes(
    int origin,
    List<AsSegment> asPath,
    @Nullable InetAddress nextHop,
    @Nullable Long med,
    @Nullable Long localPreference,
    List<Long> communities,
    List<Octets> extendedCommunities,
    @Nullable InetAddress originatorId,
    List<InetAddress> clusterList,
    @Nullable LinkStateAttribute linkState,
    @Nullable CandidatePath candidatePath,
    List<Other> others) {
  public static final PathAttributes NONE = builder().build();

  /** The well-known community of RFC 1997. */
  public static final long NO_ADVERTISE = 0xffffff02L;

  public PathAttributes {
    asPath = List.copyOf(asPath);
    communities = List.copyOf(communities);
    extendedCommunities = List.copyOf(extendedCommunities);
    clusterList = List.copyOf(clusterList);
    others = List.copyOf(others);
  }

  /** Part of an AS path. The type is 1 for a set, 2 for a sequence, 3 and 4 in confederations. */
  public record AsSegment(int type, List<Long> asns) {
    public AsSegment {
      asns = List.copyOf(asns);
    }

    public static AsSegment sequence(long asn) {
      return new AsSegment(2, List.of(asn));
    }
  }

  /** An attribute as it was on the wire. */
  public record Other(int flags, int type, Octets value) {}

  /** The extended community {@code target:address:0} (RFC 4360 section 4). */
  public static Octets routeTarget(InetAddress address) {
    if (!(address instanceof Inet4Address)) {
      throw new IllegalArgumentException("a route target names an IPv4 address");
    }
    return new Octets(new Output().u8(1).u8(2).address(address).u16(0).toByteArray());
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return builder()
        .origin(origin)
        .asPath(asPath)
        .nextHop(nextHop)
        .med(med)
        .localPreference(localPreference)
        .communities(communities)
        .extendedCommunities(extendedCommunities)
        .originatorId(originatorId)
        .clusterList(clusterList)
        .linkState(linkState)
        .candidatePath(candidatePath)
        .others(others);
  }

  /** Starts with origin IGP and nothing else. */
  public static final class Builder {
    private int origin;
    private List<AsSegment> asPath = List.of();
    private @Nullable InetAddress nextHop;
    private @Nullable Long med;
    private @Nullable Long localPreference;
    private List<Long> communities = List.of();
    private List<Octets> extendedCommunities = List.of();
    private @Nullable InetAddress originatorId;
    private List<InetAddress> clusterList = List.of();
    private @Nullable LinkStateAttribute linkState;
    private @Nullable CandidatePath candidatePath;
    private List<Other> others = List.of();

    private Builder() {}

    public Builder origin(int origin) {
      this.origin = origin;
      return this;
    }

    public Builder asPath(List<AsSegment> asPath) {
      this.asPath = asPath;
      return this;
    }

    public Builder nextHop(@Nullable InetAddress nextHop) {
      this.nextHop = nextHop;
      return this;
    }

    public Builder med(@Nullable Long med) {
      this.med = med;
      return this;
    }

    public Builder localPreference(@Nullable Long localPreference) {
      this.localPreference = localPreference;
      return this;
    }

    public Builder communities(List<Long> communities) {
      this.communities = communities;
      return this;
    }

    public Builder extendedCommunities(List<Octets> extendedCommunities) {
      this.extendedCommunities = extendedCommunities;
      return this;
    }

    public Builder originatorId(@Nullable InetAddress originatorId) {
      this.originatorId = originatorId;
      return this;
    }

    public Builder clusterList(List<InetAddress> clusterList) {
      this.clusterList = clusterList;
      return this;
    }

    public Builder linkState(@Nullable LinkStateAttribute linkState) {
      this.linkState = linkState;
      return this;
    }

    public Builder candidatePath(@Nullable CandidatePath candidatePath) {
      this.candidatePath = candidatePath;
      return this;
    }

    public Builder others(List<Other> others) {
      this.others = others;
      return this;
    }

    public PathAttributes build() {
      return new PathAttributes(
          origin,
          asPath,
          nextHop,
          med,
          localPreference,
          communities,
          extendedCommunities,
          originatorId,
          clusterList,
          linkState,
          candidatePath,
          others);
    }
  }
}
