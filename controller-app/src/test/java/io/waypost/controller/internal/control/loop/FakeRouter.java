package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.router.Association;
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
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Trace;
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
import java.util.stream.Collectors;

/** A head-end without a socket. It answers orders when the testbed delivers them. */
public final class FakeRouter {
  /** What it does with the next order. */
  public enum Mishap {
    REFUSE,
    /** Obeys, but the report never arrives. */
    LOSE_REPLY,
    /** Neither obeys nor answers; but an empty route is always obeyed. */
    IGNORE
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
    Route route = Route.NONE;
    Constraints constraints;
    List<Association> associations = List.of();
    PolicyAttributes policy = PolicyAttributes.NONE;

    Held(String name, String destination, PathType type, Constraints constraints) {
      this.name = name;
      this.destination = destination;
      this.type = type;
      this.constraints = constraints;
    }

    /** Where its traffic goes; null if nowhere. */
    public Path path() {
      Topology topology = bed.topology();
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
      return new Report(
          srpId,
          plspId,
          name,
          new Report.Identifiers(
              bed.addressOf(node), bed.addressOf(destination), tunnelId, instance),
          type,
          delegated,
          created,
          removed,
          true,
          route.isEmpty() || removed ? Report.State.DOWN : Report.State.UP,
          route,
          detour,
          !detour.isEmpty(),
          Constraints.NOT_GIVEN,
          constraints,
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
            EnumSet.allOf(PathType.class),
            msd,
            msd,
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
  private final Testbed bed;
  private final Deque<PceMessage> inbox = new ArrayDeque<>();
  private final Deque<Mishap> mishaps = new ArrayDeque<>();
  private final Map<Long, PceMessage> replies = new HashMap<>();
  private Session session;
  private boolean resyncWanted;
  private boolean holding;
  private int lastPlspId;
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
    bed.listener().opened(session);
    bed.listener()
        .reported(session, lsps.values().stream().map(lsp -> lsp.report(0, false)).toList());
    bed.listener().synchronised(session);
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
    if (session != null) {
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
    PceMessage order = holding ? null : inbox.poll();
    if (order instanceof PceMessage.Reply reply) {
      replies.put(reply.queryId(), reply);
    } else if (order instanceof PceMessage.NoPath none) {
      replies.put(none.queryId(), none);
    } else if (order instanceof PceMessage.ReturnDelegation back) {
      byPlspId(back.plspId()).ifPresent(lsp -> lsp.delegated = false);
    } else if (order != null) {
      Mishap mishap = mishaps.poll();
      if (mishap == Mishap.REFUSE) {
        reject(order, Rejection.Kind.OTHER, "PCErr 24/2: internal error");
      } else if (mishap != Mishap.IGNORE
          || (order instanceof PceMessage.Update update && update.signal().path() == null)) {
        List<Report> reports = obey(order);
        if (mishap == null) {
          tell(reports.toArray(Report[]::new));
        }
      }
    }
    return order != null;
  }

  private List<Report> obey(PceMessage order) {
    if (order instanceof PceMessage.Create create) {
      if (lsps.containsKey(create.name())) {
        return reject(order, Rejection.Kind.NAME_IN_USE, "PCErr 23/1: the name is in use");
      }
      Held lsp =
          configure(
              create.name(),
              bed.topology().node(bed.topology().nodeIndex(create.destination())).name(),
              create.signal().type(),
              0);
      lsp.created = true;
      install(lsp, create.signal());
      return List.of(lsp.report(create.srpId(), false));
    }
    int plspId =
        order instanceof PceMessage.Update update
            ? update.plspId()
            : order instanceof PceMessage.Remove remove
                ? remove.plspId()
                : ((PceMessage.Adopt) order).plspId();
    Held lsp = byPlspId(plspId).orElse(null);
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
    Report old = lsp.report(0, true);
    install(lsp, ((PceMessage.Update) order).signal());
    lsp.instance++;
    lsp.updates++;
    return List.of(lsp.report(srpIdOf(order), false), old);
  }

  private void install(Held lsp, PceMessage.Signal signal) {
    lsp.route = signal.path() == null ? Route.NONE : Routes.of(signal.path());
    lsp.associations = signal.associations();
    lsp.policy = signal.policy();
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
    return order instanceof PceMessage.Update update
        ? update.srpId()
        : order instanceof PceMessage.Create create
            ? create.srpId()
            : order instanceof PceMessage.Remove remove
                ? remove.srpId()
                : ((PceMessage.Adopt) order).srpId();
  }
}
