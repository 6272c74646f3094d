package io.waypost.bgp;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Attributes of a link (RFC 9552 section 5.3.2, RFC 8571, 8814, 9085, 9086, 9104, 9294). Bandwidths
 * are bits per second here, and 32-bit floats of bytes per second on the wire.
 */
public sealed interface LinkTlv extends LinkStateTlv {
  /** The interface indexes of an unnumbered link; a remote one of 0 is unknown. */
  record LinkIds(long local, long remote) implements LinkTlv {

    @Override
    public int type() {
      return 258;
    }
  }

  record LinkMsd(List<Msd> depths) implements LinkTlv {

    public LinkMsd {
      depths = List.copyOf(depths);
    }

    @Override
    public int type() {
      return 267;
    }
  }

  record RemoteRouterId(InetAddress address) implements LinkTlv {
    @Override
    public int type() {
      return address instanceof Inet4Address ? 1030 : 1031;
    }
  }

  /** Bit numbers from 0 to 31. */
  record AdminGroups(List<Integer> bits) implements LinkTlv {

    public AdminGroups {
      bits = List.copyOf(bits);
    }

    @Override
    public int type() {
      return 1088;
    }
  }

  record MaxBandwidth(long bps) implements LinkTlv {

    @Override
    public int type() {
      return 1089;
    }
  }

  record ReservableBandwidth(long bps) implements LinkTlv {

    @Override
    public int type() {
      return 1090;
    }
  }

  /** One value for each of the eight priorities. */
  record UnreservedBandwidth(List<Long> bps) implements LinkTlv {

    public UnreservedBandwidth {
      bps = List.copyOf(bps);
    }

    @Override
    public int type() {
      return 1091;
    }
  }

  record TeMetric(long metric) implements LinkTlv {

    @Override
    public int type() {
      return 1092;
    }
  }

  record Protection(int capabilities) implements LinkTlv {

    @Override
    public int type() {
      return 1093;
    }
  }

  /** 0x80 is LDP, 0x40 RSVP-TE. */
  record MplsProtocols(int mask) implements LinkTlv {

    @Override
    public int type() {
      return 1094;
    }
  }

  /** The IGP metric in a field of {@code width} bytes: 1 for narrow IS-IS, 2 OSPF, 3 wide IS-IS. */
  record IgpMetric(int metric, int width) implements LinkTlv {
    public IgpMetric(int metric) {
      this(metric, 3);
    }

    @Override
    public int type() {
      return 1095;
    }
  }

  record Srlgs(List<Long> ids) implements LinkTlv {

    public Srlgs {
      ids = List.copyOf(ids);
    }

    @Override
    public int type() {
      return 1096;
    }
  }

  record LinkName(String name) implements LinkTlv {

    @Override
    public int type() {
      return 1098;
    }
  }

  /**
   * An adjacency SID.
   *
   * @param lanNeighbor on a link to a LAN, the system ID or router ID of the router it leads to
   */
  record AdjacencySid(int flags, int weight, Sid sid, @Nullable Octets lanNeighbor)
      implements LinkTlv {
    public AdjacencySid(int flags, int weight, Sid sid) {
      this(flags, weight, sid, null);
    }

    @Override
    public int type() {
      return lanNeighbor == null ? 1099 : 1100;
    }
  }

  /** An egress peering SID. Flags: 0x80 value, 0x40 local, 0x20 protected, 0x10 persistent. */
  record PeerSid(Kind kind, int flags, int weight, Sid sid) implements LinkTlv {
    /** What the SID leads to. */
    public enum Kind {
      NODE,
      ADJACENCY,
      SET
    }

    @Override
    public int type() {
      return switch (kind) {
        case NODE -> 1101;
        case ADJACENCY -> 1102;
        case SET -> 1103;
      };
    }
  }

  record Delay(int micros, boolean anomalous) implements LinkTlv {

    @Override
    public int type() {
      return 1114;
    }
  }

  record DelayRange(int minMicros, int maxMicros, boolean anomalous) implements LinkTlv {

    @Override
    public int type() {
      return 1115;
    }
  }

  record DelayVariation(int micros) implements LinkTlv {

    @Override
    public int type() {
      return 1116;
    }
  }

  /** Loss in units of 0.000003 per cent. */
  record Loss(int units, boolean anomalous) implements LinkTlv {

    @Override
    public int type() {
      return 1117;
    }
  }

  record ResidualBandwidth(long bps) implements LinkTlv {

    @Override
    public int type() {
      return 1118;
    }
  }

  record AvailableBandwidth(long bps) implements LinkTlv {

    @Override
    public int type() {
      return 1119;
    }
  }

  record UtilizedBandwidth(long bps) implements LinkTlv {

    @Override
    public int type() {
      return 1120;
    }
  }

  /** The link is about to be shut down (RFC 8379). */
  record GracefulShutdown() implements LinkTlv {

    @Override
    public int type() {
      return 1121;
    }
  }

  /** Attributes for some applications only; with both masks empty, for any that has no others. */
  record ApplicationSpecific(Octets standardMask, Octets userMask, List<LinkStateTlv> tlvs)
      implements LinkTlv {
    public static final int RSVP_TE = 0x80;
    public static final int SR_POLICY = 0x40;
    public static final int LFA = 0x20;
    public static final int FLEX_ALGO = 0x10;

    static final int TYPE = 1122;

    /** For the standard applications whose bits are set in {@code applications}. */
    public ApplicationSpecific(int applications, List<LinkStateTlv> tlvs) {
      this(Octets.of((byte) applications, (byte) 0, (byte) 0, (byte) 0), Octets.EMPTY, tlvs);
    }

    public boolean isFor(int application) {
      return (standardMask.at(0) & application) != 0;
    }

    public boolean isForAny() {
      return standardMask.length() == 0 && userMask.length() == 0;
    }

    public ApplicationSpecific {
      tlvs = List.copyOf(tlvs);
    }

    @Override
    public int type() {
      return TYPE;
    }
  }

  /** Bit numbers, with no upper limit. */
  record ExtendedAdminGroups(List<Integer> bits) implements LinkTlv {

    public ExtendedAdminGroups {
      bits = List.copyOf(bits);
    }

    @Override
    public int type() {
      return 1173;
    }
  }
}
