package io.waypost.bgp;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes, compared by content and shown as hex. */
public final class Octets implements Comparable<Octets> {
  public static final Octets EMPTY = new Octets(new byte[0]);

  final byte[] bytes;

  Octets(byte[] owned) {
    this.bytes = owned;
  }

  public static Octets of(byte... bytes) {
    return new Octets(bytes.clone());
  }

  public static Octets ofHex(String hex) {
    return new Octets(HexFormat.of().parseHex(hex));
  }

  public int length() {
    return bytes.length;
  }

  /** The unsigned byte at {@code index}, or 0 past the end, as bit masks of any length are read. */
  public int at(int index) {
    return index < bytes.length ? bytes[index] & 0xff : 0;
  }

  public byte[] toByteArray() {
    return bytes.clone();
  }

  @Override
  public int compareTo(Octets other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Octets octets && Arrays.equals(bytes, octets.bytes);
  }

  @Override
  public int hashCode() {
    return hash(bytes);
  }

  /** FNV-1a. {@code Arrays.hashCode} collides heavily on addresses that count upwards. */
  static int hash(byte[] bytes) {
    int hash = 0x811c9dc5;
    for (byte each : bytes) {
      hash = (hash ^ (each & 0xff)) * 0x01000193;
    }
    return hash;
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes);
  }
}
