package io.waypost.pcep;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.HexFormat;

/** Literal bytes and addresses for tests. */
public final class Bytes {
  private Bytes() {}

  public static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  public static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  public static InetAddress ip(String text) {
    return NetUtil.createInetAddressFromIpAddressString(text);
  }

  /** A message of this type around objects in hex. */
  public static byte[] message(int type, String objects) {
    return hex("20%02x%04x".formatted(type, 4 + hex(objects).length) + objects);
  }

  /** An object with the P flag set. */
  public static String object(int objectClass, int type, String body) {
    return "%02x%x2%04x".formatted(objectClass, type, 4 + hex(body).length) + body;
  }
}
