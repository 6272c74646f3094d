package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.Sizing;
import io.waypost.controller.internal.control.tunnel.Steering;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.automation.Resizer;
import io.waypost.controller.internal.planning.automation.Template;
import io.waypost.controller.internal.planning.simulation.Simulator;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/tunnels")
final class TunnelRoutes extends IntentResource<JsonNode, Tunnel, TunnelRoutes.TunnelView> {
  /**
   * A tunnel's configuration and its current state.
   *
   * @param path that of its primary LSP
   * @param template the one that made it
   * @param owner the policy that made it, or {@code @stitching} for a transit tunnel
   * @param preview in the answer to a dry run
   * @param written the fields of the PUT
   */
  record TunnelView(
      String name,
      TunnelStatus.State state,
      TunnelStatus.@Nullable Cause reason,
      @Nullable String flag,
      boolean stale,
      @Nullable Path path,
      List<TunnelStatus.LspStatus> lsps,
      Instant updated,
      String updatedBy,
      @Nullable String template,
      @Nullable String owner,
      @Nullable TunnelSizing sizing,
      TunnelPreviews.@Nullable TunnelPreview preview,
      @JsonAnyGetter Map<String, JsonNode> written) {}

  /**
   * Where auto-bandwidth stands.
   *
   * @param bandwidthBps what the LSP that carries the traffic reserves
   * @param note what was last done, and why
   */
  record TunnelSizing(
      long bandwidthBps,
      @Nullable Long resizingToBps,
      @Nullable String note,
      @JsonUnwrapped Resizer.Samples samples) {}

  private final LoopViews views;
  private final TopologyFeed topology;
  private final Vocabulary vocabulary;
  private final Resizer resizer;
  private final Simulator simulator;

  TunnelRoutes(
      IntentStore store,
      Simulator simulator,
      LoopViews views,
      TopologyFeed topology,
      Vocabulary vocabulary,
      Resizer resizer) {
    super(store, Tunnel.KIND, TunnelView.class);
    this.views = views;
    this.topology = topology;
    this.vocabulary = vocabulary;
    this.resizer = resizer;
    this.simulator = simulator;
    listing
        .filter("state", stored -> views.tunnel(stored).state())
        .matching("source", (stored, node) -> isNode(stored.value().request().source(), node))
        .matching(
            "destination", (stored, node) -> isNode(stored.value().request().destination(), node))
        .search(
            stored ->
                Arrays.asList(
                    stored.name(),
                    stored.value().request().source(),
                    stored.value().request().destination(),
                    stored.value().description()))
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
        .filter("owner", stored -> stored.value().steering().owner())
        .filter("delivery", stored -> stored.value().policy().delivery())
        .filter("pinned", stored -> stored.value().pinned())
        .filter("template", stored -> stored.value().automation().template())
        .filter("autoBandwidth", stored -> stored.value().automation().autoBandwidth() != null)
        .excluding("notTags", stored -> stored.value().tags())
        .filter("tags", stored -> stored.value().tags());
  }

  private boolean isNode(String typed, String wanted) {
    Topology now = topology.topology();
    int node = now.nodeIndex(wanted);
    return typed.equals(wanted) || (node != Topology.NONE && node == now.nodeIndex(typed));
  }

  @Override
  protected Tunnel accept(String name, JsonNode body, IntentBatch batch) {
    batch.get(kind, name).ifPresent(stored -> requireNoOwner(stored, batch));
    Tunnel tunnel = TunnelForm.read(Bodies.of(body, name), vocabulary.adminGroups());
    return Admission.admit(name, tunnel, topology.topology(), batch, views.lsps());
  }

  @Override
  protected void remove(Intent<Tunnel> intent, IntentBatch batch) {
    requireNoOwner(intent, batch);
    batch.put(kind, intent.name(), intent.value().markedDeleting());
  }

  private static void requireNoOwner(Intent<Tunnel> tunnel, IntentBatch batch) {
    String owner = tunnel.value().steering().owner();
    String template = tunnel.value().automation().template();
    String why = null;
    if (Steering.TRANSIT.equals(owner)) {
      why = "is a transit tunnel, which goes when nothing uses it";
    } else if (owner != null) {
      why = "belongs to policy " + owner + "; change that instead";
    } else if (template != null && batch.get(Template.KIND, template).isPresent()) {
      why = "belongs to template " + template + "; change that instead";
    }
    if (why != null && !tunnel.value().deleting()) {
      throw Refusal.conflict("tunnel " + tunnel.name() + " " + why);
    }
  }

  @Override
  protected boolean isSettled(Intent<Tunnel> intent) {
    TunnelStatus.State state = views.tunnel(intent).state();
    return state != TunnelStatus.State.PENDING
        && state != TunnelStatus.State.DELETING
        && intent.value().automation().sizing().trial() == null;
  }

  @Override
  protected TunnelView preview(Intent<Tunnel> intent, IntentBatch batch, Set<String> names) {
    var all = batch.index(TunnelPreviews.class, () -> TunnelPreviews.of(simulator, batch, names));
    return view(intent, all.get(intent.name()));
  }

  @Override
  protected TunnelView view(Intent<Tunnel> intent) {
    return view(intent, null);
  }

  private TunnelView view(Intent<Tunnel> intent, TunnelPreviews.@Nullable TunnelPreview preview) {
    TunnelStatus status = views.tunnel(intent);

    var written = new LinkedHashMap<String, JsonNode>();
    TunnelForm.write(intent.value()).forEachEntry(written::put);
    return new TunnelView(
        intent.name(),
        status.state(),
        status.reason(),
        status.flag(),
        status.stale(),
        status.lsps().isEmpty() ? null : status.lsps().get(0).path(),
        status.lsps(),
        intent.updated(),
        intent.author(),
        intent.value().automation().template(),
        intent.value().steering().owner(),
        resizer.samplesOf(intent.name()).map(samples -> sizing(intent, samples)).orElse(null),
        preview,
        written);
  }

  private TunnelSizing sizing(Intent<Tunnel> intent, Resizer.Samples samples) {
    Sizing sizing = intent.value().automation().sizing();
    return new TunnelSizing(
        intent.value().sizeOf(resizer.activeRole(intent)),
        sizing.trial() == null ? null : sizing.trial().bandwidthBps(),
        sizing.note(),
        samples);
  }
}
