package io.waypost.controller.internal.control.maintenance;

import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import io.waypost.controller.internal.formats.forms.NodeNames;
import io.waypost.engine.topology.Topology;
import java.util.TreeSet;

/** The {@code nodes}, {@code links} and {@code srlgs} that a maintenance or a simulation names. */
public final class ResourcesForm {
  /** Throws {@link BadInputException} for what the network does not have. */
  public static Resources read(Value value, Topology topology) {
    var resources =
        new Resources(
            value.get("nodes").list(Value::text),
            value.get("links").list(Value::text),
            value.get("srlgs").list(CommonFields::unsigned));
    resources.nodes().forEach(node -> NodeNames.node(topology, "nodes", node));
    resources.links().forEach(link -> NodeNames.link(topology, "links", link));
    var unknown = new TreeSet<>(resources.srlgs());
    if (!unknown.isEmpty()) {
      topology.links().forEach(link -> link.srlgs().forEach(unknown::remove));
    }
    if (!unknown.isEmpty()) {
      throw value.get("srlgs").impossible("no link is in SRLG " + unknown.first());
    }
    return resources;
  }
}
