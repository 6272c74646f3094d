package io.waypost.controller.internal.planning.traffic;

import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the router that a label names. Exporters give a target as host and port. */
record RouterNames(Topology topology, Map<String, String> mapping) {
  private static final Pattern WITH_PORT = Pattern.compile("(?:\\[(.+)]|([^:]+)):\\d+");

  Optional<Node> node(String label) {
    return topology.findNode(nameOrAddress(label));
  }

  /** The label as it is mapped, or else without its port; an address is canonical. */
  String nameOrAddress(String label) {
    Matcher target = WITH_PORT.matcher(label);
    String host = label;
    if (!mapping.containsKey(label) && topology.findNode(label).isEmpty() && target.matches()) {
      host = target.group(target.group(1) == null ? 2 : 1);
    }
    String name = mapping.getOrDefault(host, host);
    return Addresses.parse(name).map(Addresses::format).orElse(name);
  }
}
