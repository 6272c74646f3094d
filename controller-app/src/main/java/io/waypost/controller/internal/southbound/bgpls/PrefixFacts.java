package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.IpPrefix;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.PrefixTlv;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Srv6Tlv;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Sid;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The prefixes and SIDs that a node owns, as opposed to those it passes on from other areas. */
final class PrefixFacts {
  private static final int MAX_LOOPBACKS = 64;

  /** In the flags of a prefix SID (RFC 8667 section 2.1) and of a prefix (RFC 7794). */
  private static final int ISIS_SID_READVERTISED = 0x80;

  private static final int ISIS_SID_NODE = 0x40;
  private static final int ISIS_READVERTISED = 0x40;
  private static final int ISIS_NODE = 0x20;

  /** RFC 7684 section 2.1 and RFC 8362 section 3.1. */
  private static final int OSPF_NODE = 0x40;

  private static final int OSPFV3_NODE = 0x20;

  private static final int OSPF_INTRA_AREA = 1;
  private static final int ISIS_LOCATOR_DOWN = 0x80;

  /** A mapping server's SIDs for {@code size} host addresses from {@code first}. */
  record Mapping(InetAddress first, int size, int algorithm, long firstIndex) {}

  /** An SRv6 SID that leads to an external peer. */
  record PeerSid(long asn, InetAddress peerId, Srv6Sid sid) {}

  private record Host(InetAddress address, long metric, boolean isNode) {}

  final Set<PrefixSid> sids = new LinkedHashSet<>(2);
  final Set<Srv6Locator> locators = new LinkedHashSet<>(0);
  final Set<Srv6Sid> srv6Sids = new LinkedHashSet<>(0);
  final List<PeerSid> peerSids = new ArrayList<>();
  final List<Mapping> mappings = new ArrayList<>();
  private final List<Host> hosts = new ArrayList<>(1);
  private final Set<IpPrefix> owned = new HashSet<>(2);
  private final Flooding flooding;

  /** The least metric of each prefix but a router ID, which is never anycast. */
  final Map<Prefix, Long> metrics = new HashMap<>(0);

  /** What a prefix can tell the topology. */
  enum Use {
    NONE,
    OWN,
    /** Nothing, unless the router also owns it: then that another area has a route to it. */
    PASSED_ON
  }

  PrefixFacts(Flooding flooding) {
    this.flooding = flooding;
  }

  /**
   * Sorts prefixes as they come, so that a border router is not read again when a failure changes
   * the thousands that it passes on.
   */
  static Use useOf(LinkStateObject.Prefix prefix, LinkStateAttribute attribute) {
    List<LinkStateTlv> tlvs = attribute.tlvs();
    boolean useful = prefix.prefix().isHost();
    for (LinkStateTlv tlv : tlvs) {
      if (tlv instanceof PrefixTlv.Range) {
        return Use.OWN;
      }
      useful |= tlv instanceof PrefixTlv.PrefixSid || tlv instanceof Srv6Tlv.Locator;
    }
    return !useful ? Use.NONE : isFlaggedAsPassedOn(prefix, tlvs) ? Use.PASSED_ON : Use.OWN;
  }

  boolean owns(IpPrefix prefix) {
    return owned.contains(prefix);
  }

  /** Notes the areas into which the router takes its own prefixes. */
  void addOwnAmong(Map<IpPrefix, Map<LinkStateNlri, LinkStateAttribute>> passedOn) {
    for (IpPrefix prefix : owned) {
      passedOn
          .getOrDefault(prefix, Map.of())
          .forEach(
              (nlri, attribute) ->
                  noteArea((LinkStateObject.Prefix) nlri.object(), attribute.tlvs(), true));
    }
  }

  private void noteArea(LinkStateObject.Prefix object, List<LinkStateTlv> tlvs, boolean passedOn) {
    Prefix prefix = new Prefix(object.prefix().address(), object.prefix().length());
    flooding.note(prefix, object, passedOn);
    for (LinkStateTlv tlv : tlvs) {
      if (tlv instanceof PrefixTlv.PrefixSid it && isIndex(it.sid())) {
        flooding.note(
            new Flooding.SidOf(prefix, it.algorithm(), it.sid().value()), object, passedOn);
      }
    }
  }

  private static boolean isFlaggedAsPassedOn(
      LinkStateObject.Prefix prefix, List<LinkStateTlv> tlvs) {
    if (!prefix.source().isIsis()) {
      return prefix.ospfRouteType() > OSPF_INTRA_AREA;
    }
    int flags = 0;
    for (LinkStateTlv tlv : tlvs) {
      if (tlv instanceof PrefixTlv.PrefixSid it) {
        flags |= it.flags() & ISIS_SID_READVERTISED;
      } else if (tlv instanceof PrefixTlv.PrefixAttributeFlags it) {
        flags |= it.flags().at(0) & ISIS_READVERTISED;
      } else if (tlv instanceof PrefixTlv.IgpFlags it) {
        flags |= it.flags() & PrefixTlv.IgpFlags.DOWN;
      } else if (tlv instanceof Srv6Tlv.Locator it) {
        flags |= it.flags() & ISIS_LOCATOR_DOWN;
      }
    }
    return flags != 0;
  }

  void add(
      LinkStateObject.Prefix object,
      List<LinkStateTlv> tlvs,
      List<InetAddress> routerIds,
      NodeKey key) {
    IpPrefix prefix = object.prefix();
    boolean isis = object.source().isIsis();
    boolean foreign = isFlaggedAsPassedOn(object, tlvs);
    Boolean nodeFlag = null;
    Long metric = null;
    boolean mapsOthers = false;
    for (LinkStateTlv tlv : tlvs) {
      if (tlv instanceof PrefixTlv.PrefixMetric it) {
        metric = it.metric();
      } else if (tlv instanceof PrefixTlv.PrefixSid it && isis) {
        nodeFlag = Objects.equals(nodeFlag, true) || (it.flags() & ISIS_SID_NODE) != 0;
      } else if (tlv instanceof PrefixTlv.PrefixAttributeFlags it) {
        int bit =
            isis ? ISIS_NODE : key.protocol() == NodeKey.Protocol.OSPF ? OSPF_NODE : OSPFV3_NODE;

        nodeFlag = Objects.equals(nodeFlag, true) || (it.flags().at(0) & bit) != 0;

      } else if (tlv instanceof PrefixTlv.SourceRouterId it) {
        foreign |=
            routerIds.stream().anyMatch(id -> id.getClass() == it.address().getClass())
                && !routerIds.contains(it.address());
      } else if (tlv instanceof PrefixTlv.SourceOspfRouterId it) {
        foreign |= !it.routerId().equals(key.address());
      } else if (tlv instanceof PrefixTlv.Range it) {
        mapsOthers = true;
        addMappings(prefix, it);
      }
    }
    // RFC 9085 section 2.3.5: without a metric, the prefix only names the start of the range.
    if (foreign || (mapsOthers && metric == null)) {
      return;
    }
    // Some reflectors drop OSPF's node flag. A prefix with several owners is anycast either way.
    boolean isNode =
        prefix.isHost()
            && (!Objects.equals(nodeFlag, false) || routerIds.contains(prefix.address()));
    if (isNode) {
      hosts.add(new Host(prefix.address(), requireNonNullElse(metric, 0L), nodeFlag != null));
    }
    Prefix own = new Prefix(prefix.address(), prefix.length());
    if (!routerIds.contains(prefix.address())) {
      metrics.merge(own, requireNonNullElse(metric, 0L), Math::min);
    }
    owned.add(prefix);
    noteArea(object, tlvs, false);
    addSids(own, tlvs, isNode);
  }

  private void addSids(Prefix prefix, List<LinkStateTlv> tlvs, boolean isNode) {
    for (LinkStateTlv tlv : tlvs) {
      // A prefix SID that is a label has a meaning on its own router only.
      if (tlv instanceof PrefixTlv.PrefixSid it && isIndex(it.sid())) {
        PrefixSid.Kind kind = isNode ? PrefixSid.Kind.NODE : PrefixSid.Kind.ANYCAST;
        sids.add(new PrefixSid(prefix, it.algorithm(), (int) it.sid().value(), kind));
      } else if (tlv instanceof Srv6Tlv.Locator it
          && prefix.address() instanceof Inet6Address
          && locators.stream().noneMatch(known -> known.prefix().equals(prefix))) {
        locators.add(new Srv6Locator(prefix, it.algorithm(), it.metric()));
      }
    }
  }

  private static boolean isIndex(Sid sid) {
    return !sid.isLabel() && sid.value() <= Integer.MAX_VALUE - 0xffff;
  }

  private void addMappings(IpPrefix prefix, PrefixTlv.Range range) {
    for (PrefixTlv.PrefixSid first : range.firstSids()) {
      if (prefix.isHost() && isIndex(first.sid())) {
        mappings.add(
            new Mapping(prefix.address(), range.size(), first.algorithm(), first.sid().value()));
      }
    }
  }

  void add(LinkStateObject.Srv6Sid object, List<LinkStateTlv> tlvs) {
    Srv6Tlv.EndpointBehavior behavior = null;
    Srv6Tlv.SidStructure structure = null;
    List<Srv6Tlv.PeerNodeSid> peers = new ArrayList<>();
    for (LinkStateTlv tlv : tlvs) {
      if (tlv instanceof Srv6Tlv.EndpointBehavior it) {
        behavior = it;
      } else if (tlv instanceof Srv6Tlv.SidStructure it) {
        structure = it;
      } else if (tlv instanceof Srv6Tlv.PeerNodeSid it) {
        peers.add(it);
      }
    }
    if (behavior == null) {
      return;
    }
    Srv6Sid sid =
        Srv6Sid.of(object.sid(), behavior.behavior(), behavior.algorithm(), structure(structure));
    if (peers.isEmpty()) {
      srv6Sids.add(sid);
    } else if (peers.size() == 1) {
      peerSids.add(new PeerSid(peers.get(0).peerAsn(), peers.get(0).peerId(), sid));
    }
  }

  static Srv6Sid.@Nullable Structure structure(Srv6Tlv.@Nullable SidStructure it) {
    return it == null
        ? null
        : new Srv6Sid.Structure(it.block(), it.node(), it.function(), it.argument());
  }

  /**
   * Its own host addresses, those flagged as such first. A border router may pass on others' with
   * no flag at all, but then at a higher metric than its own.
   */
  List<InetAddress> loopbacks() {
    if (hosts.size() < 2) {
      return hosts.isEmpty() ? List.of() : List.of(hosts.get(0).address());
    }
    long nearest = hosts.stream().mapToLong(Host::metric).min().orElse(0);
    return hosts.stream()
        .filter(host -> host.isNode() || host.metric() == nearest)
        .sorted(Comparator.comparing(host -> !host.isNode()))
        .map(Host::address)
        .distinct()
        .limit(MAX_LOOPBACKS)
        .toList();
  }
}
