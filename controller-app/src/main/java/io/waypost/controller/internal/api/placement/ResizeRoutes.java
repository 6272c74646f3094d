package io.waypost.controller.internal.api.placement;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.WriteOptions;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.planning.automation.Resizer;
import io.waypost.controller.internal.platform.access.Role;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
record ResizeRoutes(TunnelRoutes tunnels, Resizer resizer) {
  @PostMapping("/tunnels/{name}/resize")
  @Requires(Role.OPERATOR)
  @Operation(summary = "Have auto-bandwidth adjust a tunnel now, by its samples or to a given size")
  ResponseEntity<TunnelRoutes.TunnelView> resize(
      @PathVariable String name,
      @RequestBody(required = false) @Nullable JsonNode body,
      Precondition precondition,
      WriteOptions options) {
    Value value = Value.of(body == null ? Json.object() : body).object("force", "bandwidthBps");
    boolean force = value.get("force").or(false, Value::truth);
    Long bps = value.get("bandwidthBps").orNull(Value::bandwidthBps);
    String author = options.caller().name();
    return tunnels.change(
        name, precondition, options, stored -> resizer.resized(stored, force, bps, author));
  }
}
