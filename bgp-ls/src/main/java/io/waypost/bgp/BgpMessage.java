package io.waypost.bgp;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Predicate;

/** A BGP-4 message (RFC 4271). */
public sealed interface BgpMessage {
  /**
   * The first message of a session.
   *
   * @param asn the sender's AS, from the 4-octet capability where there is one
   */
  record Open(long asn, int holdSeconds, InetAddress identifier, List<Capability> capabilities)
      implements BgpMessage {
    public Open {
      if (!(identifier instanceof Inet4Address)) {
        throw new IllegalArgumentException("a BGP identifier is an IPv4 address");
      }
      capabilities = List.copyOf(capabilities);
    }

    public boolean has(Class<? extends Capability> kind) {
      return capabilities.stream().anyMatch(kind::isInstance);
    }

    public List<Family> families() {
      return capabilities.stream()
          .filter(Capability.Multiprotocol.class::isInstance)
          .map(each -> ((Capability.Multiprotocol) each).family())
          .distinct()
          .toList();
    }

    List<Family> addPath(Predicate<Capability.AddPath.Mode> direction) {
      return capabilities.stream()
          .filter(Capability.AddPath.class::isInstance)
          .flatMap(each -> ((Capability.AddPath) each).entries().stream())
          .filter(direction)
          .map(Capability.AddPath.Mode::family)
          .toList();
    }
  }

  /**
   * Withdrawn and announced routes. The decoder has already applied RFC 7606: routes to be treated
   * as withdrawn are in {@code withdrawn}, and what was discarded is gone.
   *
   * @param faults what was wrong with the message as received; never sent
   */
  record Update(
      List<Route> withdrawn, List<Route> announced, PathAttributes attributes, List<Fault> faults)
      implements BgpMessage {
    public Update {
      withdrawn = List.copyOf(withdrawn);
      announced = List.copyOf(announced);
      faults = List.copyOf(faults);
    }

    /** An announcement whose next hop, AS path and local preference the session fills in. */
    public static Update announce(LinkStateObject object, List<? extends LinkStateTlv> tlvs) {
      return announce(
          object.nlri(), PathAttributes.builder().linkState(LinkStateAttribute.of(tlvs)).build());
    }

    /** An SR Policy candidate path for the head-end with this BGP identifier (RFC 9830 4.1). */
    public static Update announce(SrPolicyNlri policy, CandidatePath path, InetAddress headEnd) {
      return announce(
          policy,
          PathAttributes.builder()
              .candidatePath(path)
              .extendedCommunities(List.of(PathAttributes.routeTarget(headEnd)))
              .build());
    }

    public static Update announce(Nlri nlri, PathAttributes attributes) {
      return new Update(List.of(), List.of(new Route(nlri)), attributes, List.of());
    }

    /** A withdrawal of NLRI of one family. */
    public static Update withdraw(List<? extends Nlri> nlri) {
      return new Update(
          nlri.stream().map(Route::new).toList(), List.of(), PathAttributes.NONE, List.of());
    }
  }

  /** The UPDATE that says a family's table has been sent in full (RFC 4724 section 2). */
  record EndOfRib(Family family) implements BgpMessage {}

  /** The last message of a session. */
  record Notification(int code, int subcode, Octets data) implements BgpMessage {
    /** The error in words, with the peer's own text where it gave one (RFC 9003). */
    public String meaning() {
      return BgpError.describe(this);
    }
  }

  record Keepalive() implements BgpMessage {}

  /** RFC 2918. A subtype other than 0 is not a request (RFC 7313). */
  record RouteRefresh(Family family, int subtype) implements BgpMessage {}
}
