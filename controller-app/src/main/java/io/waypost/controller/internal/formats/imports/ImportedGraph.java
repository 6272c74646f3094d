package io.waypost.controller.internal.formats.imports;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The nodes and edges of a foreign file, and their translation into the fields of our own. */
public final class ImportedGraph {
  /** The speed of light in fibre. */
  public static final double FIBRE_US_PER_KM = 5;

  /** How the notice about default SIDs ends. */
  public static final String DEFAULT_SIDS =
      "nodes got default SIDs; give sidIndex, msd and adjSid for real routers";

  private static final int MAX_WIDE_METRIC = 0xff_ffff;
  private static final int MAX_METRIC_SCALE = 1_000_000;

  /** Nodes and links in the fields of our own file. */
  public record Translation(List<Value> nodes, List<Value> links, List<String> notices) {}

  /**
   * What a format means where a file does not say.
   *
   * @param drawing whether attributes are free text, so that a vague one may be about anything
   */
  record Customs(
      ImportOptions.BandwidthUnit bandwidthUnit,
      ImportOptions.DelayUnit delayUnit,
      Positions.Axes axes,
      boolean drawing) {
    static Customs usual(Positions.Axes axes, boolean drawing) {
      return new Customs(
          ImportOptions.BandwidthUnit.BPS, ImportOptions.DelayUnit.MS, axes, drawing);
    }
  }

  enum Direction {
    ONE_WAY,
    BOTH_WAYS,
    /** Both ways, unless the file lists the way back of every edge. */
    UNSTATED
  }

  private record Edge(
      @Nullable String id, String source, String target, Direction direction, Value attributes) {}

  private final TextFile file;
  private final Customs customs;
  private final Map<String, Value> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  ImportedGraph(TextFile file, Customs customs) {
    this.file = file;
    this.customs = customs;
  }

  /** The attributes that stand on a line. */
  Value attributes(int line, Map<String, String> texts) {
    ObjectNode object = Json.object();
    texts.forEach(object::put);
    // The Topology Zoo gives a speed twice: raw, and as a number and a prefix.
    JsonNode prefix = object.has("LinkSpeed") ? object.remove("LinkSpeedUnits") : null;
    if (prefix != null) {
      String speed = object.remove("LinkSpeed").asString().strip() + prefix.asString().strip();
      if (!object.has("LinkSpeedRaw")) {
        object.put("LinkSpeed", speed);
      }
    }
    return Value.at(object, file, line);
  }

  void addNode(@Nullable String id, Value attributes) {
    if (id == null || nodes.putIfAbsent(id, attributes) != null) {
      throw malformed(
          attributes.line(),
          id == null ? "a node has no id" : "two nodes have the id " + Quoting.quote(id));
    }
  }

  void addEdge(
      @Nullable String id,
      @Nullable String source,
      @Nullable String target,
      Direction direction,
      Value attributes) {
    if (source == null || target == null) {
      throw malformed(attributes.line(), "an edge needs a source and a target");
    }
    edges.add(new Edge(id, source, target, direction, attributes));
  }

  void notice(String notice) {
    notices.add(notice);
  }

  BadInputException malformed(int line, String reason) {
    return BadInputException.malformed(file.name(), line, reason);
  }

  /** The nodes' names by their ids. */
  Map<String, String> names() {
    var reader = new AttributeReader(Attribute::ofNode, customs, ImportOptions.NONE);
    Map<String, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    nodes.forEach(
        (id, attributes) -> {
          // Drawings often give several nodes one label.
          String label = reader.fields(attributes).path("name").asString(id).strip();
          names.put(id, taken.add(label) ? label : label + " (" + id + ")");
        });
    return names;
  }

  public Translation translate(ImportOptions options) {
    Map<String, String> names = names();
    var nodeReader = new AttributeReader(Attribute::ofNode, customs, options);
    var positions = new Positions();
    Map<String, ObjectNode> nodeFields = new LinkedHashMap<>();
    nodes.forEach(
        (id, attributes) -> {
          ObjectNode node = nodeReader.fields(attributes).put("name", names.get(id));
          positions.take(node, attributes);
          nodeFields.put(id, node);
        });
    boolean onGlobe = positions.place(customs.axes(), notices);
    dropLoops();
    if (edges.isEmpty()) {
      throw malformed(
          0, nodes.isEmpty() ? "the network has no nodes or links" : "the network has no links");
    }
    var linkReader = new AttributeReader(Attribute::ofLink, customs, options);
    List<ObjectNode> links = links(names, linkReader);
    makeWhole(links, "igpMetric");
    makeWhole(links, "teMetric");
    fillInDelays(links, onGlobe ? nodeFields : Map.of());
    linkReader.report("link", notices);
    nodeReader.report("node", notices);
    long withoutSid = nodeFields.values().stream().filter(node -> !node.has("sidIndex")).count();
    if (withoutSid > 0) {
      notices.add("%d of %d %s".formatted(withoutSid, nodes.size(), DEFAULT_SIDS));
    }
    List<Value> nodeValues = new ArrayList<>();
    nodes.forEach(
        (id, attributes) -> nodeValues.add(attributes.as(requireNonNull(nodeFields.get(id)))));
    return new Translation(
        nodeValues,
        IntStream.range(0, links.size())
            .mapToObj(i -> edges.get(i).attributes().as(links.get(i)))
            .toList(),
        notices);
  }

  private void dropLoops() {
    int before = edges.size();
    if (edges.removeIf(
        edge -> edge.source().equals(edge.target()) && nodes.containsKey(edge.source()))) {
      notices.add("%d links from a node to itself are left out".formatted(before - edges.size()));
    }
  }

  private List<ObjectNode> links(Map<String, String> names, AttributeReader reader) {
    boolean listsBothWays = listsBothWays();
    List<String> ids = edges.stream().flatMap(edge -> Stream.ofNullable(edge.id())).toList();
    boolean idsAreUnique = new HashSet<>(ids).size() == ids.size();
    if (!idsAreUnique) {
      notices.add(
          "the %d link ids are not used, since some repeat; links are named by their ends"
              .formatted(ids.size()));
    }
    List<ObjectNode> links = new ArrayList<>();
    for (Edge edge : edges) {
      for (String id : List.of(edge.source(), edge.target())) {
        if (!names.containsKey(id)) {
          throw malformed(edge.attributes().line(), "no node has the id " + Quoting.quote(id));
        }
      }
      ObjectNode link = reader.fields(edge.attributes());
      link.put("from", names.get(edge.source())).put("to", names.get(edge.target()));
      link.put(
          "bidirectional",
          edge.direction() == Direction.UNSTATED
              ? !listsBothWays
              : edge.direction() == Direction.BOTH_WAYS);
      if (edge.id() != null && idsAreUnique) {
        link.put("id", edge.id());
      }
      links.add(link);
    }
    return links;
  }

  private boolean listsBothWays() {
    List<Edge> unstated =
        edges.stream().filter(edge -> edge.direction() == Direction.UNSTATED).toList();
    if (unstated.isEmpty()) {
      return false;
    }
    Map<List<String>, Integer> counts = new HashMap<>();
    unstated.forEach(edge -> counts.merge(List.of(edge.source(), edge.target()), 1, Integer::sum));
    int paired = 0;
    for (var pair : counts.entrySet()) {
      paired +=
          Math.min(
              pair.getValue(),
              counts.getOrDefault(List.of(pair.getKey().get(1), pair.getKey().get(0)), 0));
    }
    boolean all = paired == unstated.size();
    String reading =
        all
            ? "are read as one-way, since each has its way back listed"
            : paired == 0
                ? "are read as two-way"
                : "are read as two-way, so the "
                    + paired
                    + " with their way back listed are parallel circuits";
    notices.add(
        "%d links %s; in a table, the column bidirectional sets it"
            .formatted(unstated.size(), reading));
    return all;
  }

  /**
   * Metrics are whole numbers. Scaling them all keeps the shortest paths, as rounding would not.
   */
  private void makeWhole(List<ObjectNode> links, String field) {
    List<ObjectNode> given = links.stream().filter(link -> link.has(field)).toList();
    double[] metrics = given.stream().mapToDouble(link -> link.get(field).doubleValue()).toArray();
    double highest = Arrays.stream(metrics).max().orElse(0);
    int scale = 1;
    while (!areWhole(metrics, scale)
        && scale < MAX_METRIC_SCALE
        && highest * scale * 10 <= MAX_WIDE_METRIC) {
      scale *= 10;
    }
    for (int i = 0; i < metrics.length; i++) {
      given.get(i).put(field, Math.max(metrics[i] > 0 ? 1 : 0, Math.round(metrics[i] * scale)));
    }
    if (!areWhole(metrics, 1)) {
      notices.add(
          "metrics have fractions, so all %d are multiplied by %d and rounded; give %s as whole numbers"
              .formatted(metrics.length, scale, field));
    }
  }

  private static boolean areWhole(double[] metrics, int scale) {
    return Arrays.stream(metrics)
        .allMatch(m -> Math.abs(m * scale - Math.rint(m * scale)) <= 1e-12 * m * scale);
  }

  /** Delays between places on the globe are left to the rule of our own file. */
  private void fillInDelays(List<ObjectNode> links, Map<String, ObjectNode> nodesOnGlobe) {
    Predicate<String> placed =
        id -> nodesOnGlobe.containsKey(id) && nodesOnGlobe.get(id).has("latitude");
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (int i = 0; i < links.size(); i++) {
      ObjectNode link = links.get(i);
      JsonNode kilometres = link.remove("length");
      if (link.has("delayUs")) {
        continue;
      }
      String outcome;
      if (kilometres != null) {
        link.put("delayUs", Math.max(1, Math.round(kilometres.doubleValue() * FIBRE_US_PER_KM)));
        outcome = "got 5us a kilometre of their length (in km unless its name has a unit)";
      } else if (placed.test(edges.get(i).source()) && placed.test(edges.get(i).target())) {
        outcome = "got 5us a kilometre between their ends' coordinates";
      } else {
        link.putNull("delayUs");
        outcome = "are not used where delay counts";
      }
      counts.merge(outcome, 1, Integer::sum);
    }
    counts.forEach(
        (outcome, count) ->
            notices.add(
                "%d of %d links have no delay and %s; give delayUs or latency_ms"
                    .formatted(count, links.size(), outcome)));
  }
}
