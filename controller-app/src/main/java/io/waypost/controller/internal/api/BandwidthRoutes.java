package io.waypost.controller.internal.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.access.Caller;
import io.waypost.controller.internal.access.Role;
import io.waypost.controller.internal.failure.Refusal;
import io.waypost.controller.internal.failure.Spelling;
import io.waypost.controller.internal.intent.Intent;
import io.waypost.controller.internal.intent.IntentStore;
import io.waypost.controller.internal.intent.Precondition;
import io.waypost.controller.internal.ledger.BandwidthPolicy;
import io.waypost.controller.internal.ledger.LinkUsage;
import io.waypost.controller.internal.loop.ControlLoop;
import io.waypost.controller.internal.topology.TopologyFeed;
import io.waypost.controller.internal.tunnel.Admission;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
final class BandwidthRoutes {

  /** What is left out is at its default: 100 percent, no tie-break, no DS-TE. */
  record BandwidthPolicyBody(
      @Nullable Double subscriptionPercent,
      @Nullable TieBreak tieBreak,
      BandwidthPolicy.@Nullable DsTe dsTe,
      Map<String, BandwidthPolicy.LinkPolicy> links) {
    BandwidthPolicy policy() {
      try {
        return new BandwidthPolicy(
            Objects.requireNonNullElse(subscriptionPercent, 100.0),
            Objects.requireNonNullElse(tieBreak, TieBreak.NONE),
            dsTe,
            links);
      } catch (IllegalArgumentException e) {
        throw Refusal.impossible(String.valueOf(e.getMessage()));
      }
    }
  }

  record Booking(String link, String from, String to, @JsonUnwrapped LinkUsage usage) {}

  private final IntentStore store;
  private final TopologyFeed topology;
  private final Listing<Link, Booking> listing;

  BandwidthRoutes(IntentStore store, ControlLoop loop, TopologyFeed topology) {
    this.store = store;
    this.topology = topology;
    this.listing =
        Listing.<Link, Booking>of(
                Booking.class,
                link ->
                    new Booking(
                        link.id(), link.from(), link.to(), loop.parts().ledger.usage(link.id())))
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

  @GetMapping("/bandwidth-policy")
  @Requires(Role.VIEWER)
  @Operation(summary = "The subscription factor, the tie-break and DS-TE")
  ResponseEntity<BandwidthPolicy> get() {
    return store
        .get(BandwidthPolicy.KIND, BandwidthPolicy.NAME)
        .map(BandwidthRoutes::answer)
        .orElseGet(() -> ResponseEntity.ok(BandwidthPolicy.DEFAULT));
  }

  @PutMapping("/bandwidth-policy")
  @Requires(Role.OPERATOR)
  @Operation(summary = "Replace the bandwidth policy")
  ResponseEntity<BandwidthPolicy> put(
      @RequestBody BandwidthPolicyBody body, Precondition precondition, Caller caller) {
    BandwidthPolicy policy = body.policy();
    return answer(
        store.write(
            caller.name(),
            batch -> {
              batch.require(BandwidthPolicy.KIND, BandwidthPolicy.NAME, precondition);
              Set<String> known =
                  batch
                      .get(BandwidthPolicy.KIND, BandwidthPolicy.NAME)
                      .map(stored -> stored.value().links().keySet())
                      .orElse(Set.of());
              policy.links().keySet().stream()
                  .filter(
                      id ->
                          !known.contains(id) && topology.topology().linkIndex(id) == Topology.NONE)
                  .findFirst()
                  .ifPresent(
                      id -> {
                        throw Refusal.impossible(
                            "links: there is no link with the id " + Spelling.shortened(id));
                      });
              Bodies.requireUnused(
                  "a TE class that this policy lacks",
                  Admission.tunnelsWith(
                      batch,
                      tunnel ->
                          policy
                              .objectionTo(
                                  tunnel.classType(),
                                  tunnel.priorities().setup(),
                                  tunnel.priorities().hold())
                              .isPresent()));
              return batch.put(BandwidthPolicy.KIND, BandwidthPolicy.NAME, policy);
            }));
  }

  private static ResponseEntity<BandwidthPolicy> answer(Intent<BandwidthPolicy> stored) {
    return ResponseEntity.ok().eTag(Versions.tag(stored)).body(stored.value());
  }
}
