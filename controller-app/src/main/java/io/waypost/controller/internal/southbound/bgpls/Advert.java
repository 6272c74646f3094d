package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.LinkDescriptor;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkTlv;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One link NLRI: one direction of a link in one area and topology. It outlives its withdrawal. */
final class Advert {
  final LinkStateNlri nlri;
  final IgpNode from;
  final IgpNode to;
  final int protocol;
  final int ospfArea;
  final int topology;
  final @Nullable InetAddress localIpv4;
  final @Nullable InetAddress remoteIpv4;
  final @Nullable InetAddress localIpv6;
  final @Nullable InetAddress remoteIpv6;

  /** 0 where unknown. Some routers put these in the attribute, not in the NLRI. */
  long localId;

  long remoteId;

  LinkStateAttribute attribute = LinkStateAttribute.EMPTY;
  @Nullable Instant withdrawnAt;

  /** The link that it was last part of. */
  @Nullable String linkId;

  Advert(LinkStateNlri nlri, LinkStateObject.Link object, IgpNode from, IgpNode to) {
    LinkDescriptor link = object.link();
    this.nlri = nlri;
    this.from = from;
    this.to = to;
    this.protocol = object.source().protocol();
    this.ospfArea = requireNonNullElse(object.local().ospfArea(), 0L).intValue();
    this.topology = link.topology();
    this.localIpv4 = usable(link.localIpv4());
    this.remoteIpv4 = usable(link.remoteIpv4());
    this.localIpv6 = usable(link.localIpv6());
    this.remoteIpv6 = usable(link.remoteIpv6());
    if (link.ids() != null) {
      take(link.ids());
    }
  }

  /** A link-local address is not unique, and cannot be named as a hop. */
  private static @Nullable InetAddress usable(@Nullable InetAddress address) {
    boolean useless =
        address == null
            || address.isAnyLocalAddress()
            || (address instanceof Inet6Address && address.isLinkLocalAddress());
    return useless ? null : address;
  }

  void take(LinkTlv.LinkIds ids) {
    localId = localId != 0 ? localId : ids.local();
    remoteId = remoteId != 0 ? remoteId : ids.remote();
  }

  boolean isLive() {
    return withdrawnAt == null;
  }

  boolean isIgp() {
    return from.key.isIgp();
  }

  boolean inAreaOf(Advert other) {
    return protocol == other.protocol
        && ospfArea == other.ospfArea
        && from.key.domain().instance() == other.from.key.domain().instance();
  }

  boolean inTopologyOf(Advert other) {
    return inAreaOf(other) && topology == other.topology;
  }

  /** Positive if both describe one link, negative if they cannot, 0 if nothing tells. */
  int sameLinkAs(Advert other) {
    int ids = compare(localId, other.localId);
    // Parallel unnumbered links may borrow one address. Another protocol may number them otherwise.
    if (ids < 0 && from == other.from) {
      return ids;
    }
    int ipv4 = first(compare(localIpv4, other.localIpv4), compare(remoteIpv4, other.remoteIpv4));
    int ipv6 = first(compare(localIpv6, other.localIpv6), compare(remoteIpv6, other.remoteIpv6));
    return first(ipv4, first(ipv6, ids));
  }

  /** Whether {@code back} may be this link's reverse: no address or ID contradicts it. */
  boolean mayMirror(Advert back) {
    // A LAN's own links carry no addresses to match, and IS-IS puts them in no topology.
    if (from.key.isPseudonode() || to.key.isPseudonode()) {
      return inAreaOf(back);
    }
    int ipv4 = either(compare(localIpv4, back.remoteIpv4), compare(remoteIpv4, back.localIpv4));
    int ipv6 = either(compare(localIpv6, back.remoteIpv6), compare(remoteIpv6, back.localIpv6));
    int ids = either(compare(localId, back.remoteId), compare(remoteId, back.localId));
    return inTopologyOf(back) && first(ipv4, first(ipv6, ids)) >= 0;
  }

  private static int first(int verdict, int otherwise) {
    return verdict != 0 ? verdict : otherwise;
  }

  private static int either(int one, int other) {
    return one > 0 || other > 0 ? 1 : Math.min(one, other);
  }

  private static int compare(@Nullable InetAddress a, @Nullable InetAddress b) {
    return a == null || b == null ? 0 : a.equals(b) ? 1 : -1;
  }

  private static int compare(long a, long b) {
    return a == 0 || b == 0 ? 0 : a == b ? 1 : -1;
  }
}
