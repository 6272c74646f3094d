package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.bgp.IpPrefix;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one {@link IgpNode} says of itself, over all its levels and areas. */
final class NodeFacts {
  private static final int MAX_NAME = 255;
  private static final int FIRST_FLEX_ALGO = 128;
  private static final int PREFIX_METRIC_FLAG = 0x80;

  /** A calculation type that no router implements, which makes a definition unusable. */
  private static final int UNSUPPORTED_CALCULATION = 255;

  /** What routers are told apart and merged by. */
  record Identity(@Nullable String hostname, List<InetAddress> routerIds, List<Octets> isisAreas) {}

  final Identity identity;
  final PrefixFacts prefixes;
  final Flooding flooding;
  final Map<Integer, Integer> depths = new HashMap<>(2);
  final List<Integer> algorithms = new ArrayList<>();
  final List<FlexAlgoDefinition> definitions = new ArrayList<>();
  List<LabelRange> srgb = List.of();
  List<LabelRange> srlb = List.of();
  boolean overloaded;

  /** RFC 8661 section 3.2.3 gives the default. */
  int mappingPreference = 128;

  private final List<InetAddress> routerIds = new ArrayList<>();
  private final List<Octets> isisAreas = new ArrayList<>();
  private @Nullable String hostname;

  /**
   * @param passedOn the prefixes that it takes from one area into another
   * @param withdrawn stands in if no node object is left
   */
  NodeFacts(
      NodeKey key,
      Map<LinkStateNlri, LinkStateAttribute> objects,
      Map<IpPrefix, Map<LinkStateNlri, LinkStateAttribute>> passedOn,
      @Nullable LinkStateAttribute withdrawn) {
    flooding = new Flooding(key);
    prefixes = new PrefixFacts(flooding);
    boolean hasNode = false;
    for (var entry : objects.entrySet()) {
      LinkStateObject object = entry.getKey().object();
      List<LinkStateTlv> tlvs = entry.getValue().tlvs();
      if (object instanceof LinkStateObject.Node node) {
        hasNode = true;
        tlvs.forEach(this::read);
        flooding.readNode(node, tlvs);
        readDefinitions(node, tlvs, key);
      } else if (object instanceof LinkStateObject.Prefix prefix) {
        // Node objects sort first, so the router IDs are known by now.
        prefixes.add(prefix, tlvs, routerIds, key);
      } else if (object instanceof LinkStateObject.Srv6Sid sid) {
        prefixes.add(sid, tlvs);
      }
    }
    if (!passedOn.isEmpty()) {
      prefixes.addOwnAmong(passedOn);
    }
    if (!hasNode && withdrawn != null) {
      withdrawn.tlvs().forEach(this::read);
    }
    addMissingRouterIds(key);
    identity = new Identity(hostname, List.copyOf(routerIds), List.copyOf(isisAreas));
  }

  /** A router without TE has no router ID TLV; its protocol's ID or its loopback stands in. */
  private void addMissingRouterIds(NodeKey key) {
    if (key.isPseudonode()) {
      routerIds.clear();
      return;
    }
    List<InetAddress> candidates = new ArrayList<>(prefixes.loopbacks());
    InetAddress own = key.address();
    if (own != null) {
      candidates.add(0, own);
    }
    for (InetAddress candidate : candidates) {
      if (firstOf(candidate.getClass(), routerIds) == null) {
        routerIds.add(candidate);
      }
    }
  }

  private void read(LinkStateTlv tlv) {
    if (tlv instanceof NodeTlv.NodeName it) {
      String name = printable(it.name());
      hostname = hostname != null || name.isEmpty() ? hostname : name;
    } else if (tlv instanceof NodeTlv.RouterId it && !it.address().isAnyLocalAddress()) {
      addOnce(routerIds, it.address());
    } else if (tlv instanceof NodeTlv.SrCapabilities it) {
      srgb = ranges(it.ranges());
    } else if (tlv instanceof NodeTlv.SrLocalBlock it) {
      srlb = ranges(it.ranges());
    } else if (tlv instanceof NodeTlv.NodeMsd it) {
      it.depths().forEach(depth -> depths.merge(depth.type(), depth.value(), Math::min));
    } else if (tlv instanceof NodeTlv.SrAlgorithms it) {
      for (int algorithm : it.algorithms()) {
        if (algorithm >= FIRST_FLEX_ALGO) {
          addOnce(algorithms, algorithm);
        }
      }
    } else if (tlv instanceof NodeTlv.NodeFlags it) {
      overloaded |= (it.flags() & NodeTlv.NodeFlags.OVERLOAD) != 0;
    } else if (tlv instanceof NodeTlv.IsisArea it) {
      addOnce(isisAreas, it.area());
    } else if (tlv instanceof NodeTlv.MappingServerPreference it) {
      mappingPreference = it.preference();
    }
  }

  private void readDefinitions(LinkStateObject.Node node, List<LinkStateTlv> tlvs, NodeKey key) {
    for (LinkStateTlv tlv : tlvs) {
      if (tlv instanceof NodeTlv.FlexAlgoDefinition it && it.algorithm() >= FIRST_FLEX_ALGO) {
        FlexAlgoDefinition definition = definition(it, key);
        addOnce(definitions, definition);
        flooding.note(definition, node, false);
      }
    }
  }

  private static String printable(String name) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < name.length() && kept.length() < MAX_NAME; i++) {
      if (!Character.isISOControl(name.charAt(i))) {
        kept.append(name.charAt(i));
      }
    }
    // Half a surrogate pair is not text.
    if (kept.length() > 0 && Character.isHighSurrogate(kept.charAt(kept.length() - 1))) {
      kept.setLength(kept.length() - 1);
    }
    return kept.toString().strip();
  }

  private static List<LabelRange> ranges(List<NodeTlv.LabelRange> ranges) {
    return ranges.stream().map(range -> new LabelRange(range.start(), range.size())).toList();
  }

  private static FlexAlgoDefinition definition(NodeTlv.FlexAlgoDefinition it, NodeKey key) {
    // RFC 9350 sections 5.3 and 6.4: a definition is understood in full or not used.
    boolean understood =
        it.unsupported().isEmpty()
            && IntStream.range(0, it.flags().length())
                .allMatch(i -> (it.flags().at(i) & ~(i == 0 ? PREFIX_METRIC_FLAG : 0)) == 0);
    return new FlexAlgoDefinition(
        it.algorithm(),
        it.metricType(),
        understood ? it.calculationType() : UNSUPPORTED_CALCULATION,
        it.priority(),
        new Affinity(groups(it.includeAny()), groups(it.includeAll()), groups(it.excludeAny())),
        it.excludeSrlgs(),
        (it.flags().at(0) & PREFIX_METRIC_FLAG) != 0,
        key.id().length() <= 6
            ? new BigInteger(1, key.id().toByteArray()).longValue()
            : Link.UNKNOWN,
        List.of());
  }

  static AdminGroups groups(List<Integer> bits) {
    if (bits.isEmpty()) {
      return AdminGroups.NONE;
    }
    BitSet set = new BitSet();
    for (int bit : bits) {
      if (bit <= AdminGroups.MAX_BIT) {
        set.set(bit);
      }
    }
    return AdminGroups.of(set);
  }

  static @Nullable InetAddress firstOf(Class<?> family, Collection<InetAddress> addresses) {
    for (InetAddress address : addresses) {
      if (family.isInstance(address)) {
        return address;
      }
    }
    return null;
  }

  static <T> void addOnce(List<T> list, T item) {
    if (!list.contains(item)) {
      list.add(item);
    }
  }
}
