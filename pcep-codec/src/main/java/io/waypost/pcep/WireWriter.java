package io.waypost.pcep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;

/** Builds a message. A value that does not fit its field is an error, never cut short. */
final class WireWriter {
  private byte[] bytes = new byte[128];
  private int size;

  static long fit(long value, int bits) {
    if (value >>> bits != 0) {
      throw new IllegalArgumentException(value + " does not fit a field of " + bits + " bits");
    }
    return value;
  }

  static boolean isIpv6(InetAddress address) {
    return address instanceof Inet6Address;
  }

  int size() {
    return size;
  }

  WireWriter zeros(int count) {
    if (size + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + count, 2 * bytes.length));
    }
    size += count;
    return this;
  }

  /** Overwrites a field, for a length that is known only after its content. */
  void set(int position, int width, long value) {
    fit(value, 8 * width);
    for (int i = 0; i < width; i++) {
      bytes[position + i] = (byte) (value >>> (8 * (width - 1 - i)));
    }
  }

  private WireWriter number(int width, long value) {
    zeros(width).set(size - width, width, value);
    return this;
  }

  WireWriter u8(int value) {
    return number(1, value);
  }

  WireWriter u16(int value) {
    return number(2, value);
  }

  WireWriter u32(long value) {
    return number(4, value);
  }

  WireWriter bits32(int value) {
    return u32(Integer.toUnsignedLong(value));
  }

  WireWriter f32(float value) {
    return bits32(Float.floatToIntBits(value));
  }

  WireWriter raw(byte[] more) {
    zeros(more.length);
    System.arraycopy(more, 0, bytes, size - more.length, more.length);
    return this;
  }

  WireWriter octets(Octets octets) {
    return raw(octets.toArray());
  }

  WireWriter text(String text) {
    return raw(text.getBytes(UTF_8));
  }

  WireWriter address(InetAddress address) {
    return raw(address.getAddress());
  }

  /** An address in a field whose size follows from the family of another one. */
  WireWriter addressLike(InetAddress model, InetAddress address) {
    if (isIpv6(model) != isIpv6(address)) {
      throw new IllegalArgumentException(
          model.getHostAddress()
              + " and "
              + address.getHostAddress()
              + " are of different families");
    }
    return address(address);
  }

  WireWriter tlvs(List<Tlv> tlvs) {
    tlvs.forEach(tlv -> TlvCodec.write(tlv, this));
    return this;
  }

  WireWriter pad() {
    return zeros(-size & 3);
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }
}
