package io.waypost.controller.internal.api.planning;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Computes;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.limits.LargeAnswer;
import io.waypost.controller.internal.control.maintenance.Resources;
import io.waypost.controller.internal.control.maintenance.ResourcesForm;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.planning.simulation.Forecast;
import io.waypost.controller.internal.planning.simulation.Scenario;
import io.waypost.controller.internal.planning.simulation.Simulator;
import io.waypost.controller.internal.planning.simulation.Sweep;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.engine.topology.Link;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/simulations")
@Requires(Role.VIEWER)
final class SimulationRoutes {
  private static final long DEFAULT_TIME_LIMIT_MS = 30_000;
  private static final long MAX_TIME_LIMIT_MS = 300_000;
  private static final int DEFAULT_FAILURES = 100;
  private static final int MAX_FAILURES = 10_000;

  private final Simulator simulator;
  private final TopologyFeed topology;
  private final Vocabulary vocabulary;

  SimulationRoutes(Simulator simulator, TopologyFeed topology, Vocabulary vocabulary) {
    this.simulator = simulator;
    this.topology = topology;
    this.vocabulary = vocabulary;
  }

  @PostMapping
  @Computes
  @LargeAnswer
  @Operation(
      summary = "What failures, changed links and added tunnels would do; it changes nothing")
  Forecast simulate(@RequestBody JsonNode body) {
    Value value = Value.of(body).object("fail", "change", "tunnels", "timeLimitMs");
    Resources failed =
        ResourcesForm.read(
            value.get("fail").object("nodes", "links", "srlgs"), topology.topology());
    var tunnels = new LinkedHashMap<String, Tunnel>();
    for (Value tunnel : value.get("tunnels").items()) {
      if (tunnels.put(tunnel.get("name").text(), TunnelForm.read(tunnel, vocabulary.adminGroups()))
          != null) {
        throw tunnel.get("name").impossible("is given twice");
      }
    }
    return simulator.run(
        new Scenario(failed, value.get("change").list(SimulationRoutes::change), tunnels),
        timeLimit(value));
  }

  @PostMapping("/sweep")
  @Computes
  @LargeAnswer
  @Operation(summary = "Every single link, node and SRLG failure, ranked by harm")
  Sweep sweep(@RequestBody(required = false) @Nullable JsonNode body) {
    Value value =
        Value.of(body == null ? Json.object() : body).object("kinds", "limit", "timeLimitMs");
    List<Sweep.Kind> kinds = value.get("kinds").list(kind -> kind.choice(Sweep.Kind.class));
    return simulator.sweep(
        kinds.isEmpty() ? EnumSet.allOf(Sweep.Kind.class) : EnumSet.copyOf(kinds),
        value.get("limit").or(DEFAULT_FAILURES, limit -> limit.integer(1, MAX_FAILURES)),
        timeLimit(value));
  }

  private static Scenario.LinkChange change(Value value) {
    value.object("link", "igpMetric", "teMetric", "delayUs", "capacityBps", "oneWay");
    return new Scenario.LinkChange(
        value.get("link").text(),
        value.get("igpMetric").orNull(metric -> metric.whole(1, Link.MAX_METRIC)),
        value.get("teMetric").orNull(metric -> metric.whole(0, Link.MAX_METRIC)),
        value.get("delayUs").orNull(delay -> (int) delay.microseconds(Integer.MAX_VALUE)),
        value.get("capacityBps").orNull(Value::bandwidthBps),
        value.get("oneWay").or(false, Value::truth));
  }

  private static Duration timeLimit(Value request) {
    return Duration.ofMillis(
        request
            .get("timeLimitMs")
            .or(DEFAULT_TIME_LIMIT_MS, limit -> limit.milliseconds(MAX_TIME_LIMIT_MS)));
  }
}
