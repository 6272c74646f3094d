package io.waypost.controller.internal.formats.dumps;

import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Sid;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one router or LAN advertises in one level or area. */
final class Origin {
  static final int IPV6_TOPOLOGY = 2;

  // The MSD types of RFC 8491, 9088 and 9352.
  static final int MSD_LABELS = 1;
  static final int MSD_ERLD = 2;
  static final int MSD_SEGMENTS_LEFT = 41;
  static final int MSD_END_POP = 42;
  static final int MSD_ENCAPS = 44;
  static final int MSD_END_DECAP = 45;

  record Sid(int algorithm, int index) {}

  /** A mapping server's SIDs for {@code size} host addresses from {@code first}. */
  record Mapping(InetAddress first, int size, Sid sid) {}

  /** A prefix as it is advertised. */
  static final class Reach {
    final Prefix prefix;
    final List<Sid> sids = new ArrayList<>(1);
    long metric;

    /** Null where the dump does not show the N flag. */
    @Nullable Boolean nodeFlag;

    /** It was taken from another level or area. */
    boolean passedOn;

    /** The algorithm of which it is the SRv6 locator, if it is one. */
    int locatorOf = Link.UNKNOWN;

    final List<Srv6Sid> endSids = new ArrayList<>(0);

    private Reach(Prefix prefix) {
      this.prefix = prefix;
    }

    /** Takes the flags of RFC 8667 section 2.1. A SID that is a label means nothing elsewhere. */
    void addIsisSid(int algorithm, int index, int flags) {
      passedOn |= (flags & 0x80) != 0;
      nodeFlag = Objects.equals(nodeFlag, true) || (flags & 0x40) != 0;
      addSid(algorithm, index, flags);
    }

    /** The V flag is the same bit in IS-IS and OSPF. */
    void addSid(int algorithm, int index, int flags) {
      if ((flags & 0x08) == 0) {
        sids.add(new Sid(algorithm, index));
      }
    }
  }

  /** What the dump's links call it; the same in every area. It is the name of last resort. */
  String key;

  final IgpArea area;
  @Nullable String hostname;
  boolean pseudonode;

  /** For an IS-IS LAN, the key of its designated router, with which its own key starts. */
  @Nullable String designated;

  final Set<InetAddress> routerIds = new LinkedHashSet<>();

  /** Stand in for a missing router ID. */
  final Set<InetAddress> addresses = new LinkedHashSet<>();

  /** By topology. */
  final Map<Integer, Boolean> overloaded = new TreeMap<>();

  final Set<LabelRange> srgb = new LinkedHashSet<>();
  final Set<LabelRange> srlb = new LinkedHashSet<>();
  final Map<Integer, Integer> depths = new HashMap<>();
  final Set<Integer> algorithms = new TreeSet<>();
  final List<FlexAlgoDefinition> definitions = new ArrayList<>();
  final List<Reach> prefixes = new ArrayList<>();
  final List<Mapping> mappings = new ArrayList<>();
  final List<Adjacency> adjacencies = new ArrayList<>();

  Origin(String key, IgpArea area) {
    this.key = key;
    this.area = area;
  }

  /** Receives what the dump prints before, or apart from, any router. */
  static Origin nobody() {
    return new Origin("", new IgpArea("", "", IgpArea.Kind.OSPF));
  }

  IgpArea areaIn(int topology) {
    return new IgpArea(area.instance(), area.name(), area.kind(), topology);
  }

  void addRouterId(InetAddress address) {
    if (!address.isAnyLocalAddress()) {
      routerIds.add(address);
    }
  }

  Reach addPrefix(Prefix prefix) {
    var reach = new Reach(prefix);
    prefixes.add(reach);
    return reach;
  }

  Adjacency addAdjacency(String to, int topology) {
    var adjacency = new Adjacency(to, areaIn(topology));
    adjacencies.add(adjacency);
    return adjacency;
  }
}
