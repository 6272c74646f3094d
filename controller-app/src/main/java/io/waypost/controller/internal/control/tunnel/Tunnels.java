package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.lsp.DesiredLsp;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches tunnels with routers' LSPs by name. It marks each LSP as wanted or no longer wanted, and
 * leaves the messages to the reconciler; so a restart, a reboot and a takeover are all one case.
 */
public final class Tunnels {
  private static final class Entry {
    final String name;
    Tunnel tunnel;
    long version;
    Set<Lsp> lsps = Set.of();
    Set<String> nodes = Set.of();

    /** An LSP of it may be on a router of which we hold no report. */
    boolean mayHaveBeenSent;

    boolean purged;

    /** Into how many LSPs it is split; 0 for as many as the router has, until a search. */
    int parts;

    /** Its request, or the shapes that it may take, have changed since it was last bound. */
    boolean edited;

    /** Its last change was by auto-bandwidth. */
    boolean resized;

    Entry(String name, Tunnel tunnel) {
      this.name = name;
      this.tunnel = tunnel;
    }
  }

  private final LspTable table;
  private final RouterSessions sessions;
  private final Network network;
  private final Events events;
  private final DeferredWrites writes;
  private final Supplier<Router> overBgp;
  private final AutoColors colors;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Group> groups = new HashMap<>();
  private final Map<Lsp, Entry> byLsp = new HashMap<>();
  private final Map<String, Set<Entry>> byNode = new HashMap<>();
  private final Set<Entry> unbound = new LinkedHashSet<>();
  private final Set<Entry> unpublished = new LinkedHashSet<>();
  private final Map<String, TunnelStatus> statuses = new ConcurrentHashMap<>();

  /** Those with an LSP that has been delegated to us while we observe; an edit keeps it ours. */
  private final Set<String> kept = ConcurrentHashMap.newKeySet();

  public Tunnels(
      LspTable table,
      RouterSessions sessions,
      Network network,
      Events events,
      DeferredWrites writes,
      AutoColors colors,
      Supplier<Router> overBgp) {
    this.colors = colors;
    this.overBgp = overBgp;

    this.table = table;
    this.sessions = sessions;
    this.network = network;
    this.events = events;
    this.writes = writes;
  }

  /** For any thread. */
  public TunnelStatus statusOf(Intent<Tunnel> intent) {
    TunnelStatus status = statuses.get(intent.name());
    return status != null && status.version() >= intent.version()
        ? status
        : TunnelStatus.unseen(intent.version(), intent.value().deleting());
  }

  /** For any thread. */
  public Collection<TunnelStatus> statuses() {
    return Collections.unmodifiableCollection(statuses.values());
  }

  /** For any thread; see {@link Network#mayOwnLspsOf}. */
  public boolean mayOwn(String tunnel) {
    TunnelStatus status = statuses.get(tunnel);
    return kept.contains(tunnel)
        || network.mayOwnLspsOf(status == null ? Long.MAX_VALUE : status.version());
  }

  /** Sets or, with null, removes one. */
  public void set(String name, @Nullable Intent<Tunnel> intent) {
    if (intent == null) {
      remove(name);
      return;
    }
    Tunnel tunnel = intent.value();
    Entry entry = entries.computeIfAbsent(name, key -> new Entry(name, tunnel));
    entry.edited |=
        !entry.tunnel.request().equals(tunnel.request())
            || !Objects.equals(entry.tunnel.split(), tunnel.split())
            || entry.tunnel.steering().stitch() != tunnel.steering().stitch();
    entry.parts = tunnel.split() == null ? 0 : entry.parts;
    entry.resized = tunnel.isResizeOf(entry.tunnel);
    entry.tunnel = tunnel;
    entry.version = intent.version();
    entry.purged = false;
    entry.mayHaveBeenSent |= !network.isActive();
    entry.lsps.forEach(table::tryAfresh);
    unbound.add(entry);
  }

  private void remove(String name) {
    Entry entry = entries.remove(name);
    if (entry != null) {
      entry.lsps.stream()
          .filter(lsp -> lsp.desired() != null)
          .forEach(lsp -> table.retire(lsp, name));
      index(entry, Set.of(), Set.of());
      unbound.remove(entry);
      unpublished.remove(entry);
      statuses.remove(name);
      kept.remove(name);
    }
  }

  @Nullable Tunnel find(String name) {
    Entry entry = entries.get(name);
    return entry == null ? null : entry.tunnel;
  }

  /** The LSPs that a tunnel has, or is removing. */
  public Set<Lsp> lspsOf(String name) {
    Entry entry = entries.get(name);
    return entry == null ? Set.of() : entry.lsps;
  }

  /** Sets or, with null, removes a named group. */
  public void setGroup(String name, @Nullable Group group) {
    groups.compute(name, (key, before) -> group);
    entries.values().stream()
        .filter(entry -> name.equals(entry.tunnel.group()))
        .forEach(unbound::add);
  }

  /** Call it when the nodes or our role have changed. */
  public void rebindAll() {
    entries.values().forEach(entry -> entry.purged = false);
    unbound.addAll(entries.values());
  }

  /** Call it after each review of an LSP. */
  public void observe(Lsp lsp) {
    Entry entry = byLsp.get(lsp);
    if (entry != null) {
      DesiredLsp desired = lsp.desired();
      if (desired != null && lsp.isDelegated() && network.mode() == Mode.OBSERVE) {
        kept.add(entry.name);
      }
      (desired == null || lsp.isForgotten() || !LspMatching.canBe(lsp, desired, network.topology())
              ? unbound
              : unpublished)
          .add(entry);
    }
  }

  /** Ties the tunnels that have changed to their routers' LSPs. */
  public boolean bind(Consumer<Runnable> guarded) {
    sessions
        .takeChangedNodes()
        .forEach(node -> unbound.addAll(byNode.getOrDefault(node, Set.of())));
    List<Entry> due = List.copyOf(unbound);
    unbound.clear();
    due.forEach(entry -> guarded.accept(() -> bind(entry)));
    colors.forgetReported();
    return !due.isEmpty();
  }

  private void bind(Entry entry) {
    var lsps = new LinkedHashSet<Lsp>();
    var nodes = new HashSet<String>();
    var known = new ArrayList<>(entry.tunnel.formerLsps());
    List<Tunnel.Place> places = DesiredLsps.placesOf(entry.name, entry.tunnel);
    if (!entry.tunnel.deleting()) {
      desiredLspsOf(entry).forEach(desired -> want(entry, desired).ifPresent(lsps::add));
    }
    known.addAll(places);
    for (Lsp lsp : known.stream().flatMap(this::lspsAt).toList()) {
      if (!lsps.contains(lsp) && LspMatching.isMadeByAController(lsp)) {
        retire(lsp, entry);
        lsps.add(lsp);
      }
    }
    // Its head-end now maps to another router, or to none: that is no reason to remove the LSP.
    entry.lsps.stream()
        .filter(lsp -> !lsps.contains(lsp) && lsp.desired() != null)
        .forEach(table::release);
    lsps.removeIf(Lsp::isForgotten);
    known.forEach(
        place ->
            network.topology().findNode(place.source()).ifPresent(node -> nodes.add(node.name())));
    index(entry, lsps, nodes);
    entry.edited = false;
    unpublished.add(entry);
  }

  private Optional<Lsp> want(Entry entry, DesiredLsp desired) {
    Router router = routerOf(desired);
    Lsp lsp = router == null ? null : router.named(desired.name());
    if (router == null || (lsp == null && !router.isReady())) {
      return Optional.empty();
    }
    entry.mayHaveBeenSent = true;
    if (lsp != null && !LspMatching.isMadeByAController(lsp)) {
      if (lsp.desired() != null) {
        table.release(lsp);
      }
    } else if (lsp != null && !LspMatching.canBe(lsp, desired, network.topology())) {
      retire(lsp, entry);
    } else {
      DesiredLsp before = lsp == null ? null : lsp.desired();
      lsp = table.want(router, colors.assign(desired, router));
      if (before == null
          ? !lsp.isReported()
          : entry.edited || !LspMatching.asksTheSame(before, desired)) {
        lsp.plan().edit("tunnel " + entry.name + " was changed");
      }
      table.touch(lsp);
    }
    return Optional.of(lsp);
  }

  private void retire(Lsp lsp, Entry entry) {
    if (!lsp.isUnwanted()) {
      table.retire(lsp, entry.name);
    }
  }

  private void index(Entry entry, Set<Lsp> lsps, Set<String> nodes) {
    entry.lsps.forEach(lsp -> byLsp.remove(lsp, entry));
    lsps.forEach(lsp -> byLsp.put(lsp, entry));
    entry.lsps = lsps;
    if (!nodes.equals(entry.nodes)) {
      entry.nodes.forEach(
          node ->
              byNode.computeIfPresent(
                  node, (key, all) -> all.remove(entry) && all.isEmpty() ? null : all));
      nodes.forEach(node -> byNode.computeIfAbsent(node, key -> new LinkedHashSet<>()).add(entry));
      entry.nodes = Set.copyOf(nodes);
    }
  }

  /** Shows the tunnels that have changed, and purges those that are gone from their routers. */
  public void publish() {
    List<Entry> due =
        unpublished.stream()
            .filter(
                entry ->
                    !unbound.contains(entry) && entry.lsps.stream().noneMatch(table::isTouched))
            .toList();
    for (Entry entry : due) {
      unpublished.remove(entry);

      if (entry.tunnel.deleting() && entry.lsps.isEmpty() && network.isActive() && !entry.purged) {
        entry.purged = true;
        purge(entry);
      }
      TunnelStatus status =
          entry.tunnel.deleting()
              ? TunnelStatuses.deleting(entry.version, entry.lsps)
              : TunnelStatuses.of(
                  entry.version,
                  entry.tunnel,
                  desiredLspsOf(entry),
                  this::routerOf,
                  network.topology());
      if (entry.resized) {
        entry.resized = !status.state().isInPlace();
        status = entry.tunnel.automation().sizing().duringResize(status, statuses.get(entry.name));
      }
      TunnelStatus before = statuses.put(entry.name, status);
      if (before != null && before.state() != status.state()) {
        events.tell(
            Event.Type.TUNNEL_STATE,
            Event.Kind.TUNNEL,
            entry.name,
            Value.spell(status.state())
                + (status.reason() == null ? "" : ": " + status.reason().message()));
      }
    }
  }

  /** Gives a tunnel another number of parts. False if it has been changed since it was searched. */
  boolean split(String name, Tunnel searched, int parts) {
    Entry entry = entries.get(name);
    if (entry == null || !entry.tunnel.equals(searched) || entry.parts == parts) {
      return false;
    }
    entry.parts = parts;
    unbound.add(entry);
    return true;
  }

  /** Into how many parts searches have split tunnels, by name. */
  public Map<String, Integer> parts() {
    return entries.values().stream()
        .filter(entry -> entry.parts > 0)
        .collect(Collectors.toMap(entry -> entry.name, entry -> entry.parts));
  }

  /** For a simulation, which goes on from the {@link #parts} of the real controller. */
  public void restoreParts(Map<String, Integer> parts) {
    parts.forEach(
        (name, count) ->
            Optional.ofNullable(find(name))
                .filter(tunnel -> tunnel.split() != null)
                .ifPresent(tunnel -> split(name, tunnel, count)));
  }

  private void purge(Entry entry) {
    long version = entry.version;
    List<Tunnel.Place> places =
        Stream.concat(
                DesiredLsps.placesOf(entry.name, entry.tunnel).stream(),
                entry.tunnel.formerLsps().stream())
            .toList();
    List<Tunnel.Place> unconfirmed =
        places.stream()
            .filter(
                place ->
                    entry.mayHaveBeenSent
                        && entry.tunnel.policy().delivery() == Delivery.PCEP
                        && !sessions.isReadyAt(place.source()))
            .toList();
    writes.write(
        Tunnel.KIND.name() + " " + entry.name,
        batch -> {
          if (batch
              .get(Tunnel.KIND, entry.name)
              .filter(stored -> stored.version() == version)
              .isPresent()) {
            batch.delete(Tunnel.KIND, entry.name);
            unconfirmed.forEach(place -> LeftoverLsps.note(batch, place));
            places.forEach(place -> batch.delete(AutoColors.KIND, place.name()));
          }
        });
  }

  private List<DesiredLsp> desiredLspsOf(Entry entry) {
    List<DesiredLsp> lsps =
        DesiredLsps.rolesOf(entry.tunnel).stream().map(role -> desiredLspOf(entry, role)).toList();
    Split split = entry.tunnel.split();
    if (split == null) {
      return lsps;
    }
    int parts = Math.min(entry.parts > 0 ? entry.parts : partsHeld(entry), split.maxPaths());
    return parts == 1 ? lsps : DesiredLsps.partsOf(lsps.get(0), parts);
  }

  private int partsHeld(Entry entry) {
    List<Tunnel.Place> places = DesiredLsps.placesOf(entry.name, entry.tunnel);
    int parts = places.size();
    for (; parts > 1; parts--) {
      if (lspsAt(places.get(parts - 1))
          .anyMatch(lsp -> !lsp.isUnwanted() && LspMatching.isMadeByAController(lsp))) {
        break;
      }
    }
    return parts;
  }

  private DesiredLsp desiredLspOf(Entry entry, LspRole role) {
    String group = entry.tunnel.group();
    return DesiredLsps.of(
        entry.name,
        entry.tunnel,
        role,
        group == null ? null : groups.get(group),
        network.topology());
  }

  /** The LSPs of that name, over PCEP or BGP. */
  private Stream<Lsp> lspsAt(Tunnel.Place place) {
    return Stream.concat(
            sessions.allAt(place.source()).stream(),
            Stream.ofNullable(table.findRouter(Router.BGP_ADDRESS)))
        .flatMap(router -> Stream.ofNullable(router.named(place.name())));
  }

  private @Nullable Router routerOf(DesiredLsp desired) {
    return desired.constraints().policy().delivery() == Delivery.BGP
        ? overBgp.get()
        : sessions.at(
            desired.constraints().request().source(),
            desired.constraints().request().type(),
            desired.name());
  }
}
