package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.Fields;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.maintenance.Maintenance;
import io.waypost.controller.internal.control.maintenance.MaintenanceStatus;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.maintenance.ResourcesForm;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Value;
import java.time.Instant;
import java.util.List;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/maintenances")
final class MaintenanceRoutes
    extends IntentResource<JsonNode, Maintenance, MaintenanceRoutes.MaintenanceView> {
  record MaintenanceView(
      String name,
      @JsonUnwrapped Maintenance maintenance,
      @JsonUnwrapped MaintenanceStatus status) {}

  /** What a GET shows can be sent back. */
  private static final List<String> FIELDS = Fields.names(MaintenanceView.class);

  private final LoopViews views;
  private final TopologyFeed topology;

  MaintenanceRoutes(IntentStore store, LoopViews views, TopologyFeed topology) {
    super(store, Maintenance.KIND, MaintenanceView.class);
    this.views = views;
    this.topology = topology;
  }

  @Override
  protected Maintenance accept(String name, JsonNode body, IntentBatch batch) {
    Value value = Bodies.of(body, name).object(FIELDS);
    Resources resources = ResourcesForm.read(value, topology.topology());
    if (resources.isEmpty()) {
      throw value.impossible("a maintenance needs nodes, links or srlgs");
    }
    Instant start = value.get("start").orNull(Bodies::time);
    Instant end = value.get("end").orNull(Bodies::time);
    if (start != null && end != null && !end.isAfter(start)) {
      throw value.get("end").impossible("is not after start");
    }
    return new Maintenance(
        resources.nodes(),
        resources.links(),
        resources.srlgs(),
        start,
        end,
        TunnelForm.description(value));
  }

  @Override
  protected boolean isSettled(Intent<Maintenance> intent) {
    return views.maintenance(intent.name(), intent.value()).state()
        != MaintenanceStatus.State.DRAINING;
  }

  @Override
  protected MaintenanceView view(Intent<Maintenance> intent) {
    return new MaintenanceView(
        intent.name(), intent.value(), views.maintenance(intent.name(), intent.value()));
  }
}
