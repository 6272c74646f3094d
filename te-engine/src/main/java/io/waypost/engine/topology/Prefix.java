package io.waypost.engine.topology;

import java.math.BigInteger;
import java.net.Inet4Address;
import java.net.InetAddress;

/** An IPv4 or IPv6 prefix. */
public record Prefix(InetAddress address, int length) {
  public Prefix {
    if (length < 0 || length > bits(address)) {
      throw new IllegalArgumentException(
          "a prefix length is 0 to " + bits(address) + ", not " + length);
    }
  }

  /** The /32 or /128 of an address. */
  public static Prefix host(InetAddress address) {
    return new Prefix(address, bits(address));
  }

  /** Reads {@code 192.0.2.0/24}; a bare address is a host prefix. */
  public static Prefix of(String text) {
    int slash = text.indexOf('/');
    if (slash < 0) {
      return host(Addresses.of(text));
    }
    String length = text.substring(slash + 1);
    if (!length.matches("\\d{1,3}")) {
      throw new IllegalArgumentException("'" + text + "' is not an IP prefix");
    }
    return new Prefix(Addresses.of(text.substring(0, slash)), Integer.parseInt(length));
  }

  public AddressFamily family() {
    return AddressFamily.of(address);
  }

  public boolean isHost() {
    return length == bits(address);
  }

  public boolean contains(InetAddress other) {
    return AddressFamily.of(other) == family()
        && new BigInteger(1, address.getAddress())
                .xor(new BigInteger(1, other.getAddress()))
                .bitLength()
            <= bits(address) - length;
  }

  @Override
  public String toString() {
    return Addresses.format(address) + "/" + length;
  }

  private static int bits(InetAddress address) {
    return address instanceof Inet4Address ? 32 : 128;
  }
}
