package io.waypost.controller.internal.southbound.pcep.objects;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.Association;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Tlv;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Completes a report with what the session's earlier reports said of the LSP, so that the control
 * loop gets whole ones. An omission means:
 *
 * <ul>
 *   <li>name, ends, setup type, colour, preference: unchanged;
 *   <li>an association: unchanged, until one with the R flag ends it (RFC 8697 section 6.3.1);
 *   <li>a binding SID: unchanged, until a TLV with the R flag withdraws it (RFC 9604 section 5);
 *       the older TLV has no such flag, so its omission withdraws;
 *   <li>a constraint, a route, an error or a PATH-PROFILE object: gone.
 * </ul>
 */
final class ReportMerge {
  /** RFC 8697 section 6.1: with the R flag, every group of the type and source. */
  private static final int ALL_IDS = 0xffff;

  private final Entry entry;
  private final ReportedLsps.@Nullable Known known;
  private final @Nullable Report last;

  ReportMerge(Entry entry, ReportedLsps.@Nullable Known known) {
    this.entry = entry;
    this.known = known;
    this.last = known == null ? null : known.last;
  }

  @Nullable String name(@Nullable String given) {
    return last == null || last.name() == null ? given : last.name();
  }

  /** Without the TLV a report is about the whole LSP, not one of its instances. */
  Report.@Nullable Identifiers identifiers(Report.@Nullable Identifiers given) {
    Report.Identifiers before = given != null || last == null ? null : last.identifiers();
    return before == null ? given : before.of(0);
  }

  PathType type(@Nullable PathType given) {
    return given != null ? given : last != null ? last.type() : PathType.RSVP_TE;
  }

  /** The associations of earlier reports that this one neither repeats nor ends. */
  List<Association> keptAssociations() {
    if (known == null || known.associations.isEmpty()) {
      return List.of();
    }
    List<Association> given = entry.all(Association.class);
    return known.associations.stream()
        .filter(kept -> given.stream().noneMatch(each -> replaces(each, kept)))
        .toList();
  }

  private static boolean replaces(Association given, Association kept) {
    if (given.type() != kept.type()) {
      return false;
    } else if (Policies.isPolicy(given) && !given.removal()) {
      return true; // An LSP is a candidate path of one SR Policy.
    } else if (given.type() == Association.DISJOINT
        && !given.removal()
        && given.tlv(Tlv.Disjointness.class) == null) {
      return false; // It draws a PCErr, and must not cost the LSP its group.
    }
    return given.source().equals(kept.source())
        && ((given.removal() && given.id() == ALL_IDS)
            || (given.id() == kept.id()
                && Objects.equals(
                    given.tlv(Tlv.ExtendedAssociationId.class),
                    kept.tlv(Tlv.ExtendedAssociationId.class))));
  }

  PolicyAttributes policy(PolicyAttributes given) {
    PolicyAttributes before = last == null ? PolicyAttributes.NONE : last.policy();
    if (before.equals(given) || before.equals(PolicyAttributes.NONE)) {
      return given;
    }
    boolean left =
        entry.all(Association.class).stream()
            .anyMatch(each -> each.removal() && Policies.isPolicy(each));
    boolean unbound =
        requireNonNull(known).legacyBinding || Policies.withdraws(entry, before.bindingSid());
    return new PolicyAttributes(
        given.color() != null || left ? given.color() : before.color(),
        given.preference() != null || left ? given.preference() : before.preference(),
        given.bindingSid() != null || unbound ? given.bindingSid() : before.bindingSid());
  }
}
