package io.waypost.bgp;

import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/** A growing writer of big-endian fields. A value that does not fit its field is refused. */
final class Output {
  private byte[] bytes = new byte[128];
  private int size;

  Output u8(int value) {
    return unsigned(1, value);
  }

  Output u16(int value) {
    return unsigned(2, value);
  }

  Output u24(int value) {
    return unsigned(3, value);
  }

  Output u32(long value) {
    return unsigned(4, value);
  }

  Output unsigned(int length, long value) {
    reserve(length);
    size += length;
    put(size - length, length, value);
    return this;
  }

  Output bytes(byte[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
    return this;
  }

  Output octets(Octets more) {
    return bytes(more.bytes);
  }

  Output text(String text) {
    return bytes(text.getBytes(StandardCharsets.UTF_8));
  }

  Output address(InetAddress address) {
    return bytes(address.getAddress());
  }

  /** Writes a length field of {@code width} bytes, then the body that it measures. */
  Output sized(int width, Consumer<Output> body) {
    int field = size;
    unsigned(width, 0);
    body.accept(this);
    put(field, width, size - field - width);
    return this;
  }

  /** A TLV with a type and a length of two bytes each (RFC 9552 section 5.1). */
  Output tlv(int type, Consumer<Output> value) {
    return u16(type).sized(2, value);
  }

  byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void put(int at, int length, long value) {
    if (length < 8 && value >>> (8 * length) != 0) {
      throw new IllegalArgumentException(value + " does not fit a field of " + length + " bytes");
    }
    for (int i = 0; i < length; i++) {
      bytes[at + i] = (byte) (value >>> (8 * (length - 1 - i)));
    }
  }

  private void reserve(int length) {
    if (size + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + length, 2 * bytes.length));
    }
  }
}
