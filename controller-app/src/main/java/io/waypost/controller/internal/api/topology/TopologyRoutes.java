package io.waypost.controller.internal.api.topology;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.StatusCounts;
import io.waypost.controller.internal.api.limits.LargeAnswer;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.topology.LinkCounts;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.controller.internal.control.topology.TeDatabase;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.forms.LinkForm;
import io.waypost.controller.internal.formats.forms.NodeForm;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.controller.internal.planning.traffic.MeasuredTraffic;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.node.ObjectNode;

/** The network as the controller knows it. */
@RestController
@Requires(Role.VIEWER)
record TopologyRoutes(
    TopologyFeed feed,
    TeDatabase database,
    Vocabulary vocabulary,
    MeasuredTraffic traffic,
    LoopViews views)
    implements StatusCounts {
  @Override
  public Map<String, ?> counts() {
    TopologyState state = feed.current();
    return Map.of(
        "nodes", state.topology().nodeCount(),
        "links", LinkCounts.up(state.topology()),
        "topologyStale", state.stale());
  }

  /** A topology file, written row by row: half a million links are too many for one tree. */
  @GetMapping("/topology")
  @LargeAnswer
  @Operation(summary = "The whole topology, in the form of a topology file")
  void topology(HttpServletResponse response) throws IOException {
    TopologyState state = feed.current();
    response.setContentType(MediaType.APPLICATION_JSON_VALUE);
    try (JsonGenerator out =
        StrictJson.mapper()
            .writer()
            .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .createGenerator(response.getOutputStream())) {
      out.writeStartObject().writeBooleanProperty("stale", state.stale());
      out.writePOJOProperty("adminGroupNames", vocabulary.adminGroups());
      out.writeArrayPropertyStart("nodes");
      state.topology().nodes().forEach(node -> out.writePOJO(NodeForm.write(node)));
      out.writeEndArray().writeArrayPropertyStart("links");
      state.topology().links().forEach(link -> out.writePOJO(view(link)));
      out.writeEndArray().writeEndObject();
    }
  }

  @GetMapping("/nodes")
  @Operation(summary = "List nodes")
  Page<ObjectNode> nodes(PageQuery query) {
    Topology topology = feed.topology();
    var listing =
        Rows.<Node>listing(NodeForm::write, NodeForm.FIELDS)
            .filter("name", Node::name)
            .filter("kind", Node::kind)
            .filter("overloaded", Node::overloaded)
            .search(
                node -> Arrays.asList(node.name(), text(node.routerId()), text(node.routerIdV6())));
    return new Rows<>(topology.nodes(), Node::name, topology::nodeIndex).page(query, listing);
  }

  @GetMapping("/nodes/{name}")
  @Operation(summary = "One node, by name or address")
  ObjectNode node(@PathVariable String name) {
    return NodeForm.write(feed.topology().findNode(name).orElseThrow(() -> missing("node", name)));
  }

  @GetMapping("/links")
  @Operation(summary = "List links, with their state and reservations")
  Page<ObjectNode> links(PageQuery query) {
    Topology topology = feed.topology();
    var listing =
        Rows.<Link>listing(this::view, LinkForm.FIELDS)
            .filter("id", Link::id)
            .filter("from", Link::from)
            .filter("to", Link::to)
            .filter("node", link -> List.of(link.from(), link.to()))
            .filter("up", Link::up)
            .filter("rsvpEnabled", Link::rsvpEnabled)
            .filter("srlgs", Link::srlgs)
            .search(
                link ->
                    Arrays.asList(
                        link.id(),
                        link.from(),
                        link.to(),
                        text(link.localAddress()),
                        text(link.remoteAddress())));
    return new Rows<>(topology.links(), Link::id, topology::linkIndex).page(query, listing);
  }

  @GetMapping("/links/{id}")
  @Operation(summary = "One link, by id or local address")
  ObjectNode link(@PathVariable String id) {
    Topology topology = feed.topology();
    int index = topology.linkIndex(id);
    if (index == Topology.NONE) {
      index = Addresses.parse(id).map(topology::linkFrom).orElse(Topology.NONE);
    }
    if (index == Topology.NONE) {
      throw missing("link", id);
    }
    return view(topology.link(index));
  }

  @GetMapping("/topology/neighbourhood")
  @Operation(
      summary = "Up to limit nodes around each node and link given, and the links among them")
  NeighbourhoodView neighbourhood(PageQuery query) {
    return NeighbourhoodView.of(feed.topology(), query, this::view);
  }

  @GetMapping("/topology/problems")
  @Operation(summary = "List what is wrong or missing in the topology")
  Page<Problem> problems(PageQuery query) {
    return Listing.of(Problem.class).page(query, database.problems(), Problem::sortKey);
  }

  private ObjectNode view(Link link) {
    ObjectNode json = LinkForm.write(link).put("reservedBps", views.reservedBps(link.id()));
    traffic.ofLink(link.id()).ifPresent(bps -> json.put("measuredBps", bps));
    return json;
  }

  private static @Nullable String text(@Nullable InetAddress address) {
    return address == null ? null : Addresses.format(address);
  }

  private static Refusal missing(String kind, String name) {
    return Refusal.notFound("there is no " + kind + " " + Spelling.shortened(name));
  }
}
