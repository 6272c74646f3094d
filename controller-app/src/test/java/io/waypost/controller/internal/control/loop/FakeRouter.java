package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.ColorRange;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.engine.Forwarding;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Trace;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A head-end without a socket. It answers orders when the testbed delivers them. */
public final class FakeRouter {
  /** What it does with the next order. */
  public enum Mishap {
    REFUSE,
    /** Obeys, but the report never arrives. */
    LOSE_REPLY,
    /** Neither obeys nor answers; but an empty route is always obeyed. */
    IGNORE,
    /** Reports the new instance down, and then removed. */
    ABORT,
    /** Reports the new instance going up, then sends PCErr 24/3 and removes it. */
    FAIL_LATE,
    /** Confirms an update, and goes back to the old path. */
    UNDO
  }

  /** How it always behaves. */
  public enum Habit {
    OMITS_SRP_ID,
    /** It answers with the new instance going up, and later reports it up without the SRP-ID. */
    GOES_UP_FIRST,
    /** Its report of an instance that is going up has no route. */
    LEARNS_ITS_ROUTE_LATE,
    /** It answers with the old instance, and later reports the new one without the SRP-ID. */
    ANSWERS_ON_OLD_INSTANCE,
    CHANGES_IN_PLACE,
    BREAKS_BEFORE_MAKE,
    /** It takes an empty ERO for RSVP-TE to mean the IGP's path, as Junos does. */
    FOLLOWS_THE_IGP,
    /** It has no C flag in the reports of a later session. */
    LOSES_THE_C_FLAG,
    /** It reports no attributes of an initiated LSP. */
    OMITS_ATTRIBUTES,
    /** It binds a label of its own, whichever was asked for. */
    BINDS_ITS_OWN_SID
  }

  /** One LSP, as the router holds it. */
  public final class Held {
    final String name;
    final String destination;
    final PathType type;
    final int plspId = ++lastPlspId;
    int tunnelId = plspId;
    int instance = 1;
    int updates;
    boolean delegated = true;
    boolean created;
    boolean flagLost;
    boolean onIgpPath;
    boolean shut;
    Route route = Route.NONE;
    Constraints constraints;
    List<Association> associations = List.of();
    PolicyAttributes policy = PolicyAttributes.NONE;
    InetAddress endpoint;

    Held(String name, String destination, PathType type, Constraints constraints) {
      this.name = name;
      this.destination = destination;
      this.type = type;
      this.constraints = constraints;
    }

    /** Where its traffic goes; null if nowhere. */
    public Path path() {
      Topology topology = bed.withBindings();
      int head = topology.nodeIndex(node);
      Trace trace =
          route.isEmpty()
              ? null
              : route instanceof Route.Labels stack
                  ? Forwarding.ofLabels(topology, head, stack.labels())
                  : route instanceof Route.Sids list
                      ? Forwarding.ofSrv6Sids(topology, head, list.sids())
                      : Forwarding.ofHops(topology, head, ((Route.Hops) route).hops());
      return trace instanceof Trace.Forwarded forwarded ? forwarded.path() : null;
    }

    /** Such as "A B Z"; empty without a route, and "broken" with one that leads nowhere. */
    public String route() {
      Path path = path();
      return route.isEmpty()
          ? ""
          : path == null
              ? "broken"
              : node
                  + " "
                  + path.links().stream().map(Link::to).distinct().collect(Collectors.joining(" "));
    }

    public int updates() {
      return updates;
    }

    public long bps() {
      return Math.max(0, constraints.bandwidthBps());
    }

    public List<Association> associations() {
      return associations;
    }

    public PolicyAttributes policy() {
      return policy;
    }

    public boolean isDelegated() {
      return delegated;
    }

    public Held along(String... linkIds) {
      Topology topology = bed.topology();
      route =
          type == PathType.RSVP_TE
              ? new Route.Hops(Routes.hopsOver(List.of(linkIds)))
              : new Route.Labels(
                  Arrays.stream(linkIds)
                      .map(id -> topology.findLink(id).orElseThrow().adjacencySids().get(0).label())
                      .toList());
      return this;
    }

    public Held undelegated() {
      delegated = false;
      return this;
    }

    public Held in(Association... groups) {
      associations = List.of(groups);
      return this;
    }

    public Held ofTunnelId(int id) {
      tunnelId = id;
      return this;
    }

    public Held with(Constraints next) {
      constraints = next;
      return this;
    }

    public Held delegate() {
      delegated = true;
      return report();
    }

    /** Tells the controller, and lets it act. */
    public Held report() {
      tell(report(0, false));
      bed.settle();
      return this;
    }

    Report report(long srpId, boolean removed) {
      return report(srpId, removed, Route.NONE, null);
    }

    Report report(long srpId, boolean removed, Route detour, String error) {
      Report.State state = route.isEmpty() || removed || shut ? Report.State.DOWN : Report.State.UP;
      return report(
          srpId,
          removed,
          state,
          onIgpPath ? Route.NONE : route,
          onIgpPath ? route : detour,
          error == null ? null : Rejection.of(error));
    }

    Report report(
        long srpId,
        boolean removed,
        Report.State state,
        Route intended,
        Route actual,
        Rejection error) {
      return new Report(
          habits.contains(Habit.OMITS_SRP_ID) ? 0 : srpId,
          plspId,
          name,
          new Report.Identifiers(
              bed.addressOf(node),
              endpoint != null ? endpoint : bed.addressOf(destination),
              tunnelId,
              instance),
          type,
          delegated,
          created && !flagLost,
          removed,
          !shut,
          state,
          intended,
          actual,
          !actual.isEmpty() && !onIgpPath,
          Constraints.NOT_GIVEN,
          created && habits.contains(Habit.OMITS_ATTRIBUTES) && (srpId != 0 || isKnown(this))
              ? Constraints.NONE
              : constraints,
          associations,
          policy,
          error);
    }
  }

  private final class Session implements RouterSession {
    private final RouterInfo info =
        new RouterInfo(
            address,
            null,
            null,
            true,
            true,
            true,
            types,
            msd,
            msd,
            false,
            8,
            true,
            autoColors,
            syncPause);

    @Override
    public RouterInfo info() {
      return info;
    }

    @Override
    public void send(PceMessage order) {
      if (equals(session)) {
        inbox.add(order);
        received.add(order);
      }
    }

    @Override
    public void close(String reason) {
      resyncWanted = equals(session);
    }
  }

  final String node;
  final Map<String, Held> lsps = new LinkedHashMap<>();
  public final List<PceMessage> received = new ArrayList<>();
  final List<String> faults = new ArrayList<>();
  InetAddress address;
  Duration syncPause = Duration.ZERO;
  public long msd = 10;
  public ColorRange autoColors;
  public Set<PathType> types = EnumSet.allOf(PathType.class);
  public final Set<Habit> habits = EnumSet.noneOf(Habit.class);

  /** What it has yet to say, one item at each step. */
  private final Deque<Runnable> outbox = new ArrayDeque<>();

  private final Testbed bed;
  private final Deque<PceMessage> inbox = new ArrayDeque<>();
  private final Deque<Mishap> mishaps = new ArrayDeque<>();
  private final Map<Long, PceMessage> replies = new HashMap<>();
  private Session session;
  private boolean resyncWanted;
  private boolean holding;
  private int lastPlspId;
  private int lastInstance = 1;
  private long lastQueryId;

  FakeRouter(Testbed bed, String node) {
    this.bed = bed;
    this.node = node;
    this.address = bed.addressOf(node);
  }

  public boolean isConnected() {
    return session != null;
  }

  public FakeRouter connect() {
    open();
    bed.settle();
    return this;
  }

  void open() {
    session = new Session();
    inbox.clear();
    outbox.clear();
    lsps.keySet().forEach(name -> trace(name, "is reported in a new session"));
    lsps.values()
        .forEach(lsp -> lsp.flagLost = habits.contains(Habit.LOSES_THE_C_FLAG) && isKnown(lsp));
    bed.listener().opened(session);
    bed.listener()
        .reported(session, lsps.values().stream().map(lsp -> lsp.report(0, false)).toList());
    bed.listener().synchronised(session);
  }

  /**
   * Without the C flag, an LSP of which the controller has no record cannot be told from the
   * router's own.
   */
  private boolean isKnown(Held lsp) {
    LspView view = bed.views().lsps().get(LspView.key(Addresses.format(address), lsp.name));
    return view != null
        && view.report().type() == lsp.type
        && view.report().identifiers().destination().equals(lsp.endpoint);
  }

  public void disconnect() {
    drop();
    bed.settle();
  }

  void drop() {
    if (session != null) {
      bed.listener().closed(session);
    }
    session = null;
    resyncWanted = false;
    inbox.clear();
    outbox.clear();
  }

  /** Loses what a controller made, and the paths of the rest. */
  public void reboot() {
    drop();
    lsps.values().removeIf(lsp -> lsp.created);
    lsps.values().stream().filter(lsp -> lsp.delegated).forEach(lsp -> lsp.route = Route.NONE);
    connect();
  }

  /**
   * An LSP in its configuration, which is reported on {@link Held#report} or at the next session.
   */
  public Held configure(String name, String destination, PathType type, long bps) {
    var lsp = new Held(name, destination, type, Constraints.ofBandwidth(bps, null));
    lsps.put(name, lsp);
    return lsp;
  }

  public Held delegate(String destination, Association... groups) {
    return delegate(destination, 0, groups);
  }

  public Held delegate(String destination, long bps, Association... groups) {
    return configure(node + "-" + (lastPlspId + 1), destination, PathType.SR_MPLS, bps)
        .in(groups)
        .report();
  }

  public void unconfigure(Held lsp) {
    lsps.remove(lsp.name);
    tell(lsp.report(0, true));
    bed.settle();
  }

  public Held lsp(String name) {
    return lsps.get(name);
  }

  public Collection<Held> lsps() {
    return lsps.values();
  }

  /** The route of an LSP; "none" if it does not have it. */
  public String route(String name) {
    return lsps.containsKey(name) ? lsps.get(name).route() : "none";
  }

  public PathQuery query(
      String destination, PathType type, Constraints constraints, Association... groups) {
    return new PathQuery(
        ++lastQueryId,
        0,
        null,
        bed.addressOf(node),
        bed.addressOf(destination),
        type,
        constraints,
        List.of(groups),
        Route.NONE);
  }

  /** Sends requests in one message. Gives the answers, null where there is none yet. */
  public List<PceMessage> ask(PathQuery... queries) {
    bed.listener().asked(session, List.of(queries));
    bed.settle();
    return Arrays.stream(queries).map(this::answerTo).toList();
  }

  public PceMessage answerTo(PathQuery query) {
    return replies.get(query.id());
  }

  /** The messages that took an LSP's path, or the LSP itself, away. */
  public List<PceMessage> teardowns() {
    return received.stream()
        .filter(
            message ->
                message instanceof PceMessage.Remove
                    || (message instanceof PceMessage.Update update
                        && update.signal().path() == null))
        .toList();
  }

  public void expect(Mishap... next) {
    mishaps.addAll(List.of(next));
  }

  public void behave() {
    mishaps.clear();
  }

  /** While held, orders stay unanswered on their way. */
  public void hold(boolean hold) {
    holding = hold;
    bed.settle();
  }

  void tell(Report... reports) {
    while (!outbox.isEmpty()) {
      outbox.remove().run();
    }
    say(reports);
  }

  /** With {@code -Dwaypost.trace=NAME}, prints what is said of the LSPs whose names match. */
  private void trace(String name, Object message) {
    if (name.matches(System.getProperty("waypost.trace", ""))) {
      System.out.printf("%.1f %s %s %s%n", bed.clock.nanos() / 1e9, node, name, message);
    }
  }

  private void say(Report... reports) {
    if (session != null) {
      for (Report report : reports) {
        trace(
            report.name(),
            "reports SRP %d #%d %s%s %s %s %d"
                .formatted(
                    report.srpId(),
                    report.instance(),
                    report.state(),
                    report.removed() ? " R" : "",
                    report.created() ? "C" : "",
                    report.intended(),
                    report.bandwidthBps()));
      }
      bed.listener().reported(session, List.of(reports));
    }
  }

  /** Takes one order, if there is any. */
  boolean step() {
    if (resyncWanted) {
      drop();
      open();
      return true;
    }
    if (!outbox.isEmpty() && !holding) {
      outbox.remove().run();
      return true;
    }
    PceMessage order = holding ? null : inbox.poll();
    if (order instanceof PceMessage.Reply reply) {
      replies.put(reply.queryId(), reply);
    } else if (order instanceof PceMessage.NoPath none) {
      replies.put(none.queryId(), none);
    } else if (order instanceof PceMessage.ReturnDelegation back) {
      byPlspId(back.plspId()).ifPresent(lsp -> lsp.delegated = false);
    } else if (order != null) {
      Mishap mishap = mishaps.poll();
      var numbered = (PceMessage.Numbered) order;
      PceMessage.Signal signal = numbered.signal();
      trace(
          order instanceof PceMessage.Create create
              ? create.name()
              : byPlspId(numbered.plspId()).map(lsp -> lsp.name).orElse("?"),
          "gets %s %d %s %s"
              .formatted(
                  order.getClass().getSimpleName(),
                  numbered.srpId(),
                  signal == null ? "" : signal.path() + " " + signal.constraints().bandwidthBps(),
                  mishap));
      if (mishap == Mishap.REFUSE) {
        reject(order, Rejection.Kind.OTHER, "PCErr 24/2: internal error");
      } else if (mishap != Mishap.IGNORE
          || (order instanceof PceMessage.Update update && update.signal().path() == null)) {
        List<Report> reports = obey(order, mishap);
        if (mishap != Mishap.LOSE_REPLY && mishap != Mishap.IGNORE) {
          answer(order, reports, mishap);
        }
      }
    }
    return order != null;
  }

  /** A plain router says it all at once. */
  private void answer(PceMessage order, List<Report> reports, Mishap mishap) {
    if (habits.isEmpty() && mishap == null) {
      say(reports.toArray(Report[]::new));
      return;
    }
    for (Report report : reports) {
      outbox.add(() -> say(report));
      if (mishap == Mishap.FAIL_LATE && report.state() == Report.State.GOING_UP) {
        outbox.add(() -> reject(order, Rejection.Kind.OTHER, "PCErr 24/3: signalling error"));
      }
    }
  }

  /** The reports of an instance on its way up. */
  private List<Report> comesUp(Held lsp, long srpId) {
    if (!habits.contains(Habit.GOES_UP_FIRST) || lsp.route.isEmpty() || lsp.onIgpPath) {
      return List.of(lsp.report(srpId, false));
    }
    Route known = habits.contains(Habit.LEARNS_ITS_ROUTE_LATE) ? Route.NONE : lsp.route;
    return List.of(
        lsp.report(srpId, false, Report.State.GOING_UP, known, Route.NONE, null),
        lsp.report(0, false));
  }

  private static List<Report> fails(Held lsp, long srpId, Mishap mishap) {
    return List.of(
        lsp.report(
            srpId,
            false,
            mishap == Mishap.ABORT ? Report.State.DOWN : Report.State.GOING_UP,
            lsp.route,
            Route.NONE,
            null),
        lsp.report(0, true));
  }

  private List<Report> obey(PceMessage order, Mishap mishap) {
    boolean fails = mishap == Mishap.ABORT || mishap == Mishap.FAIL_LATE;
    if (order instanceof PceMessage.Create create) {
      if (lsps.containsKey(create.name())) {
        return reject(order, Rejection.Kind.NAME_IN_USE, "PCErr 23/1: the name is in use");
      }
      Held lsp =
          configure(create.name(), create.signal().path().destination(), create.signal().type(), 0);
      lsp.created = true;
      lsp.endpoint = create.destination();
      install(lsp, create.signal());
      if (fails) {
        lsps.remove(lsp.name);
        return fails(lsp, create.srpId(), mishap);
      }
      return comesUp(lsp, create.srpId());
    }
    Held lsp = byPlspId(((PceMessage.Numbered) order).plspId()).orElse(null);
    if (lsp == null) {
      return reject(order, Rejection.Kind.UNKNOWN_LSP, "PCErr 19/3: unknown PLSP-ID");
    } else if (order instanceof PceMessage.Adopt) {
      lsp.delegated = true;
      return List.of(lsp.report(srpIdOf(order), false));
    } else if (!lsp.delegated) {
      return reject(order, Rejection.Kind.OTHER, "PCErr 19/1: not delegated");
    } else if (order instanceof PceMessage.Remove) {
      if (!lsp.created) {
        faults.add(lsp.name + " is the router's own, and was ordered removed");
      }
      lsps.remove(lsp.name);
      lsp.instance = 0;
      return List.of(lsp.report(srpIdOf(order), true));
    }
    return update(lsp, (PceMessage.Update) order, fails || mishap == Mishap.UNDO ? mishap : null);
  }

  private List<Report> update(Held lsp, PceMessage.Update update, Mishap mishap) {
    boolean onOld = habits.contains(Habit.ANSWERS_ON_OLD_INSTANCE);
    var reports = new ArrayList<>(onOld ? List.of(lsp.report(update.srpId(), false)) : List.of());
    long srpId = onOld ? 0 : update.srpId();
    Report oldEnds = lsp.report(0, true);
    Route oldRoute = lsp.route;
    Constraints oldConstraints = lsp.constraints;
    boolean wasOnIgpPath = lsp.onIgpPath;
    int oldInstance = lsp.instance;
    install(lsp, update.signal());
    lsp.updates++;
    if (mishap != null && update.signal().path() != null) {
      lsp.instance = ++lastInstance;
      reports.addAll(
          mishap == Mishap.UNDO
              ? List.of(lsp.report(srpId, false), oldEnds)
              : fails(lsp, srpId, mishap));
      lsp.route = oldRoute;
      lsp.onIgpPath = wasOnIgpPath;
      if (mishap == Mishap.UNDO) {
        reports.add(lsp.report(0, false));
      } else {
        lsp.instance = oldInstance;
        lsp.constraints = oldConstraints;
      }
    } else if (habits.contains(Habit.CHANGES_IN_PLACE)) {
      reports.addAll(comesUp(lsp, srpId));
    } else {
      lsp.instance = ++lastInstance;
      int first = reports.size();
      reports.addAll(comesUp(lsp, srpId));
      reports.add(habits.contains(Habit.BREAKS_BEFORE_MAKE) ? first : reports.size(), oldEnds);
    }
    return reports;
  }

  private void install(Held lsp, PceMessage.Signal signal) {
    lsp.route = signal.path() == null ? Route.NONE : Routes.of(signal.path());
    lsp.onIgpPath = false;
    if (signal.path() == null
        && lsp.type == PathType.RSVP_TE
        && habits.contains(Habit.FOLLOWS_THE_IGP)
        && new PathEngine()
                .compute(
                    bed.topology(),
                    PathRequest.builder(node, lsp.destination).type(lsp.type).build())
            instanceof PathResult.Found found) {
      lsp.route = Routes.of(found.path());
      lsp.onIgpPath = true;
    }
    lsp.associations = signal.associations();
    PolicyAttributes given = signal.policy();
    Integer bound =
        habits.contains(Habit.BINDS_ITS_OWN_SID)
                && given.bindingSid() != null
                && given.bindingSid() < 900_000
            ? Integer.valueOf(24_003)
            : given.bindingSid();
    lsp.policy =
        given.color() == null
            ? lsp.policy.with(lsp.policy.preference(), bound)
            : given.with(given.preference(), bound);
    if (lsp.created) {
      // The wire carries bytes per second as a float.
      lsp.constraints =
          Constraints.ofBandwidth(
              (long) (8.0 * (float) (signal.constraints().bandwidthBps() / 8.0)),
              signal.constraints().priorities(),
              signal.constraints().classType());
    }
  }

  private List<Report> reject(PceMessage order, Rejection.Kind kind, String message) {
    bed.listener().refused(session, srpIdOf(order), new Rejection(kind, message));
    return List.of();
  }

  private Optional<Held> byPlspId(int plspId) {
    return lsps.values().stream().filter(lsp -> lsp.plspId == plspId).findFirst();
  }

  static long srpIdOf(PceMessage order) {
    return ((PceMessage.Numbered) order).srpId();
  }
}
