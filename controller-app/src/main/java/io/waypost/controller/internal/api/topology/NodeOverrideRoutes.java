package io.waypost.controller.internal.api.topology;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.NodeOverride;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Coordinates and SID depths for nodes. One may be written before its node is learnt. */
@RestController
@RequestMapping("/node-overrides")
class NodeOverrideRoutes
    extends IntentResource<NodeOverride, NodeOverride, NodeOverrideRoutes.NodeOverrideView> {
  record NodeOverrideView(String name, @JsonUnwrapped NodeOverride override) {}

  NodeOverrideRoutes(IntentStore store) {
    super(store, NodeOverride.KIND, NodeOverrideView.class);
  }

  @Override
  protected NodeOverride accept(String name, NodeOverride body, IntentBatch batch) {

    return body;
  }

  @Override
  protected NodeOverrideView view(Intent<NodeOverride> intent) {
    return new NodeOverrideView(intent.name(), intent.value());
  }
}
