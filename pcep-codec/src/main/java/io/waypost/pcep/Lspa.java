package io.waypost.pcep;

import java.util.List;

/**
 * LSPA (RFC 5440 section 7.11): admin groups as bit masks, priorities, and protection.
 *
 * @param localProtection the L flag
 * @param enforceProtection the E flag of RFC 9488: L is a demand, not a preference
 */
public record Lspa(
    int excludeAny,
    int includeAny,
    int includeAll,
    int setupPriority,
    int holdPriority,
    boolean localProtection,
    boolean enforceProtection,
    List<Tlv> tlvs)
    implements Body, HasTlvs {
  static final int CLASS = 9;

  public Lspa {
    tlvs = List.copyOf(tlvs);
  }

  public static Lspa priorities(int setup, int hold) {
    return new Lspa(0, 0, 0, setup, hold, false, false, List.of());
  }

  static Lspa read(WireReader in) {
    int excludeAny = in.bits32();
    int includeAny = in.bits32();
    int includeAll = in.bits32();
    int setup = in.u8();
    int hold = in.u8();
    int flags = in.u8();
    if (setup > 7 || hold > 7) {
      throw new Damage("priorities " + setup + "/" + hold + " are not from 0 to 7");
    }
    return new Lspa(
        excludeAny,
        includeAny,
        includeAll,
        setup,
        hold,
        (flags & 1) != 0,
        (flags & 2) != 0,
        TlvCodec.readAll(in.skip(1), CLASS));
  }

  void write(WireWriter out) {
    out.bits32(excludeAny).bits32(includeAny).bits32(includeAll).u8(setupPriority).u8(holdPriority);
    out.u8((localProtection ? 1 : 0) | (enforceProtection ? 2 : 0)).zeros(1).tlvs(tlvs);
  }
}
