package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Source;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Prefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one {@link IgpNode} says in which of its levels or areas. */
final class Flooding {
  private static final int IPV6_TOPOLOGY = 2;

  /** In an entry of the multi-topology TLV (RFC 5120 section 7.1). */
  private static final int TOPOLOGY_OVERLOAD = 0x8000;

  /** A prefix SID, whatever its flags. */
  record SidOf(@Nullable Prefix prefix, int algorithm, long index) {}

  private record Level(int protocol, long ospfArea) {
    static Level of(LinkStateObject.Originated object) {
      return new Level(
          object.source().protocol(), requireNonNullElse(object.local().ospfArea(), 0L));
    }

    // Written out, since the generated method is slow until compiled, and a table loads cold.
    boolean is(Level other) {
      return protocol == other.protocol && ospfArea == other.ospfArea;
    }
  }

  private static final Comparator<Level> ORDER =
      Comparator.comparingInt(Level::protocol).thenComparingLong(Level::ospfArea);

  private record Heard(Object what, Level level, boolean leakedDown) {}

  private final NodeKey key;
  private final List<Level> levels = new ArrayList<>(1);
  private final List<Heard> heard = new ArrayList<>(2);

  /** Made when first needed, which for a router in one area is never. */
  private @Nullable Map<Object, List<Heard>> heardByWhat;

  /** The levels and topologies in which it is overloaded. */
  final Set<IgpArea> overloadedIn = new LinkedHashSet<>(0);

  /** Whether there is one in which it is not. */
  boolean carriesTransit;

  Flooding(NodeKey key) {
    this.key = key;
  }

  /** The header's bit is the standard topology's; each other has its own (RFC 5120 section 4). */
  void readNode(LinkStateObject.Originated node, List<LinkStateTlv> tlvs) {
    if (!key.isIgp()) {
      return;
    }
    Level level = join(node);
    boolean header = false;
    List<Integer> topologies = null;
    for (LinkStateTlv tlv : tlvs) {
      if (tlv instanceof NodeTlv.NodeFlags it) {
        header |= (it.flags() & NodeTlv.NodeFlags.OVERLOAD) != 0;
      } else if (tlv instanceof NodeTlv.Topologies it && node.source().isIsis()) {
        topologies = it.entries();
      }
    }
    noteOverload(level, 0, header);
    if (topologies == null) {
      // A reflector may have dropped the list.
      noteOverload(level, IPV6_TOPOLOGY, header);
      return;
    }
    for (int entry : topologies) {
      if ((entry & 0xfff) == IPV6_TOPOLOGY) {
        noteOverload(level, IPV6_TOPOLOGY, (entry & TOPOLOGY_OVERLOAD) != 0);
      }
    }
  }

  private void noteOverload(Level level, int topology, boolean overloaded) {
    if (overloaded) {
      overloadedIn.add(area(level, topology));
    } else {
      carriesTransit = true;
    }
  }

  /** Notes that an object advertises a prefix, a {@link SidOf} or a Flex-Algo definition. */
  void note(Object what, LinkStateObject.Originated object, boolean passedOn) {
    if (key.isIgp()) {
      Level level = join(object);
      heard.add(new Heard(what, level, passedOn && level.protocol() == Source.ISIS_LEVEL_1));
    }
  }

  private Level join(LinkStateObject.Originated object) {
    Level level = Level.of(object);
    for (Level known : levels) {
      if (known.is(level)) {
        return known;
      }
    }
    levels.add(level);
    return level;
  }

  /**
   * The areas in which a router advertises something, or none if that is all of them. What it has
   * leaked into level 1 names its areas regardless, which tells the engine that level 1 may not
   * win.
   *
   * @param byInstance the caller names the IGP instances that have it, so the others do not count
   */
  static List<IgpArea> areasOf(Object what, List<NodeFacts> router, boolean byInstance) {
    if (router.size() == 1 && router.get(0).flooding.levels.size() < 2) {
      return List.of();
    }
    List<IgpArea> areas = new ArrayList<>();
    boolean everywhere = true;
    for (NodeFacts facts : router) {
      Flooding member = facts.flooding;
      List<Heard> found = member.find(what);
      List<Level> within = found.stream().map(Heard::level).distinct().sorted(ORDER).toList();
      within.forEach(level -> areas.add(member.area(level, 0)));
      everywhere &=
          (within.size() == member.levels.size() || (byInstance && within.isEmpty()))
              && found.stream().noneMatch(Heard::leakedDown);
    }
    return everywhere ? List.of() : areas;
  }

  private List<Heard> find(Object what) {
    if (heardByWhat == null) {
      heardByWhat = heard.stream().collect(Collectors.groupingBy(Heard::what));
    }
    return heardByWhat.getOrDefault(what, List.of());
  }

  /** A router is in one level 1 area, which therefore needs no name. */
  private IgpArea area(Level level, int topology) {
    return IgpAreas.named(key.domain(), level.protocol(), (int) level.ospfArea(), "", topology);
  }
}
