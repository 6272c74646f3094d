package io.waypost.engine.internal.routing;

import static java.util.Objects.requireNonNull;

import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Srv6Sid;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Packs SIDs of the NEXT-CSID flavour into containers, and takes them apart (RFC 9800). */
public final class MicroSids {
  private static final int BITS = 128;

  private MicroSids() {}

  /**
   * Whether a node's SID just moves on to the next segment, in any flavour, unlike a service SID.
   */
  static boolean isEnd(Srv6Sid sid) {
    int code = sid.behavior();
    return (code >= 0 && code <= 4) || (code >= 28 && code <= 31) || (code >= 42 && code <= 50);
  }

  /** How many IDs as short as a SID's shortest part fit a container; 1 if it cannot share one. */
  public static int slots(Srv6Sid sid) {
    Srv6Sid.Structure format = sid.structure();
    boolean nextCsid =
        (sid.behavior() >= 43 && sid.behavior() <= 50)
            || (sid.behavior() >= 52 && sid.behavior() <= 59);
    if (!nextCsid
        || format == null
        || format.blockBits() <= 0
        || format.nodeBits() <= 0
        || format.functionBits() < 0
        || usedBits(format) >= BITS
        || hasEmptyFunction(sid, format)) {
      return 1;
    }
    return (BITS - format.blockBits()) / format.nodeBits();
  }

  /**
   * FRR gives its uN SIDs a function of 16 zero bits. A container cannot hold an ID of zero (RFC
   * 9800 section 4.1), and how far such a router shifts is not advertised.
   */
  private static boolean hasEmptyFunction(Srv6Sid sid, Srv6Sid.Structure format) {
    return isEnd(sid)
        && format.functionBits() > 0
        && head(sid.address(), usedBits(format))
            .equals(head(sid.address(), format.blockBits() + format.nodeBits()));
  }

  /** The length of block, node and function together. */
  public static int usedBits(Srv6Sid.Structure format) {
    return format.blockBits() + format.nodeBits() + format.functionBits();
  }

  /** Section 6.2: each SID joins the open container if it has the same block and there is room. */
  public static List<InetAddress> pack(List<Srv6Sid> sids) {
    var packed = new ArrayList<BigInteger>();
    int block = 0;
    int filled = BITS;
    for (Srv6Sid sid : sids) {
      BigInteger value = number(sid.address());
      Srv6Sid.Structure format = slots(sid) > 1 ? sid.structure() : null;
      int last = packed.size() - 1;
      if (format != null
          && format.blockBits() == block
          && filled + usedBits(format) - block <= BITS
          && top(packed.get(last), block).equals(top(value, block))) {
        packed.set(
            last,
            packed.get(last).or(value.subtract(top(value, block)).shiftRight(filled - block)));
        filled += usedBits(format) - block;
      } else {
        packed.add(value);
        block = format == null ? 0 : format.blockBits();
        filled = format == null ? BITS : usedBits(format);
      }
    }
    return packed.stream().map(MicroSids::address).toList();
  }

  /** The first bits of an address, with the rest cleared. */
  public static InetAddress head(InetAddress container, int bits) {
    return address(top(number(container), bits));
  }

  /**
   * Section 4.1.1: the container after a router has shifted out its own IDs; null if that empties
   * it.
   */
  public static @Nullable InetAddress shift(InetAddress container, int blockBits, int usedBits) {
    BigInteger value = number(container);
    BigInteger rest = value.subtract(top(value, usedBits));
    return rest.signum() == 0
        ? null
        : address(top(value, blockBits).or(rest.shiftLeft(usedBits - blockBits)));
  }

  /** The container with the node ID of a SID put back before its first ID, as far as that fits. */
  public static InetAddress under(Srv6Sid nodeSid, InetAddress container) {
    Srv6Sid.Structure format = requireNonNull(nodeSid.structure());
    BigInteger value = number(container);
    BigInteger ids = value.subtract(top(value, format.blockBits()));
    return address(
        top(number(nodeSid.address()), format.blockBits() + format.nodeBits())
            .or(ids.shiftRight(format.nodeBits())));
  }

  private static BigInteger top(BigInteger value, int bits) {
    return value.shiftRight(BITS - bits).shiftLeft(BITS - bits);
  }

  private static BigInteger number(InetAddress address) {
    return new BigInteger(1, address.getAddress());
  }

  private static InetAddress address(BigInteger value) {
    byte[] bytes = value.setBit(BITS).toByteArray();
    return Addresses.of(Arrays.copyOfRange(bytes, 1, bytes.length));
  }
}
