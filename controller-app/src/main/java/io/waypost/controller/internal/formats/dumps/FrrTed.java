package io.waypost.controller.internal.formats.dumps;

import io.waypost.controller.internal.formats.dumps.Origin.Reach;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Sid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.net.InetAddress;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads FRR's {@code show isis mpls-te database json} and its twin for OSPF. */
final class FrrTed {
  static final String MARK = "\"ted\"";

  static final Pattern START = Pattern.compile("(?m)^[ \\t]*+\\{\\s*+\"ted\"\\s*+:\\s*+\\{");
  private static final long MAX_32_BITS = 0xffffffffL;

  /** {@code to} is empty where FRR has not found the far end. */
  private record Edge(Value value, String from, String to, Adjacency.End near, Adjacency.End far) {}

  private record Scope(String vertex, IgpArea area) {}

  private final Dump dump;
  private final Map<String, Value> vertices = new LinkedHashMap<>();
  private final Map<Scope, Origin> origins = new HashMap<>();
  private final Map<InetAddress, Prefix> subnets = new HashMap<>();

  private FrrTed(Dump dump) {
    this.dump = dump;
  }

  static boolean read(Capture capture, Dump dump) {
    int start = START.matcher(capture.text).results().mapToInt(MatchResult::start).max().orElse(-1);
    if (start < 0) {
      return false;
    }
    // A prompt may follow. The line feeds keep the numbers of the lines.
    int end = Math.max(start, capture.text.lastIndexOf('}')) + 1;
    String json = "\n".repeat(capture.lineAt(start) - 1) + capture.text.substring(start, end);
    try {
      new FrrTed(dump).read(Value.of(Json.parse(json)).get("ted"));
    } catch (BadInputException e) {
      throw e.at(capture.name(), 0);
    }
    return true;
  }

  private void read(Value ted) {
    for (Value vertex : current(ted.get("vertices"))) {
      vertices.put(vertex.get("vertex-id").text(), vertex);
      origin(vertex.get("vertex-id").text(), vertex);
    }
    current(ted.get("subnets")).forEach(this::readSubnet);
    readEdges(
        current(ted.get("edges")).stream()
            .map(FrrTed::edge)
            .filter(edge -> vertices.containsKey(edge.from))
            .toList());
  }

  private static List<Value> current(Value list) {
    return list.items().stream()
        .filter(item -> !item.get("status").or("", Value::text).equals("Delete"))
        .toList();
  }

  /** A vertex is listed once, but its edges and subnets may be of either level. */
  private Origin origin(String vertexId, Value item) {
    IgpArea area =
        switch (item.get("origin").or("", Value::text)) {
          case "ISIS_L1" -> new IgpArea("isis", "", IgpArea.Kind.ISIS_LEVEL_1);
          case "ISIS_L2" -> new IgpArea("isis", "", IgpArea.Kind.ISIS_LEVEL_2);
          default -> new IgpArea("ospf", "0.0.0.0", IgpArea.Kind.OSPF);
        };
    return origins.computeIfAbsent(
        new Scope(vertexId, area),
        scope -> {
          Origin origin = dump.add(key(vertexId), area);
          readVertex(Objects.requireNonNull(vertices.get(vertexId)), origin);
          return origin;
        });
  }

  /** A vertex's ID is its system ID or OSPF router ID as a number. */
  private static String key(String vertexId) {
    if (!vertexId.matches("\\d{1,15}")) {
      return vertexId;
    }
    return "%012x".formatted(Long.parseLong(vertexId)).replaceAll("(....)(?=.)", "$1.");
  }

  private static void readVertex(Value vertex, Origin origin) {
    origin.hostname = vertex.get("name").orNull(name -> name.json().asString("").strip());
    if ("".equals(origin.hostname)) {
      origin.hostname = null;
    }
    vertex.get("router-id").ifPresent(id -> origin.addRouterId(address(id)));
    vertex.get("router-id-v6").ifPresent(id -> origin.addRouterId(address(id)));
    Value sr = vertex.get("segment-routing");
    addBlock(sr, "srgb", origin.srgb);
    addBlock(sr, "srlb", origin.srlb);
    // FRR prints 0 for a router that advertises none.
    int msd = sr.get("msd").or(0, it -> it.integer(0, 255));
    if (msd > 0) {
      origin.depths.put(Origin.MSD_LABELS, msd);
    }
  }

  private static void addBlock(Value sr, String name, Set<LabelRange> block) {
    int size = sr.get(name + "-size").or(0, FrrTed::label);
    if (size > 0) {
      block.add(sr.checked(() -> new LabelRange(label(sr.get(name + "-lower")), size)));
    }
  }

  private void readSubnet(Value subnet) {
    String vertex = subnet.get("vertex-id").or("", Value::text);
    if (!vertices.containsKey(vertex)) {
      return;
    }
    Origin origin = origin(vertex, subnet);
    Value id = subnet.get("subnet-id");
    Reach reach = origin.addPrefix(id.checked(() -> Prefix.of(id.text())));
    reach.metric = subnet.get("metric").or(0L, FrrTed::unsigned);
    boolean isis = origin.area.kind() != IgpArea.Kind.OSPF;
    if (isis && !reach.prefix.isHost()) {
      // The ID is the router's own address in the subnet.
      subnets.put(reach.prefix.address(), network(reach.prefix));
    }
    Value sr = subnet.get("segment-routing");
    if (sr.get("pref-sid").isPresent()) {
      int algorithm = sr.get("algo").or(0, it -> it.integer(0, 255));
      int index = sr.get("pref-sid").integer(0, Integer.MAX_VALUE);
      if (isis) {
        reach.addIsisSid(algorithm, index, hex(sr.get("flags")));
      } else {
        reach.addSid(algorithm, index, hex(sr.get("flags")));
      }
    }
    Value srv6 = subnet.get("segment-routing-ipv6");
    if (srv6.get("sid").isPresent()) {
      reach.locatorOf = 0;
      int behavior = Srv6Text.behavior(false, srv6.get("behavior").or("", Value::text));
      reach.endSids.add(
          srv6.checked(() -> Srv6Sid.of(address(srv6.get("sid")), behavior, 0, null)));
    }
  }

  private static Prefix network(Prefix prefix) {
    byte[] bytes = prefix.address().getAddress();
    for (int bit = prefix.length(); bit < Byte.SIZE * bytes.length; bit++) {
      bytes[bit / Byte.SIZE] &= (byte) ~(0x80 >> bit % Byte.SIZE);
    }
    return new Prefix(Addresses.of(bytes), prefix.length());
  }

  private static Edge edge(Value value) {
    return new Edge(
        value,
        value.get("local-vertex-id").or("", Value::text),
        value.get("remote-vertex-id").or("", Value::text),
        end(value.get("edge-attributes"), "local"),
        end(value.get("edge-attributes"), "remote"));
  }

  private static Adjacency.End end(Value attributes, String side) {
    var end = new Adjacency.End();
    attributes.get(side + "-address").ifPresent(it -> end.add(address(it)));
    attributes.get(side + "-address-v6").ifPresent(it -> end.add(address(it)));
    end.id = attributes.get(side + "-identifier").or(0L, FrrTed::unsigned);
    return end;
  }

  private void readEdges(List<Edge> edges) {
    // An edge has the addresses of both families, unless IPv6 has a topology of its own.
    boolean multiTopology =
        edges.stream().anyMatch(edge -> !edge.near.ipv4.isEmpty())
            && edges.stream()
                .allMatch(edge -> edge.near.ipv4.isEmpty() || edge.near.ipv6.isEmpty());
    Map<InetAddress, String> owners = new HashMap<>();
    Map<InetAddress, String> neighbours = new HashMap<>();
    Map<Prefix, Set<String>> members = new HashMap<>();
    for (Edge edge : edges) {
      addresses(edge.near).forEach(address -> owners.put(address, edge.from));
      addresses(edge.far).forEach(address -> neighbours.put(address, edge.from));
      subnet(edge)
          .ifPresent(it -> members.computeIfAbsent(it, n -> new HashSet<>()).add(edge.from));
    }
    for (Edge edge : edges) {
      Origin origin = origin(edge.from, edge.value);
      boolean ipv6 = edge.near.ipv4.isEmpty() && !edge.near.ipv6.isEmpty();
      int topology = multiTopology && ipv6 ? Origin.IPV6_TOPOLOGY : 0;
      Optional<Prefix> lan =
          subnet(edge).filter(it -> members.getOrDefault(it, Set.of()).size() > 2);
      Optional<String> to =
          Optional.of(edge.to)
              .filter(vertices::containsKey)
              .or(() -> addresses(edge.far).map(owners::get).filter(Objects::nonNull).findFirst())
              .or(
                  () ->
                      addresses(edge.near)
                          .map(neighbours::get)
                          .filter(Objects::nonNull)
                          .findFirst());
      if (lan.isPresent()) {
        readEdge(edge, origin.addAdjacency(join(lan.get(), origin, topology), topology));
      } else if (to.isPresent()) {
        readEdge(edge, origin.addAdjacency(key(to.get()), topology));
      } else {
        dump.note(
            "Edges without a far end, such as those of OSPF LANs, are left out",
            addresses(edge.near).findFirst().map(Addresses::format).orElse(origin.key));
      }
    }
  }

  private static Stream<InetAddress> addresses(Adjacency.End end) {
    return Stream.concat(end.ipv4.stream(), end.ipv6.stream());
  }

  private Optional<Prefix> subnet(Edge edge) {
    return addresses(edge.near).findFirst().map(subnets::get);
  }

  /** FRR lists no pseudonodes, so the routers of one subnet get one. Returns its key. */
  private String join(Prefix lan, Origin member, int topology) {
    String key = "lan-" + Addresses.format(lan.address());
    Origin pseudonode =
        origins.computeIfAbsent(new Scope(key, member.area), scope -> dump.add(key, member.area));
    pseudonode.pseudonode = true;
    pseudonode.addAdjacency(member.key, topology);
    return key;
  }

  private static void readEdge(Edge edge, Adjacency adjacency) {
    adjacency.near.addMissing(edge.near);
    adjacency.far.addMissing(edge.far);
    adjacency.igpMetric = unsigned(edge.value.get("metric"));
    Value te = edge.value.get("edge-attributes");
    Attributes attributes = adjacency.attributes;
    te.get("te-metric").ifPresent(it -> attributes.teMetric(unsigned(it)));
    te.get("admin-group").ifPresent(it -> attributes.groups((int) unsigned(it)));
    BitSet groups = new BitSet();
    for (Value bit : te.get("extAdminGroup").get("bitPositions").items()) {
      groups.set(bit.integer(0, AdminGroups.MAX_BIT));
    }
    for (int first = 0; first < groups.length(); first += Integer.SIZE) {
      attributes.moreGroups(AdminGroups.of(groups.get(first, first + Integer.SIZE)).mask());
    }
    te.get("delay").ifPresent(it -> attributes.delay(microseconds(it)));
    te.get("min-delay").ifPresent(it -> attributes.minDelay(microseconds(it)));
    te.get("max-delay").ifPresent(it -> attributes.maxDelay(microseconds(it)));
    te.get("jitter").ifPresent(it -> attributes.jitter(microseconds(it)));
    te.get("loss").ifPresent(it -> attributes.loss(it.decimal(0, 100)));
    te.get("srlgs").items().forEach(it -> attributes.srlgs.add(unsigned(it.get("srlg"))));
    te.get("max-link-bandwidth").ifPresent(it -> adjacency.lineRateBps = bps(it));
    te.get("max-resv-link-bandwidth").ifPresent(it -> adjacency.reservableBps = bps(it));
    for (Value item : te.get("unreserved-bandwidth").items()) {
      adjacency.unreservedBps.put(item.index(), bps(item.get("class-type-" + item.index())));
    }
    for (String list : List.of("segment-routing", "segment-routing-ipv6")) {
      edge.value.get(list).items().forEach(sid -> readSid(sid, adjacency));
    }
  }

  private static void readSid(Value sid, Adjacency adjacency) {
    Value value = sid.get("adj-sid");
    int flags = hex(sid.get("flags"));
    if (value.json().isString()) {
      int behavior = hex(sid.get("endpoint-behavior"));
      boolean isProtected = (flags & 0x80) != 0;
      adjacency.endXSids.add(
          sid.checked(() -> new Srv6Sid(address(value), behavior, 0, null, isProtected, null)));
    } else if (value.isPresent() && adjacency.area.kind() == IgpArea.Kind.OSPF) {
      adjacency.addOspfSid(label(value), flags, null);
    } else if (value.isPresent()) {
      adjacency.addIsisSid(label(value), flags, null);
    }
  }

  /** From a 32-bit float of bytes: the round number that gives it, so that 100G stays 100G. */
  private static long bps(Value bytes) {
    double exact = Byte.SIZE * bytes.decimal(0, Long.MAX_VALUE / Byte.SIZE);
    double round = BigDecimal.valueOf(exact).round(new MathContext(6)).doubleValue();
    return Math.round((float) round == (float) exact ? round : exact);
  }

  /** The top bit of the 32 is the anomaly flag (RFC 8570 section 4.1). */
  private static int microseconds(Value value) {
    return (int) (unsigned(value) & 0xffffff);
  }

  /** Some versions print a 32-bit field with a sign. */
  private static long unsigned(Value value) {
    return value.whole(Integer.MIN_VALUE, MAX_32_BITS) & MAX_32_BITS;
  }

  private static int label(Value value) {
    return value.integer(0, LabelRange.MAX_LABEL);
  }

  private static int hex(Value value) {
    return value.or(0, it -> it.checked(() -> Integer.decode(it.text())));
  }

  private static InetAddress address(Value value) {
    return value.checked(() -> Addresses.of(value.text()));
  }
}
