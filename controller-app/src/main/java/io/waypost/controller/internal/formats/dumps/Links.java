package io.waypost.controller.internal.formats.dumps;

import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.TeAttributes;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes links from a dump's adjacencies, by the rules for BGP-LS: one link for all its levels and
 * topologies, up if in any of them both directions are advertised.
 */
final class Links {
  private static final int PRIORITIES = 8;
  private static final int MAX_PARALLEL = 2048;

  /** The adjacency whose attributes win comes first. */
  private static final Comparator<Adjacency> PRECEDENCE =
      Comparator.<Adjacency>comparingInt(it -> it.area.topology())
          .thenComparing(it -> it.area.kind())
          .thenComparingLong(it -> it.igpMetric);

  private record Ends(String from, String to) {}

  private final Dump dump;
  private final Routers routers;
  private final Map<Ends, List<Adjacency>> byEnds = new LinkedHashMap<>();
  private final Set<String> ids = new HashSet<>();

  Links(Dump dump, Routers routers) {
    this.dump = dump;
    this.routers = routers;
    for (Origin origin : dump.origins) {
      for (Adjacency adjacency : origin.adjacencies) {
        if (!routers.has(adjacency.to)) {
          dump.note("Links to nodes that the dump does not describe are left out", adjacency.to);
        } else if (!adjacency.to.equals(origin.key)) {
          byEnds
              .computeIfAbsent(new Ends(origin.key, adjacency.to), unused -> new ArrayList<>())
              .add(adjacency);
        }
      }
    }
  }

  List<Link> build() {
    List<Link> links = new ArrayList<>();
    byEnds.forEach(
        (ends, direction) -> {
          if (direction.size() > MAX_PARALLEL) {
            throw new IllegalArgumentException(
                "%s has more than %d links to %s"
                    .formatted(routers.name(ends.from), MAX_PARALLEL, routers.name(ends.to)));
          }
          direction.sort(PRECEDENCE);
          group(direction).forEach(same -> links.add(link(ends, same)));
        });
    links.stream()
        .filter(link -> !link.up())
        .forEach(
            link -> dump.note("Links that the far end does not advertise are down", link.id()));
    return links;
  }

  private static List<List<Adjacency>> group(List<Adjacency> direction) {
    Map<IgpArea, Long> perArea =
        direction.stream().collect(Collectors.groupingBy(it -> it.area, Collectors.counting()));
    // With nothing to compare, the only link of one topology is the only link of another.
    Predicate<Adjacency> alone = it -> perArea.getOrDefault(it.area, 0L) == 1;
    List<List<Adjacency>> groups = new ArrayList<>();
    for (Adjacency next : direction) {
      groups.stream()
          .filter(group -> group.stream().allMatch(it -> it.near.match(next.near) >= 0))
          .filter(
              group ->
                  group.stream()
                      .anyMatch(
                          it ->
                              it.near.match(next.near) > 0 || (alone.test(it) && alone.test(next))))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(next), () -> groups.add(new ArrayList<>(List.of(next))));
    }
    return groups;
  }

  private List<Adjacency> mirrors(Ends ends, Adjacency adjacency) {
    // A LAN's own advertisement has no addresses, and serves every topology (RFC 5120 section 6).
    boolean lan = routers.isPseudonode(ends.from) || routers.isPseudonode(ends.to);
    return byEnds.getOrDefault(new Ends(ends.to, ends.from), List.of()).stream()
        .filter(
            back ->
                lan
                    ? back.area.includes(adjacency.area)
                    : back.area.equals(adjacency.area) && adjacency.mayMirror(back))
        .toList();
  }

  private Link link(Ends ends, List<Adjacency> same) {
    List<Adjacency> working = same.stream().filter(it -> !mirrors(ends, it).isEmpty()).toList();
    boolean up = !working.isEmpty();
    List<Adjacency> counted = up ? working : same;
    var near = new Adjacency.End();
    var far = new Adjacency.End();
    for (Adjacency adjacency : same) {
      near.addMissing(adjacency.near);
      far.addMissing(adjacency.far);
    }
    Link.Builder link =
        Link.builder(id(ends, near), routers.name(ends.from), routers.name(ends.to)).up(up);
    if (routers.isPseudonode(ends.from)) {
      List<Adjacency> scopes = up ? Routers.union(counted, it -> mirrors(ends, it)) : counted;
      return link.igpMetric(0).areas(Routers.union(scopes, it -> List.of(it.area))).build();
    }
    if (routers.isPseudonode(ends.to)) {
      // Some routers give an arbitrary neighbour's address as a LAN's far end.
      far = new Adjacency.End();
    } else {
      for (Adjacency adjacency : working) {
        List<Adjacency> back = mirrors(ends, adjacency);
        if (back.size() == 1) {
          far.addMissing(back.get(0).near);
        }
      }
    }
    addAddresses(link, near, far);
    addMetrics(link, counted);
    addAttributes(link, ends, counted);
    addSids(link, ends, counted);
    return link.build();
  }

  /** Both ends and the near interface, so that a parallel link changes no id. */
  private String id(Ends ends, Adjacency.End near) {
    InetAddress address = first(near.ipv4.isEmpty() ? near.ipv6 : near.ipv4);
    boolean borrowed =
        near.id != 0
            && routers.origins(ends.from).stream().anyMatch(it -> it.routerIds.contains(address));
    String base = routers.name(ends.from) + "-" + routers.name(ends.to);
    if (address != null && !borrowed) {
      base += "@" + Addresses.format(address);
    } else if (near.id != 0) {
      base += "@if" + near.id;
    }
    String id = base;
    for (int count = 2; !ids.add(id); count++) {
      id = base + "-" + count;
      dump.note("Parallel links without addresses or interface IDs are numbered by metric", base);
    }
    return id;
  }

  private static void addAddresses(Link.Builder link, Adjacency.End near, Adjacency.End far) {
    if (near.ipv4.isEmpty() && far.ipv4.isEmpty()) {
      link.localAddress(first(near.ipv6)).remoteAddress(first(far.ipv6));
    } else {
      link.localAddress(first(near.ipv4)).remoteAddress(first(far.ipv4));
      link.localAddressV6(first(near.ipv6)).remoteAddressV6(first(far.ipv6));
    }
    link.localId(near.id).remoteId(far.id);
  }

  private static void addMetrics(Link.Builder link, List<Adjacency> counted) {
    long metric = counted.get(0).igpMetric;
    Map<IgpArea, Long> byArea = new LinkedHashMap<>();
    counted.forEach(it -> byArea.putIfAbsent(it.area, it.igpMetric));
    link.igpMetric(metric).areas(List.copyOf(byArea.keySet()));
    byArea.values().removeIf(own -> own == metric);
    link.areaMetrics(byArea);
  }

  private void addAttributes(Link.Builder link, Ends ends, List<Adjacency> counted) {
    TeAttributes top = TeAttributes.NONE;
    long lineRate = Link.UNKNOWN;
    long reservable = Link.UNKNOWN;
    boolean hasGroups = false;
    // Backwards, since the value that is read last stays.
    List<Adjacency> rising = new ArrayList<>(counted);
    Collections.reverse(rising);
    for (Adjacency it : rising) {
      top = it.attributes.over(top);
      hasGroups |= it.attributes.hasGroups();
      lineRate = it.lineRateBps != Link.UNKNOWN ? it.lineRateBps : lineRate;
      reservable = it.reservableBps != Link.UNKNOWN ? it.reservableBps : reservable;
      if (it.unreservedBps.size() == PRIORITIES) {
        link.unreservedBps(List.copyOf(it.unreservedBps.values()));
      }
      if (it.msd != Link.UNKNOWN) {
        link.msd(it.msd);
      }
    }
    link.attributes(top)
        .applicationAttributes(byApplication(ends, rising, top))
        .maxBandwidthBps(lineRate)
        .capacityBps(reservable != Link.UNKNOWN ? reservable : lineRate)
        .rsvpEnabled(reservable != Link.UNKNOWN || hasGroups || top.teMetric() != Link.UNKNOWN);
  }

  /** Flex-Algo never reads the top level (RFC 9350 section 12); the others fall back on it. */
  private Map<Application, TeAttributes> byApplication(
      Ends ends, List<Adjacency> rising, TeAttributes top) {
    Map<Application, TeAttributes> all = new EnumMap<>(Application.class);
    for (Adjacency adjacency : rising) {
      adjacency.applications.forEach(
          (application, own) -> {
            TeAttributes fallback = application == Application.FLEX_ALGO ? TeAttributes.NONE : top;
            all.put(application, own.over(all.getOrDefault(application, fallback)));
          });
    }
    if (all.isEmpty() && !routers.flexAlgorithms(ends.from).isEmpty()) {
      all.put(Application.FLEX_ALGO, TeAttributes.NONE);
    }
    return all;
  }

  private void addSids(Link.Builder link, Ends ends, List<Adjacency> counted) {
    boolean lan = routers.isPseudonode(ends.to);
    List<AdjacencySid> sids = new ArrayList<>();
    for (AdjacencySid sid : Routers.union(counted, it -> it.sids)) {
      if (isUsable(ends, sid.lanNeighbor())) {
        String neighbor = lan ? routers.name(String.valueOf(sid.lanNeighbor())) : null;
        sids.add(
            new AdjacencySid(sid.label(), sid.isProtected(), sid.set(), sid.family(), neighbor));
      }
    }
    List<Srv6Sid> endXSids = new ArrayList<>();
    for (Srv6Sid sid : Routers.union(counted, it -> it.endXSids)) {
      if (isUsable(ends, sid.lanNeighbor())) {
        String neighbor = lan ? routers.name(String.valueOf(sid.lanNeighbor())) : null;
        endXSids.add(Srv6Text.with(sid, sid.structure(), neighbor));
      }
    }
    link.adjacencySids(sids).endXSids(endXSids);
  }

  private boolean isUsable(Ends ends, @Nullable String lanNeighbor) {
    if (routers.isPseudonode(ends.to) && (lanNeighbor == null || !routers.has(lanNeighbor))) {
      dump.note(
          "Adjacency SIDs on a LAN that do not name their neighbour are left out",
          routers.name(ends.from));
      return false;
    }
    return true;
  }

  private static @Nullable InetAddress first(Set<InetAddress> addresses) {
    return addresses.isEmpty() ? null : addresses.iterator().next();
  }
}
