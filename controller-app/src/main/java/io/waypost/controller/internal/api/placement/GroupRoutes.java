package io.waypost.controller.internal.api.placement;

import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.group.GroupStatus;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.Sharing;
import io.waypost.engine.path.Bounds;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/groups")
final class GroupRoutes extends IntentResource<JsonNode, Group, GroupRoutes.GroupView> {
  /** A disjointness group. Its state is null while it has no members. */
  record GroupView(
      String name,
      Diversity diversity,
      boolean strict,
      GroupRequest.Minimize minimize,
      @Nullable Long maxDelayDifferenceUs,
      GroupStatus.@Nullable State state,
      @Nullable String reason,
      @Nullable Sharing shared,
      List<String> members) {
    static GroupView of(GroupStatus status) {
      Membership.Separation rule = status.separation();
      long difference = rule.maxDelayDifferenceUs();
      return of(
          status.name(),
          new Group(
              rule.diversity(),
              rule.strict(),
              rule.minimize(),
              difference == Bounds.UNBOUNDED ? null : difference),
          status);
    }

    static GroupView of(String name, Group group, @Nullable GroupStatus status) {
      return new GroupView(
          name,
          group.diversity(),
          group.strict(),
          group.minimize(),
          group.maxDelayDifferenceUs(),
          status == null ? null : status.state(),
          status == null ? null : status.reason(),
          status == null || status.shared().isEmpty() ? null : status.shared(),
          status == null ? List.of() : status.members());
    }
  }

  private final LoopViews views;

  GroupRoutes(IntentStore store, LoopViews views) {
    super(store, Group.KIND, GroupView.class);
    this.views = views;
  }

  @Override
  protected Group accept(String name, JsonNode body, IntentBatch batch) {
    if (name.contains(":")) {
      throw Refusal.impossible(
          "name: a colon is kept for the groups that routers and protected tunnels form");
    }
    return TunnelForm.group(Bodies.of(body, name), "name", "state", "reason", "shared", "members");
  }

  @Override
  protected void remove(Intent<Group> intent, IntentBatch batch) {
    Bodies.requireUnused(
        "group " + intent.name(),
        Admission.tunnelsWith(batch, tunnel -> intent.name().equals(tunnel.group())),
        Admission.lspsWith(batch, lsp -> intent.name().equals(lsp.group())));
    super.remove(intent, batch);
  }

  @Override
  protected GroupView view(Intent<Group> intent) {
    return GroupView.of(intent.name(), intent.value(), views.groups().get(intent.name()));
  }
}
