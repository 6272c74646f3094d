package io.waypost.lab.internal;

import io.waypost.pcep.Association;
import io.waypost.pcep.Octets;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.Tlv.SetupType;
import io.waypost.pcep.Tlv.StatefulCapability;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whose Open and habits a router has. All but the first imitate public captures and manuals; see
 * {@link ReportLayout} for their reports.
 */
public enum Vendor {
  /** Offers everything that the lab can do, and keeps to the RFCs. */
  GENERIC,
  /** Cisco IOS XR 24.4. */
  IOS_XR,
  /** Junos 25.2. */
  JUNOS,
  /** Nokia SR OS 26.10. */
  SR_OS;

  private static final int ACTIVE_PCC = StatefulCapability.UPDATE | StatefulCapability.INITIATE;
  private static final long JUNIPER_ENTERPRISE = 2636;

  /** Zero, which leaves the depth to the IGP. */
  private static final Tlv NO_DEPTH = new Tlv.SrCapability(0, 0);

  /** The depth of a router whose node gives none. */
  int defaultMsd() {
    return this == SR_OS ? 11 : 10;
  }

  /**
   * The TLVs of its Open.
   *
   * @param rsvpTe it has RSVP-TE LSPs, for which a real IOS XR would open a second session
   */
  List<Tlv> capabilities(int msd, boolean srv6, boolean rsvpTe) {
    Tlv depth = new Tlv.SrCapability(0, msd);
    return switch (this) {
      case GENERIC -> generic(depth, srv6);
      case IOS_XR ->
          List.of(
              new StatefulCapability(ACTIVE_PCC),
              NO_DEPTH,
              new Tlv.SetupTypeCapability(
                  rsvpTe
                      ? List.of(SetupType.RSVP_TE, SetupType.SR, SetupType.SRV6)
                      : List.of(SetupType.SR, SetupType.SRV6),
                  List.of(NO_DEPTH)),
              new Tlv.AssociationTypes(List.of(2, 3, 5, 6, 9)),
              new Tlv.Unknown(73, Octets.of(new byte[8])));
      case JUNOS ->
          List.of(
              new Tlv.Vendor(JUNIPER_ENTERPRISE, Octets.EMPTY),
              new StatefulCapability(ACTIVE_PCC),
              NO_DEPTH,
              new Tlv.SetupTypeCapability(
                  List.of(SetupType.RSVP_TE, SetupType.SR, SetupType.SRV6), List.of(NO_DEPTH)),
              new Tlv.AssociationTypes(List.of(Association.PROTECTION, Association.SR_POLICY)),
              new Tlv.MultipathCapability(128, Tlv.MultipathCapability.WEIGHTS));
      case SR_OS ->
          List.of(
              new StatefulCapability(ACTIVE_PCC),
              depth,
              setupTypes(depth, srv6),
              new Tlv.AssociationTypes(List.of(Association.SR_POLICY)),
              new Tlv.SrPolicyCapability(0));
    };
  }

  private static List<Tlv> generic(Tlv depth, boolean srv6) {
    return List.of(
        new StatefulCapability(
            ACTIVE_PCC
                | StatefulCapability.COLOR
                | StatefulCapability.P2MP
                | StatefulCapability.P2MP_UPDATE
                | StatefulCapability.P2MP_INITIATE),
        setupTypes(depth, srv6),
        new Tlv.AssociationTypes(
            IntStream.rangeClosed(Association.PROTECTION, Association.SR_POLICY).boxed().toList()));
  }

  private static Tlv setupTypes(Tlv depth, boolean srv6) {
    List<Integer> types = new ArrayList<>(List.of(SetupType.RSVP_TE, SetupType.SR));
    List<Tlv> depths = new ArrayList<>(List.of(depth));
    if (srv6) {
      types.add(SetupType.SRV6);
      depths.add(new Tlv.Srv6Capability(0, List.of()));
    }
    return new Tlv.SetupTypeCapability(types, depths);
  }

  boolean takesInitiated(int setupType) {
    return switch (this) {
      case GENERIC, JUNOS -> true;
      case IOS_XR -> setupType != SetupType.SRV6;
      case SR_OS -> setupType == SetupType.SR;
    };
  }

  /** Otherwise the LSP has LSP-ID 0, and a new path replaces the old one in place. */
  boolean numbersInstances(int setupType) {
    return this != JUNOS || setupType == SetupType.RSVP_TE;
  }

  boolean knowsDelayMetric() {
    return this != JUNOS;
  }

  boolean takesEmptyEroForIgpPath(int setupType) {
    return this == JUNOS && setupType == SetupType.RSVP_TE;
  }

  boolean dropsInitiatedLspsWithTheirPce() {
    return this == JUNOS;
  }

  boolean reportsAfterEndOfSync() {
    return this == IOS_XR;
  }

  boolean asksBeforeDelegating() {
    return this == SR_OS;
  }
}
