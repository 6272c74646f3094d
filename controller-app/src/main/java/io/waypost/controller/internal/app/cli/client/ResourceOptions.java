package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.app.cli.rest.LinkNames;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.formats.files.Json;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

/** The parts of a network that a simulation fails or a maintenance drains. */
final class ResourceOptions {
  @Option(
      names = "--node",
      paramLabel = "NODE",
      split = ",",
      order = 1,
      completionCandidates = NodeCandidates.class,
      description = "A router.")
  List<String> nodes = new ArrayList<>();

  @Option(
      names = "--link",
      paramLabel = "LINK",
      split = ",",
      order = 2,
      description = "A circuit, by a link's id or as FROM-TO.")
  List<String> links = new ArrayList<>();

  @Option(
      names = "--srlg",
      paramLabel = "N",
      split = ",",
      order = 3,
      description = "All links of a shared risk.")
  List<String> srlgs = new ArrayList<>();

  boolean namesNothing() {
    return nodes.isEmpty() && links.isEmpty() && srlgs.isEmpty();
  }

  ObjectNode json(RestClient api) {
    ObjectNode json = Json.object();
    nodes.forEach(json.putArray("nodes")::add);
    LinkNames.resolve(api, links).forEach(json.putArray("links")::add);
    srlgs.forEach(json.putArray("srlgs")::add);
    return json;
  }
}
