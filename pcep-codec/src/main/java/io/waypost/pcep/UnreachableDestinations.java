package io.waypost.pcep;

import java.net.InetAddress;
import java.util.List;

/** UNREACH-DESTINATION (RFC 8306 section 3.14): the leaves that a tree does not reach. */
public record UnreachableDestinations(List<InetAddress> leaves) implements Body {
  static final int CLASS = 28;

  public UnreachableDestinations {
    leaves = List.copyOf(leaves);
  }

  boolean ipv6() {
    return !leaves.isEmpty() && WireWriter.isIpv6(leaves.get(0));
  }

  static UnreachableDestinations read(WireReader in, boolean ipv6) {
    return new UnreachableDestinations(in.list(leaf -> leaf.address(ipv6)));
  }

  void write(WireWriter out) {
    leaves.forEach(leaf -> out.addressLike(leaves.get(0), leaf));
  }
}
