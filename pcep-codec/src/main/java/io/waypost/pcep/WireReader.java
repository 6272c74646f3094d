package io.waypost.pcep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A cursor over part of a message. Reading past its end is {@link Damage}. */
final class WireReader {
  private final byte[] bytes;
  private final int start;
  private final int end;
  private int at;

  WireReader(byte[] bytes, int from, int end) {
    this.bytes = bytes;
    this.start = from;
    this.at = from;
    this.end = end;
  }

  int remaining() {
    return end - at;
  }

  boolean hasMore() {
    return at < end;
  }

  private int take(int count) {
    if (count > end - at) {
      throw new Damage("a field of " + count + " bytes where " + (end - at) + " are left");
    }
    at += count;
    return at - count;
  }

  WireReader skip(int count) {
    take(count);
    return this;
  }

  WireReader slice(int count) {
    return new WireReader(bytes, take(count), at);
  }

  /** Back to where it began, to read the same bytes in another way. */
  WireReader rewind() {
    at = start;
    return this;
  }

  WireReader copy() {
    return new WireReader(bytes, at, end);
  }

  int u8() {
    return bytes[take(1)] & 0xff;
  }

  int u16() {
    int i = take(2);
    return (bytes[i] & 0xff) << 8 | (bytes[i + 1] & 0xff);
  }

  int bits32() {
    int i = take(4);
    return bytes[i] << 24
        | (bytes[i + 1] & 0xff) << 16
        | (bytes[i + 2] & 0xff) << 8
        | (bytes[i + 3] & 0xff);
  }

  long u32() {
    return Integer.toUnsignedLong(bits32());
  }

  float f32() {
    return Float.intBitsToFloat(bits32());
  }

  InetAddress address(boolean ipv6) {
    byte[] address = Arrays.copyOfRange(bytes, take(ipv6 ? 16 : 4), at);
    try {
      // InetAddress.getByAddress would shorten an IPv4-mapped address, and so change the format.
      return ipv6
          ? Inet6Address.getByAddress(null, address, -1)
          : InetAddress.getByAddress(address);
    } catch (UnknownHostException e) {
      throw new AssertionError("4 or 16 bytes are an address", e);
    }
  }

  Octets octets() {
    return new Octets(Arrays.copyOfRange(bytes, take(remaining()), at));
  }

  /** The rest as UTF-8, or else as Latin-1 so that different names stay different. */
  String text() {
    int from = take(remaining());
    int length = end - from;
    while (length > 0 && bytes[from + length - 1] == 0) {
      length--;
    }
    String text = new String(bytes, from, length, UTF_8);
    return text.indexOf(0xfffd) < 0 ? text : new String(bytes, from, length, ISO_8859_1);
  }

  /** The rest as a list, with {@code element} taking at least one byte each time. */
  <T> List<T> list(Function<WireReader, T> element) {
    if (!hasMore()) {
      return List.of();
    }
    T first = element.apply(this);
    if (!hasMore()) {
      return List.of(first);
    }
    T second = element.apply(this);
    if (!hasMore()) {
      return List.of(first, second);
    }
    List<T> elements = new ArrayList<>();
    elements.add(first);
    elements.add(second);
    while (hasMore()) {
      elements.add(element.apply(this));
    }
    return elements;
  }
}
