package io.waypost.bgp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A link-state NLRI, kept as its bytes: they are its identity, unknown descriptors included (RFC
 * 9552 section 5.1), and a table of half a million links stays small.
 */
public final class LinkStateNlri implements Nlri, Comparable<LinkStateNlri> {
  final byte[] bytes;
  private final int hash;

  LinkStateNlri(byte[] owned) {
    this.bytes = owned;
    this.hash = Octets.hash(owned);
  }

  /**
   * The inverse of {@link #toByteArray}.
   *
   * @throws IllegalArgumentException if the bytes are not one well-formed NLRI
   */
  public static LinkStateNlri of(byte[] bytes) {
    LinkStateNlri nlri = new LinkStateNlri(bytes.clone());
    try {
      nlri.object();
    } catch (Input.Malformed e) {
      throw new IllegalArgumentException("not a link-state NLRI: " + e.reason(), e);
    }
    return nlri;
  }

  /** Decodes the NLRI, anew on each call. */
  public LinkStateObject object() {
    return new Input(bytes).whole(LinkStateObjectCodec::read);
  }

  /** The NLRI with its type and length. */
  public byte[] toByteArray() {
    return bytes.clone();
  }

  int type() {
    return new Input(bytes).u16();
  }

  @Override
  public Family family() {
    return Family.LINK_STATE;
  }

  @Override
  public int compareTo(LinkStateNlri other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkStateNlri nlri && Arrays.equals(bytes, nlri.bytes);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return object().toString();
  }
}
