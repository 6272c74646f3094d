package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.bgp.Octets;
import io.waypost.bgp.Source;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.IgpArea;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out the IGP area of each link advertisement. For one thread and one batch of links. */
final class IgpAreas {
  /** Maps each IS-IS area address to the lowest address of its area. */
  private final Map<Octets, Octets> isisAreas;

  /** Most links are in the same areas, so they share one list. */
  private final Map<List<IgpArea>, List<IgpArea>> areaLists = new HashMap<>();

  private List<IgpArea> lastAreas = List.of();

  /** A cache of one entry: consecutive advertisements are nearly always in the same area. */
  private @Nullable Advert lastAdvert;

  private @Nullable IgpArea lastArea;

  IgpAreas(Map<Octets, Octets> isisAreas) {
    this.isisAreas = isisAreas;
  }

  IgpArea of(Advert advert) {
    if (lastAdvert == null || lastArea == null || !inOneArea(lastAdvert, advert)) {
      lastArea = newArea(advert);
    }
    lastAdvert = advert;
    return lastArea;
  }

  private static boolean inOneArea(Advert one, Advert other) {
    return one.inTopologyOf(other)
        && one.from.key.domain().asn() == other.from.key.domain().asn()
        && (one.protocol != Source.ISIS_LEVEL_1 || isisAreas(one).equals(isisAreas(other)));
  }

  private static List<Octets> isisAreas(Advert advert) {
    List<Octets> own = advert.from.facts.identity.isisAreas();
    return own.isEmpty() ? advert.to.facts.identity.isisAreas() : own;
  }

  private IgpArea newArea(Advert advert) {
    String isisArea = advert.protocol == Source.ISIS_LEVEL_1 ? isisAreaOf(advert) : "";
    return named(
        advert.from.key.domain(), advert.protocol, advert.ospfArea, isisArea, advert.topology);
  }

  static IgpArea named(
      NodeKey.Domain domain, int protocol, int ospfArea, String isisArea, int topology) {
    String instance = domain.toString();
    return switch (protocol) {
      case Source.ISIS_LEVEL_1 ->
          new IgpArea(instance, isisArea, IgpArea.Kind.ISIS_LEVEL_1, topology);
      case Source.ISIS_LEVEL_2 -> new IgpArea(instance, "", IgpArea.Kind.ISIS_LEVEL_2, topology);
      default -> {
        InetAddress area = Addresses.of(ByteBuffer.allocate(4).putInt(ospfArea).array());
        yield new IgpArea(instance, Addresses.format(area), IgpArea.Kind.OSPF, topology);
      }
    };
  }

  /** Such as 49.0001. */
  private String isisAreaOf(Advert advert) {
    return isisAreas(advert).stream()
        .findFirst()
        .map(
            area ->
                isisAreas.getOrDefault(area, area).toString().replaceAll("(^..|....)(?=.)", "$1."))
        .orElse("");
  }

  List<IgpArea> intern(List<IgpArea> areas) {
    if (!areas.equals(lastAreas)) {
      lastAreas = areaLists.computeIfAbsent(List.copyOf(areas), copy -> copy);
    }
    return lastAreas;
  }
}
