package io.waypost.controller.internal.api;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.access.Role;
import io.waypost.controller.internal.group.GroupStatus;
import io.waypost.controller.internal.group.Groups;
import io.waypost.controller.internal.loop.ControlLoop;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Requires(Role.VIEWER)
final class AssociationRoutes {
  private final Groups groups;
  private final Listing<GroupStatus, GroupRoutes.GroupView> listing =
      Listing.of(GroupRoutes.GroupView.class, GroupRoutes.GroupView::of);

  AssociationRoutes(ControlLoop loop) {
    this.groups = loop.parts().groups;
  }

  @GetMapping("/associations")
  @Operation(
      summary =
          "Every set of LSPs that keeps apart: named groups, protected pairs and routers' associations")
  Page<GroupRoutes.GroupView> list(PageQuery query) {
    return listing.page(query, groups.statuses());
  }
}
