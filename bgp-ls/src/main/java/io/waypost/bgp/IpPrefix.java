package io.waypost.bgp;

import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Arrays;

/** An IPv4 or IPv6 prefix. Bits past the length are cleared. */
public record IpPrefix(InetAddress address, int length) implements Nlri {
  public IpPrefix {
    byte[] bytes = address.getAddress();
    if (length < 0 || length > 8 * bytes.length) {
      throw new IllegalArgumentException("a prefix length of " + length);
    }
    for (int i = length / 8; i < bytes.length; i++) {
      bytes[i] = (byte) (bytes[i] & (0xff00 >> Math.max(0, length - 8 * i)));
    }
    address = Input.addressOf(bytes);
  }

  /** The /32 or /128 of one address. */
  public static IpPrefix host(InetAddress address) {
    return new IpPrefix(address, address instanceof Inet4Address ? 32 : 128);
  }

  public boolean isHost() {
    return length == (address instanceof Inet4Address ? 32 : 128);
  }

  public boolean contains(InetAddress other) {
    return other.getClass() == address.getClass() && new IpPrefix(other, length).equals(this);
  }

  @Override
  public Family family() {
    return address instanceof Inet4Address ? Family.IPV4_UNICAST : Family.IPV6_UNICAST;
  }

  static IpPrefix read(Input in, int addressLength) {
    int length = in.u8();
    if (length > 8 * addressLength) {
      throw new Input.Malformed("a prefix length of " + length);
    }
    return new IpPrefix(
        Input.addressOf(Arrays.copyOf(in.take((length + 7) / 8), addressLength)), length);
  }

  void write(Output out) {
    out.u8(length).bytes(Arrays.copyOf(address.getAddress(), (length + 7) / 8));
  }

  @Override
  public String toString() {
    return NetUtil.toAddressString(address) + "/" + length;
  }
}
