package io.waypost.bgp;

import static io.waypost.bgp.Wire.ip;
import static io.waypost.bgp.Wire.withNextHop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Keepalive;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.BgpMessage.RouteRefresh;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.CandidatePath.BindingSid;
import io.waypost.bgp.CandidatePath.Segment;
import io.waypost.bgp.CandidatePath.SegmentList;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Wireshark reads every kind of message that we send, to the values that we meant. */
class TsharkTest {
  /** Wireshark 4.0 does not know SR Policy's next hops. */
  private static final String ITS_OWN_GAPS = "Unknown SAFI \\(73\\).*|Unknown Next Hop length.*";

  private record Case(BgpMessage message, WireFormat format, List<String> fields) {}

  private final List<Case> cases = new ArrayList<>();

  private void expect(BgpMessage message, String fields) {
    expect(message, WireFormat.DEFAULT, fields);
  }

  /** Fields are {@code name=value} below {@code bgp.}, with repeats joined by commas. */
  private void expect(BgpMessage message, WireFormat format, String fields) {
    cases.add(new Case(message, format, List.of(fields.strip().split("\\s+"))));
  }

  private static Update announce(LinkStateObject object, LinkStateTlv... tlvs) {
    return withNextHop(Update.announce(object, List.of(tlvs)));
  }

  @Test
  void readsWhatWeMeant(@TempDir Path folder) throws Exception {
    sessionMessages();
    nodes();
    links();
    prefixes();
    policies();

    JsonNode packets = dissect(folder);

    assertThat(packets.size()).isEqualTo(cases.size());
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      JsonNode layers = packets.get(i).at("/_source/layers");
      for (String field : cases.get(i).fields()) {
        String name = field.split("=", -1)[0];
        String read = name + "=" + String.join(",", values(layers, "bgp." + name));
        if (!read.equals(field)) {
          wrong.add("meant " + field + ", read " + read);
        }
      }
      values(layers, "_ws.expert.message").stream()
          .filter(it -> !it.matches(ITS_OWN_GAPS))
          .forEach(wrong::add);
    }
    assertThat(wrong).isEmpty();
  }

  private void sessionMessages() {
    expect(
        new Open(
            4_200_000_000L,
            90,
            ip("192.0.2.254"),
            List.of(
                new Capability.Multiprotocol(Family.LINK_STATE),
                new Capability.Multiprotocol(Family.IPV6_SR_POLICY),
                new Capability.FourOctetAs(4_200_000_000L),
                new Capability.ExtendedMessages(),
                new Capability.RouteRefresh(),
                new Capability.GracefulRestart(
                    true,
                    120,
                    List.of(new Capability.GracefulRestart.Entry(Family.IPV4_SR_POLICY, true))),
                new Capability.AddPath(
                    List.of(new Capability.AddPath.Mode(Family.LINK_STATE, true, false))))),
        """
        type=1 open.version=4 open.myas=23456 open.holdtime=90 open.identifier=192.0.2.254
        cap.type=1,1,65,6,2,64,69 cap.mp.afi=16388,2 cap.mp.safi=71,73 cap.4as=4200000000
        cap.gr.timers.restart_flag=1 cap.gr.timers.restart_time=120 cap.gr.safi=73 cap.gr.flag.pfs=1
        cap.ap.afi=16388 cap.ap.sendreceive=1
        """);
    expect(new Keepalive(), "type=4 length=19");
    expect(
        new RouteRefresh(Family.LINK_STATE, 0),
        "type=5 route_refresh.afi=16388 route_refresh.safi=71");
    expect(BgpError.HOLD_TIMER_EXPIRED.notification(), "type=3 notify.major_error=4");
    expect(BgpError.BAD_PEER_AS.notification(), "notify.major_error=2 notify.minor_error_open=2");
    expect(
        BgpError.ADMINISTRATIVE_SHUTDOWN.notification(),
        "notify.major_error=6 notify.minor_error_cease=2");
    expect(
        BgpError.tooManyPrefixes(Family.LINK_STATE, 1000),
        "notify.minor_error_cease=1 notify.minor_data=400447000003e8");
    expect(
        new EndOfRib(Family.LINK_STATE),
        "type=2 update.path_attribute.mp_unreach_nlri.afi=16388 update.path_attribute.mp_unreach_nlri.safi=71");
    expect(
        Update.withdraw(List.of(Wire.link(1, 2).nlri(), Wire.node(1).nlri())),
        "update.path_attribute.type_code=15 ls.nlri_type=2,1");
  }

  private void nodes() {
    expect(
        announce(
            Wire.node(1),
            new NodeTlv.NodeMsd(List.of(new Msd(1, 10), new Msd(2, 15))),
            new NodeTlv.NodeFlags(NodeTlv.NodeFlags.OVERLOAD),
            new NodeTlv.NodeName("R1"),
            new NodeTlv.IsisArea(Octets.ofHex("490001")),
            new NodeTlv.RouterId(ip("192.0.2.1")),
            new NodeTlv.RouterId(ip("2001:db8::1")),
            new NodeTlv.SrCapabilities(
                0xc0,
                List.of(new NodeTlv.LabelRange(16000, 100), new NodeTlv.LabelRange(40000, 200))),
            new NodeTlv.SrAlgorithms(List.of(0, 128)),
            new NodeTlv.SrLocalBlock(0, List.of(new NodeTlv.LabelRange(15000, 1000))),
            new NodeTlv.FlexAlgoDefinition(
                128,
                1,
                0,
                200,
                List.of(10),
                List.of(),
                List.of(),
                Octets.EMPTY,
                List.of(),
                List.of())),
        """
        update.path_attribute.type_code=14,1,2,5,29 update.path_attribute.local_pref=100
        update.path_attribute.mp_reach_nlri.next_hop.ipv4=192.0.2.254
        ls.tlv.autonomous_system.id=64512 ls.tlv.igp_router_id=000000000001
        ls.tlv.igp_msd_type=1,2 ls.tlv.igp_msd_value=10,15 ls.node_flag_bits.overload=1
        ls.tlv.node_name_value=R1 ls.tlv.is_is_area_identifier_value=490001
        ls.tlv.ipv4_router_id_value=192.0.2.1 ls.tlv.ipv6_router_id_of_local_node_value=2001:db8::1
        ls.sr.tlv.capabilities.range_size=100,200 ls.sr.tlv.capabilities.sid.label=16000,40000
        ls.sr.tlv.algorithm.value=0,128 ls.sr.tlv.local_block.sid.label=15000
        ls.sr.tlv.flex_algo.flex_algorithm=128 ls.sr.tlv.flex_algo.metric_type=1
        ls.sr.tlv.flex_algo.priority=200
        """);
  }

  private void links() {
    var numbered = LinkDescriptor.numbered(ip("198.51.100.0"), ip("198.51.100.1"));
    expect(
        announce(
            new LinkStateObject.Link(Wire.LEVEL_2, Wire.router(1), Wire.router(2), numbered),
            new LinkTlv.AdminGroups(List.of(0, 3)),
            new LinkTlv.MaxBandwidth(8_000_000),
            new LinkTlv.ReservableBandwidth(4_000_000),
            new LinkTlv.TeMetric(20),
            new LinkTlv.IgpMetric(100),
            new LinkTlv.Srlgs(List.of(7L, 4_000_000_000L)),
            new LinkTlv.AdjacencySid(0x70, 0, Sid.label(524286)),
            new LinkTlv.Delay(500, true),
            new LinkTlv.DelayVariation(30),
            new LinkTlv.Loss(1000, false),
            new LinkTlv.ApplicationSpecific(
                LinkTlv.ApplicationSpecific.FLEX_ALGO,
                List.of(new LinkTlv.DelayRange(400, 600, false))),
            new LinkTlv.ExtendedAdminGroups(List.of(0, 33))),
        """
        ls.nlri_ipv4_interface_address=198.51.100.0 ls.nlri_ipv4_neighbor_address=198.51.100.1
        ls.tlv.administrative_group_color_value=9 ls.bandwidth_value=8,4
        ls.tlv.te_default_metric_value=0x00000014 ls.tlv.metric_value=0x000064
        ls.tlv.shared_risk_link_group_value=0x00000007,0xee6b2800
        ls.sr.tlv.adjacency.sid.flags=0x70 ls.sr.tlv.adjacency.sid.label=524286
        ls.igp_te_metric.delay_value=500 ls.igp_te_metric.flags.a=1,0,0
        ls.igp_te_metric.delay_variation_value=30 ls.igp_te_metric.link_loss_value=1000
        ls.tlv.application_specific_link_attributes.sabm.x=1
        ls.igp_te_metric.delay_min=400 ls.igp_te_metric.delay_max=600
        ls.tlv.extended_administrative_group_value=00000001,00000002
        """);
    var ipv6 = LinkDescriptor.numbered(ip("2001:db8:12::1"), ip("2001:db8:12::2")).inTopology(2);
    expect(
        announce(
            new LinkStateObject.Link(Wire.LEVEL_2, Wire.router(1), Wire.router(2), ipv6),
            new LinkTlv.LinkMsd(List.of(new Msd(1, 4)))),
        """
        ls.nlri_ipv6_interface_address=2001:db8:12::1 ls.nlri_ipv6_neighbor_address=2001:db8:12::2
        ls.nlri_multi_topology_id=2 ls.tlv.igp_msd_value=4
        """);
    expect(
        announce(
            new LinkStateObject.Link(
                new Source(Source.BGP, 0),
                NodeDescriptor.bgp(64512, ip("192.0.2.3")),
                NodeDescriptor.bgp(100, ip("203.0.113.1")),
                LinkDescriptor.unnumbered(5, 0)),
            new LinkTlv.PeerSid(LinkTlv.PeerSid.Kind.NODE, 0xc0, 0, Sid.label(524258)),
            new LinkTlv.PeerSid(LinkTlv.PeerSid.Kind.ADJACENCY, 0xc0, 0, Sid.label(524259))),
        """
        ls.tlv.bgp_router_id.id=192.0.2.3,203.0.113.1 ls.nlri_link_local_identifier=0x00000005
        ls.sr.tlv.peer.sid.flags=0xc0,0xc0 ls.sr.tlv.peer.sid.label=524258,524259
        """);
  }

  private void prefixes() {
    var ospf = NodeDescriptor.ospf(64512, 1, Octets.ofHex("c0000204"));
    expect(
        announce(
            new LinkStateObject.Prefix(
                new Source(Source.OSPF_V2, 7), ospf, IpPrefix.host(ip("192.0.2.4")), 0, 1),
            new PrefixTlv.PrefixMetric(10),
            new PrefixTlv.PrefixSid(0x40, 128, Sid.index(2004)),
            new PrefixTlv.PrefixAttributeFlags(Octets.ofHex("40"))),
        """
        ls.tlv.area_id.id=1 ls.nlri_ospf_route_type=1 ls.nlri_ip_reachability_prefix_ip=192.0.2.4
        ls.tlv.prefix_metric_value=0x0000000a ls.sr.tlv.prefix.sid.algo=128
        ls.sr.tlv.prefix.sid.index=2004 ls.sr.tlv.prefix.attribute_flags.flags.n=1
        """);
  }

  private void policies() {
    var nlri = new SrPolicyNlri(12345, 200, ip("192.0.2.6"));
    var list = new SegmentList(70L, List.of(new Segment.Label(524286), new Segment.Label(14003)));
    var path =
        new CandidatePath(
            100L, new BindingSid(20001, null, true, false), List.of(list), 5, 4, null, null);
    expect(
        withNextHop(Update.announce(nlri, path, ip("192.0.2.4"))),
        """
        sr_policy_nlri_distinguisher=00003039 sr_policy_nlri_policy_color=000000c8
        sr_policy_nlri_endpoint_ipv4=192.0.2.6 ext_com.value_IP4=192.0.2.4
        update.encaps_tunnel_tlv_type=15 update.encaps_tunnel_subtlv_type=12,13,14,15,128
        update.encaps_tunnel_tlv_subtlv.pref.preference=00000064
        update.encaps_tunnel_tlv_subtlv.binding_sid.sid=04e21000
        update.encaps_tunnel_tlv_subtlv.binding_sid.flags.specified=1
        update.encaps_tunnel_tlv_subtlv.priority.priority=5
        update.encaps_tunnel_tlv_subtlv.enlp.preference=4
        update.encaps_tunnel_tlv_subtlv.segment_list_subtlv.mpls_label=0x07fffe,0x0036b3
        update.encaps_tunnel_tlv_subtlv.segment_list_subtlv.ttl=255,255
        """);
    expect(
        Update.withdraw(List.of(nlri)),
        "update.path_attribute.type_code=15 sr_policy_nlri_endpoint_ipv4=192.0.2.6");
    var external =
        PathAttributes.builder()
            .nextHop(ip("192.0.2.254"))
            .asPath(List.of(PathAttributes.AsSegment.sequence(4_200_000_000L)));
    expect(
        Update.announce(Wire.node(1).nlri(), external.build()),
        new WireFormat(false, false, Set.of(), true),
        "update.path_attribute.as_path_segment.as2=23456 update.path_attribute.as_path_segment.as4=4200000000");
  }

  private JsonNode dissect(Path folder) throws Exception {
    boolean installed =
        Stream.of(System.getenv("PATH").split(":"))
            .anyMatch(it -> Files.isExecutable(Path.of(it, "tshark")));
    assumeTrue(
        installed || Boolean.parseBoolean(System.getenv("WAYPOST_REQUIRE_TOOLS")),
        "tshark is not installed");
    List<String> dump = new ArrayList<>();
    Set<String> fields = new TreeSet<>(Set.of("_ws.expert.message"));
    for (Case each : cases) {
      dump.add(
          "0000 "
              + HexFormat.ofDelimiter(" ")
                  .formatHex(BgpCodec.encode(each.message(), each.format())));
      each.fields().forEach(field -> fields.add("bgp." + field.split("=", -1)[0]));
    }
    Files.write(folder.resolve("dump"), dump);
    run(folder, List.of("text2pcap", "-q", "-T", "179,40000", "dump", "capture"));
    List<String> command = new ArrayList<>(List.of("tshark", "-n", "-r", "capture", "-T", "json"));
    fields.forEach(field -> command.addAll(List.of("-e", field)));
    return JsonMapper.shared().readTree(run(folder, command));
  }

  private static String run(Path folder, List<String> command) throws Exception {
    Path errors = folder.resolve("errors");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int status = process.waitFor();
    assertThat(status).as(Files.readString(errors)).isZero();
    return output;
  }

  private static List<String> values(JsonNode layers, String field) {
    return layers.path(field).valueStream().map(JsonNode::asString).toList();
  }
}
