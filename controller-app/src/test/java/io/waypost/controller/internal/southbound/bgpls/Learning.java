package io.waypost.controller.internal.southbound.bgpls;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.BgpMessage.Update;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.Problem;
import io.waypost.controller.internal.control.topology.TeDatabase;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.formats.files.Table;
import io.waypost.db.internal.WriteBehind;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The way from UPDATEs to snapshots, with no sockets, threads or real time. */
final class Learning {
  static final Duration QUIET_PERIOD = Duration.ofSeconds(5);
  static final Duration RETENTION = Duration.ofHours(1);

  final TopologyFeed feed = new TopologyFeed();
  final IntentStore store;
  final Igp isis = Igp.level2(this::receive);

  private final TeDatabase database;
  private final Map<String, Object> rows;
  private final Learner learner;
  private Instant now = Instant.EPOCH;
  private PeerTable peer;
  private Runnable refill;

  /** Drops writes of intent, as a standby controller does. */
  boolean standby;

  Learning() {
    this(new HashMap<>(), IntentStore.inMemory(Clock.systemUTC()));
    peer = connect();
    peer.endOfRib();
  }

  private Learning(Map<String, Object> rows, IntentStore store) {
    this.store = store;
    database =
        new TeDatabase(
            feed,
            store,
            (key, work) ->
                store.write(
                    "test",
                    batch -> {
                      if (!standby) {
                        work.accept(batch);
                      }
                      return key;
                    }));
    this.rows = rows;
    learner = new Learner(database, new SavedLinkState(new Rows()), QUIET_PERIOD, RETENTION);
    learner.load(now);
  }

  /** A new process on what this one has saved, with no peer yet. */
  Learning restarted() {
    topology();
    return new Learning(rows, store);
  }

  /** Opens the session that {@link #isis} speaks through from now on. */
  PeerTable connect() {
    peer = learner.open(1_000_000, false, () -> {}, now);
    return peer;
  }

  PeerTable peer() {
    return peer;
  }

  void disconnect() {
    learner.close(peer, now);
  }

  void promote() {
    learner.promoted();
  }

  void receive(Update update) {
    assertThat(peer.feed.apply(update)).isTrue();
  }

  void after(Duration time) {
    learner.step(now);
    now = now.plus(time);
  }

  Topology topology() {
    learner.step(now);
    return feed.topology();
  }

  boolean isStale() {
    topology();
    return feed.current().stale();
  }

  Node node(String name) {
    return topology()
        .findNode(name)
        .orElseThrow(() -> new AssertionError(name + " is not in " + names()));
  }

  List<String> names() {
    return topology().nodes().stream().map(Node::name).toList();
  }

  List<Link> links(String from, String to) {
    return topology().links().stream()
        .filter(it -> it.from().equals(from) && it.to().equals(to))
        .toList();
  }

  Link link(String from, String to) {
    assertThat(links(from, to)).hasSize(1);
    return links(from, to).get(0);
  }

  /** Such as AB, for each link that is down. */
  List<String> down() {
    return topology().links().stream()
        .filter(it -> !it.up())
        .map(it -> it.from() + it.to())
        .toList();
  }

  List<String> problems(Problem.Kind kind) {
    topology();
    return database.problems().stream()
        .filter(it -> it.kind() == kind)
        .map(Problem::message)
        .toList();
  }

  List<Integer> labels(PathRequest.Builder request) {
    PathResult result = new PathEngine().compute(topology(), request.build());
    assertThat(result).isInstanceOf(PathResult.Found.class);
    return ((PathResult.Found) result)
        .path().segments().stream().map(it -> ((Segment.Mpls) it).label()).toList();
  }

  void loseDatabase() {
    rows.clear();
    refill.run();
  }

  private final class Rows implements WriteBehind {
    @Override
    public void whenReplaced(Runnable next) {
      refill = next;
    }

    @Override
    public <V> Table<V> table(String name, Class<V> type) {
      return new Table<>() {
        @Override
        public void put(String key, V value) {
          rows.put(key, value);
        }

        @Override
        public void remove(String key) {
          rows.remove(key);
        }

        @Override
        public void load(BiConsumer<String, V> row) {
          rows.forEach((key, value) -> row.accept(key, type.cast(value)));
        }
      };
    }
  }
}
