package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.util.NetUtil;
import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import io.waypost.bgp.rib.LinkStateRib;
import io.waypost.bgp.session.BgpSpeaker;
import io.waypost.bgp.session.Peer;
import io.waypost.bgp.session.SpeakerConfig;
import io.waypost.controller.internal.control.topology.TeDatabase;
import io.waypost.controller.internal.control.topology.TopologySettings;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.controller.internal.southbound.session.AllowList;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.Sessions;
import io.waypost.db.internal.WriteBehind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** The BGP speaker: it listens, dials peers, learns the topology and announces SR Policies. */
@Component
public final class BgpServer implements SmartLifecycle {
  private static final Logger log = LoggerFactory.getLogger(BgpServer.class);

  private static final int UNPRIVILEGED_PORT = 1179;

  private final Settings settings;
  private final AllowList allowList;
  private final List<Peer> peers;
  private final PeerSessions listener;
  private final PolicyOrigin policies;
  private final @Nullable LearnerThread learning;
  private volatile @Nullable BgpSpeaker speaker;
  private volatile @Nullable InetSocketAddress address;

  BgpServer(
      Settings settings,
      AllowList allowList,
      Sessions sessions,
      TeDatabase database,
      WriteBehind writeBehind,
      Leadership leadership,
      PolicyOrigin policies,
      Clock clock,
      MeterRegistry registry) {
    this.settings = settings;
    this.allowList = allowList;
    this.policies = policies;
    this.peers = peers(settings);
    peers.forEach(peer -> sessions.peer(Protocol.BGP, peer.address()));
    int maxNlri = settings.get(BgpSettings.MAX_NLRI);
    if (settings.isGiven(TopologySettings.FILE)) {
      learning = null;
      listener = new PeerSessions(sessions, policies, null, () -> {}, clock, maxNlri, registry);
      return;
    }
    Learner learner =
        new Learner(
            database,
            new SavedLinkState(writeBehind),
            settings.get(BgpSettings.QUIET_PERIOD),
            settings.get(BgpSettings.RETENTION));
    learner.load(clock.instant());
    AtomicBoolean wasStandby = new AtomicBoolean();
    leadership.subscribe(
        role -> {
          if (wasStandby.getAndSet(role == Leadership.Role.STANDBY)) {
            learner.promoted();
          }
        });
    learning = new LearnerThread(learner, clock, registry.timer("waypost.topology.update"));
    listener =
        new PeerSessions(sessions, policies, learner, learning::wake, clock, maxNlri, registry);
    Gauge.builder("waypost.bgp.nlri", learner.rib, rib -> rib.size() - rib.staleCount())
        .tag("state", "live")
        .register(registry);
    Gauge.builder("waypost.bgp.nlri", learner.rib, LinkStateRib::staleCount)
        .tag("state", "stale")
        .register(registry);
  }

  private static List<Peer> peers(Settings settings) {
    Map<InetAddress, Peer> peers = new LinkedHashMap<>();
    for (BgpSettings.PeerEntry entry : settings.get(BgpSettings.PEERS)) {
      Peer peer = entry.toPeer(settings.get(ServeSettings.LISTEN));
      if (peers.put(peer.address(), peer) != null) {
        throw Refusal.impossible(BgpSettings.PEERS + ": " + entry + " is given twice");
      }
    }
    return List.copyOf(peers.values());
  }

  private SpeakerConfig config() {
    return SpeakerConfig.builder(settings.get(ServeSettings.ASN))
        .identifier(settings.find(BgpSettings.ROUTER_ID).orElse(null))
        .holdTime(settings.get(BgpSettings.HOLD_TIME))
        .families(
            Stream.concat(Stream.of(Family.LINK_STATE), PolicyOrigin.FAMILIES.stream()).toList())
        .extraCapabilities(
            List.of(
                PolicyOrigin.GRACEFUL_RESTART,
                new Capability.AddPath(
                    List.of(new Capability.AddPath.Mode(Family.LINK_STATE, true, false)))))
        .maxConnections(settings.get(BgpSettings.MAX_CONNECTIONS))
        .messagesPerSecond(settings.get(BgpSettings.MAX_MESSAGE_RATE))
        // A whole table may come at any speed, and then be replaced.
        .messageBurst(
            2L * settings.get(BgpSettings.MAX_NLRI) + settings.get(BgpSettings.MAX_MESSAGE_RATE))
        .build();
  }

  @Override
  public void start() {
    BgpSpeaker started;
    try {
      started = BgpSpeaker.create(config(), peers, listener);
    } catch (IOException e) {
      throw new Failure("cannot start BGP: " + e.getMessage(), e);
    }
    try {
      address = listen(started, settings.get(ServeSettings.BGP_PORT));
    } catch (Failure e) {
      started.close();
      throw e;
    }
    speaker = started;
    if (learning != null) {
      learning.start();
    }
    started.dial();
  }

  private InetSocketAddress listen(BgpSpeaker on, int port) {
    InetAddress host = settings.get(ServeSettings.LISTEN);
    try {
      return on.listen(new InetSocketAddress(host, port), allowList);
    } catch (IOException e) {
      if (!settings.isGiven(ServeSettings.BGP_PORT) && port < 1024 && isDenied(e)) {
        log.warn(
            "Port {} is not permitted to this user, so BGP listens on {}", port, UNPRIVILEGED_PORT);
        return listen(on, UNPRIVILEGED_PORT);
      }
      throw Failure.cannotListen(
          "BGP", NetUtil.toAddressString(host), port, ServeSettings.BGP_PORT.name(), e);
    }
  }

  /** "Permission denied" may be in any language, so the other likely causes are ruled out. */
  private static boolean isDenied(IOException e) {
    return !String.valueOf(e.getMessage())
        .matches("(?is).*(in use|\\(-98\\)|assign|\\(-99\\)|MD5).*");
  }

  /** Where it listens, once started. */
  public InetSocketAddress address() {
    return requireNonNull(address);
  }

  @Override
  public void stop() {
    BgpSpeaker running = speaker;
    speaker = null;
    // Stop the learner first, so that closing the sessions does not change the topology.
    if (learning != null) {
      learning.close();
    }
    if (running != null) {
      policies.leave();
      running.close();
    }
  }

  @Override
  public boolean isRunning() {
    return speaker != null;
  }
}
