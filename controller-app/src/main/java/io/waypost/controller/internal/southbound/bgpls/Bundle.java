package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.LinkTlv.PeerSid;
import io.waypost.bgp.Source;
import io.waypost.controller.internal.control.topology.TopologyDelta.Learnt;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * All links between two routers. One link may be advertised once for each level, area, topology and
 * protocol that runs over it; it is up if in any of them both directions are.
 */
final class Bundle {
  private final List<Advert> adverts = new ArrayList<>(2);

  /** Gathers the adverts between the routers at the ends of {@code seed}, and marks them seen. */
  Bundle(Adjacency seed) {
    for (Adjacency adjacency : seed.betweenItsRouters()) {
      adjacency.changed = false;
      adverts.addAll(adjacency.adverts);
    }
  }

  /** Gives up the ids of the links as they were. */
  void release(Consumer<String> released) {
    for (Advert advert : adverts) {
      if (advert.linkId != null) {
        released.accept(advert.linkId);
        advert.linkId = null;
      }
    }
  }

  /** Builds the links as they are now. {@code claim} makes an id unique. */
  void build(LinkReader reader, UnaryOperator<String> claim, List<Learnt<Link>> links) {
    if (adverts.isEmpty() || adverts.get(0).from.router == adverts.get(0).to.router) {
      return;
    }
    adverts.sort(Bundle::precedence);
    Map<Advert, List<LinkStateTlv>> tlvs = new HashMap<>();
    List<Advert> forth = new ArrayList<>();
    List<Advert> back = new ArrayList<>();
    for (Advert advert : adverts) {
      List<LinkStateTlv> own = advert.attribute.tlvs();
      tlvs.put(advert, own);
      for (LinkStateTlv tlv : own) {
        if (tlv instanceof LinkTlv.LinkIds ids) {
          advert.take(ids);
        }
      }
      (advert.from.router == adverts.get(0).from.router ? forth : back).add(advert);
    }
    for (List<Advert> direction : List.of(forth, back)) {
      List<Advert> opposite = direction == forth ? back : forth;
      List<Advert> sessions = multihopSessions(direction, tlvs);
      for (List<Advert> same : group(direction, sessions)) {
        String id = claim.apply(id(same));
        same.forEach(advert -> advert.linkId = id);
        links.add(reader.read(id, same, opposite, sessions, tlvs));
      }
    }
  }

  /** The advert whose attributes win comes first: live, in the default topology, level 1. */
  private static int precedence(Advert one, Advert other) {
    int order = Boolean.compare(other.isLive(), one.isLive());
    order = order != 0 ? order : Integer.compare(one.topology, other.topology);
    return order != 0 ? order : one.nlri.compareTo(other.nlri);
  }

  /**
   * Where a peer's links are advertised, an advert with only a PeerNode SID is the BGP session over
   * them and no link of its own (RFC 9086 section 5).
   */
  private static List<Advert> multihopSessions(
      List<Advert> direction, Map<Advert, List<LinkStateTlv>> tlvs) {
    if (direction.size() < 2 || direction.stream().noneMatch(it -> it.protocol == Source.BGP)) {
      return List.of();
    }
    Map<Boolean, List<Advert>> byKind =
        direction.stream()
            .filter(advert -> advert.protocol == Source.BGP)
            .collect(
                Collectors.partitioningBy(
                    advert -> isPeerLink(advert, tlvs.getOrDefault(advert, List.of()))));
    boolean anyLink = byKind.getOrDefault(true, List.of()).stream().anyMatch(Advert::isLive);
    return anyLink ? byKind.getOrDefault(false, List.of()) : List.of();
  }

  private static boolean isPeerLink(Advert advert, List<LinkStateTlv> tlvs) {
    return advert.localId != 0
        || tlvs.stream()
            .anyMatch(tlv -> tlv instanceof PeerSid sid && sid.kind() == PeerSid.Kind.ADJACENCY);
  }

  private static List<List<Advert>> group(List<Advert> direction, List<Advert> leftOut) {
    if (direction.size() == 1) {
      return List.of(direction);
    }
    List<List<Advert>> groups = new ArrayList<>();
    for (Advert advert : direction) {
      if (leftOut.contains(advert)) {
        continue;
      }
      boolean alone = isAlone(advert, direction);
      groups.stream()
          .filter(group -> belongs(advert, alone, group, direction))
          .findFirst()
          .ifPresentOrElse(
              home -> home.add(advert), () -> groups.add(new ArrayList<>(List.of(advert))));
    }
    return groups;
  }

  private static boolean belongs(
      Advert advert, boolean alone, List<Advert> group, List<Advert> direction) {
    boolean matched = false;
    for (Advert member : group) {
      int verdict = advert.sameLinkAs(member);
      if (verdict < 0) {
        return false;
      }
      // With nothing to compare, the only link of one topology is the only link of another.
      matched |= verdict > 0 || (alone && isAlone(member, direction));
    }
    return matched;
  }

  /** Whether no advert in its topology may be a parallel link of the same address family. */
  private static boolean isAlone(Advert advert, List<Advert> direction) {
    return direction.stream()
        .noneMatch(
            other -> other != advert && other.inTopologyOf(advert) && other.sameLinkAs(advert) < 0);
  }

  /** Both ends and the near interface, so that a new parallel link changes no id. */
  private static String id(List<Advert> same) {
    Advert first = same.get(0);
    String ends = first.from.router().name + "-" + first.to.router().name;
    InetAddress address = LinkReader.first(same, advert -> advert.localIpv4);
    address = address != null ? address : LinkReader.first(same, advert -> advert.localIpv6);
    long index = LinkReader.firstId(same, advert -> advert.localId);
    if (address != null) {
      return ends + "@" + Addresses.format(address);
    }
    return index != 0 ? ends + "@if" + index : ends;
  }
}
