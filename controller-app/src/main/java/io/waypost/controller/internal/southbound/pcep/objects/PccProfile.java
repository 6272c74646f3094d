package io.waypost.controller.internal.southbound.pcep.objects;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.southbound.pcep.settings.Dialect;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings.BindingTlv;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathType;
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
 * @param colorTlv it takes the colour TLV of RFC 9863
 */
public record PccProfile(
    Dialect dialect,
    BindingTlv bindingTlv,
    boolean vendorColor,
    boolean frr,
    boolean hopsCountRouters,
    boolean colorTlv,
    List<Integer> associationTypes) {
  /** FRR silently drops labels past the ninth. */
  static final int FRR_MAX_LABELS = 9;

  private static final int SRV6_MAX_ENCAPSULATION = 44;

  public static PccProfile of(OpenObject open, RouterSettings settings) {
    Dialect dialect = requireNonNullElse(settings.dialect(), Dialect.guess(open));
    boolean frr = requireNonNullElse(settings.frrSafeguards(), mayBeFrr(open));
    BindingTlv usual =
        frr || dialect == Dialect.LEGACY_CISCO ? BindingTlv.LEGACY : BindingTlv.STANDARD;
    return new PccProfile(
        dialect,
        requireNonNullElse(settings.bindingTlv(), usual),
        requireNonNullElse(settings.vendorColor(), true),
        frr,
        requireNonNullElse(settings.hopsCountRouters(), false),
        open.can(Tlv.StatefulCapability.COLOR),
        open.associationTypes());
  }

  /**
   * Nothing in an Open proves FRR, but its Open is this bare: SR-MPLS as the only setup type, and
   * no associations. Caution costs any other such router little, and a setting turns it off.
   */
  private static boolean mayBeFrr(OpenObject open) {
    return open.setupTypes().equals(List.of(Tlv.SetupType.SR)) && open.associationTypes().isEmpty();
  }

  public static RouterInfo info(
      InetAddress address, OpenObject open, RouterSettings settings, Duration syncPause) {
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
        settings.syncPauseMs() == null ? syncPause : Duration.ofMillis(settings.syncPauseMs()));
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
