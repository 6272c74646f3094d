package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The LSPs that a tunnel takes. */
final class DesiredLsps {
  static List<Tunnel.Place> placesOf(String name, Tunnel tunnel) {
    PathRequest request = tunnel.request();
    if (tunnel.split() != null) {
      return IntStream.rangeClosed(1, tunnel.split().maxPaths())
          .mapToObj(part -> new Tunnel.Place(request.source(), partName(name, part)))
          .toList();
    }
    return rolesOf(tunnel).stream()
        .map(
            role ->
                new Tunnel.Place(
                    role.isReverse() ? request.destination() : request.source(), role.nameIn(name)))
        .toList();
  }

  static List<LspRole> rolesOf(Tunnel tunnel) {
    return Arrays.stream(LspRole.values()).filter(role -> role.isIn(tunnel)).toList();
  }

  /** {@code group} is the one that the tunnel names, if that exists. */
  static DesiredLsp of(
      String name, Tunnel tunnel, LspRole role, @Nullable Group group, Topology topology) {
    var groups = new ArrayList<Membership>();
    var associations = new ArrayList<Association>();
    InetAddress headEnd =
        topology.findNode(tunnel.request().source()).map(Node::routerId).orElse(null);
    if (tunnel.group() != null && group != null && role == LspRole.PRIMARY) {
      groups.add(
          new Membership.Diverse(tunnel.group(), group.separation(false), false, false, false));
    }
    if (tunnel.protection() != null) {
      String pair = (role.isReverse() ? "reverse-protection:" : "protection:") + name;
      groups.add(
          new Membership.Diverse(
              pair, tunnel.protection().apart().separation(true), !role.isStandby(), false, false));
      if (headEnd != null) {
        associations.add(
            new Association.Protected(
                new Association.Id(tunnel.associationId() + (role.isReverse() ? 1 : 0), headEnd),
                role.isStandby()));
      }
    }
    if (tunnel.request().reverse() != null) {
      groups.add(
          new Membership.CoRouted(
              (role.isStandby() ? "standby-directions:" : "directions:") + name, true));
      if (headEnd != null) {
        associations.add(
            new Association.Bidirectional(
                new Association.Id(tunnel.associationId() + (role.isStandby() ? 1 : 0), headEnd),
                true,
                role.isReverse()));
      }
    }
    if (tunnel.profile() != null) {
      associations.add(new Association.Policy(tunnel.profile(), null));
    }
    String owner = tunnel.steering().owner();
    if (owner != null && !owner.equals(Steering.TRANSIT)) {
      groups.add(new Membership.Unit("lists:" + owner + ":" + tunnel.policy().preference(), false));
      // A policy names its lists policy@preference, policy@preference.2 and so on.
      int dot = name.indexOf('.', owner.length());
      associations.add(
          dot < 0
              ? new Association.SegmentList(name, 1)
              : new Association.SegmentList(
                  name.substring(0, dot), Integer.parseInt(name.substring(dot + 1))));
    }
    String objection =
        tunnel.group() != null && group == null
            ? "group " + tunnel.group() + " does not exist"
            : null;
    var constraints =
        new LspConstraints(
            requestOf(tunnel, role),
            tunnel.priorities(),
            tunnel.classType(),
            policyOf(tunnel, role),
            List.copyOf(groups),
            tunnel.pinned() || tunnel.steering().isExplicit(),
            false,
            false,
            null,
            objection,
            tunnel.steering().route());
    String endpoint = tunnel.steering().endpoint();
    return new DesiredLsp(
        name,
        role.nameIn(name),
        constraints,
        tunnel.profile(),
        List.copyOf(associations),
        sharingOf(name, tunnel),
        endpoint == null || role.isReverse() ? null : Addresses.of(endpoint),
        null);
  }

  /** The LSPs of a tunnel that is split, given the one that it would otherwise have. */
  static List<DesiredLsp> partsOf(DesiredLsp whole, int count) {
    LspConstraints all = whole.constraints();
    var each =
        new LspConstraints(
            all.request().toBuilder().bandwidthBps(Split.partOf(all.bps(), count)).build(),
            all.priorities(),
            all.classType(),
            all.policy(),
            List.of(new Membership.Unit("parts:" + whole.tunnel(), true)),
            all.pinned(),
            all.tearDown(),
            false,
            null,
            all.objection(),
            null);
    return IntStream.rangeClosed(1, count)
        .mapToObj(part -> partName(whole.tunnel(), part))
        .map(
            name ->
                new DesiredLsp(
                    whole.tunnel(),
                    name,
                    each,
                    whole.profile(),
                    List.of(),
                    name,
                    whole.endpoint(),
                    null))
        .toList();
  }

  /** One candidate path of a policy carries traffic at a time, so their lists share by position. */
  private static String sharingOf(String name, Tunnel tunnel) {
    String owner = tunnel.steering().owner();
    return owner == null || owner.equals(Steering.TRANSIT)
        ? name
        : owner + LspRole.SEPARATOR + name.substring(owner.length()).replaceFirst("^@\\d+", "");
  }

  private static String partName(String tunnel, int part) {
    return part == 1 ? tunnel : tunnel + LspRole.SEPARATOR + part;
  }

  private static PathRequest requestOf(Tunnel tunnel, LspRole role) {
    PathRequest asked = tunnel.request();
    PathRequest.Builder request = asked.toBuilder();
    ReverseDirection reverse = asked.reverse();
    if (tunnel.steering().isExplicit() && asked.ecmp() == null) {
      request.ecmp(true);
    }
    if (role.isReverse() && reverse != null) {
      request
          .source(asked.destination())
          .destination(asked.source())
          .bandwidthBps(reverse.bandwidthBps())
          .bounds(asked.bounds().toBuilder().sids(reverse.maxSids()).build())
          .reverse(null)
          .via(List.of());
    }
    if (role.isStandby()) {
      // Hops that fix the primary's route would leave the standby nowhere to go.
      request.via(List.of());
      Long bps = requireNonNull(tunnel.protection()).bandwidthBps();
      if (bps != null) {
        request
            .bandwidthBps(bps)
            .reverse(
                reverse == null || role.isReverse()
                    ? null
                    : new ReverseDirection(bps, reverse.maxSids()));
      }
    }
    Long adjusted = tunnel.automation().sizing().wantedBps(role);
    return (adjusted == null ? request : request.bandwidthBps(adjusted)).build();
  }

  /** In an SR Policy the standby is the candidate path of the next lower preference. */
  private static PolicyAttributes policyOf(Tunnel tunnel, LspRole role) {
    PolicyAttributes policy = tunnel.policy();
    Long preference = policy.preference();
    if (tunnel.protection() != null && policy.color() != null) {
      preference = Math.max(1, policy.preferenceOrDefault()) - (role.isStandby() ? 1 : 0);
    }
    return policy.with(preference, role.isReverse() ? null : policy.bindingSid());
  }
}
