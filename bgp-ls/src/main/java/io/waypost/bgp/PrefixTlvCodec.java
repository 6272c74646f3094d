package io.waypost.bgp;

import io.waypost.bgp.PrefixTlv.FlexAlgoPrefixMetric;
import io.waypost.bgp.PrefixTlv.IgpFlags;
import io.waypost.bgp.PrefixTlv.PrefixAttributeFlags;
import io.waypost.bgp.PrefixTlv.PrefixMetric;
import io.waypost.bgp.PrefixTlv.PrefixSid;
import io.waypost.bgp.PrefixTlv.Range;
import io.waypost.bgp.PrefixTlv.RouteTags;
import io.waypost.bgp.PrefixTlv.SourceOspfRouterId;
import io.waypost.bgp.PrefixTlv.SourceRouterId;
import java.util.List;

/** The wire forms of {@link PrefixTlv}. */
final class PrefixTlvCodec {
  private PrefixTlvCodec() {}

  static void addTo(TlvCodec codec) {
    codec.add(
        1044,
        FlexAlgoPrefixMetric.class,
        in -> new FlexAlgoPrefixMetric(in.u8(), in.u8(), in.skip(2).u32()),
        (out, it) -> out.u8(it.algorithm()).u8(it.flags()).u16(0).u32(it.metric()));
    codec.add(1152, IgpFlags.class, in -> new IgpFlags(in.u8()), (out, it) -> out.u8(it.flags()));
    codec.add(
        1153,
        RouteTags.class,
        in -> new RouteTags(in.all(Input::u32)),
        (out, it) -> it.tags().forEach(out::u32));
    codec.add(
        1155,
        PrefixMetric.class,
        in -> new PrefixMetric(in.u32()),
        (out, it) -> out.u32(it.metric()));
    codec.add(
        1158,
        PrefixSid.class,
        in -> new PrefixSid(in.u8(), in.u8(), Sid.read(in.skip(2))),
        (out, it) -> it.sid().write(out.u8(it.flags()).u8(it.algorithm()).u16(0)));
    codec.add(
        Range.TYPE,
        Range.class,
        in -> new Range(in.u8(), in.skip(1).u16(), readSids(in)),
        (out, it) -> TlvCodec.ALL.write(out.u8(it.flags()).u8(0).u16(it.size()), it.firstSids()));
    codec.add(
        1170,
        PrefixAttributeFlags.class,
        in -> new PrefixAttributeFlags(in.rest()),
        (out, it) -> out.octets(it.flags()));
    codec.add(
        1171,
        SourceRouterId.class,
        in -> new SourceRouterId(in.address(in.remaining())),
        (out, it) -> out.address(it.address()));
    codec.add(
        1174,
        SourceOspfRouterId.class,
        in -> new SourceOspfRouterId(in.address(4)),
        (out, it) -> out.address(it.routerId()));
  }

  private static List<PrefixSid> readSids(Input in) {
    return TlvCodec.ALL.read(in, true).stream()
        .filter(PrefixSid.class::isInstance)
        .map(PrefixSid.class::cast)
        .toList();
  }
}
