package io.waypost.controller.internal.api.placement;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Computes;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.Headroom;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.GroupForm;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.controller.internal.formats.forms.ResultForm;
import io.waypost.controller.internal.formats.forms.TreeForm;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.engine.PathEngine;
import io.waypost.engine.TreeEngine;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.engine.tree.TreeResult;
import java.util.List;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Computes the path that an LSP would get now, without reserving bandwidth. */
@RestController
@RequestMapping("/paths")
@Requires(Role.VIEWER)
record PathRoutes(ControlLoop loop, Vocabulary vocabulary) {
  private static final PathEngine ENGINE = new PathEngine();

  @PostMapping("/compute")
  @Computes
  @Operation(summary = "The best path given the current reservations, or why there is none")
  JsonNode compute(@RequestBody JsonNode body) {
    PathRequest request = PathForm.read(Value.of(body), vocabulary.adminGroups());
    Headroom room = Headroom.of(loop);
    PathForm.check(room.topology(), request);
    return ResultForm.write(
        room.<PathResult>search(
            usable -> ENGINE.compute(room.topology(), request, usable),
            PathResult.Found.class::isInstance));
  }

  @PostMapping("/compute-tree")
  @Computes
  @Operation(summary = "The best point-to-multipoint tree, and why any leaf is left out")
  JsonNode computeTree(@RequestBody JsonNode body) {
    TreeRequest request = TreeForm.read(Value.of(body), vocabulary.adminGroups());
    Headroom room = Headroom.of(loop);
    TreeForm.check(room.topology(), request, List.of());
    return TreeForm.write(
        room.<TreeResult>search(
            usable -> new TreeEngine().compute(room.topology(), request, usable),
            result -> result instanceof TreeResult.Found found && found.unreached().isEmpty()));
  }

  @PostMapping("/compute-group")
  @Computes
  @Operation(summary = "The best set of paths that keep apart, or why there is none")
  JsonNode computeGroup(@RequestBody JsonNode body) {
    GroupRequest asked = GroupForm.read(Value.of(body), vocabulary.adminGroups());
    GroupRequest request =
        asked.srlgPenalties().isEmpty()
            ? asked.toBuilder().srlgPenalties(vocabulary.srlgPenalties()).build()
            : asked;
    Headroom room = Headroom.of(loop);
    GroupForm.check(room.topology(), request);
    return ResultForm.write(
        room.<GroupResult>search(
            usable -> ENGINE.compute(room.topology(), request, usable),
            GroupResult.Found.class::isInstance));
  }
}
