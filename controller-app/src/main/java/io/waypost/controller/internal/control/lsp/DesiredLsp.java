package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One LSP that a tunnel asks for.
 *
 * @param constraints before its profile and its router's limits are applied
 * @param associations what the router is told about it
 * @param sharing LSPs with the same value never carry traffic together, and share their bandwidth
 */
public record DesiredLsp(
    String tunnel,
    String name,
    LspConstraints constraints,
    @Nullable Long profile,
    List<Association> associations,
    String sharing) {
  /** The address that names a node to a router: the one that was typed, else its router ID. */
  public @Nullable InetAddress addressOf(Topology topology, String end) {
    PathRequest request = constraints.request();
    boolean ipv6 =
        request.type() == PathType.SRV6
            || request.family() == AddressFamily.IPV6
            || Addresses.parse(request.destination()).orElse(null) instanceof Inet6Address;
    var typed = Addresses.parse(end).filter(address -> address instanceof Inet6Address == ipv6);
    return typed
        .or(
            () ->
                topology
                    .findNode(end)
                    .map(
                        node ->
                            ipv6 && node.routerIdV6() != null
                                ? node.routerIdV6()
                                : node.routerId()))
        .orElse(null);
  }
}
