package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.TestController;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Junos names the endpoint of an SRv6 policy by the egress router's End SID. */
class EndSidEndpointTest {
  private static final InetAddress HEAD = ip("2001:db8::1");
  private static final InetAddress END_SID = ip("2001:db8:9:0:1::");
  private static final String NETWORK =
      """
      nodes:
      - {name: A, routerId: 127.0.0.1, routerIdV6: "2001:db8::1",
         srv6Locators: [{prefix: "2001:db8:1::/48"}], srv6Sids: [{sid: "2001:db8:1:0:1::"}]}
      - {name: Z, routerId: 192.0.2.9, routerIdV6: "2001:db8::9",
         srv6Locators: [{prefix: "2001:db8:9::/48"}], srv6Sids: [{sid: "2001:db8:9:0:1::"}]}
      links:
      - {from: A, to: Z, bidirectional: true}
      """;

  @Test
  void aDelegationGetsItsPathAndATunnelKeepsTheEndpoint(@TempDir Path folder) throws Exception {
    String topology = Files.writeString(folder.resolve("network.yaml"), NETWORK).toString();
    var open =
        OpenObject.of(
            30,
            120,
            1,
            new Tlv.StatefulCapability(5),
            new Tlv.SetupTypeCapability(List.of(Tlv.SetupType.SRV6), List.of()));
    var own =
        Lsp.of(
            1,
            Lsp.DELEGATE | Lsp.ADMIN_UP,
            new Tlv.SymbolicName("own"),
            new Tlv.LspIdentifiers(HEAD, 0, 0, HEAD, END_SID));
    try (var pce = TestController.start("--topology", topology, "--pcep-sync-pause", "0");
        var router = new SocketRouter("127.0.0.1", pce.pcep().getPort())) {
      router.establish(
          open,
          Message.PcRpt.of(
              Entry.of(Srp.of(0, 0, Tlv.SetupType.SRV6), own, new Route.Ero(List.of()))));

      assertThat(router.await(Message.PcUpd.class).get(Route.Ero.class).hops())
          .map(hop -> ((Hop.Srv6) hop).sid())
          .containsExactly(END_SID);

      pce.put(
              "/tunnels/six",
              "{'source': 'A', 'destination': 'Z', 'endpoint': '2001:db8:9:0:1::', 'type': 'srv6', 'color': 2}")
          .ok();
      assertThat(router.await(Message.PcInitiate.class).get(EndPoints.class))
          .isEqualTo(new EndPoints(HEAD, END_SID));
    }
  }
}
