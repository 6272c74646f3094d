package io.waypost.controller.internal.api.planning;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.Unrecorded;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.tunnel.LspRole;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import io.waypost.controller.internal.planning.traffic.MeasuredTraffic;
import io.waypost.controller.internal.planning.traffic.Reading;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Topology;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
record TrafficRoutes(
    MeasuredTraffic traffic,
    LoopViews views,
    IntentStore store,
    TopologyFeed topology,
    Clock clock) {
  private static final int MAX_IGNORED_LISTED = 100;
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  /**
   * What became of the readings.
   *
   * @param reasons why, for the first hundred that were ignored
   */
  record TrafficTaken(int taken, int ignored, List<String> reasons) {}

  /** A collector's list of LSPs may be out of date, so an unknown LSP is ignored, not refused. */
  @PostMapping("/traffic")
  @Requires(Role.OPERATOR)
  @Unrecorded
  @Operation(summary = "Take in rates or byte counters of LSPs and links")
  TrafficTaken take(@RequestBody JsonNode body) {
    Value value = Value.of(body).object("time", "lsps", "links");
    Instant time = value.get("time").or(clock.instant(), this::time);
    Map<String, Supplier<Optional<String>>> work = new LinkedHashMap<>();
    for (Value item : value.get("lsps").items()) {
      work.put("lsps[" + work.size() + "]", ofLsp(item, time));
    }
    int lsps = work.size();
    for (Value item : value.get("links").items()) {
      work.put("links[" + (work.size() - lsps) + "]", ofLink(item, time));
    }
    List<String> reasons = new ArrayList<>();
    work.forEach((place, take) -> take.get().ifPresent(why -> reasons.add(place + ": " + why)));
    return new TrafficTaken(
        work.size() - reasons.size(),
        reasons.size(),
        reasons.stream().limit(MAX_IGNORED_LISTED).toList());
  }

  private Supplier<Optional<String>> ofLsp(Value item, Instant time) {
    item.object("pcc", "name", "rateBps", "octets", "time");
    String name = item.get("name").text();
    String pcc = item.get("pcc").orNull(address -> Addresses.format(CommonFields.address(address)));
    Reading reading = reading(item, time);
    return () -> {
      String router = pcc != null ? pcc : routerOfTunnelLsp(name);
      LspView lsp = router == null ? null : views.lsps().get(LspView.key(router, name));
      if (lsp != null) {
        return traffic.take(lsp, reading);
      }
      return Optional.of(
          (pcc == null ? "no tunnel has an LSP named " : pcc + " reports no LSP named ")
              + Spelling.shortened(name));
    };
  }

  private @Nullable String routerOfTunnelLsp(String name) {
    return store.get(Tunnel.KIND, name.split(LspRole.SEPARATOR, -1)[0]).stream()
        .flatMap(tunnel -> views.tunnel(tunnel).lsps().stream())
        .filter(desired -> desired.name().equals(name))
        .findFirst()
        .map(TunnelStatus.LspStatus::pcc)
        .orElse(null);
  }

  private Supplier<Optional<String>> ofLink(Value item, Instant time) {
    item.object("id", "rateBps", "octets", "time");
    String id = item.get("id").text();
    Reading reading = reading(item, time);
    return () -> {
      Topology now = topology.topology();
      int index = now.linkIndex(id);
      if (index == Topology.NONE) {
        index = Addresses.parse(id).map(now::linkFrom).orElse(Topology.NONE);
      }
      return index == Topology.NONE
          ? Optional.of("there is no link " + Spelling.shortened(id))
          : traffic.take(now.link(index), reading);
    };
  }

  private Reading reading(Value item, Instant usualTime) {
    Instant time = item.get("time").or(usualTime, this::time);
    if (item.get("rateBps").isPresent() == item.get("octets").isPresent()) {
      throw item.malformed("expected either rateBps or octets");
    }
    return item.get("octets").isPresent()
        ? new Reading.Counter(time, octets(item.get("octets")))
        : new Reading.Rate(time, rate(item.get("rateBps")));
  }

  /** A collector computes rates by division, so a rate may have a fraction. */
  private static long rate(Value value) {
    return value.json().isFloatingPointNumber()
        ? Math.round(value.decimal(0, Long.MAX_VALUE))
        : value.bandwidthBps();
  }

  /** Counters have 64 bits without a sign, and RFC 7951 writes those as text. */
  private static long octets(Value value) {
    try {
      return Long.parseUnsignedLong(value.text());
    } catch (NumberFormatException e) {
      return value.whole(0, Long.MAX_VALUE);
    }
  }

  private Instant time(Value value) {
    Instant time = Bodies.time(value);
    if (time.isAfter(clock.instant().plus(CLOCK_SKEW))) {
      throw value.impossible("is in the future; the controller's clock says " + clock.instant());
    }
    return time;
  }
}
