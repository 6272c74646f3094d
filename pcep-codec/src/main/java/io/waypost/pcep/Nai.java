package io.waypost.pcep;

import java.net.InetAddress;

/** The node or adjacency that a segment stands for (RFC 8664 section 4.3.2), in IPv4 or IPv6. */
public sealed interface Nai {
  /** Types 1 and 2. */
  record Node(InetAddress address) implements Nai {}

  /** Types 3 and 4. */
  record Adjacency(InetAddress local, InetAddress remote) implements Nai {}

  /** Types 5 and 6: an unnumbered or link-local adjacency, by its nodes and interface numbers. */
  record Unnumbered(
      InetAddress localNode, long localInterface, InetAddress remoteNode, long remoteInterface)
      implements Nai {}
}
