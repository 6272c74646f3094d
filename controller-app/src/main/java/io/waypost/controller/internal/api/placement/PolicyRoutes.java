package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.policy.Policies;
import io.waypost.controller.internal.control.policy.Policy;
import io.waypost.controller.internal.control.policy.PolicyForm;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.engine.path.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/policies")
final class PolicyRoutes extends IntentResource<JsonNode, Policy, PolicyRoutes.PolicyView> {
  /**
   * An SR Policy's configuration, and which candidate path is active.
   *
   * @param state that of its active candidate path, else of the best there is
   * @param boundSid its binding SID, given or chosen
   */
  record PolicyView(
      String name,
      TunnelStatus.State state,
      @Nullable Long activePreference,
      @Nullable Integer boundSid,
      List<CandidateView> paths,
      @JsonAnyGetter Map<String, JsonNode> written) {}

  /** A candidate path has the state of its best segment list (RFC 9256 section 5). */
  record CandidateView(
      long preference, TunnelStatus.State state, List<SegmentListView> segmentLists) {}

  /** {@code share} is its part of the candidate's traffic; 0 unless it is valid. */
  record SegmentListView(
      String tunnel,
      long weight,
      double share,
      TunnelStatus.State state,
      TunnelStatus.@Nullable Cause reason,
      @Nullable Path path) {}

  private final LoopViews views;
  private final TopologyFeed topology;
  private final Vocabulary vocabulary;

  PolicyRoutes(IntentStore store, LoopViews views, TopologyFeed topology, Vocabulary vocabulary) {
    super(store, Policy.KIND, PolicyView.class);
    this.views = views;
    this.topology = topology;
    this.vocabulary = vocabulary;
    for (String field : List.of("source", "destination", "color")) {
      listing.filter(field, stored -> stored.value().written().path(field).asString());
    }
  }

  @Override
  protected Policy accept(String name, JsonNode body, IntentBatch batch) {
    if (name.contains(Policy.SEPARATOR)) {
      throw Refusal.impossible(
          "name: " + Policy.SEPARATOR + " is kept for the names of a policy's tunnels");
    }
    PolicyForm.Read read = PolicyForm.read(name, Bodies.of(body, name), vocabulary.adminGroups());
    Policies.write(name, read.tunnels(), topology.topology(), batch, views.lsps());
    return read.policy();
  }

  @Override
  protected void remove(Intent<Policy> intent, IntentBatch batch) {
    Policies.write(intent.name(), Map.of(), topology.topology(), batch, views.lsps());
    super.remove(intent, batch);
  }

  @Override
  protected boolean isSettled(Intent<Policy> intent) {
    return view(intent).paths.stream()
        .flatMap(candidate -> candidate.segmentLists.stream())
        .noneMatch(list -> list.state == TunnelStatus.State.PENDING);
  }

  @Override
  protected PolicyView view(Intent<Policy> intent) {
    Policy policy = intent.value();
    List<CandidateView> paths = policy.candidates().stream().map(this::view).toList();
    Optional<CandidateView> active =
        paths.stream().filter(candidate -> candidate.state.isInPlace()).findFirst();

    var written = new LinkedHashMap<String, JsonNode>();
    policy.written().forEachEntry(written::put);
    return new PolicyView(
        intent.name(),
        active.map(CandidateView::state).orElse(best(paths.stream().map(CandidateView::state))),
        active.map(CandidateView::preference).orElse(null),
        store
            .value(Tunnel.KIND, policy.tunnels().get(0))
            .map(tunnel -> tunnel.policy().bindingSid())
            .orElse(null),
        paths,
        written);
  }

  private CandidateView view(Policy.Candidate candidate) {
    var statuses = new LinkedHashMap<Intent<Tunnel>, TunnelStatus>();
    double valid = 0;
    for (String name : candidate.tunnels()) {
      Intent<Tunnel> tunnel = store.get(Tunnel.KIND, name).orElse(null);
      if (tunnel != null) {
        TunnelStatus status = views.tunnel(tunnel);
        statuses.put(tunnel, status);
        valid += status.state().isInPlace() ? (double) tunnel.value().policy().weight() : 0;
      }
    }
    var lists = new ArrayList<SegmentListView>();
    for (var each : statuses.entrySet()) {
      long weight = each.getKey().value().policy().weight();
      TunnelStatus status = each.getValue();
      double share = status.state().isInPlace() ? (double) weight / valid : 0;
      Path path = status.lsps().isEmpty() ? null : status.lsps().get(0).path();
      String name = each.getKey().name();
      lists.add(new SegmentListView(name, weight, share, status.state(), status.reason(), path));
    }
    return new CandidateView(
        candidate.preference(), best(lists.stream().map(SegmentListView::state)), lists);
  }

  private static TunnelStatus.State best(Stream<TunnelStatus.State> states) {
    return states.min(Comparator.naturalOrder()).orElse(TunnelStatus.State.PENDING);
  }
}
