package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.control.ledger.LinkUsage;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
record BandwidthRoutes(LoopViews views, TopologyFeed topology) {
  record LinkReservations(String link, String from, String to, @JsonUnwrapped LinkUsage usage) {}

  @GetMapping("/bookings")
  @Requires(Role.VIEWER)
  @Operation(summary = "What is reserved on each link, by hold priority")
  Page<LinkReservations> bookings(PageQuery query) {
    Topology now = topology.topology();
    int first = query.after() == null ? 0 : now.linkIndex(query.after()) + 1;
    return Listing.of(LinkReservations.class, this::view)
        .filter("link", Link::id)
        .page(query, now.links().listIterator(first), Link::id);
  }

  private LinkReservations view(Link link) {
    return new LinkReservations(link.id(), link.from(), link.to(), views.usage(link.id()));
  }
}
