package io.waypost.example;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.Family;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.Source;
import io.waypost.bgp.rib.LinkStateRib;
import io.waypost.bgp.session.BgpListener;
import io.waypost.bgp.session.BgpSession;
import io.waypost.bgp.session.BgpSpeaker;
import io.waypost.bgp.session.Peer;
import io.waypost.bgp.session.SpeakerConfig;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A router advertises two IS-IS nodes over loopback, and a collector learns them into a RIB. */
public final class LearnNodes {
  private static final long ASN = 65_000;

  private LearnNodes() {}

  public static void main(String[] arguments) throws Exception {
    var rib = new LinkStateRib();
    var collector = new Collector(rib.newFeed(1_000));

    try (var listening = BgpSpeaker.create(config("192.0.2.100"), List.of(), collector)) {
      var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
      Peer peer = Peer.at(listening.listen(anyPort, InetAddress::isLoopbackAddress));
      try (var dialling = BgpSpeaker.create(config("192.0.2.1"), List.of(peer), new Router())) {
        dialling.dial();
        collector.synchronised.get(30, TimeUnit.SECONDS);
      }
    }

    for (LinkStateRib.Change change : rib.drain(Instant.now())) {
      LinkStateAttribute attribute = change.after();
      if (attribute != null && change.nlri().object() instanceof LinkStateObject.Node node) {
        System.out.println(node.local().igpRouterId() + " " + attribute.tlvs());
      }
    }
  }

  private static SpeakerConfig config(String identifier) throws UnknownHostException {
    return SpeakerConfig.builder(ASN).identifier(InetAddress.getByName(identifier)).build();
  }

  /** Serves one session. With several, each needs a feed of its own. */
  private static final class Collector implements BgpListener {
    final CompletableFuture<Void> synchronised = new CompletableFuture<>();
    private final LinkStateRib.Feed feed;

    Collector(LinkStateRib.Feed feed) {
      this.feed = feed;
    }

    @Override
    public void received(BgpSession session, BgpMessage message) {
      if (message instanceof Update update && !feed.apply(update)) {
        session.abort("too many routes");
      } else if (message instanceof EndOfRib) {
        feed.complete();
        synchronised.complete(null);
      }
    }
  }

  private static final class Router implements BgpListener {
    @Override
    public void established(BgpSession session) {
      session.post(
          node("000000000001", "Lisbon"),
          node("000000000002", "Madrid"),
          new EndOfRib(Family.LINK_STATE));
    }

    private static Update node(String systemId, String name) {
      return Update.announce(
          new LinkStateObject.Node(
              new Source(Source.ISIS_LEVEL_2, 0), NodeDescriptor.isis(ASN, Octets.ofHex(systemId))),
          List.of(new NodeTlv.NodeName(name)));
    }
  }
}
