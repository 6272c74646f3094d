package io.waypost.bgp;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.LinkTlv.AdjacencySid;
import io.waypost.bgp.LinkTlv.AdminGroups;
import io.waypost.bgp.LinkTlv.ApplicationSpecific;
import io.waypost.bgp.LinkTlv.AvailableBandwidth;
import io.waypost.bgp.LinkTlv.Delay;
import io.waypost.bgp.LinkTlv.DelayRange;
import io.waypost.bgp.LinkTlv.DelayVariation;
import io.waypost.bgp.LinkTlv.ExtendedAdminGroups;
import io.waypost.bgp.LinkTlv.GracefulShutdown;
import io.waypost.bgp.LinkTlv.IgpMetric;
import io.waypost.bgp.LinkTlv.LinkIds;
import io.waypost.bgp.LinkTlv.LinkMsd;
import io.waypost.bgp.LinkTlv.LinkName;
import io.waypost.bgp.LinkTlv.Loss;
import io.waypost.bgp.LinkTlv.MaxBandwidth;
import io.waypost.bgp.LinkTlv.MplsProtocols;
import io.waypost.bgp.LinkTlv.PeerSid;
import io.waypost.bgp.LinkTlv.Protection;
import io.waypost.bgp.LinkTlv.RemoteRouterId;
import io.waypost.bgp.LinkTlv.ReservableBandwidth;
import io.waypost.bgp.LinkTlv.ResidualBandwidth;
import io.waypost.bgp.LinkTlv.Srlgs;
import io.waypost.bgp.LinkTlv.TeMetric;
import io.waypost.bgp.LinkTlv.UnreservedBandwidth;
import io.waypost.bgp.LinkTlv.UtilizedBandwidth;
import java.util.List;

/** The wire forms of {@link LinkTlv}. */
final class LinkTlvCodec {
  private static final int ANOMALOUS = 0x80;
  private static final int PRIORITIES = 8;

  /** An exabit a second: sums of bandwidths stay within 64 bits. */
  private static final double MAX_BPS = 1e18;

  private LinkTlvCodec() {}

  static void addTo(TlvCodec codec) {
    codec.add(
        258,
        LinkIds.class,
        in -> new LinkIds(in.u32(), in.u32()),
        (out, it) -> out.u32(it.local()).u32(it.remote()));
    codec.add(
        1030,
        RemoteRouterId.class,
        in -> new RemoteRouterId(in.address(4)),
        (out, it) -> out.address(it.address()));
    codec.reader(1031, in -> new RemoteRouterId(in.address(16)));
    codec.add(
        1088,
        AdminGroups.class,
        in -> new AdminGroups(TlvCodec.readBits(in.slice(4))),
        LinkTlvCodec::writeAdminGroups);
    codec.add(
        1173,
        ExtendedAdminGroups.class,
        in -> new ExtendedAdminGroups(TlvCodec.readBits(in)),
        (out, it) -> TlvCodec.writeBits(out, it.bits()));
    // Routers older than RFC 7752 send the three bytes that IS-IS has.
    codec.add(
        1092,
        TeMetric.class,
        in -> new TeMetric(in.remaining() == 3 ? in.u24() : in.u32()),
        (out, it) -> out.u32(it.metric()));
    codec.add(
        1093,
        Protection.class,
        in -> new Protection(in.u16() >> 8),
        (out, it) -> out.u8(it.capabilities()).u8(0));
    codec.add(
        1094,
        MplsProtocols.class,
        in -> new MplsProtocols(in.u8()),
        (out, it) -> out.u8(it.mask()));
    codec.add(
        1095,
        IgpMetric.class,
        LinkTlvCodec::readIgpMetric,
        (out, it) -> out.unsigned(it.width(), it.metric()));
    codec.add(
        1096,
        Srlgs.class,
        in -> new Srlgs(in.all(Input::u32)),
        (out, it) -> it.ids().forEach(out::u32));
    codec.add(
        1098, LinkName.class, in -> new LinkName(in.text()), (out, it) -> out.text(it.name()));
    codec.add(1121, GracefulShutdown.class, in -> new GracefulShutdown(), (out, it) -> {});
    codec.add(
        ApplicationSpecific.TYPE,
        ApplicationSpecific.class,
        LinkTlvCodec::readApplications,
        LinkTlvCodec::writeApplications);
    addBandwidths(codec);
    addPerformance(codec);
    addSegments(codec);
  }

  private static void addBandwidths(TlvCodec codec) {
    codec.add(
        1089, MaxBandwidth.class, in -> new MaxBandwidth(bps(in)), (out, it) -> bps(out, it.bps()));
    codec.add(
        1090,
        ReservableBandwidth.class,
        in -> new ReservableBandwidth(bps(in)),
        (out, it) -> bps(out, it.bps()));
    codec.add(
        1091,
        UnreservedBandwidth.class,
        LinkTlvCodec::readUnreserved,
        LinkTlvCodec::writeUnreserved);
    codec.add(
        1118,
        ResidualBandwidth.class,
        in -> new ResidualBandwidth(bps(in)),
        (out, it) -> bps(out, it.bps()));
    codec.add(
        1119,
        AvailableBandwidth.class,
        in -> new AvailableBandwidth(bps(in)),
        (out, it) -> bps(out, it.bps()));
    codec.add(
        1120,
        UtilizedBandwidth.class,
        in -> new UtilizedBandwidth(bps(in)),
        (out, it) -> bps(out, it.bps()));
  }

  private static void addPerformance(TlvCodec codec) {
    codec.add(
        1114,
        Delay.class,
        in -> {
          boolean anomalous = anomalous(in);
          return new Delay(in.u24(), anomalous);
        },
        (out, it) -> anomalous(out, it.anomalous()).u24(it.micros()));
    codec.add(
        1115,
        DelayRange.class,
        in -> {
          boolean anomalous = anomalous(in);
          return new DelayRange(in.u24(), in.skip(1).u24(), anomalous);
        },
        (out, it) -> anomalous(out, it.anomalous()).u24(it.minMicros()).u8(0).u24(it.maxMicros()));
    codec.add(
        1116,
        DelayVariation.class,
        in -> new DelayVariation(in.skip(1).u24()),
        (out, it) -> out.u8(0).u24(it.micros()));
    codec.add(
        1117,
        Loss.class,
        in -> {
          boolean anomalous = anomalous(in);
          return new Loss(in.u24(), anomalous);
        },
        (out, it) -> anomalous(out, it.anomalous()).u24(it.units()));
  }

  private static void addSegments(TlvCodec codec) {
    codec.add(
        267,
        LinkMsd.class,
        in -> new LinkMsd(Msd.read(in)),
        (out, it) -> Msd.write(out, it.depths()));
    codec.add(
        1099,
        AdjacencySid.class,
        in -> new AdjacencySid(in.u8(), in.u8(), Sid.read(in.skip(2))),
        LinkTlvCodec::writeAdjacency);
    codec.reader(1100, LinkTlvCodec::readLanAdjacency);
    codec.reader(1101, in -> readPeer(PeerSid.Kind.NODE, in));
    codec.reader(1102, in -> readPeer(PeerSid.Kind.ADJACENCY, in));
    codec.reader(1103, in -> readPeer(PeerSid.Kind.SET, in));
    codec.writer(
        PeerSid.class, (out, it) -> it.sid().write(out.u8(it.flags()).u8(it.weight()).u16(0)));
  }

  private static long bps(Input in) {
    float bytesPerSecond = Float.intBitsToFloat((int) in.u32());
    double bps = 8.0 * bytesPerSecond;
    if (!(bps >= 0 && bps <= MAX_BPS)) {
      throw new Input.Malformed(bps + " is not a bandwidth");
    }
    return asConfigured(bytesPerSecond);
  }

  /**
   * The round decimal that is sent as this float, if there is one: 100G, and not 99,999,997,952.
   * Six digits survive a float. A round binary number, such as 2^30, yields only to four.
   */
  private static long asConfigured(float bytesPerSecond) {
    long exact = Math.round(8.0 * bytesPerSecond);
    boolean roundInBinary = (Float.floatToRawIntBits(bytesPerSecond) & 0xfff) == 0;
    long surplus = roundInBinary ? exact / 10_000 : exact / 1_000_000;
    long step = 1;
    while (step <= surplus) {
      step *= 10;
    }
    long rounded = (exact + step / 2) / step * step;
    return (float) (rounded / 8.0) == bytesPerSecond ? rounded : exact;
  }

  private static void bps(Output out, long bps) {
    out.u32(Float.floatToIntBits((float) (bps / 8.0)) & 0xffffffffL);
  }

  private static boolean anomalous(Input in) {
    return (in.u8() & ANOMALOUS) != 0;
  }

  private static Output anomalous(Output out, boolean anomalous) {
    return out.u8(anomalous ? ANOMALOUS : 0);
  }

  private static void writeAdminGroups(Output out, AdminGroups groups) {
    if (groups.bits().stream().anyMatch(bit -> bit > 31)) {
      throw new IllegalArgumentException("bits above 31 need ExtendedAdminGroups");
    }
    TlvCodec.writeBits(out, groups.bits());
  }

  private static UnreservedBandwidth readUnreserved(Input in) {
    return new UnreservedBandwidth(
        List.of(bps(in), bps(in), bps(in), bps(in), bps(in), bps(in), bps(in), bps(in)));
  }

  private static void writeUnreserved(Output out, UnreservedBandwidth unreserved) {
    if (unreserved.bps().size() != PRIORITIES) {
      throw new IllegalArgumentException("unreserved bandwidth has eight values");
    }
    unreserved.bps().forEach(bps -> bps(out, bps));
  }

  private static IgpMetric readIgpMetric(Input in) {
    return switch (in.remaining()) {
      // RFC 9552 gives this form six bits, but FRR sends every metric up to 255 in it.
      case 1 -> new IgpMetric(in.u8(), 1);
      case 2 -> new IgpMetric(in.u16(), 2);
      default -> new IgpMetric(in.u24(), 3);
    };
  }

  private static AdjacencySid readLanAdjacency(Input in) {
    int flags = in.u8();
    int weight = in.u8();
    // 7 or 8 bytes follow in OSPF, 9 or 10 in IS-IS (RFC 9085 section 2.2.2).
    Octets neighbor = in.skip(2).octets(in.remaining() >= 9 ? 6 : 4);
    return new AdjacencySid(flags, weight, Sid.read(in), neighbor);
  }

  private static void writeAdjacency(Output out, AdjacencySid it) {
    out.u8(it.flags()).u8(it.weight()).u16(0);
    it.sid().write(out.octets(requireNonNullElse(it.lanNeighbor(), Octets.EMPTY)));
  }

  private static PeerSid readPeer(PeerSid.Kind kind, Input in) {
    return new PeerSid(kind, in.u8(), in.u8(), Sid.read(in.skip(2)));
  }

  private static ApplicationSpecific readApplications(Input in) {
    int standard = in.u8();
    int user = in.u8();
    return new ApplicationSpecific(
        in.skip(2).octets(standard), in.octets(user), TlvCodec.ALL.read(in, true));
  }

  private static void writeApplications(Output out, ApplicationSpecific it) {
    out.u8(it.standardMask().length()).u8(it.userMask().length()).u16(0);
    TlvCodec.ALL.write(out.octets(it.standardMask()).octets(it.userMask()), it.tlvs());
  }
}
