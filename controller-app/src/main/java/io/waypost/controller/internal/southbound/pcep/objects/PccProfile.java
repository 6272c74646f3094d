package io.waypost.controller.internal.southbound.pcep.objects;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.southbound.pcep.settings.Dialect;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings.BindingTlv;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Association;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * How to speak to one router: what its Open says, with the operator's settings on top.
 *
 * @param frr whether the safeguards for FRR's pathd apply
 * @param bindingTlvIsSet an operator chose {@code bindingTlv}, so the router's own use does not
 *     count
 * @param colorTlv it takes the colour TLV of RFC 9863
 * @param policyAssociation it is sent the association of RFC 9862
 * @param depthAsMetric4 it bounds the SID depth with METRIC type 4, as IOS XR did before RFC 8664
 * @param algorithms the setup types for which it takes the TLV of RFC 9933
 * @param weights it takes the weights of several segment lists
 */
public record PccProfile(
    Dialect dialect,
    BindingTlv bindingTlv,
    boolean bindingTlvIsSet,
    boolean vendorColor,
    boolean frr,
    boolean hopsCountRouters,
    boolean colorTlv,
    boolean policyAssociation,
    boolean depthAsMetric4,
    Set<PathType> algorithms,
    boolean weights,
    List<Integer> associationTypes) {
  /** FRR silently drops labels past the ninth. */
  static final int FRR_MAX_LABELS = 9;

  private static final int SRV6_MAX_ENCAPSULATION = 44;

  public static PccProfile of(OpenObject open, RouterSettings settings) {
    Dialect dialect = requireNonNullElse(settings.dialect(), Dialect.guess(open));
    boolean frr = requireNonNullElse(settings.frrSafeguards(), mayBeFrr(open));
    BindingTlv usual =
        frr || dialect == Dialect.LEGACY_CISCO ? BindingTlv.LEGACY : BindingTlv.STANDARD;
    boolean listed = open.associationTypes().contains(Association.SR_POLICY);
    boolean beforeRfc8664 =
        open.tlv(Tlv.SetupTypeCapability.class) == null
            && open.srCapability() != null
            && open.associationTypes().isEmpty();
    var multipath = open.tlv(Tlv.MultipathCapability.class);
    return new PccProfile(
        dialect,
        requireNonNullElse(settings.bindingTlv(), usual),
        settings.bindingTlv() != null,
        requireNonNullElse(settings.vendorColor(), true),
        frr,
        requireNonNullElse(settings.hopsCountRouters(), false),
        open.can(Tlv.StatefulCapability.COLOR),
        dialect == Dialect.STANDARD && (listed || settings.dialect() != null),
        beforeRfc8664,
        withAlgorithms(open),
        multipath != null && (multipath.flags() & Tlv.MultipathCapability.WEIGHTS) != 0,
        open.associationTypes());
  }

  public static Set<PathType> withAlgorithms(OpenObject open) {
    Set<PathType> types = EnumSet.noneOf(PathType.class);
    Tlv.SrCapability sr = open.srCapability();
    Tlv.Srv6Capability srv6 = open.srv6Capability();
    if (sr != null && (sr.flags() & Tlv.SrCapability.ALGORITHMS) != 0) {
      types.add(PathType.SR_MPLS);
    }
    if (srv6 != null && (srv6.flags() & Tlv.Srv6Capability.ALGORITHMS) != 0) {
      types.add(PathType.SRV6);
    }
    return types;
  }

  /** The TLV for a binding SID: as set, else the one that the router has used, else as guessed. */
  public BindingTlv bindingTlv(ReportedLsps lsps) {
    return bindingTlvIsSet ? bindingTlv : requireNonNullElse(lsps.bindingTlv(), bindingTlv);
  }

  /**
   * Nothing in an Open proves FRR, but its Open is this bare: SR-MPLS as the only setup type, and
   * no associations. Caution costs any other such router little, and a setting turns it off.
   */
  private static boolean mayBeFrr(OpenObject open) {
    return open.setupTypes().equals(List.of(Tlv.SetupType.SR)) && open.associationTypes().isEmpty();
  }

  public static RouterInfo info(
      InetAddress address, OpenObject open, RouterSettings settings, Settings common) {
    var multipath = open.tlv(Tlv.MultipathCapability.class);
    boolean needsColor =
        of(open, settings).policyAssociation()
            && open.associationTypes().contains(Association.SR_POLICY);
    var speaker = open.tlv(Tlv.SpeakerEntityId.class);
    Set<PathType> types = EnumSet.noneOf(PathType.class);
    for (PathType type : PathType.values()) {
      if (open.setupTypes().contains(SetupTypes.of(type))) {
        types.add(type);
      }
    }
    return new RouterInfo(
        address,
        speaker == null || speaker.id().length() == 0
            ? null
            : RouterText.ofIdentifier(speaker.id().toArray()),
        settings.node(),
        open.stateful(),
        open.can(Tlv.StatefulCapability.UPDATE),
        open.can(Tlv.StatefulCapability.INITIATE),
        Set.copyOf(types),
        msd(open, settings),
        srv6Msd(open),
        settings.msd() != null,
        multipath == null
            ? 1
            : multipath.maxPaths() == 0 ? Integer.MAX_VALUE : multipath.maxPaths(),
        open.can(Tlv.StatefulCapability.COLOR),
        needsColor ? common.get(PcepSettings.AUTO_COLORS) : null,
        settings.syncPauseMs() == null
            ? common.get(PcepSettings.SYNC_PAUSE)
            : Duration.ofMillis(settings.syncPauseMs()));
  }

  /** Without a figure here the topology's counts. */
  private static long msd(OpenObject open, RouterSettings settings) {
    if (settings.msd() != null) {
      return settings.msd();
    }
    Tlv.SrCapability sr = open.srCapability();
    boolean given =
        sr != null && sr.maxSidDepth() > 0 && (sr.flags() & Tlv.SrCapability.UNLIMITED_DEPTH) == 0;
    long msd = given ? requireNonNull(sr).maxSidDepth() : Bounds.UNBOUNDED;
    return of(open, settings).frr() ? Math.min(msd, FRR_MAX_LABELS) : msd;
  }

  private static long srv6Msd(OpenObject open) {
    Tlv.Srv6Capability srv6 = open.srv6Capability();
    return srv6 == null
        ? Bounds.UNBOUNDED
        : srv6.depths().stream()
            .filter(depth -> depth.type() == SRV6_MAX_ENCAPSULATION)
            // RFC 9352 section 4.3: zero still allows one SID, in the destination address.
            .mapToLong(depth -> Math.max(1, depth.value()))
            .findFirst()
            .orElse(Bounds.UNBOUNDED);
  }
}
