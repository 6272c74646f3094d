package io.waypost.lab.internal;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.CandidatePath;
import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import io.waypost.bgp.Nlri;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PathAttributes;
import io.waypost.bgp.SrPolicyNlri;
import io.waypost.bgp.session.BgpSession;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The SR Policies that controllers have announced, kept across a graceful restart. */
public final class BgpPolicies {
  static final List<Family> FAMILIES = List.of(Family.IPV4_SR_POLICY, Family.IPV6_SR_POLICY);

  private record Key(InetSocketAddress controller, SrPolicyNlri nlri) {}

  /** The latest announcement last. */
  private final Map<Key, PathAttributes> routes = new LinkedHashMap<>();

  private final Set<Key> stale = new HashSet<>();
  private int losses;

  BgpPolicies() {}

  /** The candidate path of the highest preference that a head-end has for a colour. */
  public synchronized Optional<CandidatePath> active(InetAddress headEnd, long color) {
    Octets target = PathAttributes.routeTarget(headEnd);
    return routes.entrySet().stream()
        .filter(
            route ->
                route.getKey().nlri.color() == color
                    && route.getValue().extendedCommunities().contains(target))
        .flatMap(route -> Stream.ofNullable(route.getValue().candidatePath()))
        .reduce((best, next) -> preferenceOf(next) >= preferenceOf(best) ? next : best);
  }

  /** How often a candidate path has gone that no other controller announced. */
  public synchronized int losses() {
    return losses;
  }

  synchronized void received(BgpSession session, BgpMessage message) {
    InetSocketAddress controller = session.remoteAddress();
    if (message instanceof BgpMessage.Update update) {
      update.withdrawn().forEach(route -> keyOf(controller, route.nlri()).ifPresent(this::drop));
      update
          .announced()
          .forEach(
              route ->
                  keyOf(controller, route.nlri())
                      .ifPresent(
                          key -> {
                            stale.remove(key);
                            routes.remove(key);
                            routes.put(key, update.attributes());
                          }));
    } else if (message instanceof BgpMessage.EndOfRib end) {
      keysOf(controller).stream()
          .filter(key -> stale.contains(key) && key.nlri.family().equals(end.family()))
          .forEach(this::drop);
    } else if (message instanceof BgpMessage.Notification) {
      keysOf(controller).forEach(this::drop);
    }
  }

  synchronized void closed(BgpSession session) {
    boolean graceful =
        session.remoteOpen().stream()
            .flatMap(open -> open.capabilities().stream())
            .anyMatch(
                capability ->
                    capability instanceof Capability.GracefulRestart restart
                        && !restart.entries().isEmpty());
    if (session.remoteOpen().isPresent()) {
      keysOf(session.remoteAddress()).forEach(graceful ? stale::add : this::drop);
    }
  }

  private List<Key> keysOf(InetSocketAddress controller) {
    return routes.keySet().stream().filter(key -> key.controller.equals(controller)).toList();
  }

  private void drop(Key key) {
    stale.remove(key);
    if (routes.remove(key) != null
        && routes.keySet().stream().noneMatch(other -> other.nlri.equals(key.nlri))) {
      losses++;
    }
  }

  private static Optional<Key> keyOf(InetSocketAddress controller, Nlri nlri) {
    return nlri instanceof SrPolicyNlri policy
        ? Optional.of(new Key(controller, policy))
        : Optional.empty();
  }

  private static long preferenceOf(CandidatePath path) {
    return Objects.requireNonNullElse(path.preference(), 100L);
  }
}
