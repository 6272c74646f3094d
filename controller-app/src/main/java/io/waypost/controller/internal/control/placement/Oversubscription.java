package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Shortfall;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.engine.path.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Moves LSPs off links that a change in the network has left oversubscribed. */
public final class Oversubscription {
  /** Better than any priority, so that every LSP is a candidate. */
  private static final int ABOVE_ALL = -1;

  private final LspTable table;
  private final Network network;
  private final Ledger ledger;
  private final Commit commit;

  /**
   * LSPs on links that they were never admitted to and do not fit on: the IGP has moved them there,
   * or their broken path works again after its bandwidth was given to others.
   */
  private final Set<Lsp> unadmitted = new LinkedHashSet<>();

  private boolean due;

  public Oversubscription(LspTable table, Network network, Ledger ledger, Commit commit) {
    this.table = table;
    this.network = network;
    this.ledger = ledger;
    this.commit = commit;
  }

  /** Admits an LSP to the links that it is on, if it is new there and fits. */
  public void review(Lsp lsp) {
    Path path = lsp.isForgotten() || lsp.query() != null ? null : lsp.path();
    if (path == null
        || lsp.plan().isAdmittedTo(path)
        || lsp.heldBps(requireNonNull(lsp.instance())) == 0
        || oversubscribedLinksOf(path).findAny().isEmpty()) {
      // A stale topology may fail to trace a route that has not changed, so keep its admission.
      if (path != null || !network.ted().stale()) {
        lsp.plan().admitTo(path);
      }
      unadmitted.remove(lsp);
    } else {
      // It has given up its earlier links, and must be admitted anew if it returns to them.
      if (!network.ted().stale()) {
        lsp.plan().admitTo(null);
      }
      due |= unadmitted.add(lsp);
    }
  }

  /** Lets an LSP stay where it is. If it does not fit, those that can move off do. */
  public void admit(Lsp lsp) {
    lsp.plan().admitTo(lsp.path());
    oversubscribedLinksOf(requireNonNull(lsp.path())).forEach(this::afterShrinking);
  }

  /** Checks the unadmitted LSPs again, as those that they could preempt may now be delegated. */
  public void remind() {
    unadmitted.forEach(table::touch);
    due = true;
  }

  /** Treats unadmitted LSPs like new ones: they preempt worse priorities, or else must leave. */
  public boolean enforce() {
    if (!due || network.ted().stale()) {
      return false;
    }
    due = false;
    if (!network.ted().mayTearDown() || network.mode() != Mode.ACTIVE) {
      return relieveUnadmitted();
    }
    var arrivals = new TreeMap<Integer, List<Lsp>>();
    for (Lsp lsp : unadmitted) {
      if (table.isFree(lsp) && lsp.plan().constraints() != null) {
        oversubscribedLinksOf(requireNonNull(lsp.path()))
            .forEach(link -> arrivals.computeIfAbsent(link, key -> new ArrayList<>()).add(lsp));
      }
    }
    arrivals.forEach(
        (link, lsps) -> {
          int setup =
              lsps.stream()
                  .mapToInt(lsp -> requireNonNull(lsp.plan().constraints()).priorities().setup())
                  .min()
                  .orElseThrow();
          victims(
                  ledger.oversubscription(link),
                  claim ->
                      claim.hold() <= setup
                          && !claim.holder().isLeaving()
                          && !(claim.holder() instanceof Lsp held && unadmitted.contains(held)))
              .orElse(lsps)
              .stream()
              .filter(lsp -> !lsp.isLeaving())
              .forEach(
                  lsp ->
                      commit.evict(
                          lsp,
                          "a change in the network has put more traffic on link "
                              + idOf(link)
                              + " than fits"));
        });
    return table.hasTouched();
  }

  /**
   * A topology that was wrong has hidden some reservations, and others may have taken their room.
   * No LSP is preempted for that: those that can move do, and the others are flagged.
   */
  public void admitAll() {
    table
        .all()
        .filter(lsp -> lsp.plan().reroute() != null && lsp.path() != null)
        .forEach(lsp -> lsp.plan().setGentle(true));
    unadmitted.forEach(lsp -> lsp.plan().admitTo(lsp.path()));
    unadmitted.forEach(table::touch);
    unadmitted.clear();
    IntStream.range(0, network.topology().linkCount()).forEach(this::afterShrinking);
  }

  /** Nobody may be preempted now, so they move if they can and may, and are flagged if not. */
  private boolean relieveUnadmitted() {
    for (Lsp lsp : unadmitted) {
      RerouteReason reroute = lsp.plan().reroute();
      if (table.isControlled(lsp)
          && (reroute == null || reroute.kind().compareTo(RerouteReason.Kind.RELIEVE) > 0)
          && !lsp.isMoving()) {
        oversubscribedLinksOf(requireNonNull(lsp.path()))
            .findFirst()
            .ifPresent(link -> relieve(lsp, link));
      }
    }
    return table.hasTouched();
  }

  private void relieve(Lsp lsp, int link) {
    lsp.plan()
        .requestReroute(
            RerouteReason.Kind.RELIEVE.because("link " + idOf(link) + " is oversubscribed"));
    table.touch(lsp);
  }

  private IntStream oversubscribedLinksOf(Path path) {
    return IntStream.range(0, path.linkCount())
        .map(path::linkIndex)
        .filter(ledger::isOversubscribed);
  }

  /** A link's reservable bandwidth has dropped. An LSP that cannot move off is flagged. */
  public void afterShrinking(int link) {
    if (ledger.isOversubscribed(link)) {
      for (Lsp lsp :
          victims(ledger.oversubscription(link), claim -> false)
              .orElseGet(() -> table.crossing(link))) {
        relieve(lsp, link);
      }
    }
  }

  private Optional<List<Lsp>> victims(List<Shortfall> shortfalls, Predicate<Claim> spared) {
    return ledger
        .evictionFor(shortfalls, ABOVE_ALL, spared)
        .map(eviction -> Lsp.among(eviction.victims()));
  }

  private String idOf(int link) {
    return network.topology().link(link).id();
  }
}
