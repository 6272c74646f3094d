package io.waypost.bgp.session;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A configured peer. It may connect to us whatever the listener's filter says.
 *
 * @param port where we dial it, or 0 to wait for it
 * @param asn the AS it must be in, or 0 for any
 * @param localAddress the address to dial from
 * @param md5Key the TCP-MD5 key (RFC 2385), of at most 80 bytes
 */
public record Peer(
    InetAddress address,
    int port,
    long asn,
    @Nullable InetAddress localAddress,
    @Nullable String md5Key) {
  private static final int MAX_KEY_BYTES = 80;

  public Peer {
    if (port < 0 || port > 0xffff) {
      throw new IllegalArgumentException(port + " is not a TCP port");
    }
    if (md5Key != null
        && (md5Key.isEmpty() || md5Key.getBytes(StandardCharsets.UTF_8).length > MAX_KEY_BYTES)) {
      throw new IllegalArgumentException("a TCP-MD5 key has 1 to " + MAX_KEY_BYTES + " bytes");
    }
  }

  /** A peer that we dial. */
  public static Peer at(InetSocketAddress address) {
    return new Peer(address.getAddress(), address.getPort(), 0, null, null);
  }

  /** A peer that dials us. */
  public static Peer passive(InetAddress address) {
    return new Peer(address, 0, 0, null, null);
  }

  public Peer withAsn(long asn) {
    return new Peer(address, port, asn, localAddress, md5Key);
  }

  public Peer from(@Nullable InetAddress localAddress) {
    return new Peer(address, port, asn, localAddress, md5Key);
  }

  public Peer withMd5Key(@Nullable String md5Key) {
    return new Peer(address, port, asn, localAddress, md5Key);
  }

  /** Leaves the key out. */
  @Override
  public String toString() {
    return port == 0
        ? NetUtil.toAddressString(address)
        : NetUtil.toSocketAddressString(new InetSocketAddress(address, port));
  }
}
