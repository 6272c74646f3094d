package io.waypost.bgp;

import io.netty.util.NetUtil;
import io.waypost.bgp.BgpMessage.Update;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;

/** Literal bytes and short names for tests. */
public final class Wire {
  public static final Source LEVEL_2 = new Source(Source.ISIS_LEVEL_2, 0);

  private Wire() {}

  public static InetAddress ip(String text) {
    return NetUtil.createInetAddressFromIpAddressString(text);
  }

  public static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
  }

  /** A message of this type around a body in hex. */
  public static byte[] message(int type, String body) {
    return bytes("ff".repeat(16) + "%04x%02x".formatted(19 + bytes(body).length, type) + body);
  }

  /** An UPDATE of these attributes. */
  public static byte[] update(String... attributes) {
    return message(2, "0000" + sized(String.join("", attributes)));
  }

  public static String attribute(int flags, int type, String value) {
    return "%02x%02x".formatted(flags | 0x10, type) + sized(value);
  }

  public static String tlv(int type, String value) {
    return "%04x".formatted(type) + sized(value);
  }

  private static String sized(String hex) {
    return "%04x".formatted(bytes(hex).length) + hex;
  }

  public static NodeDescriptor router(int number) {
    return NodeDescriptor.isis(64512, Octets.ofHex("%012x".formatted(number)));
  }

  public static LinkStateObject.Node node(int number) {
    return new LinkStateObject.Node(LEVEL_2, router(number));
  }

  public static LinkStateObject.Link link(int from, int to) {
    return new LinkStateObject.Link(
        LEVEL_2, router(from), router(to), LinkDescriptor.unnumbered(to, from));
  }

  /** The announcement as a session would complete it. */
  public static Update withNextHop(Update update) {
    var attributes =
        update.attributes().toBuilder().nextHop(ip("192.0.2.254")).localPreference(100L);
    return new Update(update.withdrawn(), update.announced(), attributes.build(), List.of());
  }
}
