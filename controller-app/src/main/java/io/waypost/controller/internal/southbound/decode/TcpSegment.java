package io.waypost.controller.internal.southbound.decode;

import io.waypost.engine.topology.Addresses;
import java.net.InetSocketAddress;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/**
 * The TCP segment in a captured frame.
 *
 * @param packet the frame's number, as Wireshark counts
 */
record TcpSegment(
    long packet,
    Instant time,
    InetSocketAddress source,
    InetSocketAddress destination,
    int sequence,
    boolean syn,
    ByteBuffer payload) {
  static final int RAW_IP = 101;
  static final int TCP = 6;

  private static final int ETHERNET = 1;
  private static final int LINUX_COOKED = 113;
  private static final int LINUX_COOKED_2 = 276;
  private static final Set<Integer> LOOPBACK = Set.of(0, 108);
  private static final Set<Integer> BARE_IP = Set.of(12, 14, RAW_IP, 228, 229);
  private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88a8, 0x9100);
  private static final Set<Integer> IPV6_OPTIONS = Set.of(0, 43, 60);
  private static final int MPLS = 0x8847;

  static boolean knows(int linkType) {
    return linkType == ETHERNET
        || linkType == LINUX_COOKED
        || linkType == LINUX_COOKED_2
        || LOOPBACK.contains(linkType)
        || BARE_IP.contains(linkType);
  }

  /** Empty for anything but TCP, and for a frame that is cut before its payload. */
  static Optional<TcpSegment> parse(long packet, Instant time, int linkType, ByteBuffer frame) {
    try {
      return skipToIp(linkType, frame) ? parseIp(packet, time, frame.slice()) : Optional.empty();
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException cut) {
      return Optional.empty();
    }
  }

  private static boolean skipToIp(int linkType, ByteBuffer frame) {
    if (BARE_IP.contains(linkType) || LOOPBACK.contains(linkType)) {
      frame.position(LOOPBACK.contains(linkType) ? 4 : 0);
      return true;
    }
    int type =
        Short.toUnsignedInt(
            frame.getShort(linkType == ETHERNET ? 12 : linkType == LINUX_COOKED ? 14 : 0));
    frame.position(linkType == ETHERNET ? 14 : linkType == LINUX_COOKED ? 16 : 20);
    while (VLAN_TAGS.contains(type)) {
      type = frame.getInt() & 0xffff;
    }
    boolean labelled = type == MPLS;
    while (labelled) {
      labelled = (frame.getInt() & 0x100) == 0;
    }
    return type == MPLS || type == 0x0800 || type == 0x86dd;
  }

  private static Optional<TcpSegment> parseIp(long packet, Instant time, ByteBuffer ip) {
    int version = (ip.get(0) & 0xff) >> 4;
    boolean v6 = version == 6;
    int protocol = ip.get(v6 ? 6 : 9) & 0xff;
    int header = v6 ? 40 : (ip.get(0) & 0xf) * 4;
    while (v6 && IPV6_OPTIONS.contains(protocol)) {
      protocol = ip.get(header) & 0xff;
      header += 8 + 8 * (ip.get(header + 1) & 0xff);
    }
    boolean laterFragment = !v6 && (ip.getShort(6) & 0x1fff) != 0;
    if ((version != 4 && !v6) || protocol != TCP || laterFragment) {
      return Optional.empty();
    }
    // With segmentation offload the length may be left at zero.
    int length = Short.toUnsignedInt(ip.getShort(v6 ? 4 : 2));
    int end = length == 0 ? ip.limit() : Math.min(ip.limit(), v6 ? 40 + length : length);
    int payload = header + ((ip.get(header + 12) & 0xff) >> 4) * 4;
    return Optional.of(
        new TcpSegment(
            packet,
            time,
            end(ip, v6 ? 8 : 12, v6, header),
            end(ip, v6 ? 24 : 16, v6, header + 2),
            ip.getInt(header + 4),
            (ip.get(header + 13) & 2) != 0,
            ip.slice(payload, end - payload)));
  }

  private static InetSocketAddress end(ByteBuffer ip, int addressAt, boolean v6, int portAt) {
    byte[] address = new byte[v6 ? 16 : 4];
    ip.get(addressAt, address);
    return new InetSocketAddress(Addresses.of(address), Short.toUnsignedInt(ip.getShort(portAt)));
  }
}
