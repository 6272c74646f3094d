package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.planning.automation.Meshes;
import io.waypost.controller.internal.planning.automation.Template;
import io.waypost.controller.internal.planning.automation.TemplateForm;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/templates")
final class TemplateRoutes extends IntentResource<JsonNode, Template, TemplateRoutes.TemplateView> {
  record TemplateView(String name, @JsonUnwrapped Template template, TemplateStatus status) {}

  /**
   * How far a template's tunnels have come.
   *
   * @param wanted how many the present topology calls for
   * @param states how many there are in each state
   */
  record TemplateStatus(
      long wanted, int tunnels, Map<String, Long> states, List<String> problems) {}

  private final Meshes meshes;
  private final LoopViews views;
  private final Vocabulary vocabulary;

  TemplateRoutes(IntentStore store, Meshes meshes, LoopViews views, Vocabulary vocabulary) {
    super(store, Template.KIND, TemplateView.class);
    this.meshes = meshes;
    this.views = views;
    this.vocabulary = vocabulary;
  }

  @Override
  protected Template accept(String name, JsonNode body, IntentBatch batch) {
    Template template = TemplateForm.read(Bodies.of(body, name), vocabulary.adminGroups());
    meshes.check(name, template, batch);
    return template;
  }

  @Override
  protected void remove(Intent<Template> intent, IntentBatch batch) {
    meshes.delete(intent.name(), batch);
  }

  @Override
  protected boolean isSettled(Intent<Template> intent) {
    return meshes.isApplied(intent) && states(intent).noneMatch(TunnelStatus.State.PENDING::equals);
  }

  @Override
  protected TemplateView view(Intent<Template> intent) {
    return new TemplateView(
        intent.name(),
        intent.value(),
        new TemplateStatus(
            meshes.wantedBy(intent.value()),
            meshes.tunnelsOf(intent.name()).size(),
            states(intent)
                .collect(Collectors.groupingBy(Value::spell, TreeMap::new, Collectors.counting())),
            meshes.problemsOf(intent.name())));
  }

  private Stream<TunnelStatus.State> states(Intent<Template> intent) {
    return meshes.tunnelsOf(intent.name()).stream()
        .flatMap(name -> store.get(Tunnel.KIND, name).stream())
        .map(tunnel -> views.tunnel(tunnel).state());
  }
}
