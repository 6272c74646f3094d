package io.waypost.controller.internal.formats.forms;

import static io.waypost.controller.internal.formats.forms.CommonFields.isOmitted;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Units;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import io.waypost.controller.internal.formats.imports.ImportedGraph;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Coordinates;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Joins the nodes and links of a file into a topology, filling in what the file leaves out. */
final class TopologyAssembler {
  private static final int DEFAULT_MSD = 10;
  private static final long DEFAULT_CAPACITY_BPS = 10_000_000_000L;
  private static final double EARTH_RADIUS_KM = 6371;

  /** What belongs to one direction alone. */
  private static final List<String> NOT_MIRRORED =
      List.of("id", "adjSid", "adjacencySids", "endXSids", "peerSids", "bidirectional", "reverse");

  private static final Map<String, String> SWAPPED =
      Map.of(
          "from", "to",
          "localAddress", "remoteAddress",
          "localAddressV6", "remoteAddressV6",
          "localId", "remoteId");

  private final Map<String, Integer> adminGroupNames;
  private final Value defaults;
  private final boolean nodesAreListed;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Node> nodesByRouterId = new HashMap<>();
  private final List<Link> links = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private final BitSet withoutId = new BitSet();
  private final DefaultSids sids = new DefaultSids();
  private final @Nullable Long defaultCapacityBps;
  private int withoutCapacity;
  private int withoutMetric;

  TopologyAssembler(
      Map<String, Integer> adminGroupNames,
      Value defaults,
      boolean nodesAreListed,
      ImportOptions options) {
    this.defaultCapacityBps = options.defaultCapacityBps();
    this.adminGroupNames = adminGroupNames;
    this.defaults = defaults;
    this.nodesAreListed = nodesAreListed;
    defaults.get("nodes").object(NodeForm.FIELDS);
    defaults.get("links").object(LinkForm.KNOWN);
  }

  void addNode(Value given) {
    Value value =
        (given.json().isValueNode() ? given.as(Json.object().put("name", given.text())) : given)
            .withDefaults(defaults.get("nodes"));
    Node node = NodeForm.read(value, adminGroupNames);
    if (node.kind() == Node.Kind.ROUTER) {
      boolean runsSr = isOmitted(value, "srgb") || !node.srgb().isEmpty();
      if (runsSr && isOmitted(value, "msd")) {
        node = node.toBuilder().msd(DEFAULT_MSD).build();
      }
      sids.withoutSrgb.set(nodes.size(), isOmitted(value, "srgb"));
      if (runsSr && isOmitted(value, "sidIndex") && node.sidIndex() == Link.UNKNOWN) {
        sids.withoutNodeSid.set(nodes.size());
      }
    }
    if (nodes.putIfAbsent(node.name(), node) != null) {
      throw value.get("name").impossible("two nodes are named " + Quoting.quote(node.name()));
    }
    if (node.routerId() != null) {
      nodesByRouterId.putIfAbsent(Addresses.format(node.routerId()), node);
    }
  }

  void addLink(Value given) {
    Value value = given.withDefaults(defaults.get("links"));
    value.object(LinkForm.KNOWN);
    addDirection(value);
    if (value.get("bidirectional").or(value.get("reverse").isPresent(), Value::truth)) {
      addDirection(mirrored(value));
    }
  }

  TopologyFile finish(Value lsps) {
    Map<String, Integer> parallels = new HashMap<>();
    for (int i = withoutId.nextSetBit(0); i >= 0; i = withoutId.nextSetBit(i + 1)) {
      String base = links.get(i).id();
      String id;
      do {
        int count = parallels.merge(base, 1, Integer::sum);
        id = count == 1 ? base : base + "-" + count;
      } while (!ids.add(id));
      links.set(i, links.get(i).toBuilder().id(id).build());
    }
    Topology topology = sids.fillIn(Topology.of(nodes.values(), links));
    return new TopologyFile(topology, adminGroupNames, sids.count, lsps, notices());
  }

  private List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (withoutCapacity > 0 && defaultCapacityBps == null) {
      notices.add(
          "%d of %d one-way links have no capacity and got %s; give capacityBps, or --default-capacity"
              .formatted(withoutCapacity, links.size(), Units.showBandwidth(DEFAULT_CAPACITY_BPS)));
    }
    if (withoutMetric > 0) {
      notices.add(
          "%d of %d one-way links have no metric and got %d; give igpMetric"
              .formatted(withoutMetric, links.size(), LinkForm.DEFAULT_IGP_METRIC));
    }
    return notices;
  }

  private void addDirection(Value value) {
    Node from = end(value.get("from"));
    Node to = end(value.get("to"));
    String id = value.get("id").orNull(Value::text);
    if (id == null) {
      withoutId.set(links.size());
      id = from.name() + "-" + to.name();
    } else if (!ids.add(id)) {
      throw value.get("id").impossible("two links have the id " + Quoting.quote(id));
    }
    Link link = LinkForm.read(value, id, from.name(), to.name(), adminGroupNames);
    if (from.kind() == Node.Kind.ROUTER
        && isOmitted(value, "adjSid")
        && isOmitted(value, "adjacencySids")) {
      sids.withoutAdjacencySid.set(links.size());
    }
    links.add(withDefaults(link, value, from, to));
  }

  private Link withDefaults(Link link, Value value, Node from, Node to) {
    Link.Builder filled = link.toBuilder();
    if (from.isPseudonode()) {
      return isOmitted(value, "igpMetric") ? filled.igpMetric(0).build() : link;
    }
    // No IGP runs towards an external peer.
    withoutMetric += isOmitted(value, "igpMetric") && to.kind() != Node.Kind.EXTERNAL_PEER ? 1 : 0;
    if (isOmitted(value, "teMetric")) {
      filled.teMetric(link.igpMetric());
    }
    if (isOmitted(value, "capacityBps")) {
      long lineRate = link.maxBandwidthBps();
      withoutCapacity += lineRate == Link.UNKNOWN ? 1 : 0;
      filled.capacityBps(
          lineRate == Link.UNKNOWN
              ? requireNonNullElse(defaultCapacityBps, DEFAULT_CAPACITY_BPS)
              : lineRate);
    }
    Coordinates here = from.coordinates();
    Coordinates there = to.coordinates();
    if (isOmitted(value, "delayUs")
        && isOmitted(value, "minDelayUs")
        && here != null
        && there != null) {
      filled.delayUs(
          (int) Math.max(1, Math.round(kilometres(here, there) * ImportedGraph.FIBRE_US_PER_KM)));
    }
    return filled.build();
  }

  private Value mirrored(Value link) {
    ObjectNode back = Json.object().setAll((ObjectNode) link.json());
    back.remove(NOT_MIRRORED);
    SWAPPED.forEach(
        (near, far) -> {
          back.set(near, link.json().get(far));
          back.set(far, link.json().get(near));
        });
    link.get("id").ifPresent(id -> back.put("id", id.text() + "-back"));
    if (end(link.get("to")).isPseudonode()) {
      back.retain("id", "from", "to", "remoteAddress", "remoteAddressV6", "areas", "up");
    }
    Value own = link.get("reverse");
    own.object(LinkForm.KNOWN);
    for (String field : List.of("from", "to", "bidirectional", "reverse")) {
      if (own.get(field).isPresent()) {
        throw own.get(field).malformed("has no place in the reverse direction");
      }
    }
    return own.isPresent() ? own.withDefaults(link.as(back)) : link.as(back);
  }

  private Node end(Value value) {
    String name = value.text();
    if (!nodesAreListed && !nodes.containsKey(name)) {
      addNode(value);
    }
    Node node = nodes.containsKey(name) ? nodes.get(name) : nodesByRouterId.get(name);
    if (node == null) {
      throw value.impossible(NodeNames.unknown(name, nodes.keySet()));
    }
    return node;
  }

  /** Along the great circle, by the haversine formula. */
  private static double kilometres(Coordinates a, Coordinates b) {
    double north = Math.sin(Math.toRadians(b.latitude() - a.latitude()) / 2);
    double east = Math.sin(Math.toRadians(b.longitude() - a.longitude()) / 2);
    double narrowing =
        Math.cos(Math.toRadians(a.latitude())) * Math.cos(Math.toRadians(b.latitude()));
    return 2
        * EARTH_RADIUS_KM
        * Math.asin(Math.min(1, Math.sqrt(north * north + narrowing * east * east)));
  }
}
