package io.waypost.controller.internal.planning.automation;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.engine.topology.Topology;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes and deletes the tunnels of all templates as routers come and go. A Spring bean. */
public final class Meshes {
  private final IntentStore store;
  private final TopologyFeed topology;
  private final InstantSource clock;
  private final LoopViews views;
  private final Map<String, Mesh> meshes = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> tunnelsByTemplate = new ConcurrentHashMap<>();

  public Meshes(IntentStore store, TopologyFeed topology, LoopViews views, InstantSource clock) {
    this.views = views;
    this.store = store;
    this.topology = topology;
    this.clock = clock;
    store.subscribe(
        Tunnel.KIND,
        change -> {
          String before = templateOf(change.before());
          String after = templateOf(change.after());
          if (before != null && !before.equals(after)) {
            index(before).remove(change.name());
          }
          if (after != null) {
            index(after).add(change.name());
          }
        });
  }

  /** The names of a template's tunnels, those being deleted aside. */
  public Set<String> tunnelsOf(String template) {
    return Collections.unmodifiableSet(tunnelsByTemplate.getOrDefault(template, Set.of()));
  }

  /** Why tunnels are missing. Only the active controller knows. */
  public List<String> problemsOf(String template) {
    Mesh mesh = meshes.get(template);
    return mesh == null ? List.of() : mesh.problems;
  }

  /** Whether this version of a template has been turned into tunnels. */
  public boolean isApplied(Intent<Template> template) {
    Mesh mesh = meshes.get(template.name());
    return mesh != null && mesh.version >= template.version();
  }

  /** How many tunnels a template asks for on the present topology. */
  public long wantedBy(Template template) {
    return Layout.of(template, topology.topology())
        .count(template.pattern().request().reverse() != null);
  }

  /** Throws a {@link Refusal} for a template whose tunnels could not be stored. */
  public void check(String name, Template template, IntentBatch batch) {
    Topology now = topology.topology();
    Tunnel pattern = template.pattern().madeBy(name);
    Optional<String> excess = excess(wantedBy(template));
    if (excess.isPresent()) {
      throw Refusal.impossible("nodes: " + excess.get());
    }
    try {
      Layout.of(template, now)
          .spans(false)
          .findFirst()
          .ifPresent(span -> Admission.admit(span.nameIn(name), span.from(pattern), now, batch));
    } catch (Refusal refusal) {
      throw refusal.at("tunnel");
    }
  }

  /** Deletes a template and its tunnels. */
  public void delete(String name, IntentBatch batch) {
    tunnelsOf(name).forEach(tunnel -> retire(tunnel, batch));
    batch.delete(Template.KIND, name);
  }

  /** Forgets what it has seen, as another controller may have been at work since. */
  public void startAfresh() {
    meshes.clear();
  }

  /** Writes what is due. It blocks on the database, and may throw a {@link Refusal}. */
  public void advance() {
    Map<String, Intent<Template>> templates = store.all(Template.KIND);
    meshes.keySet().retainAll(templates.keySet());
    TopologyState learnt = topology.current();
    // A router that is missing while teardowns are held may well be there.
    var state =
        new TopologyState(
            learnt.topology(), learnt.stale() || views.hold() != null, learnt.version());
    templates.forEach(
        (name, template) ->
            meshes
                .computeIfAbsent(name, key -> new Mesh(name, store, index(name)))
                .advance(template, state, clock.instant()));
  }

  static Optional<String> excess(long count) {
    return count <= Template.MAX_TUNNELS
        ? Optional.empty()
        : Optional.of(
            "it asks for %d tunnels, and a template has at most %d"
                .formatted(count, Template.MAX_TUNNELS));
  }

  static void retire(String tunnel, IntentBatch batch) {
    batch
        .get(Tunnel.KIND, tunnel)
        .ifPresent(stored -> batch.put(Tunnel.KIND, tunnel, stored.value().markedDeleting()));
  }

  private Set<String> index(String template) {
    return tunnelsByTemplate.computeIfAbsent(template, key -> ConcurrentHashMap.newKeySet());
  }

  private static @Nullable String templateOf(@Nullable Intent<Tunnel> tunnel) {
    return tunnel == null || tunnel.value().deleting()
        ? null
        : tunnel.value().automation().template();
  }
}
