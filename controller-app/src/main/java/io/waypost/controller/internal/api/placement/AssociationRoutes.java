package io.waypost.controller.internal.api.placement;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.control.group.GroupStatus;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.platform.access.Role;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Requires(Role.VIEWER)
final class AssociationRoutes {
  private final LoopViews views;
  private final Listing<GroupStatus, GroupRoutes.GroupView> listing =
      Listing.of(GroupRoutes.GroupView.class, GroupRoutes.GroupView::of);

  AssociationRoutes(LoopViews views) {
    this.views = views;
  }

  @GetMapping("/associations")
  @Operation(
      summary =
          "Every set of LSPs that keeps apart: named groups, protected pairs and routers' associations")
  Page<GroupRoutes.GroupView> list(PageQuery query) {
    return listing.page(query, views.groups());
  }
}
