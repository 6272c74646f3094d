package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.bgp.BgpError;
import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import io.waypost.bgp.Fault;
import io.waypost.bgp.WireFormat;
import io.waypost.bgp.session.BgpListener;
import io.waypost.bgp.session.BgpSession;
import io.waypost.bgp.session.Peer;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.Sessions;
import java.net.InetAddress;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds each session's routes to the learner, and keeps its record. On the speaker's thread. */
final class PeerSessions implements BgpListener {
  private static final Logger log = LoggerFactory.getLogger(PeerSessions.class);

  /** The reason that the speaker gives for an address that fails the allow list. */
  private static final String NOT_ALLOWED = "the address is not allowed";

  private final Sessions sessions;
  private final PolicyOrigin policies;
  private final @Nullable Learner learner;
  private final Runnable wake;
  private final Clock clock;
  private final int maxNlri;
  private final Map<Fault.Action, Counter> faults = new EnumMap<>(Fault.Action.class);
  private final Map<BgpSession, PeerLog> logs = new HashMap<>();
  private final Map<BgpSession, PeerTable> tables = new HashMap<>();
  private final Map<PeerLog, BgpSession> established = new HashMap<>();
  private final Map<InetAddress, String> lastFailures = new HashMap<>();

  /** Without a learner, link-state routes are ignored. */
  PeerSessions(
      Sessions sessions,
      PolicyOrigin policies,
      @Nullable Learner learner,
      Runnable wake,
      Clock clock,
      int maxNlri,
      MeterRegistry registry) {
    this.sessions = sessions;
    this.policies = policies;
    this.learner = learner;
    this.wake = wake;
    this.clock = clock;
    this.maxNlri = maxNlri;
    for (Fault.Action action : Fault.Action.values()) {
      faults.put(action, registry.counter("waypost.bgp.faults", "action", Value.spell(action)));
    }
  }

  private PeerLog logOf(BgpSession session) {
    return requireNonNull(logs.get(session));
  }

  @Override
  public void connected(BgpSession session) {
    PeerLog record = sessions.peer(Protocol.BGP, session.remoteAddress().getAddress());
    logs.put(session, record);
    if (!established.containsKey(record)) {
      record.connected(session.localAddress(), session.remoteAddress());
    }
  }

  @Override
  public void traced(BgpSession session, boolean sent, byte[] message) {
    logOf(session).message(sent, message);
  }

  @Override
  public void established(BgpSession session) {
    PeerLog record = logOf(session);
    Open theirs = session.remoteOpen().orElseThrow();
    established.put(record, session);
    lastFailures.remove(session.remoteAddress().getAddress());
    record.connected(session.localAddress(), session.remoteAddress());
    PeerTable table =
        learner == null || !session.families().contains(Family.LINK_STATE)
            ? null
            : learner.open(
                maxNlri,
                theirs.has(Capability.GracefulRestart.class),
                () -> {
                  if (session.state() == BgpSession.State.ESTABLISHED) {
                    record.synchronised();
                  }
                },
                clock.instant());
    int hold = (int) session.holdTime().toSeconds();
    record.established(
        capabilities(session, theirs),
        new PeerLog.Timers(hold / 3, hold, theirs.holdSeconds() / 3, theirs.holdSeconds()),
        () -> details(session, theirs, table));
    log.info("BGP session with {} (AS {}) is established", record.peer(), theirs.asn());
    if (table == null) {
      record.synchronised();
    } else {
      tables.put(session, table);
    }
    if (session.families().contains(Family.LINK_STATE)) {
      session.post(new EndOfRib(Family.LINK_STATE));
    }
    policies.established(session);
  }

  private static List<String> capabilities(BgpSession session, Open theirs) {
    List<String> words = new ArrayList<>();
    session.families().forEach(family -> words.add(family.toString()));
    WireFormat format = WireFormat.between(theirs, session.localOpen());
    if (format.fourOctetAs()) {
      words.add("four-octet-as");
    }
    if (theirs.has(Capability.ExtendedMessages.class)) {
      words.add("extended-messages");
    }
    if (!format.addPath().isEmpty()) {
      words.add("add-path");
    }
    if (theirs.has(Capability.GracefulRestart.class)) {
      words.add("graceful-restart");
    }
    return words;
  }

  private static Map<String, Object> details(
      BgpSession session, Open theirs, @Nullable PeerTable table) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("asn", theirs.asn());
    details.put("routerId", theirs.identifier().getHostAddress());
    details.put("dialled", session.dialled());
    details.put("nlri", table == null ? 0 : table.feed.size());
    return details;
  }

  @Override
  public void received(BgpSession session, BgpMessage message) {
    PeerTable table = tables.get(session);
    if (message instanceof Update update) {
      for (Fault fault : update.faults()) {
        requireNonNull(faults.get(fault.action())).increment();
        logOf(session).error("malformed UPDATE: " + fault);
      }
      if (table != null && !table.feed.apply(update)) {
        session.close(
            BgpError.tooManyPrefixes(Family.LINK_STATE, maxNlri),
            "more than " + maxNlri + " link-state routes (see --" + BgpSettings.MAX_NLRI + ")");
      }
    } else if (table != null
        && message instanceof EndOfRib end
        && end.family().equals(Family.LINK_STATE)) {
      table.endOfRib();
    }
    wake.run();
  }

  @Override
  public void closed(BgpSession session, String reason) {
    PeerLog record = requireNonNull(logs.remove(session));
    policies.closed(session);
    if (established.remove(record, session)) {
      log.info("BGP session with {} is down: {}", record.peer(), reason);
    }
    // Closing the loser of a connection collision must not mark the winning session as down.
    if (!established.containsKey(record)) {
      record.closed(reason);
    }
    PeerTable table = tables.remove(session);
    if (table != null && learner != null) {
      learner.close(table, clock.instant());
      wake.run();
    }
  }

  @Override
  public void refused(InetAddress address, String reason) {
    if (reason.equals(NOT_ALLOWED)) {
      sessions.notAllowed(Protocol.BGP, address);
    } else {
      sessions.turnedAway(Protocol.BGP, address, reason);
    }
  }

  @Override
  public void unreachable(Peer peer, String reason) {
    if (!reason.equals(lastFailures.put(peer.address(), reason))) {
      log.warn("Cannot reach BGP peer {}, and will keep trying: {}", peer, reason);
      sessions.peer(Protocol.BGP, peer.address()).error("cannot connect: " + reason);
    }
  }
}
