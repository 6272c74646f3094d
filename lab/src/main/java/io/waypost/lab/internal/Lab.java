package io.waypost.lab.internal;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * An emulated network, whose routers speak BGP-LS and PCEP over TCP. Thread-safe. Nodes are given
 * by name or address and links by id; what is not there throws {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * try (Lab lab = Lab.of("A-B:10 B-Z:10 A-C:15 C-Z:15")) {
 *   lab.configure(ConfiguredLsp.delegated("gold", "A", "Z", Drawing.GBPS));
 *   lab.connect(pcepPort, bgpPort);
 *   await().until(() -> lab.router("A").route("gold").equals("A B Z"));
 *   lab.failLink("B-Z");
 *   await().until(() -> lab.router("A").route("gold").equals("A C Z"));
 * }
 * }</pre>
 */
public final class Lab implements AutoCloseable {
  private static final long ASN = 64512;
  private static final int ROUTERS_PER_THREAD = 2500;
  private static final int MAX_REASONS_LOGGED = 20;

  private final Consumer<String> log;
  private final EventLoopGroup threads;
  private final LinkStateFeed feed;
  private final Map<String, Router> routers = new LinkedHashMap<>();
  private final Set<String> reasonsLogged = ConcurrentHashMap.newKeySet();
  private volatile Network network;

  /**
   * A lab that is connected to nothing yet.
   *
   * @param log hears of sessions that come up, and of why others do not
   */
  public Lab(Topology topology, Consumer<String> log) {
    this.log = log;
    this.network = Network.of(Numbering.complete(topology));
    this.feed = new LinkStateFeed(network, ASN, log);
    int threadCount =
        Math.min(
            1 + topology.nodeCount() / ROUTERS_PER_THREAD,
            Runtime.getRuntime().availableProcessors());
    this.threads =
        new MultiThreadIoEventLoopGroup(
            threadCount, new DefaultThreadFactory("lab", true), NioIoHandler.newFactory());
    for (int index = 0; index < topology.nodeCount(); index++) {
      Node node = topology.node(index);
      if (node.kind() == Node.Kind.ROUTER) {
        EventLoop thread = threads.next();
        var state = new HeadEnd(index, thread, this::topology, why -> noteTrouble(node, why));
        routers.put(node.name(), new Router(node.name(), thread, state));
      }
    }
  }

  public static Lab of(Topology topology) {
    return new Lab(topology, message -> {});
  }

  /** The lab of a {@link Drawing}. */
  public static Lab of(String circuits) {
    return of(Drawing.of(circuits));
  }

  /** Whether each router can connect from a loopback address of its own, as on Linux. */
  public static boolean hasManyLoopbacks() {
    return isLocal(Addresses.of("127.254.254.254"));
  }

  /** The routers' loopback addresses that this machine lacks. */
  public List<InetAddress> missingLoopbacks() {
    return hasManyLoopbacks()
        ? List.of()
        : routers.keySet().stream()
            .map(name -> Numbering.loopbackOf(Constraints.node(topology(), name)))
            .filter(address -> !isLocal(address))
            .toList();
  }

  /** The network as it really is now, with the addresses that the lab added. */
  public Topology topology() {
    return network.live();
  }

  public Router router(String name) {
    Router router = routers.get(Constraints.node(topology(), name).name());
    if (router == null) {
      throw new IllegalArgumentException(name + " is not one of the lab's routers");
    }
    return router;
  }

  public List<Router> routers() {
    return List.copyOf(routers.values());
  }

  /** Adds an LSP to the configuration of its source. */
  public void configure(ConfiguredLsp lsp) {
    configure(List.of(lsp));
  }

  public void configure(Collection<ConfiguredLsp> lsps) {
    Map<Router, List<ConfiguredLsp>> byRouter = new LinkedHashMap<>();
    for (ConfiguredLsp lsp : lsps) {
      byRouter.computeIfAbsent(router(lsp.request().source()), r -> new ArrayList<>()).add(lsp);
    }
    byRouter.forEach((router, own) -> router.tell(state -> own.forEach(state::configure)));
  }

  /**
   * Connects to a controller on this machine. Call it again for another; the first is preferred.
   */
  public void connect(int pcepPort, int bgpPort) {
    InetAddress here = Addresses.of("127.0.0.1");
    connectBgp(new InetSocketAddress(here, bgpPort));
    connectPcep(new InetSocketAddress(here, pcepPort), routers());
  }

  /** Exports the network to a controller, now or as soon as it listens. */
  public void connectBgp(InetSocketAddress controller) {
    feed.dial(controller);
  }

  /** Ends every BGP session. */
  public void disconnectBgp() {
    feed.close();
  }

  /** What the routers have been sent over BGP. */
  public BgpPolicies bgpPolicies() {
    return feed.policies;
  }

  public int bgpSessionCount() {
    return feed.sessionCount();
  }

  /**
   * Has these routers keep a session with a controller. Each connects from its loopback address to
   * a controller here and from its router ID to another, where this machine has that address.
   */
  public void connectPcep(InetSocketAddress controller, Collection<Router> headEnds) {
    boolean here = controller.getAddress().isLoopbackAddress();
    boolean manyLoopbacks = hasManyLoopbacks();
    for (Router router : headEnds) {
      Node node = Constraints.node(topology(), router.name());
      InetAddress own = here ? Numbering.loopbackOf(node) : Numbering.routerId(node);
      boolean usable =
          own.getClass() == controller.getAddress().getClass()
              && ((here && manyLoopbacks) || (here == own.isLoopbackAddress() && isLocal(own)));
      router.post(state -> state.addController(controller, usable ? own : null));
    }
  }

  /** As {@link #connectPcep} does where 127.0.0.1 is the only loopback address. */
  public void connectPcepFromOneAddress(InetSocketAddress controller) {
    routers.values().forEach(router -> router.post(state -> state.addController(controller, null)));
  }

  /** Takes down both directions of a link's circuit. */
  public synchronized void failLink(String id) {
    become(network.withCircuit(linkIndex(id), true));
  }

  public synchronized void restoreLink(String id) {
    become(network.withCircuit(linkIndex(id), false));
  }

  /** Cuts a router's power: its links and sessions go down, and it keeps only its configuration. */
  public synchronized void failRouter(String name) {
    router(name).disconnect();
    become(network.withRouter(topology().nodeIndex(name), true));
  }

  public synchronized void restoreRouter(String name) {
    Router router = router(name);
    int index = topology().nodeIndex(name);
    if (network.failedRouters().contains(index)) {
      become(network.withRouter(index, false));
      router.reboot();
    }
  }

  /** Both directions of each failed circuit. */
  public List<String> failedLinks() {
    Network now = network;
    return now.failedLinks().stream().map(link -> now.built().link(link).id()).toList();
  }

  public List<String> failedRouters() {
    Network now = network;
    return now.failedRouters().stream().map(node -> now.built().node(node).name()).toList();
  }

  /** Changes attributes of one direction of a circuit, such as its metric or its SID. */
  public synchronized void changeLink(String id, UnaryOperator<Link.Builder> change) {
    Link link = change.apply(network.built().link(linkIndex(id)).toBuilder()).build();
    become(network.rebuilt(network.built().edit().put(link).build()));
  }

  /** Changes attributes of a node, such as its overload bit. */
  public synchronized void changeNode(String name, UnaryOperator<Node.Builder> change) {
    Node node = change.apply(Constraints.node(network.built(), name).toBuilder()).build();
    become(network.rebuilt(network.built().edit().put(node).build()));
  }

  @Override
  public void close() {
    if (!threads.isShuttingDown()) {
      routers.values().forEach(router -> router.post(state -> state.connect(false)));
      feed.close();
      threads.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
    }
  }

  private void become(Network next) {
    network = next;
    feed.update(next);
    routers.values().forEach(router -> router.post(HeadEnd::networkChanged));
  }

  private int linkIndex(String id) {
    int index = topology().linkIndex(id);
    if (index == Topology.NONE) {
      throw new IllegalArgumentException("the lab has no link " + id);
    }
    return index;
  }

  /** Thousands of routers fail for one reason, which is worth one line. */
  private void noteTrouble(Node router, String reason) {
    if (reasonsLogged.size() < MAX_REASONS_LOGGED && reasonsLogged.add(reason)) {
      log.accept("no PCEP session from " + router.name() + ", and trying on: " + reason);
    }
  }

  private static boolean isLocal(InetAddress address) {
    try (var socket = new Socket()) {
      socket.bind(new InetSocketAddress(address, 0));
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
