package io.waypost.controller.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

class OspfNetworkTest extends IgpScenario {
  @Override
  String igp() {
    return "ospf";
  }

  /**
   * With OSPF, FRR 10.7 never withdraws a link from BGP-LS. Its BGP is made anew, so the controller
   * finds the link missing from a fresh table.
   */
  @Override
  void failCircuit() {
    super.failCircuit();
    Design.settles(
        () ->
            assertThat(network.vtysh("r1", "show ip ospf mpls-te database"))
                .doesNotContain("Edge (10.0.45."));
    network.vtysh("r1", "configure\nno router bgp 64512");
    network.load("r1", "bgp.conf");
  }

  @Override
  void checkOwnFeatures() {
    assertThat(pce.items("/links?up=true"))
        .allSatisfy(link -> assertThat(link.at("/areas/0/kind").asString()).startsWith("ospf"));
  }
}
