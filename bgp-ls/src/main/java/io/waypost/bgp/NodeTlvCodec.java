package io.waypost.bgp;

import io.waypost.bgp.NodeTlv.FlexAlgoDefinition;
import io.waypost.bgp.NodeTlv.IsisArea;
import io.waypost.bgp.NodeTlv.LabelRange;
import io.waypost.bgp.NodeTlv.MappingServerPreference;
import io.waypost.bgp.NodeTlv.NodeFlags;
import io.waypost.bgp.NodeTlv.NodeMsd;
import io.waypost.bgp.NodeTlv.NodeName;
import io.waypost.bgp.NodeTlv.RouterId;
import io.waypost.bgp.NodeTlv.SrAlgorithms;
import io.waypost.bgp.NodeTlv.SrCapabilities;
import io.waypost.bgp.NodeTlv.SrLocalBlock;
import io.waypost.bgp.NodeTlv.Topologies;
import java.util.ArrayList;
import java.util.List;

/** The wire forms of {@link NodeTlv}. */
final class NodeTlvCodec {
  private static final int SID_LABEL = 1161;
  private static final int EXCLUDE_ANY = 1040;
  private static final int INCLUDE_ANY = 1041;
  private static final int INCLUDE_ALL = 1042;
  private static final int DEFINITION_FLAGS = 1043;
  private static final int EXCLUDE_SRLG = 1045;

  private NodeTlvCodec() {}

  static void addTo(TlvCodec codec) {
    codec.add(
        263,
        Topologies.class,
        in -> new Topologies(in.all(Input::u16)),
        (out, it) -> it.entries().forEach(out::u16));
    codec.add(
        266,
        NodeMsd.class,
        in -> new NodeMsd(Msd.read(in)),
        (out, it) -> Msd.write(out, it.depths()));
    codec.add(1024, NodeFlags.class, in -> new NodeFlags(in.u8()), (out, it) -> out.u8(it.flags()));
    codec.add(
        1026, NodeName.class, in -> new NodeName(in.text()), (out, it) -> out.text(it.name()));
    codec.add(
        1027, IsisArea.class, in -> new IsisArea(in.rest()), (out, it) -> out.octets(it.area()));
    codec.add(
        1028,
        RouterId.class,
        in -> new RouterId(in.address(4)),
        (out, it) -> out.address(it.address()));
    codec.reader(1029, in -> new RouterId(in.address(16)));
    codec.add(
        1034,
        SrCapabilities.class,
        in -> new SrCapabilities(in.u8(), readRanges(in)),
        (out, it) -> writeRanges(out.u8(it.flags()), it.ranges()));
    codec.add(
        1035,
        SrAlgorithms.class,
        in -> new SrAlgorithms(in.all(Input::u8)),
        (out, it) -> it.algorithms().forEach(out::u8));
    codec.add(
        1036,
        SrLocalBlock.class,
        in -> new SrLocalBlock(in.u8(), readRanges(in)),
        (out, it) -> writeRanges(out.u8(it.flags()), it.ranges()));
    codec.add(
        1037,
        MappingServerPreference.class,
        in -> new MappingServerPreference(in.u8()),
        (out, it) -> out.u8(it.preference()));
    codec.add(
        1039,
        FlexAlgoDefinition.class,
        NodeTlvCodec::readDefinition,
        NodeTlvCodec::writeDefinition);
  }

  private static List<LabelRange> readRanges(Input in) {
    return in.skip(1).all(NodeTlvCodec::readRange);
  }

  private static LabelRange readRange(Input in) {
    int size = in.u24();
    if (in.u16() != SID_LABEL) {
      throw new Input.Malformed("a range without its first label");
    }
    // Only the 3-byte form is valid here, but the 4-byte one is as clear.
    long start = in.slice(in.u16()).whole(Sid::read).value();
    if (size == 0 || start + size > 1 << 20) {
      throw new Input.Malformed(size + " labels from " + start + " are not a range of labels");
    }
    return new LabelRange((int) start, size);
  }

  private static void writeRanges(Output out, List<LabelRange> ranges) {
    out.u8(0);
    ranges.forEach(range -> out.u24(range.size()).tlv(SID_LABEL, Sid.label(range.start())::write));
  }

  private static FlexAlgoDefinition readDefinition(Input in) {
    Input head = in.slice(4);
    List<Integer> excludeAny = List.of();
    List<Integer> includeAny = List.of();
    List<Integer> includeAll = List.of();
    Octets flags = Octets.EMPTY;
    List<Long> excludeSrlgs = new ArrayList<>();
    List<LinkStateTlv.Unknown> unsupported = new ArrayList<>();
    while (in.hasMore()) {
      int type = in.u16();
      Input value = in.slice(in.u16());
      switch (type) {
        case EXCLUDE_ANY -> excludeAny = TlvCodec.readBits(value);
        case INCLUDE_ANY -> includeAny = TlvCodec.readBits(value);
        case INCLUDE_ALL -> includeAll = TlvCodec.readBits(value);
        case DEFINITION_FLAGS -> flags = value.rest();
        case EXCLUDE_SRLG -> excludeSrlgs.addAll(value.all(Input::u32));
        default -> unsupported.add(new LinkStateTlv.Unknown(type, value.rest()));
      }
    }
    return new FlexAlgoDefinition(
        head.u8(),
        head.u8(),
        head.u8(),
        head.u8(),
        excludeAny,
        includeAny,
        includeAll,
        flags,
        excludeSrlgs,
        unsupported);
  }

  private static void writeDefinition(Output out, FlexAlgoDefinition it) {
    out.u8(it.algorithm()).u8(it.metricType()).u8(it.calculationType()).u8(it.priority());
    writeAffinity(out, EXCLUDE_ANY, it.excludeAny());
    writeAffinity(out, INCLUDE_ANY, it.includeAny());
    writeAffinity(out, INCLUDE_ALL, it.includeAll());
    if (it.flags().length() > 0) {
      out.tlv(DEFINITION_FLAGS, value -> value.octets(it.flags()));
    }
    if (!it.excludeSrlgs().isEmpty()) {
      out.tlv(EXCLUDE_SRLG, value -> it.excludeSrlgs().forEach(value::u32));
    }
    TlvCodec.ALL.write(out, it.unsupported());
  }

  private static void writeAffinity(Output out, int type, List<Integer> bits) {
    if (!bits.isEmpty()) {
      out.tlv(type, value -> TlvCodec.writeBits(value, bits));
    }
  }
}
