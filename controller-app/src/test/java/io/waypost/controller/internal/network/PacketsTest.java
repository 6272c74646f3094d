package io.waypost.controller.internal.network;

import static io.waypost.controller.internal.network.Design.LEAST_IGP;
import static io.waypost.controller.internal.network.Design.LEAST_TE;
import static io.waypost.controller.internal.network.Design.routeOf;
import static io.waypost.controller.internal.network.Design.settles;
import static io.waypost.controller.internal.testing.frr.FrrNetwork.ROUTERS;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.network.Design.Route;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.frr.FrrNetwork;
import io.waypost.controller.internal.testing.frr.LabController;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Packets take the links that the controller planned, by the kernel's interface counters. */
@Tag("packets")
class PacketsTest {
  /** Far more than the hellos that a link carries meanwhile. */
  private static final int PACKETS = 500;

  private FrrNetwork network;
  private LabController pce;

  @BeforeEach
  void create() throws Exception {
    network = FrrNetwork.create();
  }

  @AfterEach
  void destroy() throws Exception {
    if (network != null) {
      network.close();
    }
  }

  @Test
  void mplsPacketsFollowTheirTunnelsThroughAFailureAndACrash() throws Exception {
    network.bootUserModeLinux();
    network.start("isis", ROUTERS);
    pce = network.serve();
    settles(() -> Design.assertLearnt(pce));
    Design.awaitPcep(network, pce);
    Design.createTunnel(pce, "plain", "igp", 1);
    Design.createTunnel(pce, "low-te", "te", 2);
    network.host().run("ip route add 198.51.100.0/24 via 10.0.99.1");
    network.vtysh(
        "r1",
        """
        configure
        ip route 198.51.100.1/32 192.0.2.5 color 1
        ip route 198.51.100.2/32 192.0.2.5 color 2
        """);

    tunnelCarries("plain", 1, LEAST_IGP);
    tunnelCarries("low-te", 2, LEAST_TE);

    pce.process().kill();
    assertCarried("low-te, without a controller", LEAST_TE.links(), () -> sendOfColor(2));
    pce.start();
    Design.awaitPcep(network, pce);

    network.fail("r4", "r5");
    tunnelCarries("low-te", 2, LEAST_IGP);
  }

  /** pathd takes no SRv6, so the test is the head-end: it asks for SIDs, and sends with them. */
  @Test
  void srv6PacketsFollowTheirSidsBeforeAndAfterAFailure() throws Exception {
    List.of("nft", "python3").forEach(Checkout::tool);
    network.start("isis", ROUTERS);
    pce = network.serve();
    settles(() -> Design.assertLearnt(pce));
    enableSrv6();

    sidsLeadOver("igp", LEAST_IGP.links());
    sidsLeadOver("te", LEAST_TE.links());

    network.fail("r4", "r5");
    // r4-r2 is on no shortest path: only its End.X SID leads there.
    sidsLeadOver("te", List.of("r1-r4", "r4-r2", "r2-r3", "r3-r5"));
  }

  private void tunnelCarries(String name, int color, Route route) {
    settles(() -> assertThat(routeOf(pce, name)).isEqualTo(route));
    assertCarried(name + " " + route.labels(), route.links(), () -> sendOfColor(color));
  }

  private void sendOfColor(int color) {
    String send = "for _ in {1..%d}; do echo >/dev/udp/198.51.100.%d/9; sleep 0.002; done";
    network.host().run(send.formatted(PACKETS, color));
  }

  private void sidsLeadOver(String objective, List<String> links) {
    String request =
        "{'source': 'r1', 'destination': 'r5', 'type': 'srv6', 'objective': '%s'}"
            .formatted(objective);
    settles(() -> assertThat(Design.linksOf(computed(request))).isEqualTo(links));
    List<String> sids =
        computed(request).get("srv6Sids").valueStream().map(JsonNode::asString).toList();
    String send =
        "python3 '%s' %d %s fcbb:bbbb:5::"
            .formatted(
                Checkout.file("controller-app/src/test/resources/frr/send_srv6.py"),
                PACKETS,
                String.join(" ", sids));
    assertCarried("SRv6 " + sids, links, () -> network.run("r1", send));
  }

  private JsonNode computed(String request) {
    return pce.post("/paths/compute", request).ok().path("path");
  }

  /** Every packet is counted on each of the links, and next to none on any other. */
  private void assertCarried(String what, List<String> links, Runnable send) {
    Map<String, Long> busy = new TreeMap<>();
    settles(
        () -> {
          var before = network.sent();
          send.run();
          busy.clear();
          network
              .sent()
              .forEach((link, now) -> busy.put(link, now.packets() - before.get(link).packets()));
          busy.values().removeIf(count -> count < PACKETS / 5);
          assertThat(busy).as(what).containsOnlyKeys(links);
          assertThat(busy.values()).as(what).allMatch(count -> count >= PACKETS);
        });
    System.out.printf("%s: of %d packets, %s%n", what, PACKETS, busy);
  }

  /** FRR gives a link its End.X SID only if both ends have IPv6 when the locator comes. */
  private void enableSrv6() {
    for (String router : ROUTERS) {
      network.run(
          router,
          "for it in /proc/sys/net/ipv6/conf/*/{forwarding,seg6_enabled}; do echo 1 >$it; done");
      network.load(router, "ipv6.conf");
    }
    settles(() -> assertThat(pce.items("/links")).allMatch(link -> link.has("remoteAddressV6")));
    ROUTERS.forEach(router -> network.load(router, "srv6.conf"));
    settles(() -> assertThat(pce.items("/links")).allMatch(link -> link.has("endXSids")));
    ROUTERS.forEach(this::forwardOwnSids);
  }

  private JsonNode sidsOf(String router) {
    return JsonMapper.shared()
        .readTree(network.vtysh(router, "show segment-routing srv6 sid json"));
  }

  /**
   * Does what zebra does on a kernel with seg6local, from zebra's own table. A local address acts
   * as End. For End.X, a mark also picks a table whose only route is over the link.
   */
  private void forwardOwnSids(String router) {
    var script =
        new StringBuilder(
            """
            nft add table ip6 sids
            nft add chain ip6 sids end_x '{ type filter hook prerouting priority 0; }'
            """);
    for (JsonNode entry : sidsOf(router)) {
      String sid = entry.get("sid").asString();
      script.append("ip address add %s dev lo\n".formatted(sid));
      if (entry.get("behavior").asString().equals("End.X")) {
        script.append(
            """
            nft add rule ip6 sids end_x ip6 daddr %1$s meta mark set %2$d
            ip -6 rule add fwmark %2$d table %2$d
            ip -6 route add default via %3$s dev %4$s table %2$d
            """
                .formatted(
                    sid,
                    1000 + entry.at("/context/interfaceIndex").asInt(),
                    entry.at("/context/nexthopIpv6Address").asString(),
                    entry.at("/context/interfaceName").asString()));
      }
    }
    network.run(router, script.toString());
  }
}
