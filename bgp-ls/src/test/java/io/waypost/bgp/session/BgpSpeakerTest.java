package io.waypost.bgp.session;

import static io.waypost.bgp.Wire.ip;
import static io.waypost.bgp.session.Events.next;
import static io.waypost.bgp.session.RawPeer.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.channel.epoll.Epoll;
import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpError;
import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Keepalive;
import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PathAttributes;
import io.waypost.bgp.Route;
import io.waypost.bgp.SrPolicyNlri;
import io.waypost.bgp.Wire;
import io.waypost.bgp.WireFormat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BgpSpeakerTest {
  private static final InetAddress LOOPBACK = ip("127.0.0.1");
  private static final Open PLAIN = open(64512, 90, "192.0.2.1");

  private final Events events = new Events();
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
  }

  private <T extends AutoCloseable> T closing(T resource) {
    opened.push(resource);
    return resource;
  }

  private static SpeakerConfig.Builder config() {
    return SpeakerConfig.builder(64512)
        .identifier(ip("192.0.2.100"))
        .connectRetry(Duration.ofMillis(20));
  }

  private InetSocketAddress listen(SpeakerConfig.Builder config, Peer... peers) throws IOException {
    return closing(BgpSpeaker.create(config.build(), List.of(peers), events))
        .listen(new InetSocketAddress(LOOPBACK, 0), address -> true);
  }

  private Events dial(SpeakerConfig.Builder config, Peer peer) throws IOException {
    Events its = new Events();
    closing(BgpSpeaker.create(config.identifier(ip("192.0.2.1")).build(), List.of(peer), its))
        .dial();
    return its;
  }

  private RawPeer connect(InetSocketAddress speaker) throws IOException {
    return closing(RawPeer.connect(speaker));
  }

  @Test
  void aLargeTableCrossesBetweenTwoAsesInOrder() throws Exception {
    Events router = dial(config().asn(4_200_000_000L), Peer.at(listen(config())));
    Iterable<Update> table =
        () ->
            IntStream.range(0, 20_000)
                .mapToObj(i -> Update.announce(Wire.node(i), List.of()))
                .iterator();

    BgpSession session = next(router.established);
    var sent = session.send(table);
    session.post(new EndOfRib(Family.LINK_STATE));

    sent.get(60, TimeUnit.SECONDS);
    for (Update expected : table) {
      var update = (Update) next(events.received);
      assertThat(update.announced()).isEqualTo(expected.announced());
      assertThat(update.attributes().asPath())
          .containsExactly(PathAttributes.AsSegment.sequence(4_200_000_000L));
    }
    assertThat(next(events.received)).isEqualTo(new EndOfRib(Family.LINK_STATE));
  }

  @Test
  void aSessionRunsOverIpv6WithAnIdentifierMadeUpForIt() throws Exception {
    var speaker = closing(BgpSpeaker.create(config().identifier(null).build(), List.of(), events));
    InetSocketAddress address;
    try {
      address = speaker.listen(new InetSocketAddress(ip("::1"), 0), any -> true);
    } catch (IOException e) {
      address = Assumptions.abort("this machine has no IPv6 loopback: " + e.getMessage());
    }

    next(dial(config(), Peer.at(address)).established)
        .post(Update.announce(Wire.node(1), List.of()));

    assertThat(((Update) next(events.received)).attributes().nextHop()).isEqualTo(ip("::1"));
  }

  @Test
  void aMessageMayArriveAByteAtATime() throws Exception {
    RawPeer peer = connect(listen(config())).establish(PLAIN);
    Update update = Update.withdraw(List.of(Wire.link(1, 2).nlri()));

    for (byte each : BgpCodec.encode(update, WireFormat.DEFAULT)) {
      peer.write(each);
    }

    assertThat(next(events.received)).isEqualTo(update);
  }

  @Test
  void addPathAndLongMessagesAreUsedWhenAgreed() throws Exception {
    Function<Boolean, List<Capability>> addPath =
        send ->
            List.of(
                new Capability.AddPath(
                    List.of(new Capability.AddPath.Mode(Family.LINK_STATE, !send, send))));
    var address = listen(config().extraCapabilities(addPath.apply(false)));
    Events router = dial(config().extraCapabilities(addPath.apply(true)), Peer.at(address));
    List<Route> routes =
        IntStream.range(0, 500).mapToObj(i -> new Route(Wire.node(1).nlri(), i)).toList();

    next(router.established).post(new Update(routes, List.of(), PathAttributes.NONE, List.of()));

    assertThat(((Update) next(events.received)).withdrawn()).isEqualTo(routes);
  }

  @Test
  void aFamilyThatWasNotAgreedIsNotSent() throws Exception {
    connect(listen(config().families(List.of(Family.LINK_STATE, Family.IPV4_SR_POLICY))))
        .establish(PLAIN);
    BgpSession session = next(events.established);

    var sent = session.send(List.of(Update.withdraw(List.of(new SrPolicyNlri(1, 2, LOOPBACK)))));

    assertThatThrownBy(sent::join).hasMessageContaining("does not take ipv4-sr-policy");
    assertThat(session.state()).isEqualTo(BgpSession.State.ESTABLISHED);
  }

  @ParameterizedTest
  @CsvSource({
    "65000, 90, 192.0.2.1, BAD_PEER_AS",
    "64512, 2, 192.0.2.1, UNACCEPTABLE_HOLD_TIME",
    "64512, 90, 0.0.0.0, BAD_BGP_IDENTIFIER",
    "64512, 90, 192.0.2.100, BAD_BGP_IDENTIFIER"
  })
  void anOpenIsRefusedWithItsReason(long asn, int hold, String identifier, BgpError error)
      throws Exception {
    RawPeer peer = connect(listen(config(), Peer.passive(LOOPBACK).withAsn(64512)));

    peer.send(open(asn, hold, identifier));

    peer.assertEndsWith(error);
    assertThat(events.established).isEmpty();
  }

  @Test
  void aPeerWithoutLinkStateIsToldWhatItLacks() throws Exception {
    RawPeer peer = connect(listen(config()));

    peer.send(
        new Open(
            64512,
            90,
            ip("192.0.2.1"),
            List.of(new Capability.Multiprotocol(Family.IPV4_UNICAST))));

    assertThat(peer.read()).isInstanceOf(Open.class);
    assertThat(peer.read()).isEqualTo(new Notification(2, 7, Octets.ofHex("010440040047")));
  }

  @Test
  void messagesOutOfTurnEndTheSession() throws Exception {
    InetSocketAddress speaker = listen(config());
    RawPeer early = connect(speaker);
    early.send(new Keepalive());
    early.assertEndsWith(BgpError.UNEXPECTED_MESSAGE_IN_OPEN_SENT);

    RawPeer hasty = connect(speaker);
    hasty.send(PLAIN);
    hasty.send(new EndOfRib(Family.LINK_STATE));
    hasty.assertEndsWith(BgpError.UNEXPECTED_MESSAGE_IN_OPEN_CONFIRM);

    RawPeer repetitive = connect(speaker).establish(PLAIN);
    repetitive.send(PLAIN);
    repetitive.assertEndsWith(BgpError.UNEXPECTED_MESSAGE_IN_ESTABLISHED);
    assertThat(events.received).isEmpty();
  }

  @Test
  void somethingThatIsNotBgpGetsTheHeaderError() throws Exception {
    RawPeer peer = connect(listen(config()));

    peer.write("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.US_ASCII));

    peer.assertEndsWith(BgpError.CONNECTION_NOT_SYNCHRONIZED);
  }

  @Test
  void aSilentPeerGetsKeepalivesUntilItsHoldTimeIsUp() throws Exception {
    RawPeer peer = connect(listen(config())).establish(open(64512, 3, "192.0.2.1"));

    assertThat(peer.read()).isEqualTo(new Keepalive());
    peer.assertEndsWith(BgpError.HOLD_TIMER_EXPIRED);
    assertThat(next(events.closed)).startsWith("nothing heard for 3 s");
  }

  @Test
  void aPeerThatStopsReadingIsDropped() throws Exception {
    connect(listen(config().sendHoldTime(Duration.ofMillis(200)))).establish(PLAIN);
    Update large = Update.announce(Wire.node(1), List.of(new NodeTlv.NodeName("x".repeat(3000))));

    var sent = next(events.established).send(Collections.nCopies(1_000_000, large));

    assertThat(next(events.closed)).startsWith("the peer stopped reading");
    assertThat(sent).isCompletedExceptionally();
  }

  @Test
  void aPeerOverTheMessageRateIsDropped() throws Exception {
    RawPeer peer = connect(listen(config().messagesPerSecond(1).messageBurst(10))).establish(PLAIN);

    peer.write(Wire.bytes(("ff".repeat(16) + "001304").repeat(200)));

    peer.assertEndsWith(BgpError.OUT_OF_RESOURCES);
  }

  @Test
  void aStrangerIsRejectedWithoutAnOpen() throws Exception {
    var speaker = closing(BgpSpeaker.create(config().build(), List.of(), events));
    RawPeer stranger =
        connect(speaker.listen(new InetSocketAddress(LOOPBACK, 0), address -> false));
    stranger.send(PLAIN);

    assertThat(stranger.read()).isEqualTo(BgpError.CONNECTION_REJECTED.notification());
    stranger.assertClosed();
  }

  @Test
  void aConnectionPastTheLimitIsRefused() throws Exception {
    InetSocketAddress speaker = listen(config().maxConnections(1));
    connect(speaker).establish(PLAIN);
    BgpSession session = next(events.established);

    connect(speaker).assertEndsWith(BgpError.OUT_OF_RESOURCES);

    assertThat(session.state()).isEqualTo(BgpSession.State.ESTABLISHED);
  }

  @Test
  void aRestartedPeerReplacesItsOldSessionButAnotherRouterDoesNot() throws Exception {
    InetSocketAddress speaker = listen(config());
    RawPeer old = connect(speaker).establish(PLAIN);
    next(events.established);

    RawPeer other = connect(speaker);
    other.send(open(64512, 90, "192.0.2.77"));
    other.assertEndsWith(BgpError.CONNECTION_COLLISION);

    connect(speaker).establish(PLAIN);
    old.assertClosed();
    assertThat(next(events.established).state()).isEqualTo(BgpSession.State.ESTABLISHED);
  }

  @ParameterizedTest
  @CsvSource({"192.0.2.1, true", "192.0.2.200, false"})
  void whenBothDialTheHigherIdentifiersConnectionStays(String theirs, boolean oursStays)
      throws Exception {
    var server = closing(new ServerSocket(0, 1, LOOPBACK));
    var speaker =
        closing(
            BgpSpeaker.create(
                config().build(),
                List.of(Peer.at((InetSocketAddress) server.getLocalSocketAddress())),
                events));
    InetSocketAddress address = speaker.listen(new InetSocketAddress(LOOPBACK, 0), any -> false);
    speaker.dial();
    RawPeer dialled = closing(new RawPeer(server.accept()));
    dialled.send(open(64512, 90, theirs));
    assertThat(List.of(dialled.read(), dialled.read())).endsWith(new Keepalive());

    RawPeer dialling = connect(address);
    dialling.send(open(64512, 90, theirs));

    (oursStays ? dialling : dialled).assertEndsWith(BgpError.CONNECTION_COLLISION);
    (oursStays ? dialled : dialling).send(new Keepalive());
    assertThat(next(events.established).dialled()).isEqualTo(oursStays);
  }

  @Test
  void diallingGoesOnUntilThePeerListensAndAgainAfterALoss() throws Exception {
    InetSocketAddress address;
    try (var probe = new ServerSocket(0, 1, LOOPBACK)) {
      address = (InetSocketAddress) probe.getLocalSocketAddress();
    }
    Events router = dial(config().maxConnectRetry(Duration.ofMillis(100)), Peer.at(address));
    assertThat(List.of(next(router.unreachable), next(router.unreachable)))
        .allMatch(it -> it.contains("refused"));

    var speaker = closing(BgpSpeaker.create(config().build(), List.of(), events));
    speaker.listen(address, any -> true);
    next(events.established).close(BgpError.ADMINISTRATIVE_RESET.notification(), "a test");
    assertThat(next(router.closed)).isEqualTo("the peer sent administrative reset (6/4)");

    next(events.established);
    speaker.close();
    assertThat(next(router.closed)).isEqualTo("the peer sent administrative shutdown (6/2)");
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void closingFreesThePort(boolean md5) throws Exception {
    assumeTrue(!md5 || Epoll.isAvailable(), "TCP-MD5 needs Linux");
    List<Peer> peers = List.of(Peer.passive(ip("127.0.0.9")).withMd5Key(md5 ? "secret" : null));
    var address = new InetSocketAddress(LOOPBACK, 0);
    for (int i = 0; i < 5; i++) {
      try (var speaker = BgpSpeaker.create(config().build(), peers, events)) {
        address = speaker.listen(address, any -> true);
        connect(address).establish(PLAIN);
        next(events.established);
      }
      assertThat(next(events.closed)).startsWith("shutting down");
    }
  }

  @Test
  void md5AdmitsOnlyThePeerWithTheKey() throws Exception {
    assumeTrue(Epoll.isAvailable(), "TCP-MD5 needs Linux");
    InetSocketAddress speaker = listen(config(), Peer.passive(LOOPBACK).withMd5Key("secret"));
    Events wrongKey = dial(config(), Peer.at(speaker).withMd5Key("guess"));
    try (var noKey = new Socket()) {
      assertThatThrownBy(() -> noKey.connect(speaker, 500))
          .isInstanceOf(SocketTimeoutException.class);
    }

    next(dial(config(), Peer.at(speaker).withMd5Key("secret")).established);

    assertThat(wrongKey.established).isEmpty();
    assertThat(Peer.at(speaker).withMd5Key("secret").toString()).doesNotContain("secret");
  }
}
