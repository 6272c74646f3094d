package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.Topology;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One LSP that a tunnel asks for.
 *
 * @param constraints before its profile and its router's limits are applied
 * @param associations what the router is told about it
 * @param sharing LSPs with the same value never carry traffic together, and share their bandwidth
 * @param endpoint what its router is to call the far end, if not the destination's address
 * @param autoColor for a router that needs a colour, where the tunnel names none
 */
public record DesiredLsp(
    String tunnel,
    String name,
    LspConstraints constraints,
    @Nullable Long profile,
    List<Association> associations,
    String sharing,
    @Nullable InetAddress endpoint,
    @Nullable Long autoColor) {
  /** How the names of the tunnels begin that carry the rest of a stitched one. */
  public static final String TRANSIT = "transit@";

  public DesiredLsp withAutoColor(@Nullable Long color) {
    return new DesiredLsp(
        tunnel, name, constraints, profile, associations, sharing, endpoint, color);
  }

  /**
   * As they go into its PCInitiate. A standby is the candidate path of the next lower preference.
   */
  PolicyAttributes policyAtCreation() {
    PolicyAttributes policy = constraints.policy();
    if (autoColor == null) {
      return policy;
    }
    boolean standby =
        associations.stream()
            .anyMatch(each -> each instanceof Association.Protected pair && pair.standby());
    return policy
        .withColor(autoColor)
        .with(Math.max(1, policy.preferenceOrDefault()) - (standby ? 1 : 0), policy.bindingSid());
  }

  /** Why a router cannot be asked to create it, in words that follow its name; null if it can. */
  public @Nullable String obstacleAt(RouterInfo router) {
    PathType type = constraints.request().type();
    if (!router.initiates() || !router.pathTypes().contains(type)) {
      return "does not take "
          + (router.initiates() ? Value.spell(type) + " " : "")
          + "LSPs from a controller";
    }
    for (Association association : associations) {
      if (association instanceof Association.SegmentList list && list.index() > router.maxLists()) {
        return "takes at most "
            + router.maxLists()
            + " segment list"
            + (router.maxLists() == 1 ? "" : "s")
            + " in a candidate path over PCEP; delivery bgp has no such limit";
      }
    }
    return needsColorAt(router) && autoColor == null
        ? "needs a colour for each SR Policy, and --pcep-auto-colors has none left; give it a color"
        : null;
  }

  public boolean needsColorAt(RouterInfo router) {
    return router.autoColors() != null
        && constraints.policy().color() == null
        && constraints.request().type() != PathType.RSVP_TE;
  }

  /** The address that names its far end to its router. */
  public @Nullable InetAddress endpointIn(Topology topology) {
    return endpoint != null ? endpoint : addressOf(topology, constraints.request().destination());
  }

  /** The address that names a node to a router: the one that was typed, else its router ID. */
  @Nullable InetAddress addressOf(Topology topology, String end) {
    PathRequest request = constraints.request();
    boolean ipv6 =
        endpoint != null
            ? endpoint instanceof Inet6Address
            : request.type() == PathType.SRV6
                || request.family() == AddressFamily.IPV6
                || Addresses.parse(request.destination()).orElse(null) instanceof Inet6Address;
    Optional<InetAddress> typed =
        Addresses.parse(end).filter(address -> address instanceof Inet6Address == ipv6);
    return typed
        .or(() -> topology.findNode(end).map(node -> ipv6 ? ipv6AddressOf(node) : node.routerId()))
        .orElse(null);
  }

  /** Routers take an SRv6 policy over PCEP only with IPv6 ends, for which an End SID will do. */
  private @Nullable InetAddress ipv6AddressOf(Node node) {
    if (node.routerIdV6() != null) {
      return node.routerIdV6();
    }
    boolean required =
        constraints.request().type() == PathType.SRV6
            && constraints.policy().delivery() == Delivery.PCEP;
    return !required
        ? node.routerId()
        : Stream.concat(
                node.addresses().stream(),
                node.srv6Sids().stream()
                    .sorted(Comparator.comparingInt(Srv6Sid::algorithm))
                    .map(Srv6Sid::address))
            .filter(Inet6Address.class::isInstance)
            .findFirst()
            .orElse(null);
  }
}
