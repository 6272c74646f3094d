package io.waypost.bgp;

import java.util.Map;

/** An address family: AFI and SAFI (RFC 4760). */
public record Family(int afi, int safi) {
  public static final Family IPV4_UNICAST = new Family(1, 1);
  public static final Family IPV6_UNICAST = new Family(2, 1);
  public static final Family LINK_STATE = new Family(16388, 71);
  public static final Family IPV4_SR_POLICY = new Family(1, 73);
  public static final Family IPV6_SR_POLICY = new Family(2, 73);

  private static final Map<Family, String> NAMES =
      Map.of(
          IPV4_UNICAST, "ipv4-unicast",
          IPV6_UNICAST, "ipv6-unicast",
          LINK_STATE, "link-state",
          IPV4_SR_POLICY, "ipv4-sr-policy",
          IPV6_SR_POLICY, "ipv6-sr-policy");

  /** Whether the codec reads this family's NLRI. */
  boolean known() {
    boolean ip = afi == IPV4_UNICAST.afi || afi == IPV6_UNICAST.afi;
    return ip
        ? (safi == IPV4_UNICAST.safi || safi == IPV4_SR_POLICY.safi)
        : (afi == LINK_STATE.afi && safi == LINK_STATE.safi);
  }

  @Override
  public String toString() {
    String name = NAMES.get(this);
    return name != null ? name : afi + "/" + safi;
  }
}
