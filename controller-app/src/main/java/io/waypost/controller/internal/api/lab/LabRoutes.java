package io.waypost.controller.internal.api.lab;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.platform.access.Role;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Fails and restores parts of the demo's network. A real controller has none of these routes. */
@RestController
@RequestMapping("/lab")
@ConditionalOnBean(FaultInjector.class)
record LabRoutes(FaultInjector faults) {
  @GetMapping
  @Requires(Role.VIEWER)
  @Operation(summary = "What is failed in the demo's network")
  Outage failed() {
    return faults.failed();
  }

  @PostMapping("/fail")
  @Requires(value = Role.OPERATOR, onStandby = true)
  @Operation(summary = "Fail routers, links or SRLGs of the demo's network")
  Outage fail(@RequestBody Outage parts) {
    return faults.fail(parts);
  }

  @PostMapping("/restore")
  @Requires(value = Role.OPERATOR, onStandby = true)
  @Operation(summary = "Restore parts of the demo's network, or all of it if none is named")
  Outage restore(@RequestBody Outage parts) {
    return faults.restore(parts);
  }
}
