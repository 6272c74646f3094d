package io.waypost.controller.internal.southbound.decode;

import io.waypost.controller.internal.formats.files.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the packets of a pcap or pcapng file as a stream, in either byte order. */
final class CaptureReader {
  static final int PCAP_MICROSECONDS = 0xa1b2c3d4;

  private static final int PCAP_NANOSECONDS = 0xa1b23c4d;
  private static final int SECTION = 0x0a0d0d0a;
  private static final int SECTION_BYTE_ORDER = 0x1a2b3c4d;
  private static final int INTERFACE = 1;
  private static final int SIMPLE_PACKET = 3;
  private static final int ENHANCED_PACKET = 6;
  private static final int TIME_RESOLUTION_OPTION = 9;
  private static final int MAX_BLOCK = 16 << 20;

  private record Interface(int linkType, long ticksPerSecond) {}

  private final String name;
  private final InputStream in;
  private final Consumer<TcpSegment> segments;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private long packets;
  private long unreadable;
  private int unreadableLinkType;

  CaptureReader(String name, InputStream in, Consumer<TcpSegment> segments) {
    this.name = name;
    this.in = in;
    this.segments = segments;
  }

  static boolean recognises(int magic) {
    return magic == SECTION || isPcap(magic) || isPcap(Integer.reverseBytes(magic));
  }

  private static boolean isPcap(int magic) {
    return magic == PCAP_MICROSECONDS || magic == PCAP_NANOSECONDS;
  }

  /** A damaged file is a {@link BadInputException}, thrown after its earlier packets. */
  void read(int magic) throws IOException {
    try {
      if (magic == SECTION) {
        readPcapng();
      } else {
        order = isPcap(magic) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        readPcap();
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException | DateTimeException e) {
      throw fault("damaged");
    }
    if (packets > 0 && unreadable == packets) {
      throw BadInputException.malformed(
          name,
          0,
          "link type "
              + unreadableLinkType
              + " is not one of Ethernet, raw IP, loopback and Linux cooked");
    }
  }

  private void readPcap() throws IOException {
    ByteBuffer header = next(24);
    var link =
        new Interface(
            header.getInt(20) & 0xffff,
            header.getInt(0) == PCAP_NANOSECONDS ? 1_000_000_000 : 1_000_000);
    for (ByteBuffer record = nextOrEnd(16); record != null; record = nextOrEnd(16)) {
      long ticks =
          Integer.toUnsignedLong(record.getInt()) * link.ticksPerSecond()
              + Integer.toUnsignedLong(record.getInt());
      packet(link, ticks, next(record.getInt()));
    }
  }

  private void readPcapng() throws IOException {
    List<Interface> interfaces = new ArrayList<>();
    for (ByteBuffer head = nextOrEnd(8); head != null; head = nextOrEnd(8)) {
      int type = head.getInt(0);
      if (type == SECTION) {
        order =
            next(4).order(ByteOrder.BIG_ENDIAN).getInt() == SECTION_BYTE_ORDER
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
        interfaces.clear();
      }
      ByteBuffer body = next(head.order(order).getInt(4) - (type == SECTION ? 16 : 12));
      next(4);
      switch (type) {
        case INTERFACE ->
            interfaces.add(
                new Interface(Short.toUnsignedInt(body.getShort(0)), ticksPerSecond(body)));
        case SIMPLE_PACKET -> packet(interfaces.get(0), 0, body.slice(4, body.limit() - 4));
        case ENHANCED_PACKET ->
            packet(
                interfaces.get(body.getInt(0)),
                (long) body.getInt(4) << 32 | Integer.toUnsignedLong(body.getInt(8)),
                body.slice(20, body.getInt(12)));
        default -> {}
      }
    }
  }

  /** A power of ten, or with the top bit set of two. */
  private static long ticksPerSecond(ByteBuffer description) {
    int at = 8;
    while (at + 5 <= description.limit()) {
      if (description.getShort(at) == TIME_RESOLUTION_OPTION) {
        byte power = description.get(at + 4);
        return (long) Math.pow(power < 0 ? 2 : 10, power & 0x7f);
      }
      at += 4 + ((Short.toUnsignedInt(description.getShort(at + 2)) + 3) & ~3);
    }
    return 1_000_000;
  }

  private void packet(Interface link, long ticks, ByteBuffer frame) {
    packets++;
    if (!TcpSegment.knows(link.linkType())) {
      unreadable++;
      unreadableLinkType = link.linkType();
      return;
    }
    long rate = link.ticksPerSecond();
    Instant time = Instant.ofEpochSecond(ticks / rate, Math.round(ticks % rate * (1e9 / rate)));
    TcpSegment.parse(packets, time, link.linkType(), frame.order(ByteOrder.BIG_ENDIAN))
        .ifPresent(segments);
  }

  private ByteBuffer next(int length) throws IOException {
    ByteBuffer bytes = nextOrEnd(length);
    if (bytes == null) {
      throw fault("cut short");
    }
    return bytes;
  }

  private @Nullable ByteBuffer nextOrEnd(int length) throws IOException {
    if (length < 0 || length > MAX_BLOCK) {
      throw fault("damaged");
    }
    byte[] bytes = in.readNBytes(length);
    if (bytes.length > 0 && bytes.length < length) {
      throw fault("cut short");
    }
    return bytes.length < length ? null : ByteBuffer.wrap(bytes).order(order);
  }

  private BadInputException fault(String state) {
    return BadInputException.malformed(
        name, 0, "the capture is " + state + " after packet " + packets);
  }
}
