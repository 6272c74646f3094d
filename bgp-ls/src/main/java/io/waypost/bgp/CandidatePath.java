package io.waypost.bgp;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A candidate path of an SR Policy, as the tunnel encapsulation attribute carries it (RFC 9830).
 *
 * @param explicitNullPolicy when to push an explicit null label: 1 IPv4, 2 IPv6, 3 both, 4 never
 */
public record CandidatePath(
    @Nullable Long preference,
    @Nullable BindingSid bindingSid,
    List<SegmentList> segmentLists,
    @Nullable Integer priority,
    @Nullable Integer explicitNullPolicy,
    @Nullable String policyName,
    @Nullable String name) {
  public CandidatePath {
    segmentLists = List.copyOf(segmentLists);
  }

  public CandidatePath(long preference, @Nullable BindingSid sid, List<SegmentList> segmentLists) {
    this(preference, sid, segmentLists, null, null, null, null);
  }

  public CandidatePath named(@Nullable String policyName, @Nullable String name) {
    return new CandidatePath(
        preference, bindingSid, segmentLists, priority, explicitNullPolicy, policyName, name);
  }

  /**
   * The binding SID: a label, an SRv6 SID, or neither where only the flags are meant.
   *
   * @param specifiedOnly the path is invalid unless it gets this very SID
   * @param dropWhenInvalid traffic is dropped while the policy is invalid
   */
  public record BindingSid(
      @Nullable Integer label,
      @Nullable InetAddress srv6Sid,
      boolean specifiedOnly,
      boolean dropWhenInvalid) {
    public static BindingSid of(int label) {
      return new BindingSid(label, null, false, false);
    }

    public static BindingSid of(InetAddress srv6Sid) {
      return new BindingSid(null, srv6Sid, false, false);
    }
  }

  /** Segments, first to last, and their share of the traffic; a missing weight counts as 1. */
  public record SegmentList(@Nullable Long weight, List<Segment> segments) {
    public SegmentList {
      segments = List.copyOf(segments);
    }
  }

  /** One entry of a segment list. */
  public sealed interface Segment {
    /** Type A. It is sent with the traffic class and TTL left to the head-end. */
    record Label(int label) implements Segment {}

    /** Type B. The behaviour is sent only together with a structure. */
    record Srv6(InetAddress sid, int behavior, Srv6Tlv.@Nullable SidStructure structure)
        implements Segment {
      public Srv6(InetAddress sid) {
        this(sid, 0, null);
      }
    }

    /** Any other type, such as those of RFC 9831. */
    record Other(int type, Octets value) implements Segment {}
  }
}
