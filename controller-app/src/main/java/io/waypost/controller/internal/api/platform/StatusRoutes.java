package io.waypost.controller.internal.api.platform;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.StatusCounts;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.platform.leadership.Election;
import io.waypost.controller.internal.platform.leadership.Leadership;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
final class StatusRoutes {
  private static final String VERSION =
      requireNonNullElse(StatusRoutes.class.getPackage().getImplementationVersion(), "development");

  private final Leadership leadership;
  private final Election election;
  private final List<StatusCounts> sources;
  private final Instant started;

  StatusRoutes(Leadership leadership, Election election, List<StatusCounts> sources, Clock clock) {
    this.leadership = leadership;
    this.election = election;
    this.sources = sources;
    this.started = clock.instant().truncatedTo(ChronoUnit.SECONDS);
  }

  @GetMapping("/status")
  @Requires(Role.VIEWER)
  @Operation(summary = "This controller's role, and counts of nodes, links, LSPs and tunnels")
  Map<String, Object> get() {
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("role", leadership.isActive() ? Leadership.Role.ACTIVE : Leadership.Role.STANDBY);
    status.put("name", election.self().name());
    status.put("version", VERSION);
    status.put("started", started);
    status.put("database", election.isDatabaseUp() ? "up" : "down");
    election.writeTrouble().ifPresent(trouble -> status.put("databaseTrouble", trouble));
    sources.forEach(source -> status.putAll(new TreeMap<>(source.counts())));
    return status;
  }

  @GetMapping("/whoami")
  @Requires(Role.VIEWER)
  @Operation(summary = "The name and role that the token carries")
  Caller whoami(Caller caller) {
    return caller;
  }
}
