package io.waypost.controller.internal.southbound.session;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.netty.util.NetUtil;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.platform.history.RefusalLog;
import java.net.InetAddress;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/** Every peer that has connected, in both protocols, and their metrics. A Spring bean. */
@Component
public final class Sessions {
  /** Of peers that are down, the oldest are forgotten beyond this many. */
  static final int MAX_DOWN = 20_000;

  /** Of refused peers, those that have not tried for longest are forgotten beyond this many. */
  static final int MAX_REFUSED = 1000;

  final Clock clock;
  private final @Nullable RefusalLog refusalLog;
  private final Map<String, RefusedPeer> refusedPeers = new LinkedHashMap<>();
  private final ConcurrentNavigableMap<String, PeerLog> peers = new ConcurrentSkipListMap<>();
  private final Set<PeerLog> down = new LinkedHashSet<>();
  private final Map<Protocol, Meters> meters = new EnumMap<>(Protocol.class);

  static final class Meters {
    final Map<SessionState, AtomicInteger> peers = new EnumMap<>(SessionState.class);
    final List<Counter> received = new ArrayList<>();
    final List<Counter> sent = new ArrayList<>();
    final Counter errors;
    final Counter drops;
    final Counter refused;

    Meters(MeterRegistry registry, Protocol protocol) {
      Tags tags = Tags.of("protocol", protocol.text());
      for (SessionState state : SessionState.values()) {
        var count = new AtomicInteger();
        peers.put(state, count);
        registry.gauge("waypost.sessions", tags.and("state", Value.spell(state)), count);
      }
      for (String type : protocol.typeNames()) {
        Tags typed = tags.and("type", type);
        received.add(registry.counter("waypost.session.messages", typed.and("direction", "in")));
        sent.add(registry.counter("waypost.session.messages", typed.and("direction", "out")));
      }
      errors = registry.counter("waypost.session.errors", tags);
      drops = registry.counter("waypost.session.drops", tags);
      refused = registry.counter("waypost.session.refused", tags);
    }

    AtomicInteger in(SessionState state) {
      return requireNonNull(peers.get(state));
    }
  }

  /** Without a log of refusals. */
  public Sessions(Clock clock, MeterRegistry registry) {
    this(clock, registry, null);
  }

  @Autowired
  Sessions(Clock clock, MeterRegistry registry, @Nullable RefusalLog refusalLog) {
    this.refusalLog = refusalLog;
    this.clock = clock;
    for (Protocol protocol : Protocol.values()) {
      meters.put(protocol, new Meters(registry, protocol));
    }
  }

  /** A peer's record, which begins as down. Ask again for each connection. */
  public synchronized PeerLog peer(Protocol protocol, InetAddress address) {
    PeerLog known = find(protocol, address).orElse(null);
    if (known != null) {
      return known;
    }
    var log = new PeerLog(this, protocol, address);
    peers.put(key(protocol, log.peer()), log);
    metersOf(protocol).in(SessionState.DOWN).incrementAndGet();
    rememberDown(log);
    return log;
  }

  /** Records a connection from an address that the {@link AllowList} does not cover. */
  public void notAllowed(Protocol protocol, InetAddress address) {
    String option = "--allow " + NetUtil.toAddressString(address);
    refuse(protocol, address, "--allow does not cover the address", option);
  }

  /** Records a connection that was refused for another reason. */
  public void turnedAway(Protocol protocol, InetAddress address, String reason) {
    refuse(protocol, address, reason, null);
  }

  /** A copy, by protocol and address. A peer leaves it when its session comes up. */
  public synchronized NavigableMap<String, RefusedPeer> refused() {
    return new TreeMap<>(refusedPeers);
  }

  /** A stranger gets no {@link PeerLog}, or a port scan would displace those of real routers. */
  private void refuse(
      Protocol protocol, InetAddress address, String reason, @Nullable String option) {
    metersOf(protocol).refused.increment();
    String peer = NetUtil.toAddressString(address);
    synchronized (this) {
      RefusedPeer before = refusedPeers.remove(key(protocol, peer));
      long count = before == null ? 1 : before.count() + 1;
      refusedPeers.put(
          key(protocol, peer),
          new RefusedPeer(protocol, peer, clock.instant(), count, reason, option));
      if (refusedPeers.size() > MAX_REFUSED) {
        refusedPeers.remove(refusedPeers.keySet().iterator().next());
      }
    }
    if (refusalLog != null) {
      var kind = protocol == Protocol.PCEP ? RefusalLog.Kind.PCEP : RefusalLog.Kind.BGP;
      refusalLog.record(kind, peer, null, reason);
    }
  }

  public Optional<PeerLog> find(Protocol protocol, InetAddress address) {
    return Optional.ofNullable(peers.get(key(protocol, NetUtil.toAddressString(address))));
  }

  /** A live view, by protocol and address. */
  public NavigableMap<String, PeerLog> all() {
    return Collections.unmodifiableNavigableMap(peers);
  }

  public int count(Protocol protocol, SessionState state) {
    return metersOf(protocol).in(state).get();
  }

  synchronized void change(PeerLog log, SessionState next) {
    Meters of = metersOf(log.protocol());
    if (next == SessionState.DOWN && log.state() != SessionState.DOWN) {
      of.drops.increment();
    }
    // It may have been forgotten while it was still connecting.
    PeerLog listed = peers.put(key(log.protocol(), log.peer()), log);
    if (listed != null) {
      of.in(listed.state()).decrementAndGet();
      down.remove(listed);
    }
    log.setState(next);
    of.in(next).incrementAndGet();
    if (next == SessionState.DOWN) {
      rememberDown(log);
    } else {
      refusedPeers.remove(key(log.protocol(), log.peer()));
    }
  }

  private void rememberDown(PeerLog log) {
    down.add(log);
    if (down.size() > MAX_DOWN) {
      PeerLog oldest = down.iterator().next();
      down.remove(oldest);
      peers.remove(key(oldest.protocol(), oldest.peer()));
      metersOf(oldest.protocol()).in(SessionState.DOWN).decrementAndGet();
    }
  }

  Meters metersOf(Protocol protocol) {
    return requireNonNull(meters.get(protocol));
  }

  private static String key(Protocol protocol, String peer) {
    return protocol.text() + "/" + peer;
  }
}
