package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Shortfall;
import io.waypost.controller.internal.control.lsp.Instance;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.LspUpdates;
import io.waypost.controller.internal.control.lsp.PlannedPath;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.engine.path.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sends moves in a safe order. A move that must wait has its bandwidth promised in the ledger, and
 * is sent when the LSPs that hold it have left.
 */
public final class MoveSequencer {
  /**
   * A move that waits.
   *
   * @param victims they only have to give up bandwidth
   * @param peers members of its group, each of which has to arrive on the path given
   */
  private record Waiting(
      Lsp lsp, Path computed, Set<Lsp> victims, Map<Lsp, Path> peers, long deadline) {}

  private final LspTable table;
  private final Ledger ledger;
  private final LspUpdates updates;
  private final Timers timers;
  private final Duration timeout;
  private final List<Waiting> waiting = new ArrayList<>();

  public MoveSequencer(
      LspTable table, Ledger ledger, LspUpdates updates, Timers timers, Timing timing) {
    this.table = table;
    this.ledger = ledger;
    this.updates = updates;
    this.timers = timers;
    this.timeout = timing.updateTimeout().multipliedBy(4);
  }

  /** Starts moves that fit once the victims, and the movers themselves, have left their paths. */
  void begin(Job job, Map<Member, PlannedPath> targets, Set<Lsp> victims) {
    if (targets.size() == 1 && victims.isEmpty()) {
      targets.forEach((member, target) -> updates.move(member.lsp, target));
      return;
    }
    targets.forEach(
        (member, target) -> {
          member.lsp.plan().setPromise(target);
          table.updateReservation(member.lsp);
        });
    var before = new LinkedHashMap<Member, Set<Member>>();
    // Bandwidth goes first: overlapping for a moment is better than overloading a link.
    targets.forEach(
        (member, target) -> before.put(member, holdingItsRoom(member, target, targets.keySet())));
    targets.forEach(
        (member, target) -> {
          for (Member other : targets.keySet()) {
            if (wouldOverlap(job, member, target, other)
                && !waitsFor(other, member, before, new HashSet<>())) {
              requireNonNull(before.get(member)).add(other);
            }
          }
        });
    targets.forEach(
        (member, target) -> {
          var peers = new LinkedHashMap<Lsp, Path>();
          for (Member other : requireNonNull(before.get(member))) {
            if (!waitsFor(other, member, before, new HashSet<>())) {
              peers.put(other.lsp, requireNonNull(targets.get(other)).computed());
            }
          }
          waiting.add(
              new Waiting(
                  member.lsp,
                  target.computed(),
                  victims,
                  peers,
                  timers.nanos() + timeout.toNanos()));
        });
  }

  private Set<Member> holdingItsRoom(Member member, PlannedPath target, Set<Member> movers) {
    List<Shortfall> shortfalls = shortfallsOf(member.lsp, target);
    return movers.stream()
        .filter(
            other ->
                !other.lsp.reservation().equals(member.lsp.reservation()) && other.current != null)
        .filter(
            other ->
                shortfalls.stream()
                    .anyMatch(
                        each -> other.held.stream().anyMatch(claim -> claim.crosses(each.link()))))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static boolean wouldOverlap(Job job, Member member, PlannedPath target, Member other) {
    Path theirs = other.current;
    return theirs != null
        && !other.equals(member)
        && !other.equals(member.partner)
        && job.rules().stream()
            .anyMatch(
                rule ->
                    rule.members().contains(member.lsp)
                        && rule.members().contains(other.lsp)
                        && !rule.shared(job.ted().topology(), List.of(target.computed(), theirs))
                            .isEmpty());
  }

  private static boolean waitsFor(
      Member one, Member other, Map<Member, Set<Member>> before, Set<Member> visited) {
    return one.equals(other)
        || (visited.add(one)
            && requireNonNull(before.get(one)).stream()
                .anyMatch(next -> waitsFor(next, other, before, visited)));
  }

  /** On a link where it takes no more than it was admitted with, it waits for nobody. */
  private List<Shortfall> shortfallsOf(Lsp lsp, PlannedPath target) {
    Path next = requireNonNull(target.path());
    Path now = lsp.path();
    Instance held = now != null && lsp.plan().isAdmittedTo(now) ? lsp.instance() : null;
    return ledger
        .shortfalls(table.claimOf(lsp, next, target.constraints(), Claim.Basis.PROMISED))
        .stream()
        .filter(
            each ->
                held == null
                    || loadOn(each.link(), next, target.constraints().bps())
                        > loadOn(each.link(), held.path(), lsp.heldBps(held)))
        .toList();
  }

  private static double loadOn(int link, @Nullable Path path, long bps) {
    return path == null
        ? 0
        : IntStream.range(0, path.linkCount())
                .filter(i -> path.linkIndex(i) == link)
                .mapToDouble(path::share)
                .sum()
            * (double) bps;
  }

  /** Sends the moves that no longer wait for another LSP, and drops those that waited in vain. */
  public boolean advance() {
    return !waiting.isEmpty() && waiting.removeIf(this::settle);
  }

  public boolean isIdle() {
    return waiting.isEmpty();
  }

  @SuppressWarnings("ReferenceEquality") // A later promise of an equal path is another move.
  private boolean settle(Waiting move) {
    Lsp lsp = move.lsp;
    PlannedPath target = lsp.plan().promise();
    if (target == null || target.computed() != move.computed) {
      return true;
    }
    boolean valid =
        table.isControlled(lsp)
            && table.modeLetsMove(lsp)
            && target.constraints().equals(lsp.plan().constraints())
            && Routes.sameLinks(target.path(), target.computed());
    if (!valid) {
      lsp.plan().setPromise(null);
      table.updateReservation(lsp);
      return true;
    }
    boolean late = timers.nanos() > move.deadline;
    if (!late && move.peers.keySet().stream().anyMatch(Lsp::isMoving)) {
      return false;
    }
    boolean peersArrived =
        move.peers.entrySet().stream()
            .allMatch(
                peer ->
                    peer.getKey().path() == null
                        || Routes.sameLinks(peer.getKey().path(), peer.getValue()));
    if (peersArrived && shortfallsOf(lsp, target).isEmpty()) {
      updates.move(lsp, target);
    } else if (!late
        && peersArrived
        && move.victims.stream()
            .anyMatch(
                victim ->
                    victim.isMoving()
                        || (victim.isLeaving()
                            && !victim.isForgotten()
                            && victim.update().isOpen()))) {
      return false;
    } else {
      updates.postpone(lsp);
    }
    return true;
  }
}
