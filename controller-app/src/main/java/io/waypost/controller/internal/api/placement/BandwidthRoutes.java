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
final class BandwidthRoutes {

  record Booking(String link, String from, String to, @JsonUnwrapped LinkUsage usage) {}

  private final TopologyFeed topology;
  private final Listing<Link, Booking> listing;

  BandwidthRoutes(LoopViews views, TopologyFeed topology) {
    this.topology = topology;
    this.listing =
        Listing.<Link, Booking>of(
                Booking.class,
                link -> new Booking(link.id(), link.from(), link.to(), views.usage(link.id())))
            .filter("link", Link::id);
  }

  @GetMapping("/bookings")
  @Requires(Role.VIEWER)
  @Operation(summary = "What is booked on each link, by hold priority")
  Page<Booking> bookings(PageQuery query) {
    Topology now = topology.topology();
    int first = query.after() == null ? 0 : now.linkIndex(query.after()) + 1;
    return listing.page(query, now.links().listIterator(first), Link::id);
  }
}
