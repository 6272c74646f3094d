package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.Msd;
import io.waypost.bgp.Octets;
import io.waypost.bgp.Source;
import io.waypost.bgp.Srv6Tlv;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.controller.internal.control.topology.TopologyDelta.Learnt;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.TeAttributes;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Makes the engine's link from the adverts that describe it. */
final class LinkReader {
  /** As in a topology file. */
  private static final long DEFAULT_IGP_METRIC = 10;

  private static final int RSVP_TE_ENABLED = 0x40;

  /** The flags of adjacency SIDs (RFC 8667 section 2.2.1, RFC 8665 section 6.1). */
  private static final int ISIS_IPV6 = 0x80;

  private static final int ISIS_PROTECTED = 0x40;
  private static final int ISIS_SET = 0x08;
  private static final int OSPF_PROTECTED = 0x80;
  private static final int OSPF_SET = 0x10;
  private static final int END_X_PROTECTED = 0x80;

  private static final Map<Application, TeAttributes> NOTHING_FOR_FLEX_ALGO =
      Map.of(Application.FLEX_ALGO, TeAttributes.NONE);

  private final Map<NodeKey, IgpNode> nodes;
  private final IgpAreas igpAreas;

  /** Most links have the same few unreserved bandwidths, so they share one list. */
  private final Map<List<Long>, List<Long>> unreservedLists = new HashMap<>();

  private List<Long> lastUnreserved = List.of();

  LinkReader(Map<NodeKey, IgpNode> nodes, IgpAreas igpAreas) {
    this.nodes = nodes;
    this.igpAreas = igpAreas;
  }

  /**
   * @param same the link's adverts, the one that prevails first
   * @param opposite every advert in the other direction
   * @param sessions BGP sessions whose SIDs also lead over this link
   */
  Learnt<Link> read(
      String id,
      List<Advert> same,
      List<Advert> opposite,
      List<Advert> sessions,
      Map<Advert, List<LinkStateTlv>> tlvs) {
    Advert first = same.get(0);
    Draft draft = new Draft(id, first.from.router(), first.to.router());
    List<Advert> working = new ArrayList<>(1);
    for (Advert advert : same) {
      if (advert.isLive() && (!advert.isIgp() || !mirrors(advert, opposite).isEmpty())) {
        working.add(advert);
      }
    }
    boolean up = !working.isEmpty();
    List<Advert> counted = up ? working : same;
    for (int i = counted.size() - 1; i >= 0; i--) {
      Advert advert = counted.get(i);
      draft.read(advert, tlvs.getOrDefault(advert, List.of()));
      draft.addAreas(
          advert, draft.from.isPseudonode() && up ? mirrors(advert, opposite) : List.of(advert));
    }
    for (Advert session : sessions) {
      if (session.isLive() && first.protocol == Source.BGP) {
        draft.readSession(session, tlvs.getOrDefault(session, List.of()));
      }
    }
    if (!up && first.isLive()) {
      draft.complain(
          Problem.Kind.ONE_WAY_LINK,
          "is not advertised back by " + draft.to.name + ", so it is down");
    }
    if (draft.igpMetric == Link.UNKNOWN) {
      draft.guessIgpMetric(mirrors(first, opposite), tlvs, up);
    }
    return new Learnt<>(draft.finish(same, up), draft.problems);
  }

  private static List<Advert> mirrors(Advert advert, List<Advert> opposite) {
    List<Advert> mirrors = new ArrayList<>(1);
    for (Advert back : opposite) {
      if (back.isLive() && advert.mayMirror(back)) {
        mirrors.add(back);
      }
    }
    return mirrors;
  }

  static @Nullable InetAddress first(
      List<Advert> same, Function<Advert, @Nullable InetAddress> part) {
    for (Advert advert : same) {
      InetAddress address = part.apply(advert);
      if (address != null) {
        return address;
      }
    }
    return null;
  }

  static long firstId(List<Advert> same, ToLongFunction<Advert> part) {
    for (Advert advert : same) {
      if (part.applyAsLong(advert) != 0) {
        return part.applyAsLong(advert);
      }
    }
    return 0;
  }

  private List<Long> shareUnreserved(List<Long> unreserved) {
    if (!unreserved.equals(lastUnreserved)) {
      lastUnreserved = unreservedLists.computeIfAbsent(unreserved, same -> same);
    }
    return lastUnreserved;
  }

  /** A link being put together. Of two values for one attribute, the one read later stays. */
  private final class Draft {
    final String id;
    final Router from;
    final Router to;
    final Link.Builder link;
    final List<Problem> problems = new ArrayList<>(0);
    final TeDraft attributes = new TeDraft();
    final Map<Application, TeDraft> applications = new HashMap<>(0);
    final List<IgpArea> areas = new ArrayList<>(1);
    final List<Long> areaMetrics = new ArrayList<>(1);
    final List<AdjacencySid> adjacencySids = new ArrayList<>(1);
    final List<Srv6Sid> endXSids = new ArrayList<>(0);
    final List<PeerSid> peerSids = new ArrayList<>(0);
    long igpMetric = Link.UNKNOWN;
    long lineRate = Link.UNKNOWN;
    long reservable = Link.UNKNOWN;
    boolean hasTe;
    boolean shuttingDown;
    @Nullable Boolean rsvp;

    Draft(String id, Router from, Router to) {
      this.id = id;
      this.from = from;
      this.to = to;
      this.link = Link.builder(id, from.name, to.name);
    }

    void read(Advert advert, List<LinkStateTlv> tlvs) {
      // A link from a pseudonode costs 0: the link into the LAN carries the metric.
      if (from.isPseudonode()) {
        igpMetric = 0;
        rsvp = true;
        return;
      }
      for (LinkStateTlv tlv : tlvs) {
        if (tlv instanceof LinkTlv.IgpMetric it) {
          igpMetric = it.metric();
        } else if (tlv instanceof LinkTlv.MaxBandwidth it) {
          lineRate = it.bps();
        } else if (tlv instanceof LinkTlv.ReservableBandwidth it) {
          reservable = it.bps();
          hasTe = true;
        } else if (tlv instanceof LinkTlv.UnreservedBandwidth it) {
          link.unreservedBps(shareUnreserved(it.bps()));
          hasTe = true;
        } else if (tlv instanceof LinkTlv.MplsProtocols it) {
          rsvp = (it.mask() & RSVP_TE_ENABLED) != 0;
        } else if (tlv instanceof LinkTlv.GracefulShutdown) {
          shuttingDown = true;
        } else if (tlv instanceof LinkTlv.ApplicationSpecific it) {
          readApplications(it);
        } else if (attributes.read(tlv)) {
          hasTe |= tlv instanceof LinkTlv.TeMetric || tlv instanceof LinkTlv.AdminGroups;
        } else {
          readSegment(advert, tlv);
        }
      }
      if (advert.protocol == Source.BGP) {
        readSession(advert, List.of());
      }
    }

    /** RSVP-TE has no entry: it reads the top level alone (RFC 9294 section 4). */
    private void readApplications(LinkTlv.ApplicationSpecific it) {
      for (Application application : Application.values()) {
        boolean meant =
            switch (application) {
              case SR_POLICY -> it.isFor(LinkTlv.ApplicationSpecific.SR_POLICY);
              case LFA -> it.isFor(LinkTlv.ApplicationSpecific.LFA);
              case FLEX_ALGO -> it.isFor(LinkTlv.ApplicationSpecific.FLEX_ALGO);
              case ANY -> it.isForAny();
            };
        if (meant) {
          it.tlvs()
              .forEach(applications.computeIfAbsent(application, unused -> new TeDraft())::read);
        }
      }
    }

    private void readSegment(Advert advert, LinkStateTlv tlv) {
      // An adjacency SID that is an index is global, and is never used.
      if (tlv instanceof LinkTlv.AdjacencySid it && it.sid().isLabel()) {
        boolean isis = advert.from.key.protocol() == NodeKey.Protocol.ISIS;
        boolean ipv6 = isis ? (it.flags() & ISIS_IPV6) != 0 : advert.protocol == Source.OSPF_V3;
        NodeFacts.addOnce(
            adjacencySids,
            new AdjacencySid(
                (int) it.sid().value(),
                (it.flags() & (isis ? ISIS_PROTECTED : OSPF_PROTECTED)) != 0,
                (it.flags() & (isis ? ISIS_SET : OSPF_SET)) != 0,
                ipv6 ? AddressFamily.IPV6 : AddressFamily.IPV4,
                lanNeighbor(advert, it.lanNeighbor())));
      } else if (tlv instanceof LinkTlv.PeerSid it && it.sid().isLabel()) {
        PeerSid.Kind kind = PeerSid.Kind.valueOf(it.kind().name());
        NodeFacts.addOnce(peerSids, new PeerSid(kind, (int) it.sid().value()));
      } else if (tlv instanceof Srv6Tlv.EndXSid it) {
        NodeFacts.addOnce(
            endXSids,
            new Srv6Sid(
                it.sid(),
                it.behavior(),
                it.algorithm(),
                PrefixFacts.structure(it.structure()),
                (it.flags() & END_X_PROTECTED) != 0,
                lanNeighbor(advert, it.lanNeighbor())));
      } else if (tlv instanceof LinkTlv.LinkMsd it) {
        it.depths().stream()
            .filter(depth -> depth.type() == Msd.BASE_MPLS_IMPOSITION)
            .forEach(depth -> link.msd(depth.value()));
      }
    }

    /** On a LAN, OSPF's plain adjacency SID leads to the designated router (RFC 8665 6.2). */
    private @Nullable String lanNeighbor(Advert advert, @Nullable Octets neighbor) {
      if (!to.isPseudonode()) {
        return null;
      }
      NodeKey key =
          neighbor == null
              ? advert.to.key.designatedRouter()
              : new NodeKey(advert.from.key.domain(), neighbor);
      IgpNode known = nodes.get(key);
      return known == null ? key.text() : known.router().name;
    }

    void readSession(Advert session, List<LinkStateTlv> tlvs) {
      tlvs.forEach(tlv -> readSegment(session, tlv));
      for (PrefixFacts.PeerSid peer : session.from.facts.prefixes.peerSids) {
        if (peer.asn() == session.to.key.domain().asn()
            && peer.peerId().equals(session.to.key.address())) {
          NodeFacts.addOnce(endXSids, peer.sid());
        }
      }
    }

    /** Puts the link, at the metric just read, in the areas of {@code scopes}. */
    void addAreas(Advert advert, List<Advert> scopes) {
      if (!advert.isIgp()) {
        return;
      }
      for (Advert scope : scopes) {
        IgpArea area = igpAreas.of(scope);
        if (!areas.contains(area)) {
          areas.add(0, area);
          areaMetrics.add(0, igpMetric);
        }
      }
    }

    void complain(Problem.Kind kind, String complaint) {
      problems.add(Problem.ofLink(kind, id, id + " " + complaint));
    }

    /** Most circuits cost the same both ways. */
    void guessIgpMetric(List<Advert> mirrors, Map<Advert, List<LinkStateTlv>> tlvs, boolean up) {
      igpMetric = DEFAULT_IGP_METRIC;
      for (Advert back : to.isPseudonode() ? List.<Advert>of() : mirrors) {
        for (LinkStateTlv tlv : tlvs.getOrDefault(back, List.of())) {
          igpMetric = tlv instanceof LinkTlv.IgpMetric it ? it.metric() : igpMetric;
        }
      }
      if (up && !areas.isEmpty()) {
        complain(Problem.Kind.MISSING_IGP_METRIC, "has no IGP metric, and counts as " + igpMetric);
      }
    }

    Link finish(List<Advert> same, boolean up) {
      Map<IgpArea, Long> otherMetrics = new HashMap<>(0);
      for (int i = 0; i < areas.size(); i++) {
        if (areaMetrics.get(i) != igpMetric && areaMetrics.get(i) != Link.UNKNOWN) {
          otherMetrics.put(areas.get(i), areaMetrics.get(i));
        }
      }
      if (shuttingDown) {
        attributes.read(new LinkTlv.TeMetric(Link.MAX_METRIC));
      }
      TeAttributes topLevel = attributes.build();
      crossBorder();
      addresses(same);
      return link.up(up)
          .igpMetric(igpMetric)
          .areas(igpAreas.intern(areas))
          .areaMetrics(otherMetrics.isEmpty() ? Map.of() : otherMetrics)
          .attributes(topLevel)
          .applicationAttributes(byApplication(topLevel))
          .capacityBps(reservable != Link.UNKNOWN ? reservable : lineRate)
          .maxBandwidthBps(lineRate)
          .rsvpEnabled(requireNonNullElse(rsvp, hasTe))
          .adjacencySids(adjacencySids)
          .endXSids(endXSids)
          .peerSids(peerSids)
          .build();
    }

    /**
     * SR Policy and LFA take each attribute from their own set, else from that for any application,
     * else from the top level (RFC 9294 section 3). Flex-Algo never reads the top level (RFC 9350
     * section 12), which the engine would let it on a link that has no other set.
     */
    private Map<Application, TeAttributes> byApplication(TeAttributes topLevel) {
      if (applications.isEmpty()) {
        return from.runsFlexAlgo() ? NOTHING_FOR_FLEX_ALGO : Map.of();
      }
      Map<Application, TeAttributes> all = new EnumMap<>(Application.class);
      applications.forEach((application, draft) -> all.put(application, draft.build()));
      TeDraft any = applications.get(Application.ANY);
      TeAttributes shared = any == null ? topLevel : any.over(topLevel);
      for (Application application : List.of(Application.SR_POLICY, Application.LFA)) {
        TeDraft own = applications.get(application);
        if (own != null) {
          all.put(application, own.over(shared));
        } else if (!shared.equals(all.getOrDefault(Application.ANY, topLevel))) {
          all.put(application, shared);
        }
      }
      return all;
    }

    /** Between two ASes with known topologies, the peering SID serves as the adjacency SID. */
    private void crossBorder() {
      if (!peerSids.isEmpty() && adjacencySids.isEmpty() && !to.isExternal()) {
        peerSids.stream()
            .filter(sid -> sid.kind() != PeerSid.Kind.SET)
            .max(Comparator.comparing(PeerSid::kind))
            .ifPresent(sid -> adjacencySids.add(AdjacencySid.of(sid.label())));
      }
    }

    private void addresses(List<Advert> same) {
      InetAddress localIpv4 = first(same, advert -> advert.localIpv4);
      InetAddress remoteIpv4 = first(same, advert -> advert.remoteIpv4);
      InetAddress localIpv6 = first(same, advert -> advert.localIpv6);
      InetAddress remoteIpv6 = first(same, advert -> advert.remoteIpv6);
      if (localIpv4 == null && remoteIpv4 == null) {
        link.localAddress(localIpv6).remoteAddress(remoteIpv6);
      } else {
        link.localAddress(localIpv4).remoteAddress(remoteIpv4);
        link.localAddressV6(localIpv6).remoteAddressV6(remoteIpv6);
      }
      link.localId(firstId(same, advert -> advert.localId));
      link.remoteId(firstId(same, advert -> advert.remoteId));
    }
  }
}
