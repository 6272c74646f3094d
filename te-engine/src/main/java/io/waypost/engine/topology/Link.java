package io.waypost.engine.topology;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a circuit. Numbers are {@link #UNKNOWN} if not advertised.
 *
 * @param from the name of the node that sends
 * @param localAddress IPv4 where the link has it, else IPv6
 * @param localAddressV6 the IPv6 address of a dual-stack link
 * @param localId the interface index of an unnumbered link; 0 if none
 * @param areas if other links name theirs, a link that names none is in no IGP
 * @param areaMetrics for those areas in which the metric is not {@code igpMetric}
 * @param attributes the top-level ones: for RSVP-TE, and for SR unless it has its own
 * @param capacityBps the maximum reservable bandwidth
 * @param maxBandwidthBps the line rate
 * @param unreservedBps by priority: eight values, or none
 * @param msd how many labels the sender can push onto this link; overrides its own MSD
 * @param peerSids on a link to an external peer
 */
public record Link(
    String id,
    String from,
    String to,
    boolean up,
    @Nullable InetAddress localAddress,
    @Nullable InetAddress remoteAddress,
    @Nullable InetAddress localAddressV6,
    @Nullable InetAddress remoteAddressV6,
    long localId,
    long remoteId,
    long igpMetric,
    List<IgpArea> areas,
    Map<IgpArea, Long> areaMetrics,
    TeAttributes attributes,
    Map<Application, TeAttributes> applicationAttributes,
    long capacityBps,
    long maxBandwidthBps,
    List<Long> unreservedBps,
    boolean rsvpEnabled,
    List<AdjacencySid> adjacencySids,
    int msd,
    List<Srv6Sid> endXSids,
    List<PeerSid> peerSids) {
  /** The value of a number that was not advertised. */
  public static final int UNKNOWN = -1;

  /** The highest IGP or TE metric. */
  public static final long MAX_METRIC = 0xffffffffL;

  public Link {
    if (id.isEmpty()) {
      throw new IllegalArgumentException("a link needs an id");
    }
    if (igpMetric < 0 || igpMetric > MAX_METRIC) {
      throw new IllegalArgumentException("igpMetric is 0 to " + MAX_METRIC + ", not " + igpMetric);
    }
    requireKnownRange("capacityBps", capacityBps, Long.MAX_VALUE);
    requireKnownRange("maxBandwidthBps", maxBandwidthBps, Long.MAX_VALUE);
    requireKnownRange("msd", msd, 255);
    if (!unreservedBps.isEmpty() && unreservedBps.size() != 8) {
      throw new IllegalArgumentException("unreservedBps has 8 values, not " + unreservedBps.size());
    }
    areas = List.copyOf(areas);
    areaMetrics = Map.copyOf(areaMetrics);
    applicationAttributes = Map.copyOf(applicationAttributes);
    unreservedBps = List.copyOf(unreservedBps);
    adjacencySids = List.copyOf(adjacencySids);
    endXSids = List.copyOf(endXSids);
    peerSids = List.copyOf(peerSids);
  }

  public static Builder builder(String id, String from, String to) {
    return new Builder(id, from, to);
  }

  public Builder toBuilder() {
    return new Builder(id, from, to)
        .up(up)
        .localAddress(localAddress)
        .remoteAddress(remoteAddress)
        .localAddressV6(localAddressV6)
        .remoteAddressV6(remoteAddressV6)
        .localId(localId)
        .remoteId(remoteId)
        .igpMetric(igpMetric)
        .areas(areas)
        .areaMetrics(areaMetrics)
        .attributes(attributes)
        .applicationAttributes(applicationAttributes)
        .capacityBps(capacityBps)
        .maxBandwidthBps(maxBandwidthBps)
        .unreservedBps(unreservedBps)
        .rsvpEnabled(rsvpEnabled)
        .adjacencySids(adjacencySids)
        .msd(msd)
        .endXSids(endXSids)
        .peerSids(peerSids);
  }

  /** The top-level TE metric, or the IGP metric in its place. */
  public long teMetric() {
    return attributes.teMetric() == UNKNOWN ? igpMetric : attributes.teMetric();
  }

  public int delayUs() {
    return attributes.delayUs();
  }

  public AdminGroups adminGroups() {
    return attributes.adminGroups();
  }

  public List<Long> srlgs() {
    return attributes.srlgs();
  }

  /**
   * What segment routing may reserve: the capacity or, where that is 0, the line rate. The
   * reservable bandwidth is RSVP-TE's, and a router that does not run it may advertise 0.
   */
  public long srCapacityBps() {
    return capacityBps == 0 && maxBandwidthBps > 0 ? maxBandwidthBps : capacityBps;
  }

  public Link withUp(boolean up) {
    return up == this.up ? this : toBuilder().up(up).build();
  }

  /**
   * The attributes that an application sees: its own, else those for any application, else the
   * top-level ones. Flex-Algo gets the top-level ones only from a link that advertises nothing by
   * application, as a legacy router or a topology file does.
   */
  public TeAttributes attributesFor(Application application) {
    if (applicationAttributes.isEmpty()) {
      return attributes;
    }
    TeAttributes fallback = application == Application.FLEX_ALGO ? TeAttributes.NONE : attributes;
    return applicationAttributes.getOrDefault(
        application, applicationAttributes.getOrDefault(Application.ANY, fallback));
  }

  /**
   * Whether the router asks to be rid of this link's traffic, with the maximum TE metric (RFC 5817)
   * or that of its IGP (RFC 6987, 8500).
   */
  public boolean isDraining() {
    long te = attributes.teMetric();
    boolean igpAtMaximum =
        igpMetric >= 0xffff
            && areas.stream()
                .anyMatch(
                    area -> igpMetric >= (area.kind() == IgpArea.Kind.OSPF ? 0xffff : 0xfffffe));
    return igpAtMaximum
        || te == MAX_METRIC
        || (te == 0xffffff && !unreservedBps.isEmpty() && unreservedBps.get(0) == 0);
  }

  static void requireKnownRange(String field, long value, long max) {
    if (value < UNKNOWN || value > max) {
      throw new IllegalArgumentException(field + " is 0 to " + max + ", not " + value);
    }
  }

  /** Prefer it to the constructor, which grows when a field is added. */
  public static final class Builder {
    private String id;
    private String from;
    private String to;
    private boolean up = true;
    private @Nullable InetAddress localAddress;
    private @Nullable InetAddress remoteAddress;
    private @Nullable InetAddress localAddressV6;
    private @Nullable InetAddress remoteAddressV6;
    private long localId;
    private long remoteId;
    private long igpMetric = 10;
    private List<IgpArea> areas = List.of();
    private Map<IgpArea, Long> areaMetrics = Map.of();
    private TeAttributes attributes = TeAttributes.NONE;
    private Map<Application, TeAttributes> applicationAttributes = Map.of();
    private long capacityBps = UNKNOWN;
    private long maxBandwidthBps = UNKNOWN;
    private List<Long> unreservedBps = List.of();
    private boolean rsvpEnabled = true;
    private List<AdjacencySid> adjacencySids = List.of();
    private int msd = UNKNOWN;
    private List<Srv6Sid> endXSids = List.of();
    private List<PeerSid> peerSids = List.of();

    private Builder(String id, String from, String to) {
      this.id = id;
      this.from = from;
      this.to = to;
    }

    public Builder id(String id) {
      this.id = id;
      return this;
    }

    public Builder from(String from) {
      this.from = from;
      return this;
    }

    public Builder to(String to) {
      this.to = to;
      return this;
    }

    public Builder up(boolean up) {
      this.up = up;
      return this;
    }

    public Builder localAddress(@Nullable InetAddress localAddress) {
      this.localAddress = localAddress;
      return this;
    }

    public Builder remoteAddress(@Nullable InetAddress remoteAddress) {
      this.remoteAddress = remoteAddress;
      return this;
    }

    public Builder localAddressV6(@Nullable InetAddress localAddressV6) {
      this.localAddressV6 = localAddressV6;
      return this;
    }

    public Builder remoteAddressV6(@Nullable InetAddress remoteAddressV6) {
      this.remoteAddressV6 = remoteAddressV6;
      return this;
    }

    public Builder localId(long localId) {
      this.localId = localId;
      return this;
    }

    public Builder remoteId(long remoteId) {
      this.remoteId = remoteId;
      return this;
    }

    public Builder igpMetric(long igpMetric) {
      this.igpMetric = igpMetric;
      return this;
    }

    public Builder areas(List<IgpArea> areas) {
      this.areas = areas;
      return this;
    }

    public Builder areaMetrics(Map<IgpArea, Long> areaMetrics) {
      this.areaMetrics = areaMetrics;
      return this;
    }

    public Builder attributes(TeAttributes attributes) {
      this.attributes = attributes;
      return this;
    }

    public Builder applicationAttributes(Map<Application, TeAttributes> applicationAttributes) {
      this.applicationAttributes = applicationAttributes;
      return this;
    }

    public Builder capacityBps(long capacityBps) {
      this.capacityBps = capacityBps;
      return this;
    }

    public Builder maxBandwidthBps(long maxBandwidthBps) {
      this.maxBandwidthBps = maxBandwidthBps;
      return this;
    }

    public Builder unreservedBps(List<Long> unreservedBps) {
      this.unreservedBps = unreservedBps;
      return this;
    }

    public Builder rsvpEnabled(boolean rsvpEnabled) {
      this.rsvpEnabled = rsvpEnabled;
      return this;
    }

    public Builder adjacencySids(List<AdjacencySid> adjacencySids) {
      this.adjacencySids = adjacencySids;
      return this;
    }

    public Builder msd(int msd) {
      this.msd = msd;
      return this;
    }

    public Builder endXSids(List<Srv6Sid> endXSids) {
      this.endXSids = endXSids;
      return this;
    }

    public Builder peerSids(List<PeerSid> peerSids) {
      this.peerSids = peerSids;
      return this;
    }

    public Builder teMetric(long teMetric) {
      return attributes(attributes.toBuilder().teMetric(teMetric).build());
    }

    public Builder delayUs(int delayUs) {
      return attributes(attributes.toBuilder().delayUs(delayUs).build());
    }

    public Builder adminGroups(AdminGroups adminGroups) {
      return attributes(attributes.toBuilder().adminGroups(adminGroups).build());
    }

    public Builder srlgs(List<Long> srlgs) {
      return attributes(attributes.toBuilder().srlgs(srlgs).build());
    }

    /** Gives the link one plain adjacency SID. */
    public Builder adjSid(int label) {
      return adjacencySids(List.of(AdjacencySid.of(label)));
    }

    public Link build() {
      return new Link(
          id,
          from,
          to,
          up,
          localAddress,
          remoteAddress,
          localAddressV6,
          remoteAddressV6,
          localId,
          remoteId,
          igpMetric,
          areas,
          areaMetrics,
          attributes,
          applicationAttributes,
          capacityBps,
          maxBandwidthBps,
          unreservedBps,
          rsvpEnabled,
          adjacencySids,
          msd,
          endXSids,
          peerSids);
    }
  }
}
