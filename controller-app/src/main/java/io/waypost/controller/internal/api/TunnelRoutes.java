package io.waypost.controller.internal.api;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import io.waypost.controller.internal.forms.TunnelForm;
import io.waypost.controller.internal.intent.Intent;
import io.waypost.controller.internal.intent.IntentBatch;
import io.waypost.controller.internal.intent.IntentStore;
import io.waypost.controller.internal.loop.ControlLoop;
import io.waypost.controller.internal.topology.TopologyFeed;
import io.waypost.controller.internal.topology.Vocabulary;
import io.waypost.controller.internal.tunnel.Admission;
import io.waypost.controller.internal.tunnel.LegRole;
import io.waypost.controller.internal.tunnel.Tunnel;
import io.waypost.controller.internal.tunnel.TunnelStatus;
import io.waypost.controller.internal.tunnel.Tunnels;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/tunnels")
final class TunnelRoutes extends IntentResource<JsonNode, Tunnel, TunnelRoutes.TunnelView> {

  /**
   * All that was written, and how far it has come.
   *
   * @param path that of its primary LSP
   * @param written the fields of the PUT
   */
  record TunnelView(
      String name,
      TunnelStatus.State state,
      TunnelStatus.@Nullable Cause reason,
      @Nullable String flag,
      boolean stale,
      @Nullable Path path,
      List<TunnelLspView> lsps,
      Instant updated,
      String updatedBy,
      @JsonAnyGetter Map<String, JsonNode> written) {}

  record TunnelLspView(
      LegRole role,
      String name,
      @Nullable String pcc,
      TunnelStatus.State state,
      TunnelStatus.@Nullable Cause reason,
      @Nullable String flag,
      @Nullable Path path) {
    static TunnelLspView of(TunnelStatus.LegStatus leg) {
      return new TunnelLspView(
          leg.role(), leg.name(), leg.pcc(), leg.state(), leg.reason(), leg.flag(), leg.path());
    }
  }

  private final Tunnels tunnels;
  private final TopologyFeed topology;
  private final Vocabulary vocabulary;

  TunnelRoutes(IntentStore store, ControlLoop loop, TopologyFeed topology, Vocabulary vocabulary) {
    super(store, Tunnel.KIND, TunnelView.class);
    this.tunnels = loop.parts().tunnels;
    this.topology = topology;
    this.vocabulary = vocabulary;
    listing
        .filter("state", stored -> tunnels.statusOf(stored).state())
        .matching("source", (stored, node) -> isNode(stored.value().request().source(), node))
        .matching(
            "destination", (stored, node) -> isNode(stored.value().request().destination(), node))
        .matching(
            "search",
            Search.in(
                stored ->
                    Arrays.asList(
                        stored.name(),
                        stored.value().request().source(),
                        stored.value().request().destination(),
                        stored.value().description())))
        .filter("type", stored -> stored.value().request().type())
        .filter("objective", stored -> stored.value().request().objective())
        .filter("bandwidthBps", stored -> stored.value().request().bandwidthBps())
        .filter("algorithm", stored -> stored.value().request().algorithm())
        .filter("setupPriority", stored -> stored.value().priorities().setup())
        .filter("holdPriority", stored -> stored.value().priorities().hold())
        .filter("classType", stored -> stored.value().classType())
        .filter("color", stored -> stored.value().policy().color())
        .filter("preference", stored -> stored.value().policy().preference())
        .filter("bindingSid", stored -> stored.value().policy().bindingSid())
        .filter("profile", stored -> stored.value().profile())
        .filter("group", stored -> stored.value().group())
        .filter("pinned", stored -> stored.value().pinned())
        .filter("tags", stored -> stored.value().tags());
  }

  private boolean isNode(String typed, String wanted) {
    Topology now = topology.topology();
    return typed.equals(wanted)
        || (now.nodeIndex(wanted) != Topology.NONE
            && now.nodeIndex(wanted) == now.nodeIndex(typed));
  }

  @Override
  protected Tunnel accept(String name, JsonNode body, IntentBatch batch) {
    return Admission.admit(
        name,
        TunnelForm.read(Bodies.of(body, name), vocabulary.adminGroups()),
        topology.topology(),
        batch);
  }

  @Override
  protected void remove(Intent<Tunnel> intent, IntentBatch batch) {
    batch.put(kind, intent.name(), intent.value().markedDeleting());
  }

  @Override
  protected TunnelView view(Intent<Tunnel> intent) {
    TunnelStatus status = tunnels.statusOf(intent);
    var written = new LinkedHashMap<String, JsonNode>();
    TunnelForm.write(intent.value()).forEachEntry(written::put);
    return new TunnelView(
        intent.name(),
        status.state(),
        status.reason(),
        status.flag(),
        status.stale(),
        status.legs().isEmpty() ? null : status.legs().get(0).path(),
        status.legs().stream().map(TunnelLspView::of).toList(),
        intent.updated(),
        intent.author(),
        written);
  }
}
