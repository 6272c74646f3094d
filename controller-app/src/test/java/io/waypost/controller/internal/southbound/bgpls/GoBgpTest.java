package io.waypost.controller.internal.southbound.bgpls;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static io.waypost.controller.internal.testing.TestController.freePort;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.CandidatePath;
import io.waypost.bgp.CandidatePath.BindingSid;
import io.waypost.bgp.CandidatePath.Segment;
import io.waypost.bgp.CandidatePath.SegmentList;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.PathAttributes;
import io.waypost.bgp.Route;
import io.waypost.bgp.SrPolicyNlri;
import io.waypost.bgp.session.Peer;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestController;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Debian's GoBGP as a route reflector between a router and the controller. */
class GoBgpTest {
  private static final String REFLECTOR = "127.0.0.10";
  private static final String ROUTER = "127.0.0.11";
  private static final String HEAD_END = "127.0.0.12";

  @TempDir Path folder;
  private final int port = freePort();
  private Process reflector;

  @BeforeAll
  static void requireGoBgp() {
    Checkout.tool("gobgpd");
  }

  @AfterEach
  void stopReflector() throws InterruptedException {
    if (reflector != null) {
      reflector.destroyForcibly().waitFor();
    }
  }

  private static String client(String address, String more, String transport) {
    return """
        [[neighbors]]
        config = {neighbor-address = "%s", peer-as = 64512%s}
        transport.config = {%s}
        timers.config = {connect-retry = 1}
        route-reflector.config = {route-reflector-client = true, route-reflector-cluster-id = "192.0.2.10"}
        afi-safis = [{config = {afi-safi-name = "ls"}}, {config = {afi-safi-name = "ipv4-srpolicy"}}]
        """
        .formatted(address, more, transport);
  }

  private void startReflector(String otherClient) throws IOException {
    Files.writeString(
        folder.resolve("rr.toml"),
        """
        [global.config]
        as = 64512
        router-id = "192.0.2.10"
        port = %d
        local-address-list = ["%s"]
        """
                .formatted(port, REFLECTOR)
            + client(ROUTER, "", "passive-mode = true")
            + otherClient);
    reflector =
        new ProcessBuilder(
                "gobgpd",
                "-f",
                "rr.toml",
                "--api-hosts",
                "127.0.0.1:" + freePort(),
                "--pprof-disable")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
  }

  /** GoBGP turns connections away for its first moments, and the exporter tries again. */
  private Exporter client(String address, String identifier) throws IOException {
    return new Exporter(
        Peer.at(new InetSocketAddress(Igp.ip(REFLECTOR), port)).from(Igp.ip(address)), identifier);
  }

  private void assertTopologyArrives(TestController pce, boolean dialled) throws IOException {
    try (var router = client(ROUTER, "192.0.2.1")) {
      router.isis.draw(
          "AB BC CA",
          new LinkTlv.TeMetric(7),
          new LinkTlv.Srlgs(List.of(9L)),
          new LinkTlv.ReservableBandwidth(1L << 33));

      eventually(
          () -> {
            assertThat(pce.status().get("links").asInt()).isEqualTo(6);
            assertThat(pce.items("/nodes"))
                .extracting(it -> it.path("sidIndex").asInt(0))
                .containsExactlyInAnyOrder(1, 2, 3);
            assertThat(pce.items("/nodes"))
                .extracting(it -> it.get("name").asString())
                .containsExactlyInAnyOrder("A", "B", "C");
            assertThat(pce.items("/sessions?protocol=bgp&state=up")).hasSize(1);
          });
      JsonNode link = pce.get("/links/A-B@10.1.2.1").ok();
      assertThat(
              Stream.of("/igpMetric", "/teMetric", "/capacityBps", "/srlgs/0", "/adjSid")
                  .map(it -> link.at(it).asLong()))
          .containsExactly(10L, 7L, 1L << 33, 9L, 24002L);
      assertThat(pce.get("/sessions/bgp/" + REFLECTOR).ok().findValue("dialled").asBoolean())
          .isEqualTo(dialled);

      router.isis.withdraw(router.isis.link('A', 'B'), router.isis.link('B', 'A'));
      eventually(() -> assertThat(pce.status().get("links").asInt()).isEqualTo(4));
    }
  }

  @Test
  void aTopologyArrivesWhenWeDialWithMd5() throws Exception {
    startReflector(client("127.0.0.1", ", auth-password = \"open-sesame\"", "passive-mode = true"));
    String peer =
        "{address: %s, port: %d, asn: 64512, md5Key: open-sesame}".formatted(REFLECTOR, port);
    try (var pce = TestController.start("--bgp-peer", peer, "--bgp-quiet-period", "200ms")) {
      assertTopologyArrives(pce, true);
    }
  }

  @Test
  void aTopologyArrivesWhenItDials() throws Exception {
    try (var pce = TestController.start("--bgp-quiet-period", "200ms")) {
      startReflector(
          client(
              "127.0.0.1",
              "",
              "local-address = \"%s\", remote-port = %d"
                  .formatted(REFLECTOR, pce.bgp().getPort())));
      assertTopologyArrives(pce, false);
    }
  }

  @Test
  void aPolicyOfOursPassesThroughIntact() throws Exception {
    startReflector(
        client("127.0.0.1", "", "passive-mode = true")
            + client(HEAD_END, "", "passive-mode = true"));
    String peer = "{address: %s, port: %d, asn: 64512}".formatted(REFLECTOR, port);
    Files.writeString(
        folder.resolve("network.yaml"),
        """
        nodes:
          - {name: A, routerId: 192.0.2.4, sidIndex: 1}
          - {name: B, routerId: 192.0.2.5, sidIndex: 2}
          - {name: C, routerId: 192.0.2.6, sidIndex: 3}
        links: [{from: A, to: B}, {from: B, to: C}, {from: A, to: C}]
        """);
    try (var pce =
            TestController.start(
                "--bgp-peer", peer, "--topology", folder.resolve("network.yaml").toString());
        var headEnd = client(HEAD_END, "192.0.2.4")) {
      pce.put(
              "/policies/p",
              """
          {'source': 'A', 'destination': 'C', 'color': 200, 'bindingSid': 20001, 'delivery': 'bgp',
           'candidates': [{'segmentLists': [{'weight': 70}, {'weight': 30, 'via': ['B']}]}]}""")
          .ok();
      var path =
          new CandidatePath(
              100,
              BindingSid.of(20001),
              List.of(
                  new SegmentList(70L, List.of(new Segment.Label(16003))),
                  new SegmentList(
                      30L, List.of(new Segment.Label(16002), new Segment.Label(16003)))));

      Update reflected = nextUpdate(headEnd);
      while (reflected.attributes().candidatePath().segmentLists().size() < 2) {
        reflected = nextUpdate(headEnd);
      }
      assertThat(reflected.attributes().candidatePath()).isEqualTo(path);
      assertThat(reflected.attributes().extendedCommunities())
          .containsExactly(PathAttributes.routeTarget(Igp.ip("192.0.2.4")));
      var nlri = (SrPolicyNlri) reflected.announced().get(0).nlri();
      assertThat(List.of(nlri.color(), nlri.endpoint())).containsExactly(200L, Igp.ip("192.0.2.6"));

      pce.delete("/policies/p").ok();
      eventually(
          () -> assertThat(nextUpdate(headEnd).withdrawn()).containsExactly(new Route(nlri)));
    }
  }

  private static Update nextUpdate(Exporter client) throws InterruptedException {
    BgpMessage message = client.received.poll(60, TimeUnit.SECONDS);
    assertThat(message).isNotNull();
    return message instanceof Update update ? update : nextUpdate(client);
  }
}
