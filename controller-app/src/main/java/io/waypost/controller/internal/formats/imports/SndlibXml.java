package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.files.Xml;
import java.util.List;
import java.util.Set;

/** Reads SNDlib's XML. */
final class SndlibXml {
  static Sndlib read(TextFile file) {
    var network = new Sndlib(file);
    Xml.forEach(
        file,
        Set.of("meta", "nodes", "link", "demand"),
        element -> {
          switch (element.name()) {
            case "meta" -> network.unit = element.textOf("unit");
            case "nodes" -> addNodes(element, network);
            case "link" -> addLink(element, network);
            default -> addDemand(element, network);
          }
        });
    return network;
  }

  private static void addNodes(Xml.Element nodes, Sndlib network) {
    if (nodes.attribute("coordinatesType").equals("pixel")) {
      network.axes = Positions.Axes.PLANAR;
    }
    for (Xml.Element node : nodes.all("node")) {
      network.nodes.add(
          network.fields(
              node.line(),
              "id",
              node.attribute("id"),
              "x",
              within(node, "coordinates", "x"),
              "y",
              within(node, "coordinates", "y")));
    }
  }

  private static void addLink(Xml.Element link, Sndlib network) {
    Value fields =
        network.fields(
            link.line(),
            "id",
            link.attribute("id"),
            "source",
            link.textOf("source"),
            "target",
            link.textOf("target"),
            "capacity",
            within(link, "preInstalledModule", "capacity"),
            "routingCost",
            link.textOf("routingCost"));
    List<Value> modules =
        link.all("additionalModules").stream()
            .flatMap(list -> list.all("addModule").stream())
            .map(
                module ->
                    network
                        .fields(module.line(), "capacity", module.textOf("capacity"))
                        .get("capacity"))
            .toList();
    network.links.add(new Sndlib.Circuit(fields, modules));
  }

  private static void addDemand(Xml.Element demand, Sndlib network) {
    network.hasAdmissiblePaths |=
        demand.all("admissiblePaths").stream().anyMatch(paths -> !paths.children().isEmpty());
    network.demands.add(
        network.fields(
            demand.line(),
            "id",
            demand.attribute("id"),
            "source",
            demand.textOf("source"),
            "target",
            demand.textOf("target"),
            "demandValue",
            demand.textOf("demandValue"),
            "maxPathLength",
            demand.textOf("maxPathLength")));
  }

  private static String within(Xml.Element element, String child, String grandchild) {
    return element.all(child).stream()
        .map(inner -> inner.textOf(grandchild))
        .findFirst()
        .orElse("");
  }
}
