package io.waypost.bgp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.util.NetUtil;
import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Keepalive;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.CandidatePath.Segment;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Messages that other implementations made, against the values that Wireshark reads in them. */
class SamplesTest {
  private static final JsonMapper JSON = JsonMapper.shared();

  @TestFactory
  List<DynamicTest> everySampleDecodesToItsExpectedValues() throws IOException {
    Path wire = Path.of(System.getProperty("waypost.shared", "../../shared"), "wire");
    assumeTrue(Files.isDirectory(wire), "the wire samples are not at " + wire);
    List<DynamicTest> tests = new ArrayList<>();
    for (String folder : List.of("bgp-ls", "sr-policy")) {
      try (var files = Files.newDirectoryStream(wire.resolve(folder), "*.hex")) {
        for (Path file : files) {
          var messages =
              Files.readAllLines(file).stream().filter(it -> it.startsWith("ff")).toList();
          var expected =
              Files.readAllLines(Path.of(file.toString().replace(".hex", ".expected.jsonl")));
          assertThat(messages).isNotEmpty().hasSameSizeAs(expected);
          for (int i = 0; i < messages.size(); i++) {
            byte[] bytes = Wire.bytes(messages.get(i));
            JsonNode values = JSON.readTree(expected.get(i));
            tests.add(
                DynamicTest.dynamicTest(file.getFileName() + " " + i, () -> check(bytes, values)));
          }
        }
      }
    }
    return tests;
  }

  private static void check(byte[] bytes, JsonNode expected) throws BgpException {
    BgpMessage message = BgpCodec.decode(bytes);
    switch (expected.get("type").asString()) {
      case "OPEN" -> check((Open) message, expected);
      case "KEEPALIVE" -> assertThat(message).isEqualTo(new Keepalive());
      default -> {
        if (expected.path("action").asString("").equals("end-of-rib")) {
          assertThat(message).isEqualTo(new EndOfRib(family(expected)));
        } else {
          check((Update) message, expected);
        }
      }
    }
    assertThat(BgpCodec.decode(BgpCodec.encode(message, WireFormat.DEFAULT))).isEqualTo(message);
  }

  private static Family family(JsonNode expected) {
    return new Family(expected.get("afi").asInt(), expected.get("safi").asInt());
  }

  private static void check(Open open, JsonNode expected) {
    same(open.asn(), expected.get("as4"));
    same(open.holdSeconds(), expected.get("hold_time"));
    same(text(open.identifier()), expected.get("bgp_id"));
    same(
        open.families().stream().map(it -> List.of(it.afi(), it.safi())).toList(),
        expected.get("families"));
    assertThat(open.capabilities()).hasSize(expected.get("capabilities").size());
  }

  private static void check(Update update, JsonNode expected) {
    assertThat(update.faults()).isEmpty();
    boolean withdraws = expected.path("action").asString("").equals("withdraw");
    List<Nlri> nlri =
        (withdraws ? update.withdrawn() : update.announced()).stream().map(Route::nlri).toList();
    if (expected.has("ipv4_prefixes")) {
      same(nlri.stream().map(Nlri::toString).toList(), expected.get("ipv4_prefixes"));
      return;
    }
    assertThat(nlri).isNotEmpty().allMatch(it -> it.family().equals(family(expected)));
    if (expected.has("from_bytes")) {
      same(policy((SrPolicyNlri) nlri.get(0), update.attributes()), expected.get("from_bytes"));
      return;
    }
    same(text(update.attributes().nextHop()), expected.get("next_hop"));
    same(
        nlri.stream().map(it -> object(((LinkStateNlri) it).object())).toList(),
        expected.get("nlri"));
    LinkStateAttribute attribute = update.attributes().linkState();
    List<LinkStateTlv> tlvs = attribute == null ? List.of() : attribute.tlvs();
    assertThat(tlvs).hasSize(expected.path("ls_attribute").size());
    Iterator<JsonNode> endX = endXByExabgp(expected).iterator();
    for (int i = 0; i < tlvs.size(); i++) {
      ObjectNode values = (ObjectNode) expected.get("ls_attribute").get(i);
      same(tlvs.get(i).type(), values.remove("tlv"));
      if (tlvs.get(i) instanceof Srv6Tlv.EndXSid sid) {
        check(sid, endX.next());
      } else {
        same(values(tlvs.get(i)), values.valueStream().toList());
      }
    }
  }

  /** Wireshark 4.0 does not know SRv6. */
  private static JsonNode endXByExabgp(JsonNode expected) {
    JsonNode attribute = expected.at("/source_expected/attribute/bgp-ls");
    return attribute.path(attribute.has("srv6-endx") ? "srv6-endx" : "srv6-lan-endx-isis");
  }

  private static void check(Srv6Tlv.EndXSid sid, JsonNode expected) {
    same(
        List.of(sid.behavior(), sid.algorithm(), sid.weight(), text(sid.sid()), sid.flags() >> 7),
        Stream.of("/behavior", "/algorithm", "/weight", "/sid", "/flags/B")
            .map(expected::at)
            .toList());
    same(Objects.toString(sid.lanNeighbor(), ""), expected.path("neighbor-id").asString(""));
    var parts = sid.structure();
    same(
        List.of(parts.block(), parts.node(), parts.function(), parts.argument()),
        expected.get("srv6-sid-structure").valueStream().toList());
  }

  private static Map<String, Object> object(LinkStateObject object) {
    var known = (LinkStateObject.Originated) object;
    Map<String, Object> json = new HashMap<>();
    json.put("nlri_type", object.nlri().type());
    json.put("protocol_id", known.source().protocol());
    json.put("identifier", known.source().instance());
    json.put("local", node(known.local()));
    if (object instanceof LinkStateObject.Link it) {
      json.put("remote", node(it.remote()));
      json.put("interface_address", text(it.link().localIpv4()));
      json.put("neighbor_address", text(it.link().remoteIpv4()));
      json.put("mt_id", it.link().topology() == 0 ? null : it.link().topology());
      if (it.link().ids() != null) {
        json.put("link_local_id", it.link().ids().local());
        json.put("link_remote_id", it.link().ids().remote());
      }
    } else if (object instanceof LinkStateObject.Prefix it) {
      json.put("prefix", it.prefix().toString());
    }
    return present(json);
  }

  private static Map<String, Object> node(NodeDescriptor node) {
    Map<String, Object> json = new HashMap<>();
    json.put("asn", node.asn());
    json.put("bgp_ls_id", node.bgpLsId());
    json.put("area", node.ospfArea());
    json.put("igp_router_id", node.igpRouterId().toString());
    return present(json);
  }

  /** The TLV's values in the order in which Wireshark lists them. */
  private static List<?> values(LinkStateTlv tlv) {
    if (tlv instanceof NodeTlv.NodeMsd it) {
      return List.of(it.depths().get(0).type(), it.depths().get(0).value());
    } else if (tlv instanceof NodeTlv.NodeFlags it) {
      return IntStream.of(7, 6, 5, 4).mapToObj(bit -> it.flags() >> bit & 1).toList();
    } else if (tlv instanceof NodeTlv.NodeName it) {
      return List.of(it.name());
    } else if (tlv instanceof NodeTlv.IsisArea it) {
      return List.of(it.area().toString());
    } else if (tlv instanceof NodeTlv.RouterId it) {
      return List.of(text(it.address()));
    } else if (tlv instanceof NodeTlv.SrCapabilities it) {
      return List.of(it.flags(), it.ranges().get(0).size(), it.ranges().get(0).start());
    } else if (tlv instanceof NodeTlv.SrLocalBlock it) {
      return List.of(it.flags(), it.ranges().get(0).size(), it.ranges().get(0).start());
    } else if (tlv instanceof NodeTlv.SrAlgorithms it) {
      return List.of(it.algorithms());
    } else if (tlv instanceof PrefixTlv.PrefixMetric it) {
      return List.of(it.metric());
    } else if (tlv instanceof PrefixTlv.PrefixAttributeFlags it) {
      return List.of(it.flags().at(0));
    }
    return values((LinkTlv) tlv);
  }

  private static List<?> values(LinkTlv tlv) {
    if (tlv instanceof LinkTlv.LinkIds it) {
      return List.of(it.local(), it.remote());
    } else if (tlv instanceof LinkTlv.RemoteRouterId it) {
      return List.of(text(it.address()));
    } else if (tlv instanceof LinkTlv.AdminGroups it) {
      return List.of(it.bits().stream().mapToLong(bit -> 1L << bit).sum());
    } else if (tlv instanceof LinkTlv.MaxBandwidth it) {
      return List.of(it.bps() / 8.0);
    } else if (tlv instanceof LinkTlv.ReservableBandwidth it) {
      return List.of(it.bps() / 8.0);
    } else if (tlv instanceof LinkTlv.UnreservedBandwidth it) {
      return List.of(it.bps().stream().map(bps -> bps / 8.0).toList());
    } else if (tlv instanceof LinkTlv.TeMetric it) {
      return List.of(it.metric());
    } else if (tlv instanceof LinkTlv.IgpMetric it) {
      return List.of(it.metric());
    } else if (tlv instanceof LinkTlv.AdjacencySid it) {
      return List.of(it.flags(), it.weight(), it.sid().value());
    } else if (tlv instanceof LinkTlv.Delay it) {
      return List.of(it.anomalous() ? 128 : 0, it.micros());
    } else if (tlv instanceof LinkTlv.DelayRange it) {
      return List.of(it.anomalous() ? 128 : 0, it.minMicros(), it.maxMicros());
    } else if (tlv instanceof LinkTlv.DelayVariation it) {
      return List.of(it.micros());
    }
    var it = (LinkTlv.ApplicationSpecific) tlv;
    List<Object> all = new ArrayList<>(List.of(it.standardMask().length(), it.userMask().length()));
    all.add(Long.parseLong(it.standardMask().toString(), 16));
    all.add(HexFormat.ofDelimiter(":").formatHex(it.userMask().toByteArray()));
    it.tlvs().forEach(nested -> all.addAll(values(nested)));
    return all;
  }

  private static Map<String, Object> policy(SrPolicyNlri nlri, PathAttributes attributes) {
    Map<String, Object> json = new HashMap<>();
    json.put("distinguisher", nlri.distinguisher());
    json.put("color", nlri.color());
    json.put("endpoint", text(nlri.endpoint()));
    json.put("next_hop", text(attributes.nextHop()));
    CandidatePath path = attributes.candidatePath();
    if (path != null) {
      json.put("preference", path.preference());
      json.put("policy_name", path.policyName());
      json.put("candidate_path_name", path.name());
      json.put("segment_lists", path.segmentLists().stream().map(SamplesTest::list).toList());
      if (path.bindingSid() != null) {
        json.put("binding_label", path.bindingSid().label());
        json.put("srv6_binding_sid", text(path.bindingSid().srv6Sid()));
      }
    }
    return present(json);
  }

  private static Map<String, Object> list(CandidatePath.SegmentList list) {
    Map<String, Object> json = new HashMap<>();
    json.put("weight", list.weight());
    json.put(
        "segments",
        list.segments().stream()
            .<Object>map(
                it ->
                    it instanceof Segment.Label label
                        ? label.label()
                        : text(((Segment.Srv6) it).sid()))
            .toList());
    return json;
  }

  private static Map<String, Object> present(Map<String, Object> json) {
    json.values().removeIf(Objects::isNull);
    return json;
  }

  private static String text(InetAddress address) {
    return address == null ? null : NetUtil.toAddressString(address);
  }

  private static void same(Object actual, Object expected) {
    assertThat((Object) JSON.readTree(JSON.writeValueAsString(actual)))
        .isEqualTo(JSON.readTree(JSON.writeValueAsString(expected)));
  }
}
