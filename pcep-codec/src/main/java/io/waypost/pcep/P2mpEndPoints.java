package io.waypost.pcep;

import java.net.InetAddress;
import java.util.List;

/** END-POINTS of a tree (RFC 8306 section 3.3.2): the root, and leaves that share one fate. */
public record P2mpEndPoints(long leafType, InetAddress source, List<InetAddress> leaves)
    implements Body {
  public static final int ADD = 1;
  public static final int REMOVE = 2;
  public static final int MAY_MOVE = 3;
  public static final int KEEP = 4;

  public P2mpEndPoints {
    leaves = List.copyOf(leaves);
  }

  static P2mpEndPoints read(WireReader in, boolean ipv6) {
    return new P2mpEndPoints(in.u32(), in.address(ipv6), in.list(leaf -> leaf.address(ipv6)));
  }

  void write(WireWriter out) {
    out.u32(leafType).address(source);
    leaves.forEach(leaf -> out.addressLike(source, leaf));
  }
}
