package io.waypost.bgp;

import java.net.InetAddress;

/** What a link-state NLRI describes (RFC 9552 section 5.2, RFC 9514 section 6). */
public sealed interface LinkStateObject {
  /** Encodes the object. */
  default LinkStateNlri nlri() {
    return new LinkStateNlri(LinkStateObjectCodec.write(this));
  }

  /** An object that a node originates: every known kind. */
  sealed interface Originated extends LinkStateObject {
    Source source();

    NodeDescriptor local();
  }

  record Node(Source source, NodeDescriptor local) implements Originated {}

  /** One direction of a link. */
  record Link(Source source, NodeDescriptor local, NodeDescriptor remote, LinkDescriptor link)
      implements Originated {}

  /**
   * A prefix that a node reaches.
   *
   * @param ospfRouteType 1 within the area, 2 from another area, 3 to 6 external; 0 if absent
   */
  record Prefix(
      Source source, NodeDescriptor local, IpPrefix prefix, int topology, int ospfRouteType)
      implements Originated {
    public Prefix(Source source, NodeDescriptor local, IpPrefix prefix) {
      this(source, local, prefix, 0, 0);
    }
  }

  record Srv6Sid(Source source, NodeDescriptor local, InetAddress sid, int topology)
      implements Originated {}

  record Unknown(int type, Octets body) implements LinkStateObject {}
}
