package io.waypost.bgp;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A bounded reader of big-endian fields. Reading past the end throws {@link Malformed}. */
final class Input {
  /** A syntax error. The caller knows how much it spoils, so it never leaves the codec. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Malformed(String reason) {
      super(reason, null, false, false);
    }

    String reason() {
      return String.valueOf(getMessage());
    }
  }

  private final byte[] bytes;
  private int end;
  private int at;

  Input(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  private Input(byte[] bytes, int at, int end) {
    this.bytes = bytes;
    this.at = at;
    this.end = end;
  }

  int remaining() {
    return end - at;
  }

  boolean hasMore() {
    return at < end;
  }

  int u8() {
    return bytes[advance(1)] & 0xff;
  }

  int u16() {
    int i = advance(2);
    return (bytes[i] & 0xff) << 8 | (bytes[i + 1] & 0xff);
  }

  int u24() {
    return (int) unsigned(3);
  }

  long u32() {
    return unsigned(4);
  }

  long unsigned(int length) {
    long value = 0;
    for (int i = advance(length); i < at; i++) {
      value = value << 8 | (bytes[i] & 0xff);
    }
    return value;
  }

  Input skip(int length) {
    advance(length);
    return this;
  }

  /** The next {@code length} bytes as a reader of their own. */
  Input slice(int length) {
    return new Input(bytes, advance(length), at);
  }

  /**
   * Hides all but the next {@code length} bytes, until {@link #leave} is given what this returns.
   * Unlike {@link #slice} it allocates nothing, which counts when a table has millions of TLVs.
   */
  int enter(int length) {
    int outer = end;
    int start = advance(length);
    end = at;
    at = start;
    return outer;
  }

  /** Steps over what is left of the part entered. */
  void leave(int outer) {
    at = end;
    end = outer;
  }

  /** The last {@code length} bytes, however many of them have been read. */
  Octets last(int length) {
    return new Octets(Arrays.copyOfRange(bytes, end - length, end));
  }

  /** A second reader at the same place. */
  Input copy() {
    return new Input(bytes, at, end);
  }

  byte[] take(int length) {
    return Arrays.copyOfRange(bytes, advance(length), at);
  }

  Octets octets(int length) {
    return new Octets(take(length));
  }

  Octets rest() {
    return octets(remaining());
  }

  String text() {
    int length = remaining();
    return new String(bytes, advance(length), length, StandardCharsets.UTF_8);
  }

  InetAddress address(int length) {
    return addressOf(take(length));
  }

  /** Reads items until nothing is left. */
  <T> List<T> all(Function<Input, T> item) {
    List<T> items = new ArrayList<>();
    while (hasMore()) {
      items.add(item.apply(this));
    }
    return items;
  }

  /** Reads one value that must use up everything. */
  <T> T whole(Function<Input, T> reader) {
    T value = reader.apply(this);
    if (hasMore()) {
      throw new Malformed(remaining() + " bytes too long");
    }
    return value;
  }

  static InetAddress addressOf(byte[] address) {
    try {
      // InetAddress.getByAddress would turn an IPv4-mapped address into an IPv4 one.
      return address.length == 16
          ? Inet6Address.getByAddress(null, address, -1)
          : InetAddress.getByAddress(address);
    } catch (UnknownHostException e) {
      throw new Malformed("an address of " + address.length + " bytes");
    }
  }

  private int advance(int length) {
    if (length < 0 || length > end - at) {
      throw new Malformed("needs " + length + " bytes where " + (end - at) + " are left");
    }
    at += length;
    return at - length;
  }
}
