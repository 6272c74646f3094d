package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.southbound.pcep.objects.Objectives;
import io.waypost.controller.internal.southbound.pcep.objects.PathProfile;
import io.waypost.controller.internal.southbound.pcep.objects.PccProfile;
import io.waypost.controller.internal.southbound.pcep.objects.ReportedList;
import io.waypost.pcep.Association;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.Tlv.StatefulCapability;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What we offer every router: what is implemented, never a mirror of its own offer. */
final class OurOpen {
  static final List<Integer> ASSOCIATION_TYPES =
      List.of(
          Association.PROTECTION,
          Association.DISJOINT,
          Association.POLICY,
          Association.SINGLE_SIDED_BIDIRECTIONAL,
          Association.DOUBLE_SIDED_BIDIRECTIONAL,
          Association.SR_POLICY);

  private static final List<Integer> SETUP_TYPES =
      List.of(Tlv.SetupType.RSVP_TE, Tlv.SetupType.SR, Tlv.SetupType.SRV6);

  /** RFC 8664 section 4.1.2: a PCE sets the X flag and a depth of zero. */
  private static final Tlv SR =
      new Tlv.SrCapability(Tlv.SrCapability.UNLIMITED_DEPTH | Tlv.SrCapability.ALGORITHMS, 0);

  private static final List<Tlv> CAPABILITIES =
      List.of(
          new StatefulCapability(
              StatefulCapability.UPDATE
                  | StatefulCapability.INITIATE
                  | StatefulCapability.COLOR
                  | StatefulCapability.P2MP
                  | StatefulCapability.P2MP_UPDATE
                  | StatefulCapability.P2MP_INITIATE),
          // RFC 8664 appendix A: for routers that look for it only in its old place.
          SR,
          new Tlv.SetupTypeCapability(
              SETUP_TYPES,
              List.of(SR, new Tlv.Srv6Capability(Tlv.Srv6Capability.ALGORITHMS, List.of()))),
          new Tlv.AssociationTypes(ASSOCIATION_TYPES),
          new Tlv.ObjectiveFunctions(
              Stream.concat(Objectives.FUNCTIONS.stream(), Objectives.TREE_FUNCTIONS.stream())
                  .sorted()
                  .toList()),
          new Tlv.SrPolicyCapability(0),
          new Tlv.MultipathCapability(ReportedList.MAX_LISTS, Tlv.MultipathCapability.WEIGHTS),
          new Tlv.P2mpCapable());

  static OpenObject of(int keepalive, int deadTimer, int sessionId, @Nullable PathProfile profile) {
    Stream<Tlv> configured = Stream.ofNullable(profile == null ? null : profile.capability());
    return new OpenObject(
        keepalive,
        deadTimer,
        sessionId & 0xff,
        Stream.concat(CAPABILITIES.stream(), configured).toList());
  }

  /** What both sides can do, in words. */
  static List<String> sharedWith(OpenObject peer) {
    Map<String, Boolean> offered = new LinkedHashMap<>();
    offered.put("stateful", peer.stateful());
    offered.put("update", peer.can(StatefulCapability.UPDATE));
    offered.put("initiate", peer.can(StatefulCapability.INITIATE));
    offered.put("color", peer.can(StatefulCapability.COLOR));
    offered.put("p2mp", peer.can(StatefulCapability.P2MP));
    offered.put("rsvp-te", peer.setupTypes().contains(Tlv.SetupType.RSVP_TE));
    offered.put("sr-mpls", peer.setupTypes().contains(Tlv.SetupType.SR));
    offered.put("srv6", peer.setupTypes().contains(Tlv.SetupType.SRV6));
    List<Integer> types = peer.associationTypes();
    offered.put("protection-association", types.contains(Association.PROTECTION));
    offered.put("disjoint-association", types.contains(Association.DISJOINT));
    offered.put("policy-association", types.contains(Association.POLICY));
    offered.put(
        "bidirectional-association",
        types.contains(Association.SINGLE_SIDED_BIDIRECTIONAL)
            || types.contains(Association.DOUBLE_SIDED_BIDIRECTIONAL));
    offered.put("sr-policy-association", types.contains(Association.SR_POLICY));
    offered.put("sr-algorithm", !PccProfile.withAlgorithms(peer).isEmpty());
    offered.put("multipath", peer.tlv(Tlv.MultipathCapability.class) != null);
    return offered.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList();
  }
}
