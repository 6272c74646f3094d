package io.waypost.controller.internal.api.platform;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.platform.leadership.Election;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.Lease.Member;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
record ClusterRoutes(Election election) {
  /** One controller; {@code self} marks the one that answers. */
  record ControllerView(String name, String url, Leadership.Role role, boolean self) {}

  /** {@code force} hands over even to a standby that lacks the topology or the routers. */
  record SwitchoverRequest(@Nullable String to, @Nullable Boolean force) {}

  /** The controller that takes over. */
  record Switchover(String to, String url) {}

  @GetMapping("/controllers")
  @Requires(Role.VIEWER)
  @Operation(summary = "The controllers that share this database")
  Page<ControllerView> list(PageQuery query) {
    var sorted = election.members().stream().sorted(Comparator.comparing(ClusterRoutes::key));
    return Listing.of(ControllerView.class, this::view)
        .page(query, sorted.toList(), ClusterRoutes::key);
  }

  @PostMapping("/switchover")
  @Requires(Role.ADMIN)
  @ResponseStatus(HttpStatus.ACCEPTED)
  @Operation(summary = "Hand the active role to a standby")
  Switchover switchOver(@RequestBody(required = false) @Nullable SwitchoverRequest request) {
    Member successor =
        request == null
            ? election.switchOver(null, false)
            : election.switchOver(request.to(), Boolean.TRUE.equals(request.force()));
    return new Switchover(successor.name(), successor.url());
  }

  private ControllerView view(Member member) {
    boolean active = election.active().filter(member::equals).isPresent();
    return new ControllerView(
        member.name(),
        member.url(),
        active ? Leadership.Role.ACTIVE : Leadership.Role.STANDBY,
        member.equals(election.self()));
  }

  private static String key(Member member) {
    return member.name() + " " + member.id();
  }
}
