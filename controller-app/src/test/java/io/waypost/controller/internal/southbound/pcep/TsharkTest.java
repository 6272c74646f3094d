package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.US;
import static io.waypost.controller.internal.southbound.pcep.Network.Z;
import static io.waypost.controller.internal.southbound.pcep.Network.associationId;
import static io.waypost.controller.internal.southbound.pcep.Network.byC;
import static io.waypost.controller.internal.southbound.pcep.Network.creation;
import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static io.waypost.controller.internal.southbound.pcep.Network.signal;
import static io.waypost.controller.internal.southbound.pcep.Says.SR;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.southbound.pcep.Says.lsp;
import static io.waypost.controller.internal.southbound.pcep.Says.openWith;
import static io.waypost.controller.internal.southbound.pcep.Says.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.router.Association.Bidirectional;
import io.waypost.controller.internal.control.router.Association.Disjoint;
import io.waypost.controller.internal.control.router.Association.Policy;
import io.waypost.controller.internal.control.router.Association.Protected;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.platform.leadership.Leadership.Role;
import io.waypost.controller.internal.southbound.decode.PcapWriter;
import io.waypost.controller.internal.southbound.session.LoggedMessage;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Tools;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.ClassType;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Wireshark reads every kind of message that we send, from the capture that the API offers. */
class TsharkTest {
  private static final PolicyAttributes GOLD = new PolicyAttributes(100L, 200L, 1111);

  /** For each message of ours, in order: its fields by name. */
  private static final List<Map<String, List<String>>> SENT = new ArrayList<>();

  @BeforeAll
  static void holdASessionAndDissectIt(@TempDir Path folder) throws Exception {
    String tshark = Checkout.tool("tshark").toString();
    var router =
        new ScriptedRouter()
            .with("{'maxLsps': 1}")
            .connect(openWithEverything())
            .says(delegated(1, Metric.bound(Metric.DELAY, 5000)))
            .synchronise();
    reply(router);
    order(router);
    router.says(
        Message.PcReq.of(request(8, new ClassType(0)), request(9)),
        Message.PcRpt.of(Entry.of(Srp.of(0, 0, 9), lsp(1, 0, 1))));
    router.become(Role.STANDBY);
    router.become(Role.ACTIVE);
    router.says(delegated(2));
    List<LoggedMessage> messages = new ArrayList<>(router.log.messages());
    var juniper = ScriptedRouter.of(openWith(65505));
    juniper.isOrdered(creation(30, "juniper", GOLD));
    juniper.log.message(true, PcepCodec.encode(new Message.StartTls()));
    messages.addAll(juniper.log.messages());

    Path capture =
        Files.write(folder.resolve("session.pcap"), PcapWriter.write(Protocol.PCEP, messages));
    String json =
        Tools.run(
            List.of(
                tshark,
                "-r",
                capture.toString(),
                "-o",
                "ip.check_checksum:true",
                "-o",
                "tcp.check_checksum:true",
                "-Y",
                "tcp.srcport == 4189",
                "-T",
                "json",
                "--no-duplicate-keys"));
    for (JsonNode packet : JsonMapper.shared().readTree(json)) {
      SENT.add(new HashMap<>());
      collect("", packet, SENT.get(SENT.size() - 1));
    }
    assertThat(SENT).hasSize((int) messages.stream().filter(LoggedMessage::outgoing).count());
  }

  private static OpenObject openWithEverything() {
    List<Tlv> tlvs = new ArrayList<>(STANDARD_OPEN.tlvs());
    tlvs.set(0, new Tlv.StatefulCapability(0x805));
    return new OpenObject(30, 120, 1, tlvs);
  }

  private static void reply(ScriptedRouter router) {
    router.says(
        Message.PcReq.of(
            Entry.of(
                Rp.of(Rp.SUPPLY_OBJECTIVE, 1, SR),
                new EndPoints(A, Z),
                Metric.objective(Metric.TE)),
            Entry.of(Rp.of(0, 2, 0), new EndPoints(A, Z)),
            request(3, Bandwidth.ofBitsPerSecond(8000)),
            request(4)));
    router.isOrdered(
        new PceMessage.Reply(1, signal()),
        new PceMessage.Reply(2, byC(PathType.RSVP_TE)),
        new PceMessage.NoPath(3, new Reason(Reason.Code.BANDWIDTH, "")),
        new PceMessage.NoPath(4, new Reason(Reason.Code.UNKNOWN_DESTINATION, "")));
  }

  private static void order(ScriptedRouter router) {
    var id = associationId(7, US);
    Constraints constraints =
        Constraints.of(
            PathRequest.builder("A", "Z")
                .bandwidthBps(8000)
                .bounds(Bounds.builder().delayUs(5000).build())
                .affinity(new Affinity(AdminGroups.of(1), AdminGroups.of(2), AdminGroups.of(3)))
                .build(),
            new Priorities(3, 2),
            0);
    router.isOrdered(
        new PceMessage.Update(11, 1, byC(PathType.SR_MPLS)),
        new PceMessage.Update(12, 1, signal(constraints, PolicyAttributes.NONE)),
        new PceMessage.ReturnDelegation(13, 1, PathType.SR_MPLS),
        creation(14, "gold", GOLD),
        new PceMessage.Create(
            15,
            "tied",
            A,
            Z,
            signal(
                Constraints.NONE,
                PolicyAttributes.NONE,
                new Disjoint(id, Diversity.LINK, false, true, Set.of(Diversity.LINK)),
                new Protected(id, true),
                new Bidirectional(id, true, false),
                new Policy(9, null))),
        new PceMessage.Create(
            16, "six", ip("2001:db8::1"), ip("2001:db8::9"), signal(Constraints.NONE, GOLD)),
        new PceMessage.Adopt(17, 1, PathType.SR_MPLS),
        new PceMessage.Remove(18, 1, PathType.SR_MPLS));
  }

  private static void collect(String name, JsonNode node, Map<String, List<String>> fields) {
    if (node.isObject()) {
      node.properties().forEach(field -> collect(field.getKey(), field.getValue(), fields));
    } else if (node.isArray()) {
      node.forEach(item -> collect(name, item, fields));
    } else {
      fields
          .computeIfAbsent(
              name.replaceFirst("^pcep\\.(obj\\.(?!\\w+\\.type$))?", ""),
              unused -> new ArrayList<>())
          .add(node.asString());
    }
  }

  /** Finds the first message with the first {@code field=values}, and holds it to the others. */
  private static void assertRead(String... expectations) {
    Function<String, String> name = expectation -> expectation.split("=", 2)[0];
    BiFunction<Map<String, List<String>>, String, String> shown =
        (fields, expectation) ->
            name.apply(expectation)
                + "="
                + fields.getOrDefault(name.apply(expectation), List.of()).stream()
                    .map(value -> value.startsWith("0x") ? Long.decode(value).toString() : value)
                    .collect(Collectors.joining(" "));
    Map<String, List<String>> message =
        SENT.stream()
            .filter(fields -> shown.apply(fields, expectations[0]).equals(expectations[0]))
            .findFirst()
            .orElseThrow(() -> new AssertionError("no message has " + expectations[0]));

    assertThat(Arrays.stream(expectations).map(each -> shown.apply(message, each)))
        .containsExactly(expectations);
  }

  @Test
  void everyTypeIsThereAndNoneDrawsAWarning() {
    assertThat(SENT.stream().flatMap(fields -> fields.get("msg").stream()).distinct())
        .containsExactlyInAnyOrder("1", "2", "4", "5", "6", "7", "11", "12", "13");
    assertThat(
            SENT.stream()
                .flatMap(fields -> fields.getOrDefault("_ws.expert.message", List.of()).stream()))
        .isEmpty();
  }

  @Test
  void open() {
    assertRead(
        "msg=1",
        "open.keepalive=250",
        "open.deadtime=255",
        "stateful-pce-capability.lsp-update=1",
        "stateful-pce-capability.lsp-instantiation=1",
        "pst_capability.pst=0 1 3",
        "association.type=1 2 3 4 5 6",
        "of_code=1 6 7 8 9 15 16 17");
  }

  @Test
  void replies() {
    assertRead(
        "rp.requested_id_number=1",
        "msg=4",
        "pst=1",
        "subobj.sr.sid.label=16009",
        "subobj.sr.nai.ipv4node=192.0.2.9",
        "of.code=1",
        "metric.metric_value=20 40");
    assertRead(
        "rp.requested_id_number=2",
        "pst=",
        "subobj.ipv4.ipv4=198.51.100.5",
        "subobj.unnumb_interfaceID.router_id=192.0.2.9",
        "subobj.unnumb_interfaceID.interface_id=91");
    assertRead("rp.requested_id_number=3", "no_path.flags=32768", "bandwidth=1000");
    assertRead("rp.requested_id_number=4", "no_path_tlvs.unk_dest=1");
  }

  @Test
  void updates() {
    assertRead(
        "srp.id-number=11",
        "msg=11",
        "lsp.plsp-id=1",
        "lsp.flags.delegate=1",
        "subobj.sr.sid.label=24004 24006",
        "subobj.sr.st=3 5",
        "subobj.sr.nai.localipv4addr=198.51.100.4",
        "subobj.sr.nai.remoteipv4addr=198.51.100.5",
        "subobj.sr.nai.remoteinterfaceid=91");
    assertRead(
        "srp.id-number=12",
        "lspa.include_any=2",
        "lspa.include_all=4",
        "lspa.exclude_any=8",
        "lspa.setup_priority=3",
        "lspa.holding_priority=2",
        "bandwidth=1000",
        "metric.metric_value=20 5000",
        "metric.flags=0 1");
    assertRead("srp.id-number=13", "lsp.flags.delegate=0", "subobj.sr.sid.label=");
  }

  @Test
  void initiations() {
    assertRead(
        "srp.id-number=14",
        "msg=12",
        "lsp.plsp-id=0",
        "tlv.symbolic-path-name=gold",
        "end_point.destination_ipv4_address=192.0.2.9",
        "association.type=6",
        "association.ipv4.source=192.0.2.1",
        "tlv.extended_association_id.color=100",
        "tlv.extended_association_id.ipv4_endpoint=192.0.2.9",
        "tlv.sr_policy_cpath_id.proto_origin=10",
        "tlv.sr_policy_cpath_id.originator_asn=64512",
        "tlv.sr_policy_cpath_id.originator_ipv4_address=192.0.2.100",
        "tlv.sr_policy_cpath_preference=200",
        "vendor-information.enterprise-number=9",
        "tlv.type=28 17 55 31 57 58 59");
    assertRead(
        "srp.id-number=15",
        "association.type=2 1 5",
        "association.id=7 7 7",
        "tlv.type=28 17 46 47 38 54");
    assertRead(
        "srp.id-number=16",
        "end_point.destination_ipv6_address=2001:db8::9",
        "association.ipv6.source=2001:db8::1",
        "tlv.extended_association_id.ipv6_endpoint=2001:db8::9");
    assertRead("srp.id-number=17", "lsp.plsp-id=1", "srp.flags=0");
    assertRead("srp.id-number=18", "lsp.plsp-id=1", "srp.flags=1", "lsp.flags.delegate=1");
    assertRead("srp.id-number=30", "association.type=65505", "tlv.type=28 17 55 65507 65508 65509");
  }

  @Test
  void errorsNotificationsAndClose() {
    assertRead("rp.requested_id_number=8", "msg=6", "error.type=12", "error.value=2");
    assertRead("error.type=21", "error.value=1", "lsp.plsp-id=1");
    assertRead(
        "rp.requested_id_number=9", "msg=5", "notification.value1=1", "notification.value=2");
    assertRead("notification.value1=2", "notification.value=1");
    assertRead("notification.value1=4", "notification.value=1");
    assertRead("msg=7", "close.reason=1");
  }
}
