package io.waypost.pcep;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subobject of a route. {@code loose} is the top bit of its type: L, or X in an XRO. */
public sealed interface Hop {
  /** In the flags of a recorded hop (RFC 3209 section 4.4.1, RFC 4561). */
  int PROTECTION_AVAILABLE = 0x1;

  int PROTECTION_IN_USE = 0x2;
  int NODE_ID = 0x20;

  /** The flags of an excluded hop say what its address stands for (RFC 5521 section 2.1.1). */
  int EXCLUDE_INTERFACE = 0;

  int EXCLUDE_NODE = 1;
  int EXCLUDE_SRLGS = 2;

  /** An IPv4 or IPv6 prefix (RFC 3209). */
  record Prefix(InetAddress address, int length, boolean loose, int flags) implements Hop {
    public static Prefix strict(InetAddress address) {
      return new Prefix(address, 8 * address.getAddress().length, false, 0);
    }
  }

  /** An unnumbered interface (RFC 3477). */
  record Unnumbered(InetAddress routerId, long interfaceId, boolean loose, int flags)
      implements Hop {}

  /** The label used on the hop before (RFC 3209, RFC 3473). */
  record Label(int flags, int classType, long label) implements Hop {}

  /** An autonomous system, of two bytes (RFC 3209) or four (RFC 7897). */
  record AutonomousSystem(long number, boolean loose) implements Hop {}

  /** A shared risk link group to exclude (RFC 5521). */
  record Srlg(long id, boolean loose) implements Hop {}

  /** A hidden part of the path (RFC 5520). */
  record PathKey(int key, InetAddress pce, boolean loose) implements Hop {}

  /** EXRS (RFC 5521 section 2.2): what to avoid between the hops on either side. */
  record Exclusion(List<Hop> hops) implements Hop {
    public Exclusion {
      hops = List.copyOf(hops);
    }
  }

  /** What the number in an SR hop is. */
  enum SidForm {
    ABSENT,
    INDEX,
    LABEL,
    /** A whole label stack entry: label, traffic class, bottom of stack and TTL. */
    LABEL_ENTRY
  }

  /** An SR-MPLS segment (RFC 8664 section 4.3.1). */
  record Sr(SidForm form, long sid, @Nullable Nai nai, boolean loose) implements Hop {
    public static Sr label(int label, @Nullable Nai nai) {
      return new Sr(SidForm.LABEL, label, nai, false);
    }

    /** The MPLS label, or -1 where the hop has an index or only a NAI. */
    public int label() {
      return switch (form) {
        case LABEL -> (int) sid;
        case LABEL_ENTRY -> (int) (sid >>> 12);
        case ABSENT, INDEX -> -1;
      };
    }
  }

  /** An SRv6 segment (RFC 9603 section 4.3.1). */
  record Srv6(
      @Nullable InetAddress sid,
      int behavior,
      @Nullable Nai nai,
      @Nullable SidStructure structure,
      boolean verify,
      boolean loose)
      implements Hop {
    public static final int UNKNOWN_BEHAVIOR = 0xffff;
  }

  /** A subobject that this codec steps over. */
  record Unknown(int type, boolean loose, Octets content) implements Hop {}
}
