package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.engine.topology.Topology;
import tools.jackson.databind.node.ObjectNode;

/** A topology as the API serves it, which a topology file takes back. */
public final class WrittenTopology {
  private WrittenTopology() {}

  public static ObjectNode of(Topology topology) {
    ObjectNode json = Json.object();
    topology.nodes().stream().map(NodeForm::write).forEach(json.putArray("nodes")::add);
    topology.links().stream().map(LinkForm::write).forEach(json.putArray("links")::add);
    return json;
  }
}
