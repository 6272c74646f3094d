package io.waypost.controller.internal.control.group;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows which LSPs are in a group together, and which of them a change to one concerns. */
public final class Groups {
  /** Far more than a backbone puts in one group; it bounds the work that one report can cause. */
  public static final int MAX_MEMBERS = 64;

  /** What the other members' placement depends on. */
  private record Seen(
      List<Membership> groups,
      @Nullable PathRequest request,
      @Nullable Path path,
      boolean stuck,
      boolean controlled) {}

  private final LspTable table;
  private final Network network;
  private final Events events;
  private final Map<String, Map<Lsp, Membership>> members = new HashMap<>();
  private final Map<Lsp, Seen> seen = new HashMap<>();
  private final Set<String> changed = new LinkedHashSet<>();
  private final ConcurrentNavigableMap<String, GroupStatus> statuses =
      new ConcurrentSkipListMap<>();

  public Groups(LspTable table, Network network, Events events) {
    this.table = table;
    this.network = network;
    this.events = events;
  }

  /** The disjoint groups that have members; live, and for any thread. */
  public NavigableMap<String, GroupStatus> statuses() {
    return Collections.unmodifiableNavigableMap(statuses);
  }

  /** Records an LSP's present state. If that has changed, returns its groups' other members. */
  public Set<Lsp> update(Lsp lsp) {
    LspConstraints constraints = lsp.plan().constraints();
    List<Membership> groups =
        constraints == null
                || lsp.isForgotten()
                || lsp.isUnwanted()
                || lsp.router().phase() == Router.Phase.LAPSED
            ? List.of()
            : constraints.groups();
    if (groups.isEmpty() && !seen.containsKey(lsp)) {
      return Set.of();
    }
    var now =
        new Seen(
            groups,
            constraints == null ? null : constraints.request(),
            lsp.comingPath(),
            lsp.plan().stuck() != null,
            table.isControlled(lsp));
    Seen before = groups.isEmpty() ? seen.remove(lsp) : seen.put(lsp, now);
    var others = new LinkedHashSet<Lsp>();
    for (Membership left : before == null ? List.<Membership>of() : before.groups) {
      others.addAll(membersOf(left.group()).keySet());
      changed.add(left.group());
      if (groups.stream().noneMatch(kept -> kept.group().equals(left.group()))) {
        members.computeIfPresent(
            left.group(), (name, all) -> all.remove(lsp) != null && all.isEmpty() ? null : all);
      }
    }
    for (Membership joined : groups) {
      Map<Lsp, Membership> all =
          members.computeIfAbsent(joined.group(), name -> new LinkedHashMap<>());
      if (all.size() < MAX_MEMBERS || all.containsKey(lsp)) {
        all.put(lsp, joined);
        others.addAll(all.keySet());
        changed.add(joined.group());
      }
    }
    others.remove(lsp);
    return now.equals(before) ? Set.of() : others;
  }

  /** The LSP and all that are tied to it, through any number of groups. */
  public List<Lsp> around(Lsp lsp) {
    if (!seen.containsKey(lsp)) {
      return List.of(lsp);
    }
    var found = new LinkedHashSet<>(List.of(lsp));
    var open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      Lsp next = open.remove();
      rulesOf(next).forEach(rule -> rule.members().stream().filter(found::add).forEach(open::add));
      partnerOf(next).filter(found::add).ifPresent(open::add);
      unitOf(next).filter(found::add).forEach(open::add);
    }
    return List.copyOf(found);
  }

  /**
   * A member of the LSP's unit for which no path has been found. Parts that a change of the tunnel
   * adds do not count until the router has them: the LSP still holds what it had before.
   */
  public Optional<Lsp> missingFromUnitOf(Lsp lsp) {
    return !seen.containsKey(lsp)
        ? Optional.empty()
        : unitOf(lsp)
            .filter(other -> other.comingPath() == null && other.plan().stuck() != null)
            .filter(other -> other.hasBeenReported() || !lsp.plan().isEdited())
            .findFirst();
  }

  private Stream<Lsp> unitOf(Lsp lsp) {
    return groupsOf(lsp).stream()
        .filter(Membership.Unit.class::isInstance)
        .flatMap(unit -> membersOf(unit.group()).keySet().stream());
  }

  /** The rules that bind an LSP. */
  public List<Rule> rulesOf(Lsp lsp) {
    return groupsOf(lsp).stream()
        .filter(Membership.Diverse.class::isInstance)
        .map(membership -> ruleOf(membership.group()))
        .filter(rule -> rule.members().contains(lsp))
        .toList();
  }

  /** The reverse LSP of a co-routed pair. Several between two nodes are paired in name order. */
  public Optional<Lsp> partnerOf(Lsp lsp) {
    for (Membership membership : groupsOf(lsp)) {
      if (membership instanceof Membership.CoRouted) {
        PathRequest request = requestOf(lsp);
        List<Lsp> all = present(membership.group());
        int place = between(all, request.source(), request.destination()).indexOf(lsp);
        List<Lsp> back = between(all, request.destination(), request.source());
        return place >= 0 && place < back.size() && !back.get(place).equals(lsp)
            ? Optional.of(back.get(place))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** How an LSP's path violates its groups, in words; null if it does not. */
  public @Nullable String objectionTo(Lsp lsp, Path path) {
    if (!seen.containsKey(lsp)) {
      return null;
    }
    Topology topology = network.topology();
    Lsp partner = partnerOf(lsp).orElse(null);
    Path back = partner == null ? null : partner.comingPath();
    if (partner != null
        && back != null
        && !Routes.mirrored(topology, back).equals(path.linkIds())) {
      return "it does not take the links of " + partner.name() + " back";
    }
    for (Rule rule : rulesOf(lsp)) {
      for (Lsp other : rule.members()) {
        Path theirs = other.equals(lsp) || other.equals(partner) ? null : other.comingPath();
        String objection =
            theirs == null ? null : rule.objectionTo(topology, List.of(path, theirs));
        if (objection != null) {
          return objection;
        }
      }
    }
    return null;
  }

  /** Publishes the status of the groups that have changed since the last call. */
  public void publish() {
    for (String group : changed) {
      GroupStatus status =
          membersOf(group).values().stream().anyMatch(Membership.Diverse.class::isInstance)
              ? statusOf(ruleOf(group))
              : null;
      GroupStatus before = status == null ? statuses.remove(group) : statuses.put(group, status);
      if (status != null && before != null && before.state() != status.state()) {
        events.tell(
            Event.Type.GROUP_STATE,
            Event.Kind.GROUP,
            group,
            requireNonNullElse(status.reason(), "its members are disjoint"));
      }
    }
    changed.clear();
  }

  private GroupStatus statusOf(Rule rule) {
    // The two directions of one route share everything, and count once.
    var counted = new ArrayList<Lsp>();
    rule.members()
        .forEach(
            lsp -> {
              if (partnerOf(lsp).filter(counted::contains).isEmpty()) {
                counted.add(lsp);
              }
            });
    List<Path> paths =
        counted.stream()
            .map(lsp -> lsp.query() != null ? lsp.comingPath() : lsp.path())
            .filter(Objects::nonNull)
            .toList();
    String reason = rule.objectionTo(network.topology(), paths);
    GroupStatus.State state =
        reason == null ? GroupStatus.State.DISJOINT : GroupStatus.State.SHARED;
    for (Lsp lsp : counted) {
      if (reason == null && lsp.path() == null && lsp.query() == null) {
        state = GroupStatus.State.INCOMPLETE;
        Reason stuck = lsp.plan().stuck();
        reason = lsp.name() + " has no path" + (stuck == null ? " yet" : ": " + stuck.message());
      }
    }
    return new GroupStatus(
        rule.group(),
        rule.separation(),
        state,
        rule.members().stream().map(lsp -> LspView.key(lsp.router().pcc(), lsp.name())).toList(),
        rule.shared(network.topology(), paths),
        reason);
  }

  private Rule ruleOf(String group) {
    var diverse = new LinkedHashMap<Lsp, Membership.Diverse>();
    present(group)
        .forEach(
            lsp ->
                diverse.put(lsp, (Membership.Diverse) requireNonNull(membersOf(group).get(lsp))));
    return Rule.of(group, diverse);
  }

  /** The members, but for an LSP that an open PCReq is about: the request takes its place. */
  private List<Lsp> present(String group) {
    var all = new ArrayList<>(membersOf(group).keySet());
    membersOf(group).keySet().forEach(lsp -> all.remove(lsp.replaces()));
    return all;
  }

  private List<Lsp> between(List<Lsp> lsps, String source, String destination) {
    Topology topology = network.topology();
    return lsps.stream()
        .filter(
            lsp ->
                topology.nodeIndex(requestOf(lsp).source()) == topology.nodeIndex(source)
                    && topology.nodeIndex(requestOf(lsp).destination())
                        == topology.nodeIndex(destination))
        .sorted(Comparator.comparing(Lsp::name))
        .toList();
  }

  private PathRequest requestOf(Lsp lsp) {
    return requireNonNull(requireNonNull(seen.get(lsp)).request);
  }

  private List<Membership> groupsOf(Lsp lsp) {
    Seen last = seen.get(lsp);
    return last == null ? List.of() : last.groups;
  }

  private Map<Lsp, Membership> membersOf(String group) {
    return members.getOrDefault(group, Map.of());
  }
}
