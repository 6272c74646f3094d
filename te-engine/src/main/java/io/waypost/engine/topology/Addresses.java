package io.waypost.engine.topology;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Optional;
import java.util.regex.Pattern;

/** IP addresses as text. Nothing here asks the DNS. */
public final class Addresses {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
  private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,43}");

  private Addresses() {}

  /** The address that the text spells, or empty if it is not a literal address. */
  public static Optional<InetAddress> parse(String text) {
    try {
      if (IPV4.matcher(text).matches()) {
        return Optional.of(InetAddress.getByName(text));
      }
      // In brackets, a malformed address is refused instead of being looked up as a host name.
      return IPV6.matcher(text).matches()
          ? Optional.of(InetAddress.getByName("[" + text + "]"))
          : Optional.empty();
    } catch (UnknownHostException malformed) {
      return Optional.empty();
    }
  }

  /** As {@link #parse}, but throws {@link IllegalArgumentException} for other text. */
  public static InetAddress of(String text) {
    return parse(text)
        .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is not an IP address"));
  }

  /** The address of 4 or 16 bytes in network order. */
  public static InetAddress of(byte[] bytes) {
    try {
      return bytes.length == 16
          ? Inet6Address.getByAddress(null, bytes, -1)
          : InetAddress.getByAddress(bytes);
    } catch (UnknownHostException wrongLength) {
      throw new IllegalArgumentException(
          "an IP address has 4 or 16 bytes, not " + bytes.length, wrongLength);
    }
  }

  /** The canonical text; for IPv6 that of RFC 5952 section 4. */
  public static String format(InetAddress address) {
    if (address instanceof Inet4Address) {
      return address.getHostAddress();
    }
    var bytes = ByteBuffer.wrap(address.getAddress());
    var groups = new ArrayList<String>();
    int gapEnd = 0;
    int gapLength = 0;
    int zeros = 0;
    while (bytes.hasRemaining()) {
      int group = bytes.getChar();
      groups.add(Integer.toHexString(group));
      zeros = group == 0 ? zeros + 1 : 0;
      if (zeros > gapLength) {
        gapLength = zeros;
        gapEnd = groups.size();
      }
    }
    return gapLength < 2
        ? String.join(":", groups)
        : String.join(":", groups.subList(0, gapEnd - gapLength))
            + "::"
            + String.join(":", groups.subList(gapEnd, 8));
  }
}
