package io.waypost.lab.internal;

import io.netty.util.NetUtil;
import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.Family;
import io.waypost.bgp.session.BgpListener;
import io.waypost.bgp.session.BgpSession;
import io.waypost.bgp.session.BgpSpeaker;
import io.waypost.bgp.session.Peer;
import io.waypost.bgp.session.SpeakerConfig;
import io.waypost.engine.topology.Addresses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The lab's BGP speaker: it dials each controller and keeps it told of the network. */
final class LinkStateFeed implements BgpListener, AutoCloseable {
  /** From the benchmarking range of RFC 2544, so that it is no router's and no controller's. */
  private static final InetAddress IDENTIFIER = Addresses.of("198.18.0.1");

  final BgpPolicies policies = new BgpPolicies();
  private final long asn;
  private final Consumer<String> log;
  private final List<BgpSpeaker> speakers = new CopyOnWriteArrayList<>();
  private final Set<BgpSession> sessions = new HashSet<>();
  private final Set<Peer> unreachable = new HashSet<>();
  private LinkStateExport export;

  LinkStateFeed(Network network, long asn, Consumer<String> log) {
    this.export = new LinkStateExport(network, asn);
    this.asn = asn;
    this.log = log;
  }

  void dial(InetSocketAddress controller) {
    SpeakerConfig config =
        SpeakerConfig.builder(asn)
            .identifier(IDENTIFIER)
            .families(
                Stream.concat(Stream.of(Family.LINK_STATE), BgpPolicies.FAMILIES.stream()).toList())
            .connectRetry(Duration.ofMillis(200))
            .maxConnectRetry(Duration.ofSeconds(2))
            .build();
    try {
      // A speaker knows peers by address alone, and controllers here differ only in their ports.
      BgpSpeaker speaker = BgpSpeaker.create(config, List.of(Peer.at(controller)), this);
      speakers.add(speaker);
      speaker.dial();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  synchronized void update(Network network) {
    var next = new LinkStateExport(network, asn);
    BgpMessage[] changes = next.changesSince(export).toArray(BgpMessage[]::new);
    export = next;
    sessions.forEach(session -> session.post(changes));
  }

  synchronized int sessionCount() {
    return sessions.size();
  }

  @Override
  public synchronized void established(BgpSession session) {
    sessions.add(session);
    unreachable.clear();
    log.accept("BGP-LS is up to " + NetUtil.toSocketAddressString(session.remoteAddress()));
    LinkStateExport table = export;
    var unused =
        session
            .send(table::everything)
            .whenComplete(
                (done, failure) -> {
                  if (failure != null) {
                    log.accept("the topology was not sent in full: " + failure.getMessage());
                  }
                });
    session.post(new BgpMessage.EndOfRib(Family.LINK_STATE));
  }

  @Override
  public void received(BgpSession session, BgpMessage message) {
    policies.received(session, message);
  }

  @Override
  public synchronized void closed(BgpSession session, String reason) {
    policies.closed(session);
    sessions.remove(session);
    log.accept(
        "BGP-LS is down to "
            + NetUtil.toSocketAddressString(session.remoteAddress())
            + ": "
            + reason);
  }

  @Override
  public synchronized void unreachable(Peer peer, String reason) {
    if (unreachable.add(peer)) {
      log.accept("no BGP at " + peer + " yet, and trying on: " + reason);
    }
  }

  /** Ends every session; {@link #dial} starts anew. */
  @Override
  public void close() {
    speakers.forEach(BgpSpeaker::close);
    speakers.clear();
  }
}
