package io.waypost.bgp;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.Srv6Tlv.EndXSid;
import io.waypost.bgp.Srv6Tlv.EndpointBehavior;
import io.waypost.bgp.Srv6Tlv.Locator;
import io.waypost.bgp.Srv6Tlv.PeerNodeSid;
import io.waypost.bgp.Srv6Tlv.SidStructure;
import io.waypost.bgp.Srv6Tlv.Srv6Capabilities;
import java.net.Inet6Address;
import java.net.InetAddress;

/** The wire forms of {@link Srv6Tlv}. */
final class Srv6TlvCodec {
  private Srv6TlvCodec() {}

  static void addTo(TlvCodec codec) {
    codec.add(
        1038,
        Srv6Capabilities.class,
        in -> new Srv6Capabilities((int) (in.u32() >> 16)),
        (out, it) -> out.u16(it.flags()).u16(0));
    codec.add(1106, EndXSid.class, in -> readEndX(in, 0), Srv6TlvCodec::writeEndX);
    codec.reader(1107, in -> readEndX(in, 6));
    codec.reader(1108, in -> readEndX(in, 4));
    codec.add(
        1162,
        Locator.class,
        Srv6TlvCodec::readLocator,
        (out, it) -> out.u8(it.flags()).u8(it.algorithm()).u16(0).u32(it.metric()));
    codec.add(
        1250,
        EndpointBehavior.class,
        in -> new EndpointBehavior(in.u16(), in.u8(), in.u8()),
        (out, it) -> out.u16(it.behavior()).u8(it.flags()).u8(it.algorithm()));
    codec.add(
        1251,
        PeerNodeSid.class,
        in -> new PeerNodeSid(in.u8(), in.u8(), in.skip(2).u32(), in.address(4)),
        (out, it) ->
            out.u8(it.flags()).u8(it.weight()).u16(0).u32(it.peerAsn()).address(it.peerId()));
    codec.add(
        SidStructure.TYPE,
        SidStructure.class,
        Srv6TlvCodec::readStructure,
        Srv6TlvCodec::writeStructure);
  }

  static SidStructure readStructure(Input in) {
    SidStructure it = new SidStructure(in.u8(), in.u8(), in.u8(), in.u8());
    if (it.block() + it.node() + it.function() + it.argument() > 128) {
      throw new Input.Malformed("a SID structure of more than 128 bits");
    }
    return it;
  }

  static void writeStructure(Output out, SidStructure it) {
    out.u8(it.block()).u8(it.node()).u8(it.function()).u8(it.argument());
  }

  static void writeSid(Output out, InetAddress sid) {
    if (!(sid instanceof Inet6Address)) {
      throw new IllegalArgumentException("an SRv6 SID is an IPv6 address");
    }
    out.address(sid);
  }

  private static Locator readLocator(Input in) {
    Locator locator = new Locator(in.u8(), in.u8(), in.skip(2).u32());
    in.skip(in.remaining()); // Sub-TLVs, of which none is defined.
    return locator;
  }

  private static EndXSid readEndX(Input in, int neighborLength) {
    Input head = in.slice(6);
    Octets neighbor = neighborLength == 0 ? null : in.octets(neighborLength);
    InetAddress sid = in.address(16);
    SidStructure structure = null;
    while (in.hasMore()) {
      int type = in.u16();
      Input value = in.slice(in.u16());
      if (type == SidStructure.TYPE) {
        structure = value.whole(Srv6TlvCodec::readStructure);
      }
    }
    return new EndXSid(head.u16(), head.u8(), head.u8(), head.u8(), neighbor, sid, structure);
  }

  private static void writeEndX(Output out, EndXSid it) {
    out.u16(it.behavior()).u8(it.flags()).u8(it.algorithm()).u8(it.weight()).u8(0);
    writeSid(out.octets(requireNonNullElse(it.lanNeighbor(), Octets.EMPTY)), it.sid());
    if (it.structure() != null) {
      writeStructure(out.u16(SidStructure.TYPE).u16(4), it.structure());
    }
  }
}
