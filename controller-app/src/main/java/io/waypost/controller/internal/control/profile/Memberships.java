package io.waypost.controller.internal.control.profile;

import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.topology.Addresses;
import java.util.ArrayList;
import java.util.List;

/** The groups that a router's associations stand for. Only their names have a colon. */
public final class Memberships {
  public static String groupOf(Association.Disjoint association) {
    return name("disjoint", association.id());
  }

  static List<Membership> of(List<Association> associations, String pcc) {
    if (associations.isEmpty()) {
      return List.of();
    }
    var memberships = new ArrayList<Membership>();
    for (Association association : associations) {
      if (association instanceof Association.Disjoint disjoint) {
        var separation = Membership.Separation.of(disjoint.diversity(), disjoint.strict(), false);
        memberships.add(
            new Membership.Diverse(
                groupOf(disjoint),
                separation,
                disjoint.shortestFirst(),
                disjoint.shortestFirst(),
                false));
      } else if (association instanceof Association.Synchronised svec && svec.diversity() != null) {
        memberships.add(
            new Membership.Diverse(
                "svec:" + pcc + ":" + svec.number(),
                Membership.Separation.of(svec.diversity(), true, false),
                false,
                false,
                true));
      } else if (association instanceof Association.Part part) {
        memberships.add(new Membership.Unit("parts:" + pcc + ":" + part.number(), true));
      } else if (association instanceof Association.SegmentList list) {
        memberships.add(new Membership.Unit("lists:" + pcc + ":" + list.candidate(), false));
      } else if (association instanceof Association.Protected pair) {
        // RFC 8745 asks for no diversity, but a standby on the working path's links protects
        // nothing.
        memberships.add(
            new Membership.Diverse(
                name("protection", pair.id()),
                Membership.Separation.of(Diversity.LINK, false, true),
                !pair.standby(),
                false,
                false));
      } else if (association instanceof Association.Bidirectional both && both.coRouted()) {
        memberships.add(new Membership.CoRouted(name("bidirectional", both.id()), true));
      }
    }
    return List.copyOf(memberships);
  }

  static List<Membership> of(Association.Policy policy, Profile profile) {
    var memberships = new ArrayList<Membership>();
    String group = policy.profile() + ":" + policy.group();
    if (policy.group() != null && profile.diversity() != null) {
      memberships.add(
          new Membership.Diverse(
              "profile:" + group,
              Membership.Separation.of(profile.diversity(), profile.strict(), false),
              false,
              false,
              false));
    }
    if (policy.group() != null && profile.symmetry() != null) {
      memberships.add(
          new Membership.CoRouted(
              "symmetry:" + group, profile.symmetry() == Profile.Symmetry.REQUIRED));
    }
    return memberships;
  }

  private static String name(String type, Association.Id id) {
    return type + ":" + Addresses.format(id.source()) + ":" + id.number();
  }
}
