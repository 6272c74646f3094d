package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.path.Hop;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Hop.Prefix;
import io.waypost.pcep.Hop.Sr;
import io.waypost.pcep.Hop.Srv6;
import io.waypost.pcep.Hop.Unnumbered;
import io.waypost.pcep.Nai;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads an ERO or RRO, stepping over labels, path keys and whatever else names no place. */
public final class RouteReader {
  /** 255 routers, each with a router ID, two interfaces and a label. */
  private static final int MAX_HOPS = 1024;

  public static Route read(io.waypost.pcep.@Nullable Route route) {
    if (route == null || route.hops().isEmpty()) {
      return Route.NONE;
    } else if (route.hops().size() > MAX_HOPS) {
      throw new Unacceptable(
          ErrorCode.TOO_MANY_SEGMENTS, "a route of more than " + MAX_HOPS + " subobjects");
    }
    List<Integer> labels = new ArrayList<>(route.hops().size());
    List<InetAddress> sids = new ArrayList<>(0);
    boolean complete = true;
    for (var hop : route.hops()) {
      if (hop instanceof Sr sr && sr.label() >= 0) {
        labels.add(sr.label());
      } else if (hop instanceof Srv6 srv6 && srv6.sid() != null) {
        sids.add(srv6.sid());
      } else if (hop instanceof Sr || hop instanceof Srv6) {
        complete = false;
      }
    }
    if (complete && !labels.isEmpty()) {
      return new Route.Labels(labels);
    } else if (complete && !sids.isEmpty()) {
      return new Route.Sids(List.copyOf(sids));
    }
    List<Hop> places =
        route.hops().stream().map(RouteReader::place).filter(Objects::nonNull).toList();
    return places.isEmpty() ? Route.NONE : new Route.Hops(places);
  }

  /** The node or link that a hop names, or null. */
  static @Nullable Hop place(io.waypost.pcep.Hop hop) {
    if (hop instanceof Prefix prefix) {
      return new Hop.AtAddress(prefix.address(), prefix.loose());
    } else if (hop instanceof Unnumbered link) {
      return new Hop.Unnumbered(link.routerId(), link.interfaceId(), link.loose());
    } else if (hop instanceof Sr sr) {
      return place(sr.nai());
    }
    return hop instanceof Srv6 srv6 ? place(srv6.nai()) : null;
  }

  private static @Nullable Hop place(@Nullable Nai nai) {
    if (nai instanceof Nai.Node node) {
      return new Hop.AtAddress(node.address(), true);
    } else if (nai instanceof Nai.Adjacency link) {
      return new Hop.AtAddress(link.remote(), false);
    }
    return nai instanceof Nai.Unnumbered link
        ? new Hop.Unnumbered(link.localNode(), link.localInterface(), false)
        : null;
  }

  static boolean isLocallyRepaired(io.waypost.pcep.@Nullable Route recorded) {
    return recorded != null
        && recorded.hops().stream()
            .anyMatch(hop -> (flagsOf(hop) & io.waypost.pcep.Hop.PROTECTION_IN_USE) != 0);
  }

  private static int flagsOf(io.waypost.pcep.Hop hop) {
    if (hop instanceof Prefix prefix) {
      return prefix.flags();
    }
    return hop instanceof Unnumbered link ? link.flags() : 0;
  }
}
