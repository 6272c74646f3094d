package io.waypost.controller.internal.planning.automation;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.automation.Layout.Span;
import io.waypost.engine.topology.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps one template's tunnels in line with the topology. One thread advances it. */
final class Mesh {
  private static final Duration RETRY = Duration.ofSeconds(30);
  private static final int MAX_PROBLEMS = 20;

  /** Creates or updates a span's tunnel, or with no span deletes one. */
  private record Step(@Nullable String name, @Nullable Span span) {}

  private final String name;
  private final IntentStore store;
  private final Set<String> tunnels;
  private Map<String, Instant> missedSince = Map.of();
  private Instant nextLook = Instant.MIN;
  private long topologyVersion = -1;
  private boolean stale;
  private @Nullable Layout layout;

  // Any thread may read these.
  volatile long version = -1;
  volatile List<String> problems = List.of();

  /** {@code tunnels} is a live view of the names of the template's tunnels. */
  Mesh(String name, IntentStore store, Set<String> tunnels) {
    this.name = name;
    this.store = store;
    this.tunnels = tunnels;
  }

  void advance(Intent<Template> template, TopologyState state, Instant now) {
    boolean due =
        template.version() != version || state.stale() != stale || !now.isBefore(nextLook);
    if (!due && state.version() == topologyVersion) {
      return;
    }
    Layout next = Layout.of(template.value(), state.topology());
    if (due || !next.equals(layout)) {
      nextLook = Instant.MIN; // A write that fails is tried again at the next turn.
      nextLook = reconcile(template, next, state, now);
    }
    layout = next;
    stale = state.stale();
    topologyVersion = state.version();
    version = template.version();
  }

  /** Returns when to look again if nothing changes. */
  private Instant reconcile(
      Intent<Template> template, Layout next, TopologyState state, Instant now) {
    Tunnel pattern = template.value().pattern().madeBy(name);
    boolean bidirectional = pattern.request().reverse() != null;
    Optional<String> excess = Meshes.excess(next.count(bidirectional));
    if (excess.isPresent()) {
      problems = List.of(excess.get() + "; its tunnels stay as they are");
      return Instant.MAX;
    }
    Set<Span> wanted = new LinkedHashSet<>(next.spans(bidirectional).toList());
    List<Step> steps = new ArrayList<>();
    Map<String, Instant> missed = new HashMap<>();
    Duration grace = Duration.ofSeconds(template.value().graceSeconds());
    for (String each : new TreeSet<>(tunnels)) {
      Tunnel tunnel = store.value(Tunnel.KIND, each).orElse(null);
      if (tunnel == null) {
        continue;
      }
      Span span = Span.of(tunnel, next.shape());
      Span present = span.in(state.topology());
      // A new name may change which end of a bidirectional tunnel sorts first.
      if (wanted.remove(present)
          || (bidirectional
              && !present.equals(span)
              && wanted.remove(present.reversedIn(state.topology())))
          || span.isWantedByFormerName(template.value(), state.topology())) {
        if (!span.from(pattern).replacing(each, tunnel, tunnel.associationId()).equals(tunnel)) {
          steps.add(new Step(each, span));
        }
      } else if (!state.stale()) {
        Instant since = missedSince.getOrDefault(each, now);
        if (span.isPresentIn(state.topology()) || !now.isBefore(since.plus(grace))) {
          steps.add(new Step(each, null));
        } else {
          missed.put(each, since);
        }
      }
    }
    wanted.forEach(span -> steps.add(new Step(null, span)));
    Set<String> found = new LinkedHashSet<>();
    Chunks.write(
        store,
        "waypost:template:" + name,
        steps,
        (batch, step) -> {
          if (batch.get(Template.KIND, name).filter(template::equals).isPresent()) {
            take(step, pattern, state.topology(), batch).ifPresent(found::add);
          }
        });
    missedSince = missed;
    problems = found.stream().limit(MAX_PROBLEMS).toList();
    return Stream.concat(
            missed.values().stream().map(since -> since.plus(grace)),
            Stream.of(found.isEmpty() ? Instant.MAX : now.plus(RETRY)))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private Optional<String> take(Step step, Tunnel pattern, Topology topology, IntentBatch batch) {
    if (step.span == null) {
      Meshes.retire(requireNonNull(step.name), batch);
      return Optional.empty();
    }
    String tunnel = step.name != null ? step.name : freeName(step.span, batch);
    try {
      batch.put(
          Tunnel.KIND, tunnel, Admission.admit(tunnel, step.span.from(pattern), topology, batch));
      return Optional.empty();
    } catch (Refusal | IllegalArgumentException e) {
      return Optional.of(tunnel + ": " + e.getMessage());
    }
  }

  /** Somebody else's tunnel is never taken over; one of ours that is being deleted is revived. */
  private String freeName(Span span, IntentBatch batch) {
    String free = span.nameIn(name);
    for (int number = 2; batch.get(Tunnel.KIND, free).filter(this::isTaken).isPresent(); number++) {
      free = span.nameIn(name) + "-" + number;
    }
    return free;
  }

  private boolean isTaken(Intent<Tunnel> tunnel) {
    return !tunnel.value().deleting() || !name.equals(tunnel.value().automation().template());
  }
}
