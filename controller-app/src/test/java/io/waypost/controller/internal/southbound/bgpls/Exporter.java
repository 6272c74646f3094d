package io.waypost.controller.internal.southbound.bgpls;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.Family;
import io.waypost.bgp.session.BgpListener;
import io.waypost.bgp.session.BgpSession;
import io.waypost.bgp.session.BgpSpeaker;
import io.waypost.bgp.session.Peer;
import io.waypost.bgp.session.SpeakerConfig;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A router that dials a speaker and sends what the test tells it to. */
final class Exporter implements BgpListener, AutoCloseable {
  final BlockingQueue<BgpMessage> received = new LinkedBlockingQueue<>();
  final CompletableFuture<String> closed = new CompletableFuture<>();
  final Igp isis = Igp.level2(this::send);

  private final CompletableFuture<BgpSession> session = new CompletableFuture<>();
  private final BgpSpeaker speaker;

  Exporter(Peer peer, String identifier) throws IOException {
    var config =
        SpeakerConfig.builder(64512)
            .identifier(Igp.ip(identifier))
            .families(List.of(Family.LINK_STATE, Family.IPV4_SR_POLICY))
            .connectRetry(Duration.ofMillis(100))
            .maxConnectRetry(Duration.ofMillis(500));
    speaker = BgpSpeaker.create(config.build(), List.of(peer), this);
    speaker.dial();
  }

  Exporter(InetSocketAddress to, String from) throws IOException {
    this(Peer.at(to).from(Igp.ip(from)), "192.0.2.200");
  }

  BgpSession session() {
    return session.orTimeout(60, TimeUnit.SECONDS).join();
  }

  void send(BgpMessage message) {
    session().post(message);
  }

  void endOfRib() {
    send(new BgpMessage.EndOfRib(Family.LINK_STATE));
  }

  @Override
  public void established(BgpSession established) {
    session.complete(established);
  }

  @Override
  public void received(BgpSession from, BgpMessage message) {
    received.add(message);
  }

  @Override
  public void closed(BgpSession gone, String reason) {
    closed.complete(reason);
  }

  @Override
  public void close() {
    speaker.close();
  }
}
