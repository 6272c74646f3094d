package io.waypost.bgp;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The BGP-LS attribute (RFC 9552 section 5.3), kept as its bytes and decoded on demand. */
public final class LinkStateAttribute {
  public static final LinkStateAttribute EMPTY = new LinkStateAttribute(new byte[0]);

  final byte[] bytes;

  LinkStateAttribute(byte[] owned) {
    this.bytes = owned;
  }

  /** Encodes the TLVs in the order given. */
  public static LinkStateAttribute of(List<? extends LinkStateTlv> tlvs) {
    Output out = new Output();
    TlvCodec.ALL.write(out, tlvs);
    return new LinkStateAttribute(out.toByteArray());
  }

  /**
   * The inverse of {@link #toByteArray}.
   *
   * @throws IllegalArgumentException if the TLVs' lengths do not add up
   */
  public static LinkStateAttribute of(byte[] bytes) {
    try {
      for (Input in = new Input(bytes); in.hasMore(); ) {
        in.skip(in.skip(2).u16());
      }
    } catch (Input.Malformed e) {
      throw new IllegalArgumentException("not a link-state attribute: " + e.reason(), e);
    }
    return new LinkStateAttribute(bytes.clone());
  }

  /** Decodes the TLVs, anew on each call. */
  public List<LinkStateTlv> tlvs() {
    return TlvCodec.ALL.read(new Input(bytes), false);
  }

  public int length() {
    return bytes.length;
  }

  public byte[] toByteArray() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkStateAttribute attribute && Arrays.equals(bytes, attribute.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return tlvs().toString();
  }
}
