package io.waypost.controller.internal.southbound.bgpls;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.Family;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.bgp.NodeTlv;
import io.waypost.bgp.Octets;
import io.waypost.bgp.session.Peer;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.Lab;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The whole controller, over real BGP sessions. */
class BgpServerTest {
  private static TestController pce;

  @BeforeAll
  static void start() {
    assumeTrue(Lab.hasManyLoopbacks(), "peers need loopback addresses of their own");
    pce =
        TestController.start(
            "--allow", "127.2.0.0/16",
            "--bgp-max-nlri", "40",
            "--bgp-peer", "{address: 127.3.0.1, passive: true, md5Key: open-sesame}");
  }

  @AfterAll
  static void stop() {
    if (pce != null) {
      pce.close();
    }
  }

  private static JsonNode session(String peer) {
    return pce.items("/sessions?protocol=bgp&peer=" + peer).stream()
        .findFirst()
        .orElseThrow(AssertionError::new);
  }

  private static void awaitState(String peer, String state) {
    eventually(() -> assertThat(session(peer).get("state").asString()).isEqualTo(state));
  }

  @Test
  void aTopologyIsLearntFollowedAndKeptOverARestart() throws Exception {
    try (var router = new Exporter(pce.bgp(), "127.2.0.1")) {
      router.isis.draw("AB BC CA", new LinkTlv.TeMetric(7));
      awaitState("127.2.0.1", "syncing");
      router.endOfRib();
      awaitState("127.2.0.1", "up");
      assertThat(pce.status().get("topologyStale").asBoolean()).isFalse();
      assertThat(pce.get("/links/10.1.2.1").ok().get("teMetric").asInt()).isEqualTo(7);
      eventually(
          () ->
              assertThat(router.received)
                  .containsExactly(
                      new BgpMessage.EndOfRib(Family.LINK_STATE),
                      new BgpMessage.EndOfRib(Family.IPV4_SR_POLICY)));

      pce.put("/link-overrides/A-B@10.1.2.1", "{'delayUs': '2ms'}").ok();
      router.isis.direction('A', 'B', new LinkTlv.TeMetric(8), new LinkTlv.Delay(5, false));
      router.isis.withdraw(router.isis.link('B', 'C'));
      eventually(() -> assertThat(pce.items("/links?up=false&node=B")).hasSize(2));
    }
    eventually(() -> assertThat(pce.status().get("topologyStale").asBoolean()).isTrue());

    pce.restart();

    JsonNode link = pce.get("/links/A-B@10.1.2.1").ok();
    assertThat(List.of(link.get("teMetric").asInt(), link.get("delayUs").asInt()))
        .containsExactly(8, 2000);
    assertThat(pce.get("/topology").ok().get("stale").asBoolean()).isTrue();
    assertThat(pce.page("/actuator/prometheus").text())
        .contains("waypost_topology_stale", "waypost_bgp_nlri");
  }

  @Test
  void aPeerOverItsLimitIsToldSo() throws Exception {
    try (var router = new Exporter(pce.bgp(), "127.2.0.2")) {
      for (int i = 0; i <= 40; i++) {
        router.isis.announce(new LinkStateObject.Unknown(99, Octets.of((byte) i)));
      }

      assertThat(router.closed.get(60, TimeUnit.SECONDS))
          .contains("maximum prefixes reached (6/1)");
    }
  }

  @Test
  void aDamagedAttributeIsNotedAndTheSessionGoesOn() throws Exception {
    try (var router = new Exporter(pce.bgp(), "127.2.0.3")) {
      router.isis.announce(
          router.isis.node('Q'),
          new LinkStateTlv.Unknown(1028, Octets.ofHex("c0")),
          new NodeTlv.NodeName("Q"));
      router.endOfRib();

      awaitState("127.2.0.3", "up");
      pce.get("/nodes/Q").ok();
      assertThat(pce.get("/sessions/bgp/127.2.0.3").text()).contains("TLV 1028");
    }
  }

  @Test
  void aStrangerIsRejected() throws Exception {
    try (var stranger = new Exporter(pce.bgp(), "127.9.0.1")) {
      assertThat(stranger.closed.get(60, TimeUnit.SECONDS)).contains("connection rejected (6/5)");
    }
  }

  @Test
  void aConfiguredPeerComesInWithItsKeyWhichIsNeverShown() throws Exception {
    Peer signed = Peer.at(pce.bgp()).from(Igp.ip("127.3.0.1")).withMd5Key("open-sesame");
    try (var router = new Exporter(signed, "192.0.2.201")) {
      router.endOfRib();

      awaitState("127.3.0.1", "up");
      assertThat(pce.get("/sessions/bgp/127.3.0.1").text()).doesNotContain("sesame");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "192.0.2.1 | 192.0.2.1:179",
        "192.0.2.1:1179 | 192.0.2.1:1179",
        "2001:db8::1 | [2001:db8::1]:179",
        "{address: '2001:db8::1', port: 1179} | [2001:db8::1]:1179",
        "{address: 192.0.2.1, passive: true} | 192.0.2.1"
      })
  void aPeerIsGivenAsAnAddressOrAMapping(String option, String dialled) {
    var entries = TestController.settings("--bgp-peer", option).get(BgpSettings.PEERS);

    assertThat(entries.get(0).toPeer(InetAddress.getLoopbackAddress())).hasToString(dialled);
  }

  @Test
  void aBadPeerIsRefusedWithoutShowingItsKey() {
    assertThatThrownBy(
            () -> TestController.settings("--bgp-peer", "{address: rr1, md5Key: open-sesame}"))
        .hasMessageContaining("IPv4 or IPv6 address")
        .hasMessageNotContaining("sesame");
  }

  @Test
  void aPortInUseIsOneClearLine() {
    assertThatThrownBy(() -> TestController.start("--bgp-port", "" + pce.bgp().getPort()))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("cannot listen for BGP");
  }
}
