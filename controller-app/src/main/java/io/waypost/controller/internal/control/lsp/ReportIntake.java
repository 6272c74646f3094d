package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.engine.path.Path;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies routers' reports and requests to the LSP table. */
public record ReportIntake(LspTable table, LspUpdates updates, Ledger ledger, Timers timers) {
  /** FRR cuts a name to this many bytes. */
  private static final int SHORTEST_NAME_LIMIT = 63;

  private static final int MAX_INSTANCES = 4;

  /** Some routers never report the end of the old half of a make-before-break. */
  private static final Duration OLD_INSTANCE_LIFE = Duration.ofSeconds(30);

  /**
   * How long after the old instance's end a router that breaks before it makes reports the new one.
   */
  private static final Duration BREAK_BEFORE_MAKE = Duration.ofSeconds(5);

  public void accept(Router router, Report report) {
    Lsp awaited = router.awaiting(report.srpId()) instanceof Lsp pending ? pending : null;
    Lsp lsp = find(router, report, awaited);
    if (awaited != null && lsp != null && !awaited.equals(lsp) && awaited.mayExistUnreported()) {
      updates.fail(
          awaited,
          "its creation",
          "the router answered with " + lsp.name + ", which has the same colour and endpoint");
    }
    if (!report.removed()) {
      update(lsp == null ? table.add(router, freeName(router, report)) : lsp, report, awaited);
    } else if (lsp != null) {
      remove(lsp, report, lsp.equals(awaited));
    }
  }

  /** Brings back an LSP from the database, as stale. */
  public Lsp restore(InetAddress pcc, String name, Report report) {
    Lsp lsp = table.add(table.router(pcc), name);
    lsp.restored = true;
    lsp.delegated = report.delegated();
    lsp.instances = List.of(table.trace(lsp, report, false));
    reserve(lsp, true);
    return lsp;
  }

  public Lsp ask(Router router, PathQuery query) {
    Lsp known =
        query.plspId() != 0
            ? router.byPlspId.get(query.plspId())
            : query.name() == null ? null : router.named(query.name());
    for (Lsp earlier : List.copyOf(known == null ? Set.<Lsp>of() : router.queries)) {
      if (known != null && known.equals(earlier.replaces) && earlier.update.sent != null) {
        table.forget(earlier);
      }
    }
    var lsp =
        new Lsp(
            router,
            known != null
                ? known.name
                : query.name() != null ? query.name() : "request " + query.id());
    lsp.query = query;
    lsp.replaces = known;
    if (known == null && !query.current().isEmpty()) {
      lsp.instances = List.of(table.trace(lsp, asReport(query), false));
    }
    router.queries.add(lsp);
    reserve(lsp, true);
    return lsp;
  }

  public void cancel(Router router, long queryId) {
    router.queries.stream()
        .filter(lsp -> requireNonNull(lsp.query).id() == queryId)
        .toList()
        .forEach(table::forget);
  }

  /** The path that a stateless router wants replaced, so that it is not counted twice. */
  private static Report asReport(PathQuery query) {
    return Report.of(
        0,
        null,
        new Report.Identifiers(query.source(), query.destination(), 0, 0),
        query.type(),
        false,
        Report.State.UP,
        query.current(),
        query.constraints(),
        List.of(),
        PolicyAttributes.NONE);
  }

  private static @Nullable Lsp find(Router router, Report report, @Nullable Lsp awaited) {
    Lsp known = router.byPlspId.get(report.plspId());
    String name = report.name();
    if (known != null) {
      return known;
    } else if (awaited != null
        && awaited.mayExistUnreported()
        && (name == null || isSameName(awaited.name, name))) {
      return awaited;
    } else if (name == null) {
      return null;
    }
    Lsp named = router.named(name);
    if (named == null && report.created() && mayBeCut(name)) {
      named =
          router.byName.values().stream()
              .filter(lsp -> lsp.plspId == 0 && isSameName(lsp.name, name))
              .findFirst()
              .orElse(null);
    }
    return named == null || named.plspId != 0 ? null : named;
  }

  private static boolean mayBeCut(String reported) {
    return reported.getBytes(StandardCharsets.UTF_8).length == SHORTEST_NAME_LIMIT;
  }

  private static boolean isSameName(String ours, String reported) {
    return ours.equals(reported) || (mayBeCut(reported) && ours.startsWith(reported));
  }

  /** Names should be given and unique, but an LSP holds bandwidth even if they are not. */
  private static String freeName(Router router, Report report) {
    String name = requireNonNullElse(report.name(), "");
    while (name.isEmpty() || router.byName.containsKey(name)) {
      name += "#" + report.plspId();
    }
    return name;
  }

  private void update(Lsp lsp, Report given, @Nullable Lsp awaited) {
    Report report =
        !given.created() && isOurs(lsp, given, awaited) ? given.withCreated(true) : given;
    boolean resynchronised = lsp.plspId == 0;
    Instance before = lsp.instance();
    boolean sameRoute = before != null && before.hasSameRouteAs(report);
    boolean answers =
        lsp.equals(awaited)
            || (lsp.mayExistUnreported() && report.created() && lsp.router.isReady());
    if (resynchronised) {
      lsp.plspId = report.plspId();
      lsp.router.byPlspId.put(lsp.plspId, lsp);
      if (before != null && report.created()) {
        lsp.askedBps =
            lsp.confirmed != null
                ? lsp.confirmed.bps()
                : before.report().bandwidthBps() != Constraints.NOT_GIVEN
                    ? before.report().bandwidthBps()
                    : lsp.askedBps;
      }
      lsp.olderInDoubt = false;
      lsp.instances = List.of();
      if (!answers) {
        startAfresh(lsp, report);
      }
      if (!answers && before == null && lsp.formerPlspId == report.plspId() && report.created()) {
        // We took it for removed, and have forgotten which update it had been given.
        lsp.doubtAttributes(report);
      }
    }
    Constraints earlier = lsp.requested();
    boolean wasOurs = lsp.delegated && !resynchronised;
    boolean routersChoice =
        report.localRepair() || (!sameRoute && !lsp.delegated && !report.created());
    lsp.delegated = report.delegated();
    lsp.betweenInstances = false;
    lsp.askedBps =
        report.bandwidthBps() == Constraints.NOT_GIVEN ? lsp.askedBps : Constraints.NOT_GIVEN;
    keep(
        lsp,
        sameRoute && !resynchronised
            ? new Instance(
                report, requireNonNull(before).path(), before.broken(), before.hasWorked())
            : table.trace(lsp, report, sameRoute && requireNonNull(before).hasWorked()));
    answers |= LspUpdates.follows(lsp, report);
    if (resynchronised || (!sameRoute && !wasOurs)) {
      lsp.plan().setSidAlgorithm(Plan.UNKNOWN_ALGORITHM);
    }
    if (!sameRoute && lsp.change == null && (before != null || lsp.router.isReady())) {
      lsp.changedBecause(
          report.localRepair()
              ? "local repair is in use"
              : resynchronised && before != null
                  ? "it changed while the session was down"
                  : "the router set the path");
    }
    if (routersChoice) {
      lsp.plan().admitTo(lsp.path());
    }
    boolean idle = lsp.router.isReady() && lsp.update.state() == PendingUpdate.State.IDLE;
    if (answers) {
      updates.answered(lsp, report);
    } else if (idle && report.error() != null && lsp.delegated && !report.isShut()) {
      updates.retracted(lsp, "the router could not keep its path", report.error());
    } else if (idle
        && before != null
        && !resynchronised
        && report.instance() == requireNonNull(lsp.report()).instance()) {
      Optional.ofNullable(undoneBy(report, before, sameRoute))
          .ifPresent(what -> updates.undone(lsp, what));
    }
    if (wasOurs && lsp.desired == null && !earlier.equals(lsp.requested())) {
      if (answers) {
        updates.undone(lsp, "it changed its constraints");
      } else if (report.srpId() == 0) {
        lsp.plan().edit("the router changed its constraints");
      }
    }
    takeOverRequest(lsp, report);
    reserve(lsp, !answers && !sameRoute);
  }

  /** Some routers lose the C flag. An LSP that we created is known by its name and ends. */
  private static boolean isOurs(Lsp lsp, Report report, @Nullable Lsp awaited) {
    Report last = lsp.report();
    if (last == null) {
      return lsp.equals(awaited)
          || (report.delegated()
              && (lsp.mayExistUnreported()
                  || (lsp.desired != null && lsp.formerPlspId == report.plspId())));
    }
    Report.Identifiers was = last.identifiers();
    Report.Identifiers is = report.identifiers();
    boolean sameEnd = was == null || is == null || was.destination().equals(is.destination());
    return last.created()
        && (lsp.plspId != 0
            || (sameEnd
                && last.type() == report.type()
                && (report.delegated() || !last.delegated())));
  }

  /** What a report that answers nothing has changed of what we decide; null if nothing. */
  private static @Nullable String undoneBy(Report report, Instance before, boolean sameRoute) {
    if (!sameRoute) {
      return "it changed the path";
    } else if (report.created() && !report.delegated()) {
      return "it took back the delegation";
    }
    return report.created() && report.bandwidthBps() != before.report().bandwidthBps()
        ? "it changed the bandwidth"
        : null;
  }

  /** The first report of a session replaces whatever an earlier session left in doubt. */
  private void startAfresh(Lsp lsp, Report report) {
    PlannedPath target = lsp.update.target;
    if (target != null && hasObeyed(lsp, report, target)) {
      lsp.confirmed = target.constraints();
      lsp.askedBps = lsp.desired == null ? lsp.askedBps : Constraints.NOT_GIVEN;
    } else if (lsp.update.sent != null) {
      lsp.doubtAttributes(report);
    }
    lsp.update.on(PendingUpdate.Event.CONFIRMED);
    if (lsp.desired == null) {
      lsp.plan().setConstraints(null);
    }
  }

  /** The new route shows that an unanswered update was carried out, with its attributes. */
  private boolean hasObeyed(Lsp lsp, Report report, PlannedPath target) {
    return target.path() != null
        && lsp.beforeUpdate != null
        && !lsp.beforeUpdate.intended().equals(report.intended())
        && (report.intended() instanceof Route.Hops
            ? Routes.sameLinks(table.trace(lsp, report, false).path(), target.path())
            : LspUpdates.holds(lsp, report, target));
  }

  private void reserve(Lsp lsp, boolean byTheRouter) {
    table.updateReservation(lsp);
    Path path = lsp.path();
    if (byTheRouter && path != null && path.segments().isEmpty()) {
      ledger.discovered(path);
    }
  }

  private void keep(Lsp lsp, Instance instance) {
    int id = instance.report().instance();
    var instances = new ArrayList<Instance>(2);
    boolean replaced = false;
    for (Instance earlier : lsp.instances) {
      int earlierId = earlier.report().instance();
      if (earlierId == id) {
        instances.add(instance);
        replaced = true;
      } else if (earlierId != 0 && id != 0) {
        instances.add(earlier);
      }
    }
    if (!replaced) {
      instances.add(instance);
    }
    lsp.instances =
        List.copyOf(
            instances.subList(Math.max(0, instances.size() - MAX_INSTANCES), instances.size()));
    if (!replaced && instances.size() > 1) {
      timers.after(OLD_INSTANCE_LIFE, () -> dropOlderThan(lsp, id));
    }
  }

  private void dropOlderThan(Lsp lsp, int id) {
    Instance newest = lsp.instance();
    if (newest == null || lsp.instances.size() == 1 || newest.report().instance() != id) {
      return;
    }
    // If the new path never came up, it is the old one that carries the traffic.
    Instance survivor =
        lsp.instances.stream()
            .filter(Instance::isInstalled)
            .reduce((older, newer) -> newer)
            .orElse(newest);
    lsp.instances = List.of(newest.hasRoute() ? survivor : newest);
    table.updateReservation(lsp);
  }

  /** The LSP that a PCRep was for has been reported, and takes over its reservation. */
  private void takeOverRequest(Lsp lsp, Report report) {
    for (Lsp request : lsp.router.queries) {
      PlannedPath reply = request.update.target;
      PathQuery query = requireNonNull(request.query);
      boolean isIt =
          query.plspId() != 0
              ? query.plspId() == lsp.plspId
              : query.name() != null
                  ? query.name().equals(lsp.name)
                  : lsp.desired == null && isNewOnItsPath(lsp);
      if (reply != null && isIt && LspUpdates.holds(lsp, report, reply)) {
        lsp.computed = true;
        lsp.askedBps =
            report.bandwidthBps() == Constraints.NOT_GIVEN
                ? query.constraints().bandwidthBps()
                : Constraints.NOT_GIVEN;
        lsp.change = new Lsp.Change(reply.cause(), "reported");
        table.forget(request);
        return;
      }
    }
  }

  private static boolean isNewOnItsPath(Lsp lsp) {
    return lsp.lastPath == null || !Routes.sameInstructions(lsp.lastPath, lsp.path());
  }

  private void remove(Lsp lsp, Report report, boolean answers) {
    PendingUpdate.Sent sent = lsp.update.sent;
    PendingUpdate.Kind pending = sent == null ? null : sent.kind();
    Map<Boolean, List<Instance>> byEnd =
        lsp.instances.stream()
            .collect(
                Collectors.partitioningBy(each -> each.report().instance() == report.instance()));
    List<Instance> left = requireNonNull(byEnd.get(false));
    Instance ended = requireNonNull(byEnd.get(true)).stream().findFirst().orElse(null);
    PlannedPath target = lsp.update.target;
    boolean wasNewPath =
        target != null
            && pending != PendingUpdate.Kind.REMOVE
            && (ended == null
                ? answers
                : lsp.beforeUpdate == null
                    || (lsp.beforeUpdate.instance() != report.instance()
                        && ended.equals(lsp.instance())
                        && !ended.isInstalled()));
    boolean whole =
        report.instance() == 0
            || lsp.plspId == 0
            || (pending == PendingUpdate.Kind.REMOVE && answers);
    if (!whole
        && left.isEmpty()
        && ended != null
        && isBeingReplaced(lsp, report)
        && !wasNewPath
        && report.error() == null) {
      awaitNewInstance(lsp, ended);
    } else if (whole || left.isEmpty()) {
      removeWhole(lsp, report, answers || lsp.update.acknowledged);
    } else {
      if (lsp.olderInDoubt && ended != null && ended.equals(lsp.instance())) {
        lsp.olderInDoubt = false;
        updates.resynchronise(lsp.router, "it is not known which path " + lsp.name + " is back on");
      }
      boolean gaveUp =
          ended != null
              && ended.equals(lsp.instance())
              && lsp.delegated
              && lsp.confirmed != null
              && !lsp.update.isAwaitingAnswer();
      lsp.instances = List.copyOf(left);
      if (wasNewPath || (answers && report.error() != null)) {
        updates.answered(lsp, report);
      } else if (gaveUp) {
        lsp.changedBecause("the new path did not stay up");
        updates.retracted(
            lsp,
            "its make-before-break",
            requireNonNullElse(report.error(), Rejection.of("the router gave up the new path")));
      }
      table.updateReservation(lsp);
    }
  }

  /**
   * A report of the old instance can confirm an update that keeps the path, so a recent one counts
   * too.
   */
  private boolean isBeingReplaced(Lsp lsp, Report ended) {
    PendingUpdate.Sent sent = lsp.update.sent;
    Long confirmed = lsp.update.confirmedAtNanos;
    if (sent != null) {
      return sent.kind() == PendingUpdate.Kind.MOVE || sent.kind() == PendingUpdate.Kind.TEAR_DOWN;
    }
    return confirmed != null
        && timers.nanos() - confirmed < BREAK_BEFORE_MAKE.toNanos()
        && lsp.beforeUpdate != null
        && lsp.beforeUpdate.instance() == ended.instance()
        && lsp.tunnel() != null;
  }

  private void removeWhole(Lsp lsp, Report report, boolean answers) {
    PendingUpdate.Sent sent = lsp.update.sent;
    boolean removalSent = sent != null && sent.kind() == PendingUpdate.Kind.REMOVE;
    lsp.change =
        removalSent
            ? new Lsp.Change(requireNonNull(sent).cause(), "removed")
            : new Lsp.Change("the router removed it", null);
    if (!removalSent && lsp.desired != null && (answers || report.error() != null)) {
      updates.retracted(
          lsp,
          "its creation",
          requireNonNullElse(report.error(), Rejection.of("the router removed it")));
    } else if (!removalSent && lsp.desired != null) {
      updates.undone(lsp, "it removed the LSP");
    }
    table.vanished(lsp);
  }

  /** The R flag ends one instance (RFC 8231 section 7.3), so the LSP stays for the next one. */
  private void awaitNewInstance(Lsp lsp, Instance ended) {
    List<Instance> between =
        List.of(new Instance(ended.report().withoutInstance(), null, null, false));
    lsp.instances = between;
    lsp.betweenInstances = true;
    table.updateReservation(lsp);
    timers.after(
        BREAK_BEFORE_MAKE,
        () -> {
          if (lsp.betweenInstances && between.equals(lsp.instances) && !lsp.forgotten) {
            removeWhole(lsp, ended.report(), true);
          }
        });
  }
}
