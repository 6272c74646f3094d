package io.waypost.controller.internal.api.placement;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.limits.LargeAnswer;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.tree.ReportedTrees;
import io.waypost.controller.internal.platform.access.Role;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@LargeAnswer
@RequestMapping("/reported-trees")
@Requires(Role.VIEWER)
record ReportedTreeRoutes(LoopViews views) {
  @GetMapping
  @Operation(summary = "List the point-to-multipoint LSPs that routers report")
  Page<ReportedTrees.ReportedTreeView> list(PageQuery query) {
    return Listing.of(ReportedTrees.ReportedTreeView.class).page(query, views.reportedTrees());
  }
}
