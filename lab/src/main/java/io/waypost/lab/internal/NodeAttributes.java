package io.waypost.lab.internal;

import static java.util.Objects.requireNonNull;

import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.Msd;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PrefixTlv;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Source;
import io.waypost.bgp.Srv6Tlv;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Msd;
import io.waypost.engine.topology.Srv6Sid;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The BGP-LS attributes of a node, its prefixes and its SRv6 SIDs. */
final class NodeAttributes {
  private static final int ISIS_MPLS_IPV4_AND_IPV6 = 0xc0;
  private static final int ISIS_NODE_SID = 0x40;
  private static final int ISIS_NO_PHP = 0x20;
  private static final int ISIS_NODE_PREFIX = 0x20;
  private static final int OSPF_NO_PHP = 0x40;
  private static final int OSPF_MAPPED = 0x20;
  private static final int OSPF_NODE_PREFIX = 0x40;
  private static final int FLEX_PREFIX_METRIC = 0x80;

  private NodeAttributes() {}

  static List<LinkStateTlv> of(Node node, Source source) {
    List<LinkStateTlv> tlvs = new ArrayList<>();
    tlvs.add(new NodeTlv.NodeName(node.name()));
    routerIds(node).forEach(id -> tlvs.add(new NodeTlv.RouterId(id)));
    if (node.overloaded()) {
      tlvs.add(new NodeTlv.NodeFlags(NodeTlv.NodeFlags.OVERLOAD));
    }
    Srv6Msd srv6 = node.srv6Msd();
    List<Msd> depths =
        Stream.of(
                new Msd(Msd.BASE_MPLS_IMPOSITION, node.msd()),
                new Msd(Msd.ERLD, node.erld()),
                new Msd(Msd.SRV6_MAX_SEGMENTS_LEFT, srv6.maxSegmentsLeft()),
                new Msd(Msd.SRV6_MAX_END_POP, srv6.maxEndPop()),
                new Msd(Msd.SRV6_MAX_H_ENCAPS, srv6.maxEncaps()),
                new Msd(Msd.SRV6_MAX_END_D, srv6.maxEndDecap()))
            .filter(depth -> depth.value() != Link.UNKNOWN)
            .toList();
    if (!depths.isEmpty()) {
      tlvs.add(new NodeTlv.NodeMsd(depths));
    }
    if (!node.srgb().isEmpty()) {
      int flags = source.isIsis() ? ISIS_MPLS_IPV4_AND_IPV6 : 0;
      tlvs.add(new NodeTlv.SrCapabilities(flags, ranges(node.srgb())));
    }
    if (!node.srgb().isEmpty() || !node.algorithms().isEmpty()) {
      tlvs.add(
          new NodeTlv.SrAlgorithms(
              Stream.concat(Stream.of(0), node.algorithms().stream()).distinct().toList()));
    }
    if (!node.srlb().isEmpty()) {
      tlvs.add(new NodeTlv.SrLocalBlock(0, ranges(node.srlb())));
    }
    if (!node.srv6Locators().isEmpty()) {
      tlvs.add(new Srv6Tlv.Srv6Capabilities(0));
    }
    node.flexAlgoDefinitions().forEach(definition -> tlvs.add(of(definition)));
    return tlvs;
  }

  static Map<Prefix, List<LinkStateTlv>> prefixes(Node node, Source source) {
    Map<Prefix, List<LinkStateTlv>> prefixes = new LinkedHashMap<>();
    Function<Prefix, List<LinkStateTlv>> attributes =
        prefix ->
            prefixes.computeIfAbsent(
                prefix, unused -> new ArrayList<>(List.of(new PrefixTlv.PrefixMetric(0))));
    for (InetAddress loopback :
        Stream.concat(routerIds(node), node.addresses().stream()).toList()) {
      int flag = source.isIsis() ? ISIS_NODE_PREFIX : OSPF_NODE_PREFIX;
      prefixes.put(
          Prefix.host(loopback),
          new ArrayList<>(List.of(new PrefixTlv.PrefixMetric(0), prefixFlags(flag))));
    }
    for (PrefixSid sid : node.prefixSids()) {
      List<LinkStateTlv> tlvs = attributes.apply(requireNonNull(sid.prefix()));
      tlvs.set(0, new PrefixTlv.PrefixMetric(sid.metric()));
      tlvs.add(of(sid, source));
      if (source.isOspf()
          && tlvs.stream().noneMatch(PrefixTlv.PrefixAttributeFlags.class::isInstance)) {
        tlvs.add(prefixFlags(sid.kind() == PrefixSid.Kind.ANYCAST ? 0 : OSPF_NODE_PREFIX));
      }
    }
    for (Srv6Locator locator : node.srv6Locators()) {
      attributes
          .apply(locator.prefix())
          .add(new Srv6Tlv.Locator(0, locator.algorithm(), locator.metric()));
    }
    return prefixes;
  }

  static List<LinkStateTlv> of(Srv6Sid sid) {
    return Stream.<@Nullable LinkStateTlv>of(
            new Srv6Tlv.EndpointBehavior(sid.behavior(), 0, sid.algorithm()), structure(sid))
        .filter(Objects::nonNull)
        .toList();
  }

  static Srv6Tlv.@Nullable SidStructure structure(Srv6Sid sid) {
    Srv6Sid.Structure bits = sid.structure();
    return bits == null
        ? null
        : new Srv6Tlv.SidStructure(
            bits.blockBits(), bits.nodeBits(), bits.functionBits(), bits.argumentBits());
  }

  private static LinkStateTlv of(PrefixSid sid, Source source) {
    Sid index = Sid.index(sid.index());
    if (sid.kind() == PrefixSid.Kind.MAPPED) {
      var first =
          new PrefixTlv.PrefixSid(source.isOspf() ? OSPF_MAPPED : 0, sid.algorithm(), index);
      return new PrefixTlv.Range(0, 1, List.of(first));
    }
    int isisFlags = ISIS_NO_PHP | (sid.kind() == PrefixSid.Kind.NODE ? ISIS_NODE_SID : 0);
    return new PrefixTlv.PrefixSid(
        source.isIsis() ? isisFlags : OSPF_NO_PHP, sid.algorithm(), index);
  }

  private static LinkStateTlv of(FlexAlgoDefinition definition) {
    return new NodeTlv.FlexAlgoDefinition(
        definition.algorithm(),
        definition.metricType(),
        definition.calculationType(),
        definition.priority(),
        definition.affinity().excludeAny().bits(),
        definition.affinity().includeAny().bits(),
        definition.affinity().includeAll().bits(),
        definition.prefixMetric()
            ? Octets.of((byte) FLEX_PREFIX_METRIC, (byte) 0, (byte) 0, (byte) 0)
            : Octets.EMPTY,
        definition.excludeSrlgs(),
        List.of());
  }

  private static LinkStateTlv prefixFlags(int flags) {
    return new PrefixTlv.PrefixAttributeFlags(Octets.of((byte) flags));
  }

  private static Stream<InetAddress> routerIds(Node node) {
    return node.isPseudonode()
        ? Stream.empty()
        : Stream.concat(Stream.ofNullable(node.routerId()), Stream.ofNullable(node.routerIdV6()));
  }

  private static List<NodeTlv.LabelRange> ranges(List<LabelRange> ranges) {
    return ranges.stream()
        .map(range -> new NodeTlv.LabelRange(range.start(), range.size()))
        .toList();
  }
}
