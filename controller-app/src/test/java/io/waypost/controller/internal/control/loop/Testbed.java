package io.waypost.controller.internal.control.loop;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.hold.Acceptance;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.StoredLsp;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.mode.ModeChoice;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.control.policy.Policies;
import io.waypost.controller.internal.control.policy.Policy;
import io.waypost.controller.internal.control.policy.PolicyForm;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.search.Workers;
import io.waypost.controller.internal.control.timing.ManualClock;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TopologyState;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tunnel.Admission;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.planning.simulation.Simulator;
import io.waypost.controller.internal.testing.MemoryLog;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Aliases;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.topology.TopologyEditor;
import io.waypost.lab.internal.Drawing;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The real control loop with fake routers and a manual clock: no sockets, threads or sleeps. */
public final class Testbed {
  public static final long G = 1_000_000_000L;

  /** A to Z by B, by C, or by D and E, in rising cost. */
  public static final String THREE_WAYS = "A-B:10 B-Z:10 A-C:15 C-Z:15 A-D:20 D-E:20 E-Z:20";

  public final ManualClock clock = new ManualClock(Instant.EPOCH);
  public final MemoryLog database = new MemoryLog();
  public final IntentStore intent = new IntentStore(database, Clock.systemUTC());
  public final List<Event> events = new ArrayList<>();
  private final Map<String, FakeRouter> routers = new TreeMap<>();
  private final Map<String, StoredLsp> stored = new TreeMap<>();
  private final Deque<Runnable> chores = new ArrayDeque<>();
  private final Map<String, Consumer<IntentBatch>> unwritten = new LinkedHashMap<>();
  private final Timing timing;
  private Topology topology;
  private boolean stale;

  /** What the controller is told in place of the real topology; null while its feed is sound. */
  private Topology told;

  private ControlPlane plane;
  private LoopContext context;
  private Runnable afterEachStep = () -> {};

  public Testbed(Topology topology, Timing timing) {
    this.topology = topology;
    this.timing = timing;
    start();
  }

  /** Circuits such as "A-B:10", each of 10G; the link from A to B has the id "A-B". */
  public static Testbed of(String drawing) {
    return new Testbed(drawn(drawing), Timing.of(Settings.defaults()));
  }

  public static Topology drawn(String drawing) {
    Topology drawn = Drawing.of(drawing);
    return Topology.of(
        drawn.nodes(),
        drawn.links().stream().map(link -> link.toBuilder().capacityBps(10 * G).build()).toList());
  }

  public static Association disjoint(
      int id, Diversity diversity, boolean shortestFirst, boolean strict) {
    return new Association.Disjoint(
        new Association.Id(id, Addresses.of("192.0.2.254")),
        diversity,
        shortestFirst,
        strict,
        Set.of());
  }

  public static Association linkDisjoint(int id) {
    return disjoint(id, Diversity.LINK, false, true);
  }

  private void start() {
    var log = new Events(clock);
    log.subscribe(events::add);
    if (Boolean.getBoolean("waypost.traceEvents")) {
      log.subscribe(
          event ->
              System.out.printf(
                  "%.1f %s %s: %s%n",
                  clock.nanos() / 1e9, event.type(), event.subject().name(), event.cause()));
    }
    chores.clear();
    unwritten.clear();
    // Searches end a step later than they begin, so that they race with each other as on threads.
    Workers workers =
        new Workers() {
          @Override
          public int count() {
            return 2;
          }

          @Override
          public void run(Runnable search) {
            chores.add(search);
          }
        };
    plane =
        new ControlPlane(
            clock,
            timing,
            workers,
            new RightOfWay(clock),
            log,
            (key, work) -> {
              unwritten.put(key, work);
              chores.add(() -> commitDeferred(key));
            },
            fault -> {
              throw new AssertionError(fault);
            });
    plane.setTopology(new TopologyState(told != null ? told : topology, stale, 0));
    stored.values().stream()
        .collect(Collectors.groupingBy(StoredLsp::pcc, TreeMap::new, Collectors.toList()))
        .forEach((pcc, lsps) -> plane.restore(Router.addressOf(pcc).orElseThrow(), lsps));
    plane
        .views()
        .subscribeToLsps(
            (before, after) -> {
              if (after == null) {
                stored.remove(before.key());
              } else if (!after.stale()) {
                stored.put(after.key(), StoredLsp.of(after));
              }
            });
    loop().run(handed -> context = handed);
    plane.follow(intent);
    new Modes(intent, null).subscribe(plane::setMode);
    plane.setActive(true);
    settle();
  }

  private void commitDeferred(String key) {
    if (intent.divergence().isEmpty() && unwritten.containsKey(key)) {
      commit(unwritten.remove(key));
    }
  }

  /** Has the controller notice what has been done to its database, and write what had to wait. */
  public void followDatabase() {
    intent.catchUp();
    List.copyOf(unwritten.keySet()).forEach(this::commitDeferred);
    settle();
  }

  private void commit(Consumer<IntentBatch> work) {
    intent.write(
        "test",
        batch -> {
          work.accept(batch);
          return batch;
        });
  }

  /** Kills the controller and starts another on its database. The routers are left to reconnect. */
  public void restart() {
    routers.values().forEach(FakeRouter::drop);
    // The dead controller's loop is never turned again; what it has queued is lost with it.
    start();
  }

  public ControlPlane plane() {
    return plane;
  }

  public ControlLoop loop() {
    return plane.loop();
  }

  public LoopViews views() {
    return plane.views();
  }

  /** The test's thread is the loop's. */
  public LoopContext context() {
    return context;
  }

  RouterListener listener() {
    return plane.routers();
  }

  public Topology topology() {
    return topology;
  }

  InetAddress addressOf(String node) {
    return topology.findNode(node).orElseThrow().routerId();
  }

  /** The router of a node, connected on first use. */
  public FakeRouter router(String node) {
    return routers.containsKey(node) ? routers.get(node) : offline(node).connect();
  }

  /** The router of a node, which the test connects when it wants to. */
  public FakeRouter offline(String node) {
    return routers.computeIfAbsent(node, name -> new FakeRouter(this, name));
  }

  /** Another PCEP client of a node, which connects from another address. */
  FakeRouter secondClient(String node, String address) {
    var router = new FakeRouter(this, node);
    router.address = Addresses.of(address);
    routers.put(address, router);
    return router;
  }

  public Collection<FakeRouter> routers() {
    return routers.values();
  }

  /**
   * Runs a check after every busy turn of the loop and every answer of a router, in place of the
   * one returned.
   */
  public Runnable afterEachStep(Runnable check) {
    Runnable before = afterEachStep;
    afterEachStep = check;
    return before;
  }

  /** One turn of the loop, one finished search and one answer from each router. */
  public boolean step() {
    boolean busy = loop().turn();
    if (busy) {
      afterEachStep.run();
    }
    if (!chores.isEmpty()) {
      chores.remove().run();
      busy = true;
    }
    for (FakeRouter router : routers.values()) {
      if (router.step()) {
        busy = true;
        afterEachStep.run();
      }
    }
    return busy;
  }

  /** Runs until nothing more happens without time passing. */
  public void settle() {
    for (int steps = 0; step(); steps++) {
      assertThat(steps).as("the loop comes to rest").isLessThan(20_000);
    }
  }

  public void pass(Duration time) {
    for (long left = time.toMillis(); left > 0; left -= 1000) {
      clock.advance(Duration.ofMillis(Math.min(left, 1000)));
      settle();
    }
  }

  public void passSeconds(long seconds) {
    pass(Duration.ofSeconds(seconds));
  }

  public void setTopology(Topology next, boolean isStale) {
    publish(next, isStale);
    settle();
  }

  void publish(Topology next, boolean isStale) {
    topology = next;
    stale = isStale;
    told = null;
    plane.setTopology(new TopologyState(next, isStale, 0));
  }

  /** Tells the controller of another topology, while the routers stay on the real one. */
  public void mislead(Topology wrong) {
    told = wrong;
    plane.setTopology(new TopologyState(wrong, stale, 0));
    settle();
  }

  /** A topology with every link of these nodes down. */
  public static Topology without(Topology topology, Collection<String> nodes) {
    TopologyEditor editor = topology.edit();
    for (int link = 0; link < topology.linkCount(); link++) {
      if (nodes.contains(topology.link(link).from()) || nodes.contains(topology.link(link).to())) {
        editor.setUp(link, false);
      }
    }
    return editor.build();
  }

  public void acceptTopology() {
    set(Acceptance.KIND, Acceptance.NAME, new Acceptance(clock.instant()));
  }

  public void setMode(Mode mode) {
    set(ModeChoice.KIND, ModeChoice.NAME, new ModeChoice(mode));
  }

  /** Asks a simulator, which waits for the loop and so needs a thread of its own. */
  public <T> T simulate(Function<Simulator, T> question) {
    var answer =
        CompletableFuture.supplyAsync(() -> question.apply(new Simulator(loop(), views(), intent)));
    while (!answer.isDone()) {
      settle();
      LockSupport.parkNanos(200_000);
    }
    return answer.join();
  }

  /** The topology with both directions of a circuit changed. */
  public Topology changed(String id, UnaryOperator<Link.Builder> change) {
    int link = topology.linkIndex(id);
    return topology
        .edit()
        .put(change.apply(topology.link(link).toBuilder()).build())
        .put(change.apply(topology.link(topology.reverse(link)).toBuilder()).build())
        .build();
  }

  public void change(String id, UnaryOperator<Link.Builder> change) {
    setTopology(changed(id, change), stale);
  }

  /**
   * The topology in which a router has a new host name and, if so asked, the old one as an alias.
   */
  public Topology renamed(String from, String to, boolean alias) {
    UnaryOperator<String> name = it -> it.equals(from) ? to : it;
    return Topology.of(
            topology.nodes().stream()
                .map(node -> node.toBuilder().name(name.apply(node.name())).build())
                .toList(),
            topology.links().stream()
                .map(
                    link ->
                        link.toBuilder()
                            .from(name.apply(link.from()))
                            .to(name.apply(link.to()))
                            .build())
                .toList())
        .withAliases(alias ? new Aliases(Map.of(from, to), Map.of()) : Aliases.NONE);
  }

  public void fail(String id) {
    change(id, link -> link.up(false));
  }

  public void restore(String id) {
    change(id, link -> link.up(true));
  }

  /**
   * Writes a tunnel from JSON in which ' stands for ". Its ends are A and Z unless it says
   * otherwise.
   */
  public void put(String name, String fields) {
    write(name, fields);
    settle();
  }

  void write(String name, String fields) {
    Value value =
        json(fields)
            .withDefaults(Value.of(Json.object().put("source", "A").put("destination", "Z")));
    intent.write(
        "test",
        batch ->
            batch.put(
                Tunnel.KIND,
                name,
                Admission.admit(name, TunnelForm.read(value, Map.of()), topology, batch)));
  }

  /** Writes an SR Policy as {@link #write} does a tunnel, or with null deletes it. */
  public void writePolicy(String name, String fields) {
    PolicyForm.Read read = fields == null ? null : PolicyForm.read(name, json(fields), Map.of());
    commit(
        batch -> {
          Policies.write(
              name, read == null ? Map.of() : read.tunnels(), topology, batch, views().lsps());
          if (read == null) {
            batch.delete(Policy.KIND, name);
          } else {
            batch.put(Policy.KIND, name, read.policy());
          }
        });
  }

  /** Writes a tree or, with null, deletes it. */
  void writeTree(String name, String fields) {
    commit(
        batch -> {
          if (fields == null) {
            TreeIntent.delete(name, batch);
          } else {
            batch.put(
                TreeIntent.KIND,
                name,
                TreeIntent.read(json(fields), Map.of()).admitted(name, topology, batch));
          }
        });
  }

  private static Value json(String fields) {
    return Value.of(Json.parse(("{" + fields + "}").replace('\'', '"')));
  }

  /** The topology with the binding SIDs of the routers' transit tunnels. */
  Topology withBindings() {
    var bound = new HashMap<String, Map<Integer, List<Integer>>>();
    for (FakeRouter router : routers.values()) {
      for (FakeRouter.Held lsp : router.lsps()) {
        if (lsp.name.startsWith("transit@") && lsp.route instanceof Route.Labels stack) {
          bound
              .computeIfAbsent(router.node, node -> new HashMap<>())
              .put(lsp.policy.bindingSid(), stack.labels());
        }
      }
    }
    return bound.isEmpty()
        ? topology
        : topology.updatedTo(
            topology.nodes().stream()
                .map(
                    node ->
                        node.toBuilder()
                            .bindings(bound.getOrDefault(node.name(), Map.of()))
                            .build())
                .toList(),
            topology.links());
  }

  public void delete(String name) {
    markDeleting(name);
    settle();
  }

  void markDeleting(String name) {
    intent.put(
        Tunnel.KIND,
        name,
        intent.get(Tunnel.KIND, name).orElseThrow().value().markedDeleting(),
        "test");
  }

  public <T> void set(IntentKind<T> kind, String name, T value) {
    if (value == null) {
      intent.delete(kind, name, "test");
    } else {
      intent.put(kind, name, value, "test");
    }
    settle();
  }

  public TunnelStatus status(String tunnel) {
    return plane.views().tunnel(intent.get(Tunnel.KIND, tunnel).orElseThrow());
  }

  /** As the API spells it; "gone" once it is deleted. */
  public String state(String tunnel) {
    return intent.get(Tunnel.KIND, tunnel).isEmpty() ? "gone" : Value.spell(status(tunnel).state());
  }

  public LspView view(FakeRouter.Held lsp) {
    return plane.views().lsps().values().stream()
        .filter(view -> view.name().equals(lsp.name))
        .findFirst()
        .orElseThrow();
  }

  /** The links with a booking. */
  public Map<String, Long> reserved() {
    var reserved = new TreeMap<String, Long>();
    topology.links().forEach(link -> reserved.put(link.id(), plane.views().reservedBps(link.id())));
    reserved.values().removeIf(bps -> bps == 0);
    return reserved;
  }

  public List<String> causesOf(Event.Type type) {
    return events.stream().filter(event -> event.type() == type).map(Event::cause).toList();
  }
}
