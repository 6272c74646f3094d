package io.waypost.controller.internal.api.topology;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.PlainResource;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.NodeOverride;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Coordinates and SID depths for nodes. One may be written before its node is learnt. */
@RestController
@RequestMapping("/node-overrides")
class NodeOverrideRoutes
    extends PlainResource<NodeOverride, NodeOverride, NodeOverrideRoutes.NodeOverrideView> {
  record NodeOverrideView(String name, @JsonUnwrapped NodeOverride override) {}

  NodeOverrideRoutes(IntentStore store) {
    super(store, NodeOverride.KIND, NodeOverrideView.class, NodeOverrideView::new);
  }
}
