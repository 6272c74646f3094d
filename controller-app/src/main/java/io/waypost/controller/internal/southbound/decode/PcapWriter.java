package io.waypost.controller.internal.southbound.decode;

import io.waypost.controller.internal.southbound.session.LoggedMessage;
import io.waypost.controller.internal.southbound.session.LoggedMessage.Connection;
import io.waypost.controller.internal.southbound.session.Protocol;
import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes logged messages as a pcap file. The IP and TCP headers are made up around them, with the
 * protocol's registered port, by which Wireshark picks its dissector.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is allocated here, and filled.
public final class PcapWriter {
  private static final int MAX_SEGMENT = 32_768;
  private static final int TCP_HEADER = 20;
  private static final int PUSH_AND_ACK = 0x18;

  private final Protocol protocol;
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  /** The next sequence numbers, of the peer and of us. */
  private final Map<List<InetSocketAddress>, int[]> sequences = new HashMap<>();

  private PcapWriter(Protocol protocol) {
    this.protocol = protocol;
  }

  public static byte[] write(Protocol protocol, List<LoggedMessage> messages) {
    var writer = new PcapWriter(protocol);
    writer.file.writeBytes(
        ByteBuffer.allocate(24)
            .putInt(CaptureReader.PCAP_MICROSECONDS)
            .putShort((short) 2)
            .putShort((short) 4)
            .putLong(0)
            .putInt(0xffff)
            .putInt(TcpSegment.RAW_IP)
            .array());
    messages.forEach(writer::add);
    return writer.file.toByteArray();
  }

  private void add(LoggedMessage message) {
    Connection connection = message.connection();
    InetSocketAddress peer = connection.remote();
    InetSocketAddress us =
        peer.getPort() == protocol.port()
            ? connection.local()
            : new InetSocketAddress(connection.local().getAddress(), protocol.port());
    int[] next = sequences.computeIfAbsent(List.of(us, peer), unused -> new int[] {1, 1});
    int side = message.outgoing() ? 1 : 0;
    byte[] bytes = message.bytes();
    for (int at = 0; at < bytes.length; at += MAX_SEGMENT) {
      int length = Math.min(MAX_SEGMENT, bytes.length - at);
      InetSocketAddress from = message.outgoing() ? us : peer;
      InetSocketAddress to = message.outgoing() ? peer : us;
      ByteBuffer tcp =
          ByteBuffer.allocate(TCP_HEADER + length)
              .putShort((short) from.getPort())
              .putShort((short) to.getPort())
              .putInt(next[side])
              .putInt(next[1 - side])
              .put((byte) (TCP_HEADER << 2))
              .put((byte) PUSH_AND_ACK)
              .putShort((short) 0xffff)
              .putInt(0)
              .put(bytes, at, length);
      next[side] += length;
      packet(message.time(), from.getAddress().getAddress(), to.getAddress().getAddress(), tcp);
    }
  }

  private void packet(Instant time, byte[] from, byte[] to, ByteBuffer tcp) {
    int length = tcp.capacity();
    tcp.putShort(16, checksum(TcpSegment.TCP + length, from, to, tcp.array()));
    ByteBuffer ip;
    if (from.length == 4) {
      ip =
          ByteBuffer.allocate(20)
              .putInt(0x45000000 | (20 + length))
              .putInt(0x4000)
              .put((byte) 64)
              .put((byte) TcpSegment.TCP)
              .putShort((short) 0)
              .put(from)
              .put(to);
      ip.putShort(10, checksum(0, ip.array()));
    } else {
      ip =
          ByteBuffer.allocate(40)
              .putInt(0x60000000)
              .putShort((short) length)
              .put((byte) TcpSegment.TCP)
              .put((byte) 64)
              .put(from)
              .put(to);
    }
    int size = ip.capacity() + length;
    file.writeBytes(
        ByteBuffer.allocate(16)
            .putInt((int) time.getEpochSecond())
            .putInt(time.getNano() / 1000)
            .putInt(size)
            .putInt(size)
            .array());
    file.writeBytes(ip.array());
    file.writeBytes(tcp.array());
  }

  /** RFC 1071. */
  private static short checksum(long start, byte[]... parts) {
    long sum = start;
    for (byte[] part : parts) {
      for (int i = 0; i < part.length; i++) {
        sum += (long) (part[i] & 0xff) << (i % 2 == 0 ? 8 : 0);
      }
    }
    while (sum > 0xffff) {
      sum = (sum & 0xffff) + (sum >> 16);
    }
    return (short) ~sum;
  }
}
