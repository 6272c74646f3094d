package io.waypost.pcep;

import java.net.InetAddress;

/** END-POINTS (RFC 5440 section 7.6), both of one address family. */
public record EndPoints(InetAddress source, InetAddress destination) implements Body {
  static final int CLASS = 4;

  static EndPoints read(WireReader in, boolean ipv6) {
    return new EndPoints(in.address(ipv6), in.address(ipv6));
  }

  void write(WireWriter out) {
    out.address(source).addressLike(source, destination);
  }
}
