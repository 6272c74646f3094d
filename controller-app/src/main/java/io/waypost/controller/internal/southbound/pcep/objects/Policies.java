package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.southbound.pcep.settings.Dialect;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Association;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.VendorInformation;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An SR Policy's colour, preference and binding SID: read in every dialect, written in one. */
record Policies(PccProfile pcc, ReportedLsps lsps, long asn, InetAddress us) {
  static boolean isPolicy(Association association) {
    return association.type() == Association.SR_POLICY
        || association.type() == Association.JUNIPER_SR_POLICY;
  }

  /** An association outranks the colour TLV, and that the vendor's object. */
  static PolicyAttributes read(Entry report) {
    Lsp lsp = report.get(Lsp.class);
    Long color = null;
    Long preference = null;
    for (VendorInformation vendor : report.all(VendorInformation.class)) {
      color = color != null ? color : vendor.ciscoColor();
      preference = preference != null ? preference : vendor.ciscoPreference();
    }
    List<Tlv> tlvs = new ArrayList<>(lsp.tlvs());
    for (Association association : report.all(Association.class)) {
      if (isPolicy(association) && !association.removal()) {
        tlvs.addAll(association.tlvs());
      }
    }
    Integer binding = null;
    for (Tlv tlv : tlvs) {
      if (tlv instanceof Tlv.Color given) {
        color = given.color();
      } else if (tlv instanceof Tlv.ExtendedAssociationId id && id.policyColor() != null) {
        color = id.policyColor();
      } else if (tlv instanceof Tlv.JuniperPolicyId id) {
        color = id.color();
      } else if (tlv instanceof Tlv.Preference given) {
        preference = given.preference();
      } else if (tlv instanceof Tlv.JuniperPreference given) {
        preference = given.preference();
      } else if (tlv instanceof Tlv.BindingLabel given && !given.removal()) {
        binding = given.label();
      } else if (tlv instanceof Tlv.LegacyBindingLabel given && binding == null) {
        binding = given.label();
      }
    }
    return color == null && preference == null && binding == null
        ? PolicyAttributes.NONE
        : new PolicyAttributes(color, preference, binding);
  }

  /** Whether a report has a binding TLV with the R flag for this label. */
  static boolean withdraws(Entry report, @Nullable Integer label) {
    return report.get(Lsp.class).tlvs().stream()
        .anyMatch(
            tlv ->
                tlv instanceof Tlv.BindingLabel given
                    && given.removal()
                    && Objects.equals(given.label(), label));
  }

  /** What goes into the LSP object, for an LSP that has the binding SID {@code bound} now. */
  List<Tlv> tlvs(PceMessage.Signal signal, @Nullable Integer bound) {
    PolicyAttributes policy = signal.policy();
    Integer wanted = policy.bindingSid();
    boolean legacy = pcc.bindingTlv(lsps) == RouterSettings.BindingTlv.LEGACY;
    List<Tlv> tlvs = new ArrayList<>(0);
    // RFC 9604 section 5: an LSP may have several, so the old one stays unless it is withdrawn.
    if (!legacy
        && bound != null
        && (wanted != null ? !bound.equals(wanted) : bound.equals(signal.unbind()))) {
      tlvs.add(new Tlv.BindingLabel(Tlv.BindingLabel.of(bound).entry(), false, true));
    }
    if (wanted != null) {
      tlvs.add(legacy ? new Tlv.LegacyBindingLabel(wanted) : Tlv.BindingLabel.of(wanted));
    }
    // RFC 9863 section 2: not beside the SR Policy association.
    if (policy.color() != null
        && pcc.colorTlv()
        && (signal.type() == PathType.RSVP_TE || !pcc.policyAssociation())) {
      tlvs.add(new Tlv.Color(policy.color()));
    }
    return tlvs;
  }

  /** For a new candidate path. The discriminator follows from its name, to outlast a restart. */
  @Nullable Association association(PceMessage.Create create) {
    Long color = create.signal().policy().color();
    if (color == null || create.signal().type() == PathType.RSVP_TE) {
      return null;
    }
    long preference = create.signal().policy().preferenceOrDefault();
    var id =
        new Tlv.CandidatePathId(
            Tlv.CandidatePathId.ORIGIN_PCEP, asn, us, RouterText.checksum(create.name()));
    return switch (pcc.dialect()) {
      case STANDARD ->
          !pcc.policyAssociation()
              ? null
              : Association.of(
                  Association.SR_POLICY,
                  1,
                  create.source(),
                  Tlv.ExtendedAssociationId.ofPolicy(color, create.destination()),
                  id,
                  new Tlv.CandidatePathName(create.name()),
                  new Tlv.Preference(preference));
      case LEGACY_JUNIPER -> {
        if (create.destination() instanceof Inet6Address) {
          throw new Unsendable(
              "the legacy Juniper dialect has no form for a colour with an IPv6 endpoint");
        }
        yield Association.of(
            Association.JUNIPER_SR_POLICY,
            0,
            create.source(),
            new Tlv.JuniperPolicyId(color, create.destination()),
            new Tlv.JuniperCandidatePathId(id),
            new Tlv.JuniperPreference(preference));
      }
      case LEGACY_CISCO -> null;
    };
  }

  /** A reported association for an update: only the preference may change (RFC 9862). */
  static Association updated(Association reported, PolicyAttributes policy) {
    if (policy.preference() == null) {
      return reported;
    }
    List<Tlv> tlvs = new ArrayList<>(reported.tlvs());
    tlvs.removeIf(tlv -> tlv instanceof Tlv.Preference || tlv instanceof Tlv.JuniperPreference);
    tlvs.add(
        reported.type() == Association.SR_POLICY
            ? new Tlv.Preference(policy.preference())
            : new Tlv.JuniperPreference(policy.preference()));
    return new Association(false, reported.type(), reported.id(), reported.source(), tlvs);
  }

  @Nullable VendorInformation vendorObject(PceMessage.Signal signal) {
    PolicyAttributes policy = signal.policy();
    boolean wanted =
        pcc.dialect() == Dialect.LEGACY_CISCO
            || (pcc.dialect() == Dialect.STANDARD && pcc.vendorColor());
    if (!wanted || policy.color() == null || signal.type() == PathType.RSVP_TE) {
      return null;
    }
    return VendorInformation.ciscoPolicy(policy.color(), policy.preferenceOrDefault());
  }
}
