package io.waypost.engine.topology;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A router, a LAN or an external peer.
 *
 * @param routerId IPv4 where the router has one
 * @param addresses others by which it may be named, such as loopbacks
 * @param asn 0 if unknown
 * @param overloaded it carries no transit traffic
 * @param srgb empty if it does not run SR-MPLS
 * @param instanceSrgbs by {@link IgpArea#instance}, for those in which the SRGB is another
 * @param msd how many labels it can push, or {@link Link#UNKNOWN}
 * @param bindings the label stack that each of its binding SIDs stands for. Tracing follows them; a
 *     search does not use them
 * @param erld how deep it reads for an entropy label, or {@link Link#UNKNOWN}
 * @param algorithms those it takes part in; 0 is implied
 * @param overloadedIn the levels and topologies in which it carries no transit traffic, if it is
 *     not {@code overloaded} in all
 */
public record Node(
    String name,
    Kind kind,
    @Nullable InetAddress routerId,
    @Nullable InetAddress routerIdV6,
    List<InetAddress> addresses,
    long asn,
    @Nullable Coordinates coordinates,
    boolean overloaded,
    List<LabelRange> srgb,
    Map<String, List<LabelRange>> instanceSrgbs,
    List<LabelRange> srlb,
    List<PrefixSid> prefixSids,
    int msd,
    int erld,
    List<Integer> algorithms,
    List<FlexAlgoDefinition> flexAlgoDefinitions,
    List<Srv6Locator> srv6Locators,
    List<Srv6Sid> srv6Sids,
    Srv6Msd srv6Msd,
    Map<Integer, List<Integer>> bindings,
    List<IgpArea> overloadedIn) {

  /** What a node stands for. */
  public enum Kind {
    ROUTER,
    /** A LAN. Links out of it cost nothing and have no attributes. */
    PSEUDONODE,
    /** A BGP neighbour outside the IGP, at which a path may end (RFC 9086). */
    EXTERNAL_PEER
  }

  public Node {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("a node needs a name");
    }
    Link.requireKnownRange("msd", msd, 255);
    addresses = List.copyOf(addresses);
    bindings = Map.copyOf(bindings);
    srgb = List.copyOf(srgb);
    instanceSrgbs =
        instanceSrgbs.entrySet().stream()
            .collect(
                Collectors.toUnmodifiableMap(
                    Map.Entry::getKey, entry -> List.copyOf(entry.getValue())));
    srlb = List.copyOf(srlb);
    prefixSids = List.copyOf(prefixSids);
    algorithms = List.copyOf(algorithms);
    flexAlgoDefinitions = List.copyOf(flexAlgoDefinitions);
    srv6Locators = List.copyOf(srv6Locators);
    srv6Sids = List.copyOf(srv6Sids);
    overloadedIn = List.copyOf(overloadedIn);
  }

  /** A node that is overloaded everywhere or nowhere. */
  public Node(
      String name,
      Kind kind,
      @Nullable InetAddress routerId,
      @Nullable InetAddress routerIdV6,
      List<InetAddress> addresses,
      long asn,
      @Nullable Coordinates coordinates,
      boolean overloaded,
      List<LabelRange> srgb,
      Map<String, List<LabelRange>> instanceSrgbs,
      List<LabelRange> srlb,
      List<PrefixSid> prefixSids,
      int msd,
      int erld,
      List<Integer> algorithms,
      List<FlexAlgoDefinition> flexAlgoDefinitions,
      List<Srv6Locator> srv6Locators,
      List<Srv6Sid> srv6Sids,
      Srv6Msd srv6Msd,
      Map<Integer, List<Integer>> bindings) {
    this(
        name,
        kind,
        routerId,
        routerIdV6,
        addresses,
        asn,
        coordinates,
        overloaded,
        srgb,
        instanceSrgbs,
        srlb,
        prefixSids,
        msd,
        erld,
        algorithms,
        flexAlgoDefinitions,
        srv6Locators,
        srv6Sids,
        srv6Msd,
        bindings,
        List.of());
  }

  public static Builder builder(String name) {
    return new Builder(name);
  }

  public Builder toBuilder() {
    return new Builder(name)
        .kind(kind)
        .routerId(routerId)
        .routerIdV6(routerIdV6)
        .addresses(addresses)
        .asn(asn)
        .coordinates(coordinates)
        .overloaded(overloaded)
        .overloadedIn(overloadedIn)
        .srgb(srgb)
        .instanceSrgbs(instanceSrgbs)
        .srlb(srlb)
        .prefixSids(prefixSids)
        .msd(msd)
        .erld(erld)
        .algorithms(algorithms)
        .flexAlgoDefinitions(flexAlgoDefinitions)
        .srv6Locators(srv6Locators)
        .srv6Sids(srv6Sids)
        .srv6Msd(srv6Msd)
        .bindings(bindings);
  }

  /** The node as one of its IGP instances knows it: with that instance's SRGB. */
  public Node inInstance(String instance) {
    List<LabelRange> own = instanceSrgbs.get(instance);
    return own == null ? this : toBuilder().srgb(own).instanceSrgbs(Map.of()).build();
  }

  /** Whether it carries no transit traffic in one area and topology. */
  public boolean isOverloadedIn(IgpArea area) {
    for (IgpArea own : overloadedIn) {
      if (own.includes(area) && own.topology() == area.topology()) {
        return true;
      }
    }
    return overloaded;
  }

  /** Whether it carries no transit traffic to or from a link, in the standard topology. */
  public boolean isOverloadedOn(Link link) {
    if (overloadedIn.isEmpty()) {
      return overloaded;
    }
    List<IgpArea> standard = link.areas().stream().filter(area -> area.topology() == 0).toList();
    return standard.isEmpty() ? overloaded : standard.stream().allMatch(this::isOverloadedIn);
  }

  public boolean isPseudonode() {
    return kind == Kind.PSEUDONODE;
  }

  /** The index of its first node SID of algorithm 0, IPv4 before IPv6, or {@link Link#UNKNOWN}. */
  public int sidIndex() {
    return prefixSids.stream()
        .filter(sid -> sid.algorithm() == 0 && sid.kind() != PrefixSid.Kind.ANYCAST)
        .min(Comparator.comparing(PrefixSid::family).thenComparing(PrefixSid::kind))
        .map(PrefixSid::index)
        .orElse(Link.UNKNOWN);
  }

  /** The label that this router reads as a SID index, or {@link Link#UNKNOWN} past its SRGB. */
  public int labelOf(int index) {
    int rest = index;
    for (int i = 0; rest >= 0 && i < srgb.size(); i++) {
      LabelRange range = srgb.get(i);
      if (rest < range.size()) {
        return range.start() + rest;
      }
      rest -= range.size();
    }
    return Link.UNKNOWN;
  }

  /** The SID index that this router reads in a label, or {@link Link#UNKNOWN} outside its SRGB. */
  public int indexOf(int label) {
    int before = 0;
    for (LabelRange range : srgb) {
      if (range.contains(label)) {
        return before + label - range.start();
      }
      before += range.size();
    }
    return Link.UNKNOWN;
  }

  /** Prefer it to the constructor, which grows when a field is added. */
  public static final class Builder {
    private String name;
    private Kind kind = Kind.ROUTER;
    private @Nullable InetAddress routerId;
    private @Nullable InetAddress routerIdV6;
    private List<InetAddress> addresses = List.of();
    private long asn;
    private @Nullable Coordinates coordinates;
    private boolean overloaded;
    private List<IgpArea> overloadedIn = List.of();
    private List<LabelRange> srgb = List.of();
    private Map<String, List<LabelRange>> instanceSrgbs = Map.of();
    private List<LabelRange> srlb = List.of();
    private List<PrefixSid> prefixSids = List.of();
    private int msd = Link.UNKNOWN;
    private int erld = Link.UNKNOWN;
    private List<Integer> algorithms = List.of();
    private List<FlexAlgoDefinition> flexAlgoDefinitions = List.of();
    private List<Srv6Locator> srv6Locators = List.of();
    private List<Srv6Sid> srv6Sids = List.of();
    private Srv6Msd srv6Msd = Srv6Msd.UNKNOWN;
    private Map<Integer, List<Integer>> bindings = Map.of();

    private Builder(String name) {
      this.name = name;
    }

    public Builder name(String name) {
      this.name = name;
      return this;
    }

    public Builder kind(Kind kind) {
      this.kind = kind;
      return this;
    }

    public Builder routerId(@Nullable InetAddress routerId) {
      this.routerId = routerId;
      return this;
    }

    public Builder routerIdV6(@Nullable InetAddress routerIdV6) {
      this.routerIdV6 = routerIdV6;
      return this;
    }

    public Builder addresses(List<InetAddress> addresses) {
      this.addresses = addresses;
      return this;
    }

    public Builder asn(long asn) {
      this.asn = asn;
      return this;
    }

    public Builder coordinates(@Nullable Coordinates coordinates) {
      this.coordinates = coordinates;
      return this;
    }

    public Builder overloaded(boolean overloaded) {
      this.overloaded = overloaded;
      return this;
    }

    public Builder overloadedIn(List<IgpArea> overloadedIn) {
      this.overloadedIn = overloadedIn;
      return this;
    }

    public Builder srgb(List<LabelRange> srgb) {
      this.srgb = srgb;
      return this;
    }

    public Builder instanceSrgbs(Map<String, List<LabelRange>> instanceSrgbs) {
      this.instanceSrgbs = instanceSrgbs;
      return this;
    }

    public Builder srlb(List<LabelRange> srlb) {
      this.srlb = srlb;
      return this;
    }

    public Builder prefixSids(List<PrefixSid> prefixSids) {
      this.prefixSids = prefixSids;
      return this;
    }

    public Builder msd(int msd) {
      this.msd = msd;
      return this;
    }

    public Builder erld(int erld) {
      this.erld = erld;
      return this;
    }

    public Builder algorithms(List<Integer> algorithms) {
      this.algorithms = algorithms;
      return this;
    }

    public Builder flexAlgoDefinitions(List<FlexAlgoDefinition> flexAlgoDefinitions) {
      this.flexAlgoDefinitions = flexAlgoDefinitions;
      return this;
    }

    public Builder srv6Locators(List<Srv6Locator> srv6Locators) {
      this.srv6Locators = srv6Locators;
      return this;
    }

    public Builder srv6Sids(List<Srv6Sid> srv6Sids) {
      this.srv6Sids = srv6Sids;
      return this;
    }

    public Builder bindings(Map<Integer, List<Integer>> bindings) {
      this.bindings = bindings;
      return this;
    }

    public Builder srv6Msd(Srv6Msd srv6Msd) {
      this.srv6Msd = srv6Msd;
      return this;
    }

    /** Gives the node one SID, that of the router ID set before this call. */
    public Builder sidIndex(int index) {
      return prefixSids(List.of(PrefixSid.node(routerId, index)));
    }

    /** Gives the node an SRGB of one range. */
    public Builder srgbRange(int start, int size) {
      return srgb(List.of(new LabelRange(start, size)));
    }

    public Node build() {
      return new Node(
          name,
          kind,
          routerId,
          routerIdV6,
          addresses,
          asn,
          coordinates,
          overloaded,
          srgb,
          instanceSrgbs,
          srlb,
          prefixSids,
          msd,
          erld,
          algorithms,
          flexAlgoDefinitions,
          srv6Locators,
          srv6Sids,
          srv6Msd,
          bindings,
          overloadedIn);
    }
  }
}
