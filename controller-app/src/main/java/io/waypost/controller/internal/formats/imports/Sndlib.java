package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.files.Xml;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.node.ObjectNode;

/** A network of SNDlib, from either of its two notations. */
public final class Sndlib {
  /**
   * A link with what is installed on it, and the modules that a design could add.
   *
   * @param fields id, source, target, and perhaps capacity and routingCost
   */
  record Circuit(Value fields, List<Value> modules) {}

  /** With id, and perhaps x and y. */
  final List<Value> nodes = new ArrayList<>();

  final List<Circuit> links = new ArrayList<>();

  /** With id, source, target, demandValue, and perhaps maxPathLength. */
  final List<Value> demands = new ArrayList<>();

  final Set<String> otherSections = new TreeSet<>();

  Positions.Axes axes = Positions.Axes.DEGREES_IF_IN_RANGE;
  String unit = "";
  boolean hasAdmissiblePaths;

  private final TextFile file;

  Sndlib(TextFile file) {
    this.file = file;
  }

  public static boolean recognises(TextFile file) {
    String opening = file.opening();
    if (opening.startsWith("<")) {
      return Xml.root(file).equals("network") && file.text().contains("networkStructure");
    }
    return opening.startsWith("?SNDlib") || opening.matches("(META|NODES)\\h*\\(.*");
  }

  public static Sndlib read(TextFile file) {
    return file.opening().startsWith("<") ? SndlibXml.read(file) : SndlibText.read(file);
  }

  public ImportedGraph graph(ImportOptions options) {
    var graph =
        new ImportedGraph(
            file,
            new ImportedGraph.Customs(
                ImportOptions.BandwidthUnit.MBPS,
                ImportOptions.DelayUnit.MS,
                axes,
                /* drawing= */ false));
    nodes.forEach(node -> graph.addNode(node.get("id").text(), node.without("id")));
    boolean allHaveCosts =
        links.stream().allMatch(link -> amount(link.fields().get("routingCost")) > 0);
    String capacity = "capacity" + (statedUnitBps() == 0 ? "" : unit);
    int fromModules = 0;
    for (Circuit link : links) {
      Value fields = link.fields();
      ObjectNode attributes = Json.object();
      Optional<Value> largest =
          link.modules().stream().max(Comparator.comparingDouble(Sndlib::amount));
      if (amount(fields.get("capacity")) > 0) {
        attributes.set(capacity, fields.get("capacity").json());
      } else if (largest.isPresent() && options.defaultCapacityBps() == null) {
        attributes.set(capacity, largest.get().json());
        fromModules++;
      }
      if (allHaveCosts) {
        attributes.set("routingCost", fields.get("routingCost").json());
      }
      graph.addEdge(
          fields.get("id").text(),
          fields.get("source").text(),
          fields.get("target").text(),
          ImportedGraph.Direction.UNSTATED,
          fields.as(attributes));
    }
    if (!otherSections.isEmpty()) {
      graph.notice(
          "%d sections are not used: %s"
              .formatted(otherSections.size(), String.join(", ", otherSections)));
    }
    if (fromModules > 0) {
      graph.notice(
          "%d of %d links have no capacity installed and got that of their largest module; --default-capacity sets another"
              .formatted(fromModules, links.size()));
    }
    graph.notice(
        allHaveCosts
            ? "the routing costs of %d links are their IGP metrics; other costs are not used"
                .formatted(links.size())
            : "the costs of %d links are not used; routing costs are IGP metrics if every link has one"
                .formatted(links.size()));
    return graph;
  }

  public ImportedDemands demands(ImportOptions options) {
    var read = new ImportedDemands(options, ImportOptions.BandwidthUnit.MBPS, false);
    long unitBps = statedUnitBps();
    for (Value demand : demands) {
      read.add(
          demand.get("id").text(),
          demand.get("source"),
          demand.get("target"),
          demand.get("demandValue"),
          unitBps);
    }
    long limited = demands.stream().filter(demand -> demand.get("maxPathLength").isBare()).count();
    if (limited > 0) {
      read.notice("the path length limits of %d demands are not used".formatted(limited));
    }
    if (hasAdmissiblePaths) {
      read.notice(
          "the admissible paths are not used; each of the %d demands may take any path"
              .formatted(demands.size()));
    }
    return read;
  }

  /** The values that are not empty, under the names that stand before them. */
  Value fields(int line, String... namesAndValues) {
    ObjectNode fields = Json.object();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (!namesAndValues[i + 1].isEmpty()) {
        fields.put(namesAndValues[i], namesAndValues[i + 1]);
      }
    }
    return Value.at(fields, file, line);
  }

  /** Of a unit such as MBITPERSEC, or 0. */
  private long statedUnitBps() {
    Attribute capacity = Attribute.ofLink("capacity" + unit);
    return capacity == null ? 0 : capacity.unit();
  }

  private static double amount(Value value) {
    return value.or(0.0, given -> given.decimal(0, Long.MAX_VALUE));
  }
}
