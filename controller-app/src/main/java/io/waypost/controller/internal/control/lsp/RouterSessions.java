package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.timing.Timers;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows routers through their sessions, and knows which node of the topology each one is. */
public final class RouterSessions {
  private final LspTable table;
  private final LspUpdates updates;
  private final Network network;
  private final Timers timers;
  private final Timing timing;
  private final Events events;
  private final Map<String, Set<Router>> byNode = new HashMap<>();
  private final Set<String> changedNodes = new LinkedHashSet<>();
  private final List<Consumer<Router>> closeListeners = new ArrayList<>();

  private Consumer<Router> readyListener = router -> {};

  public RouterSessions(
      LspTable table,
      LspUpdates updates,
      Network network,
      Timers timers,
      Timing timing,
      Events events) {
    this.table = table;
    this.updates = updates;
    this.network = network;
    this.timers = timers;
    this.timing = timing;
    this.events = events;
  }

  /** The listener is called while the router still has the session, even a replaced one. */
  public void whenClosed(Consumer<Router> listener) {
    closeListeners.add(listener);
  }

  /** The listener is called before anything is sent to the router. */
  public void whenReady(Consumer<Router> listener) {
    readyListener = listener;
  }

  /** The router of a session that is still its present one. */
  public @Nullable Router of(RouterSession session) {
    Router router = table.findRouter(session.info().address());
    return router != null && session.equals(router.session) ? router : null;
  }

  /**
   * The routers of a node, one for each address that it connects from. One that merely claims the
   * node in its LSPs is left out if a connected one whose address names the node does all that it
   * does.
   */
  public Collection<Router> allAt(String node) {
    Set<Router> routers =
        byNode.getOrDefault(
            network.topology().findNode(node).map(Node::name).orElse(node), Set.of());
    return routers.size() < 2
        ? routers
        : routers.stream()
            .filter(router -> routers.stream().noneMatch(other -> outranks(other, router)))
            .toList();
  }

  private static boolean outranks(Router named, Router other) {
    return other.nodeIsInferred
        && !named.nodeIsInferred
        && named.session != null
        && (other.info == null
            || requireNonNull(named.info).pathTypes().containsAll(other.info.pathTypes()));
  }

  /**
   * The router of a node for one of its LSPs: that which has it, else one that takes its setup
   * type. One whose address names the node beats one inferred from its LSPs.
   */
  public @Nullable Router at(String node, PathType type, String lsp) {
    Collection<Router> routers = allAt(node);
    if (routers.size() == 1) {
      return routers.iterator().next();
    }
    Comparator<Router> taking = Comparator.comparing(router -> takes(router, type));
    Comparator<Router> holding = Comparator.comparing(router -> holdsOurs(router.named(lsp)));
    boolean named =
        routers.stream()
            .anyMatch(
                router -> takes(router, type) && router.session != null && !router.nodeIsInferred);
    return routers.stream()
        .max(
            named
                ? taking
                    .thenComparing(router -> !router.nodeIsInferred)
                    .thenComparing(holding)
                    .thenComparing(Router::phase)
                : taking.thenComparing(Router::phase).thenComparing(holding))
        .orElse(null);
  }

  /** Whether every router of a node has reported all that it has. */
  public boolean isReadyAt(String node) {
    Collection<Router> routers = allAt(node);
    return !routers.isEmpty() && routers.stream().allMatch(Router::isReady);
  }

  private static boolean takes(Router router, PathType type) {
    return router.info == null
        || (router.info.initiates() && router.info.pathTypes().contains(type));
  }

  private static boolean holdsOurs(@Nullable Lsp lsp) {
    Report report = lsp == null ? null : lsp.report();
    return report != null
        && report.created()
        && requireNonNull(lsp).router.phase != Router.Phase.LAPSED;
  }

  /** The nodes whose router has come, gone or changed its phase since the last call. */
  public List<String> takeChangedNodes() {
    List<String> nodes = List.copyOf(changedNodes);
    changedNodes.clear();
    return nodes;
  }

  public void opened(RouterSession session) {
    Router router = table.router(session.info().address());
    if (router.session != null) {
      closed(router);
    }
    router.session = session;
    router.info = session.info();
    enter(router, Router.Phase.SYNCHRONISING);
    if (!session.info().stateful()) {
      ready(router);
    }
  }

  public void synchronised(Router router) {
    if (router.phase == Router.Phase.SYNCHRONISING) {
      afterPause(router, () -> ready(router));
    }
  }

  private void afterPause(Router router, Runnable work) {
    Duration pause = requireNonNull(router.info).syncPause();
    if (pause.isZero()) {
      work.run();
    } else {
      inThisPhase(router, pause, work);
    }
  }

  private void inThisPhase(Router router, Duration delay, Runnable work) {
    long epoch = router.epoch;
    timers.after(
        delay,
        () -> {
          if (router.epoch == epoch) {
            work.run();
          }
        });
  }

  private void ready(Router router) {
    for (Lsp lsp : router.lsps()) {
      if (lsp.plspId == 0 && lsp.query == null) {
        lsp.changedBecause("the router no longer has it");
        lsp.update.on(PendingUpdate.Event.RESET);
        table.vanished(lsp);
      }
    }
    router.mayCreate = true;
    enter(router, Router.Phase.READY);
    formerAddressesOf(router).forEach(this::forget);
    readyListener.accept(router);
    events.tell(
        Event.Type.ROUTER_SYNCHRONISED,
        Event.Kind.ROUTER,
        router.pcc,
        "it reports " + router.byPlspId.size() + " LSPs");
  }

  /** The same router under an address that it no longer connects from. */
  private List<Router> formerAddressesOf(Router router) {
    String speakerId = requireNonNull(router.info).speakerId();
    Stream<Router> sameSpeaker =
        speakerId == null
            ? Stream.of()
            : table.routers().stream()
                .filter(other -> other.info != null && speakerId.equals(other.info.speakerId()));
    Stream<Router> sameNode =
        router.node == null
            ? Stream.of()
            : byNode.getOrDefault(router.node, Set.of()).stream()
                .filter(other -> other.nodeIsInferred || !router.nodeIsInferred);
    return Stream.concat(sameSpeaker, sameNode)
        .filter(other -> other.session == null && !isOtherClient(other, router))
        .distinct()
        .toList();
  }

  /**
   * A router may have a PCEP client for each setup type, with LSPs that the other never reports.
   */
  private static boolean isOtherClient(Router other, Router router) {
    Set<PathType> types = requireNonNull(router.info).pathTypes();
    return other.info != null
        ? !other.info.pathTypes().equals(types)
            && other.byName.keySet().stream().noneMatch(router.byName::containsKey)
        : other.byName.values().stream()
            .map(Lsp::report)
            .anyMatch(report -> report != null && !types.contains(report.type()));
  }

  public void closed(Router router) {
    closeListeners.forEach(listener -> listener.accept(router));
    router.session = null;
    router.byPlspId.clear();
    router.bySrpId.clear();
    List.copyOf(router.queries).stream()
        .filter(lsp -> lsp.update.sent == null)
        .forEach(table::forget);
    for (Lsp lsp : router.byName.values()) {
      lsp.plspId = 0;
      abandonUpdates(lsp);
    }
    events.tell(Event.Type.ROUTER_LOST, Event.Kind.ROUTER, router.pcc, "its session has closed");
    awaitReturn(router);
  }

  /** Keeps an absent router's reservations for a while, and then only its LSPs' records. */
  public void awaitReturn(Router router) {
    enter(router, Router.Phase.OFFLINE);
    if (router.byName.isEmpty() && router.queries.isEmpty()) {
      forget(router);
      return;
    }
    inThisPhase(
        router,
        timing.staleReservations(),
        () -> {
          router.byName.values().forEach(lsp -> lsp.update.target = null);
          enter(router, Router.Phase.LAPSED);
        });
  }

  /** Drops a router, with its LSPs and their reservations. False if it has a session. */
  public boolean forgetIfOffline(InetAddress pcc) {
    Router router = table.findRouter(pcc);
    if (router != null && router.session == null) {
      forget(router);
    }
    return router == null || router.session == null;
  }

  private void forget(Router router) {
    router.epoch++;
    setNode(router, null);
    table.forget(router);
  }

  private static void abandonUpdates(Lsp lsp) {
    lsp.update.on(PendingUpdate.Event.SESSION_LOST);
    lsp.plan().setPromise(null);
  }

  private void enter(Router router, Router.Phase phase) {
    router.phase = phase;
    router.epoch++;
    locate(router);
    review(router);
  }

  private void review(Router router) {
    router.lsps().forEach(table::updateReservation);
    if (router.node != null) {
      changedNodes.add(router.node);
    }
  }

  /** Becomes the active controller, or the standby controller, which returns every delegation. */
  public void setActive(boolean active) {
    if (active == network.isActive()) {
      return;
    }
    network.setActive(active);
    for (Router router : table.routers()) {
      if (!active) {
        stepDown(router);
      } else if (router.isReady()) {
        router.mayCreate = false;
        afterPause(
            router,
            () -> {
              router.mayCreate = true;
              review(router);
            });
      }
      review(router);
    }
  }

  public void setMode(Modes.InForce next) {
    Mode before = network.mode();
    network.setMode(next);
    for (Router router : next.mode() == before ? List.<Router>of() : table.routers()) {
      review(router);
      if (router.session != null) {
        router.session.modeChanged();
      }
    }
  }

  private void stepDown(Router router) {
    for (Lsp lsp : router.lsps()) {
      if (lsp.query == null) {
        abandonUpdates(lsp);
        lsp.update.on(PendingUpdate.Event.RESET);
        if (lsp.delegated && lsp.plspId != 0) {
          updates.returnDelegation(lsp);
        }
        // The next controller's updates reach us as reports, and ours may never have been sent.
        lsp.confirmed = null;
        lsp.update.on(PendingUpdate.Event.SUPERSEDED);
        table.forgetIfVoid(lsp);
      } else if (lsp.update.sent == null) {
        table.forget(lsp);
      }
    }
  }

  /** Finds the router's node anew: by an operator's mapping, its address or its LSPs' source. */
  public void locate(Router router) {
    if (router.address.equals(Router.BGP_ADDRESS)) {
      return;
    }
    Topology topology = network.topology();
    String mapped = router.info == null ? null : router.info.node();
    int node = mapped != null ? topology.nodeIndex(mapped) : topology.nodeIndex(router.address);
    router.nodeIsInferred = node == Topology.NONE;
    if (node == Topology.NONE && mapped == null) {
      node =
          router.lsps().stream()
              .map(RouterSessions::sourceOf)
              .filter(Objects::nonNull)
              .mapToInt(topology::nodeIndex)
              .filter(index -> index != Topology.NONE)
              .findFirst()
              // Its last LSP may have gone, but it is still the same router.
              .orElse(router.node == null ? Topology.NONE : topology.nodeIndex(router.node));
    }
    setNode(router, node == Topology.NONE ? null : topology.node(node).name());
  }

  private static @Nullable InetAddress sourceOf(Lsp lsp) {
    Report report = lsp.report();
    return lsp.query != null
        ? lsp.query.source()
        : report == null || report.identifiers() == null ? null : report.identifiers().source();
  }

  private void setNode(Router router, @Nullable String node) {
    if (Objects.equals(node, router.node)) {
      return;
    }
    if (router.node != null) {
      changedNodes.add(router.node);
      byNode.computeIfPresent(
          router.node,
          (name, routers) -> routers.remove(router) && routers.isEmpty() ? null : routers);
    }
    router.node = node;
    if (node != null) {
      changedNodes.add(node);
      byNode.computeIfAbsent(node, name -> new LinkedHashSet<>()).add(router);
    }
    router.lsps().forEach(table::touch);
  }
}
