package io.waypost.controller.internal.api.placement;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.WriteOptions;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.profile.Assignment;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.southbound.pcep.objects.RouterText;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Puts routers' own LSPs in disjoint groups and under path profiles. An LSP need not exist yet. */
@RestController
record AssignmentRoutes(IntentStore store, LoopViews views) {
  /** Either may be left out. What {@code GET /assignments} lists can be sent back. */
  record AssignmentBody(
      @Nullable String pcc, @Nullable String lsp, @Nullable String group, @Nullable Long profile) {}

  @GetMapping("/assignments")
  @Requires(Role.VIEWER)
  @Operation(summary = "The groups and profiles that operators have put on routers' own LSPs")
  Page<Assignment> list(PageQuery query) {
    return Listing.of(Assignment.class, (Intent<Assignment> stored) -> stored.value())
        .filter("pcc", stored -> stored.value().pcc())
        .filter("lsp", stored -> stored.value().lsp())
        .filter("group", stored -> stored.value().group())
        .filter("profile", stored -> stored.value().profile())
        .page(query, store.all(Assignment.KIND));
  }

  @PutMapping("/lsps/{pcc}/{name}/assignment")
  @Requires(Role.OPERATOR)
  @Operation(summary = "Put a router's own LSP in a disjoint group, or under a path profile")
  Assignment assign(
      @PathVariable String pcc,
      @PathVariable String name,
      @RequestBody AssignmentBody body,
      WriteOptions options) {
    var assignment =
        new Assignment(Router.pccOf(LspRoutes.address(pcc)), name, body.group, body.profile);
    LspView lsp = views.lsps().get(LspView.key(assignment.pcc(), name));
    if (body.group == null && body.profile == null) {
      throw Refusal.impossible(
          "an assignment needs a group or a profile; delete it to have neither");
    } else if ((body.pcc != null && !body.pcc.equals(assignment.pcc()))
        || (body.lsp != null && !body.lsp.equals(name))) {
      throw Refusal.impossible("pcc and lsp: they differ from those in the path");
    } else if (!name.equals(RouterText.ofName(name))) {
      throw Refusal.impossible("name: no LSP has such a name; write it as /lsps shows it");
    } else if (lsp != null && lsp.tunnel() != null) {
      throw Refusal.conflict("it belongs to tunnel " + lsp.tunnel() + "; change that instead");
    }
    return options.write(
        batch ->
            batch
                .put(Assignment.KIND, assignment.key(), Admission.admit(assignment, batch))
                .value());
  }

  @DeleteMapping("/lsps/{pcc}/{name}/assignment")
  @Requires(Role.OPERATOR)
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Take an LSP out of the group and the profile that it was given")
  void unassign(@PathVariable String pcc, @PathVariable String name, WriteOptions options) {
    String key = new Assignment(Router.pccOf(LspRoutes.address(pcc)), name, null, null).key();
    if (!options.write(batch -> batch.delete(Assignment.KIND, key))) {
      throw Refusal.notFound("LSP " + Spelling.shortened(name) + " has no assignment");
    }
  }
}
