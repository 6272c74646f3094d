package io.waypost.lab.internal;

import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.Msd;
import io.waypost.bgp.Octets;
import io.waypost.bgp.Sid;
import io.waypost.bgp.Source;
import io.waypost.bgp.Srv6Tlv;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.TeAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;

/** The BGP-LS attributes of a link. Values too large for their field are sent as its maximum. */
final class LinkAttributes {
  private static final int MAX_24_BITS = 0xffffff;
  private static final double LOSS_UNIT_PERCENT = 0.000003;
  private static final int PEER_LOCAL_LABEL = 0xc0;
  private static final int END_X_PROTECTED = 0x80;

  private LinkAttributes() {}

  static List<LinkStateTlv> of(
      Link link,
      Source source,
      long igpMetric,
      boolean flexAlgo,
      Function<String, Octets> idOfNeighbor) {
    List<LinkStateTlv> tlvs = of(link.attributes());
    tlvs.add(new LinkTlv.LinkName(link.id()));
    tlvs.add(
        source.isOspf()
            ? new LinkTlv.IgpMetric((int) Math.min(igpMetric, 0xffff), 2)
            : new LinkTlv.IgpMetric((int) Math.min(igpMetric, MAX_24_BITS)));
    if (link.maxBandwidthBps() != Link.UNKNOWN) {
      tlvs.add(new LinkTlv.MaxBandwidth(link.maxBandwidthBps()));
    }
    if (link.capacityBps() != Link.UNKNOWN) {
      tlvs.add(new LinkTlv.ReservableBandwidth(link.capacityBps()));
    }
    if (!link.unreservedBps().isEmpty()) {
      tlvs.add(new LinkTlv.UnreservedBandwidth(link.unreservedBps()));
    }
    if (!link.rsvpEnabled()) {
      tlvs.add(new LinkTlv.MplsProtocols(0));
    }
    if (link.msd() != Link.UNKNOWN) {
      tlvs.add(new LinkTlv.LinkMsd(List.of(new Msd(Msd.BASE_MPLS_IMPOSITION, link.msd()))));
    }
    new TreeMap<>(link.applicationAttributes())
        .forEach((application, own) -> tlvs.add(of(application, own)));
    if (flexAlgo && link.applicationAttributes().isEmpty()) {
      tlvs.add(of(Application.FLEX_ALGO, link.attributes()));
    }
    for (AdjacencySid sid : link.adjacencySids()) {
      Octets neighbor = sid.lanNeighbor() == null ? null : idOfNeighbor.apply(sid.lanNeighbor());
      tlvs.add(new LinkTlv.AdjacencySid(flags(sid, source), 0, Sid.label(sid.label()), neighbor));
    }
    for (Srv6Sid sid : link.endXSids()) {
      tlvs.add(
          new Srv6Tlv.EndXSid(
              sid.behavior(),
              sid.isProtected() ? END_X_PROTECTED : 0,
              sid.algorithm(),
              0,
              sid.lanNeighbor() == null ? null : idOfNeighbor.apply(sid.lanNeighbor()),
              sid.address(),
              NodeAttributes.structure(sid)));
    }
    for (PeerSid sid : link.peerSids()) {
      var kind = LinkTlv.PeerSid.Kind.valueOf(sid.kind().name());
      tlvs.add(new LinkTlv.PeerSid(kind, PEER_LOCAL_LABEL, 0, Sid.label(sid.label())));
    }
    return tlvs;
  }

  private static LinkStateTlv of(Application application, TeAttributes own) {
    return switch (application) {
      case SR_POLICY ->
          new LinkTlv.ApplicationSpecific(LinkTlv.ApplicationSpecific.SR_POLICY, inFull(own));
      case LFA -> new LinkTlv.ApplicationSpecific(LinkTlv.ApplicationSpecific.LFA, inFull(own));
      case FLEX_ALGO ->
          new LinkTlv.ApplicationSpecific(LinkTlv.ApplicationSpecific.FLEX_ALGO, of(own));
      case ANY -> new LinkTlv.ApplicationSpecific(Octets.EMPTY, Octets.EMPTY, of(own));
    };
  }

  /** Says so where there are no groups or SRLGs, lest those of the top level count. */
  private static List<LinkStateTlv> inFull(TeAttributes attributes) {
    List<LinkStateTlv> tlvs = of(attributes);
    if (attributes.adminGroups().bits().stream().allMatch(bit -> bit < 32)) {
      tlvs.add(new LinkTlv.ExtendedAdminGroups(attributes.adminGroups().bits()));
    }
    if (attributes.srlgs().isEmpty()) {
      tlvs.add(new LinkTlv.Srlgs(List.of()));
    }
    return tlvs;
  }

  private static List<LinkStateTlv> of(TeAttributes attributes) {
    List<LinkStateTlv> tlvs = new ArrayList<>();
    List<Integer> groups = attributes.adminGroups().bits();
    if (!groups.isEmpty()) {
      tlvs.add(new LinkTlv.AdminGroups(groups.stream().filter(bit -> bit < 32).toList()));
    }
    if (groups.stream().anyMatch(bit -> bit >= 32)) {
      tlvs.add(new LinkTlv.ExtendedAdminGroups(groups));
    }
    if (attributes.teMetric() != Link.UNKNOWN) {
      tlvs.add(new LinkTlv.TeMetric(attributes.teMetric()));
    }
    if (!attributes.srlgs().isEmpty()) {
      tlvs.add(new LinkTlv.Srlgs(attributes.srlgs()));
    }
    if (attributes.delayUs() != Link.UNKNOWN) {
      tlvs.add(new LinkTlv.Delay(Math.min(attributes.delayUs(), MAX_24_BITS), false));
    }
    if (attributes.minDelayUs() != Link.UNKNOWN) {
      int most = Math.max(attributes.minDelayUs(), attributes.maxDelayUs());
      tlvs.add(
          new LinkTlv.DelayRange(
              Math.min(attributes.minDelayUs(), MAX_24_BITS), Math.min(most, MAX_24_BITS), false));
    }
    if (attributes.jitterUs() != Link.UNKNOWN) {
      tlvs.add(new LinkTlv.DelayVariation(Math.min(attributes.jitterUs(), MAX_24_BITS)));
    }
    if (attributes.lossPercent() != Link.UNKNOWN) {
      long units = Math.round(attributes.lossPercent() / LOSS_UNIT_PERCENT);
      tlvs.add(new LinkTlv.Loss((int) Math.min(units, MAX_24_BITS - 1), false));
    }
    return tlvs;
  }

  /** RFC 8667 section 2.2.1; OSPF (RFC 8665 section 6.1) has the same less the family, shifted. */
  private static int flags(AdjacencySid sid, Source source) {
    int flags = 0x30 | (sid.isProtected() ? 0x40 : 0) | (sid.set() ? 0x08 : 0);
    return source.isOspf() ? flags << 1 : flags | (sid.family() == AddressFamily.IPV6 ? 0x80 : 0);
  }
}
