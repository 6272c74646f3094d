package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The reported LSPs for readers on any thread, and the events that their changes make. */
public final class LspViews {
  private final ConcurrentNavigableMap<String, LspView> byKey = new ConcurrentSkipListMap<>();
  private final AtomicInteger count = new AtomicInteger();
  private final List<BiConsumer<@Nullable LspView, @Nullable LspView>> listeners =
      new CopyOnWriteArrayList<>();
  private final Events events;

  public LspViews(Events events) {
    this.events = events;
  }

  /** Live, and sorted by {@link LspView#key}. */
  public NavigableMap<String, LspView> all() {
    return Collections.unmodifiableNavigableMap(byKey);
  }

  public int count() {
    return count.get();
  }

  /** Tells a listener each view before and after a change, on the loop's thread. */
  public void subscribe(BiConsumer<@Nullable LspView, @Nullable LspView> listener) {
    listeners.add(listener);
  }

  public void publish(Lsp lsp) {
    LspView before = lsp.view;
    LspView after = lsp.forgotten || !lsp.isReported() ? null : viewOf(lsp);
    tellChange(lsp, before, after);
    if (Objects.equals(before, after)) {
      return;
    }
    lsp.view = after;
    if (after != null) {
      count.addAndGet(byKey.put(after.key(), after) == null ? 1 : 0);
    } else if (byKey.remove(requireNonNull(before).key(), before)) {
      count.decrementAndGet();
    } else {
      return; // Its successor of the same name is shown already.
    }
    listeners.forEach(listener -> listener.accept(before, after));
  }

  private void tellChange(Lsp lsp, @Nullable LspView before, @Nullable LspView after) {
    Lsp.Change change = lsp.change;
    lsp.change = null;
    Instance instance = lsp.instance();
    Path path = lsp.path();
    if (after == null || instance == null) {
      if (before != null) {
        events.tell(
            Event.Type.LSP_REMOVED,
            lsp.subject(),
            change == null ? "its router was forgotten" : change.cause(),
            lsp.lastPath,
            null,
            change == null ? null : change.answer());
      }
      lsp.lastPath = null;
      return;
    }
    // A broken route is not a new path: the reroute's event will name the old one.
    if (instance.broken() == null) {
      if (change != null
          && !(Routes.sameLinks(lsp.lastPath, path)
              && Routes.sameInstructions(lsp.lastPath, path))) {
        events.tell(
            Event.Type.PATH_CHANGED,
            lsp.subject(),
            change.cause(),
            lsp.lastPath,
            path,
            change.answer());
      }
      lsp.lastPath = path;
    }
    if (after.flag() != null
        && after.error() == null
        && before != null
        && !after.flag().equals(before.flag())) {
      events.tell(Event.Type.LSP_FLAGGED, lsp.subject(), after.flag());
    }
  }

  private static LspView viewOf(Lsp lsp) {
    Instance instance = requireNonNull(lsp.instance());
    Report report = instance.report();
    Path path = instance.path();
    LspView.Origin origin =
        lsp.tunnel() != null && report.created()
            ? LspView.Origin.INITIATED
            : lsp.delegated
                ? LspView.Origin.DELEGATED
                : lsp.computed ? LspView.Origin.COMPUTED : LspView.Origin.REPORTED;
    return new LspView(
        lsp.router.pcc,
        lsp.name,
        path != null ? path.source() : lsp.router.node,
        origin,
        lsp.tunnel(),
        lsp.delegated,
        lsp.isStale(),
        report,
        lsp.requested(),
        path,
        lsp.heldBps(instance),
        lsp.heldPriorities(instance),
        lsp.plan().constraints(),
        lsp.plan().isStuckNoncompliant(),
        flagOf(lsp),
        lsp.update.error,
        lsp.plan().displacedFrom(),
        lsp.plan().admittedTo());
  }

  /** What is wrong with an LSP that we cannot fix now. */
  public static @Nullable String flagOf(Lsp lsp) {
    Plan plan = lsp.plan();
    RerouteReason reroute = plan.reroute();
    Reason stuck = plan.stuck();
    Instance instance = lsp.instance();
    LspConstraints constraints = plan.constraints();
    if (reroute != null
        && plan.withheld() != null
        && reroute.kind() != RerouteReason.Kind.IMPROVE) {
      return reroute.cause() + "; " + plan.withheld();
    } else if (reroute != null && stuck != null) {
      return reroute.kind() == RerouteReason.Kind.MISSING
          ? stuck.message()
          : reroute.cause() + "; " + stuck.message();
    } else if (reroute == null && instance != null && instance.broken() != null) {
      return instance.broken().message();
    } else if (lsp.isShut()) {
      return "it is shut down on its router";
    } else if (lsp.update.error != null) {
      return "its last update failed: " + lsp.update.error;
    } else if (constraints != null && constraints.objection() != null) {
      return constraints.objection();
    } else if (constraints != null && constraints.caveat() != null) {
      return constraints.caveat();
    }
    boolean settled = reroute == null && lsp.desired != null && !lsp.update.isAwaitingAnswer();
    return settled && instance != null && constraints != null
        ? notGranted(lsp, instance, constraints)
        : null;
  }

  /** What a tunnel's LSP was sent, and its router does not hold. */
  private static @Nullable String notGranted(
      Lsp lsp, Instance instance, LspConstraints constraints) {
    Integer wanted = constraints.policy().bindingSid();
    Integer bound = instance.report().policy().bindingSid();
    RouterInfo router = lsp.router.info;
    if (!Lsp.isSameOnTheWire(lsp.heldBps(instance), constraints.bps())) {
      return "the router holds "
          + lsp.heldBps(instance)
          + " bit/s, not the "
          + constraints.bps()
          + " asked for";
    } else if (wanted != null
        && !wanted.equals(bound)
        && (bound != null || instance.isInstalled())) {
      return bound == null
          ? "the router does not report binding SID " + wanted + " as granted"
          : "the router has bound " + bound + ", not the binding SID " + wanted + " asked for";
    } else if (wanted == null && bound != null && bound.equals(lsp.unbind)) {
      return "the router keeps binding SID " + bound + ", which was withdrawn";
    }
    boolean colorLost =
        constraints.request().type() == PathType.RSVP_TE
            && constraints.policy().color() != null
            && router != null
            && !router.colorsRsvp();
    return colorLost
        ? "it has no colour, as its router does not offer that for RSVP-TE (RFC 9863)"
        : null;
  }
}
