package io.waypost.pcep;

import static io.waypost.pcep.Bytes.hex;
import static io.waypost.pcep.Bytes.ip;
import static io.waypost.pcep.Bytes.message;
import static io.waypost.pcep.Bytes.object;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bytes written out from the RFCs' figures; each pair tests both directions. */
class WireFormatTest {
  private static final InetAddress A = ip("192.0.2.1");
  private static final InetAddress Z = ip("192.0.2.9");
  private static final InetAddress A6 = ip("2001:db8::1");
  private static final InetAddress Z6 = ip("2001:db8::9");
  private static final String HEX_A6 = " 20010db8 00000000 00000000 00000001 ";
  private static final String HEX_Z6 = " 20010db8 00000000 00000000 00000009 ";

  static Stream<Arguments> objects() {
    return Stream.of(
        arguments(
            1,
            1,
            "201e7807 00100004 00000805 0022001c 00000003 00010300 001a0004 0000020a 001b0008 00000002 2c05290a 00230006 00010002 00060000 00040004 00010009 00060002 00000000 00470004 00000001 003c0004 00080001 00180002 52310000",
            openWithEveryCapability()),
        arguments(
            2,
            1,
            "00001088 fffffffe 001c0004 00000001",
            Rp.of(
                Rp.P2MP | Rp.SUPPLY_OBJECTIVE | Rp.REOPTIMIZATION, 0xfffffffeL, Tlv.SetupType.SR)),
        arguments(
            3,
            1,
            "00800000 00010004 00100002",
            new NoPath(
                0,
                true,
                List.of(
                    new Tlv.NoPathVector(
                        Tlv.NoPathVector.NO_DISJOINT_PATH
                            | Tlv.NoPathVector.UNKNOWN_DESTINATION)))),
        arguments(4, 1, "c0000201 c0000209", new EndPoints(A, Z)),
        arguments(4, 2, HEX_A6 + HEX_Z6, new EndPoints(A6, Z6)),
        arguments(
            4,
            3,
            "00000002 c0000201 c0000209 c0000201",
            new P2mpEndPoints(P2mpEndPoints.REMOVE, A, List.of(Z, A))),
        arguments(
            4,
            4,
            "00000001" + HEX_A6 + HEX_Z6,
            new P2mpEndPoints(P2mpEndPoints.ADD, A6, List.of(Z6))),
        arguments(5, 1, "4cee6b28", Bandwidth.ofBitsPerSecond(1_000_000_000)),
        arguments(5, 2, "447a0000", new Bandwidth(1000, true)),
        arguments(
            5, 5, "00000001 00000002", new UnknownObject(5, 5, Octets.ofHex("0000000100000002"))),
        arguments(6, 1, "0000010c 459c4000", Metric.bound(Metric.DELAY, 5000)),
        arguments(6, 1, "00000202 00000000", Metric.objective(Metric.TE)),
        arguments(6, 1, "0000000e 3f000000", Metric.value(Metric.LOSS, 0.5f)),
        arguments(
            9,
            1,
            "80000001 00000006 00000008 07000300",
            new Lspa(0x80000001, 6, 8, 7, 0, true, true, List.of())),
        arguments(
            9,
            1,
            "00000000 00000000 00000000 03020200",
            new Lspa(0, 0, 0, 3, 2, false, true, List.of())),
        arguments(
            11,
            1,
            "00000005 00000001 00000002",
            new Svec(Svec.LINK_DIVERSE | Svec.SRLG_DIVERSE, List.of(1L, 2L))),
        arguments(
            12,
            1,
            "00000201 00020004 0000003c",
            new Notification(2, 1, List.of(new Tlv.OverloadDuration(60)))),
        arguments(
            13,
            1,
            "00000700 00030004 00000005",
            new ErrorObject(
                ErrorCode.SYNCHRONIZED_REQUEST_MISSING, List.of(new Tlv.RequestMissing(5)))),
        arguments(14, 1, "00000004 447a0000", new LoadBalancing(4, 1000)),
        arguments(15, 1, "00000002", new CloseObject(CloseObject.DEAD_TIMER, List.of())),
        arguments(
            17,
            1,
            "00000001 0108c000 02012001 a2080000 00070002 040c0000 c0000209 00000003",
            new Route.Xro(
                true,
                List.of(
                    new Hop.Prefix(A, 32, false, Hop.EXCLUDE_NODE),
                    new Hop.Srlg(7, true),
                    new Hop.Unnumbered(Z, 3, false, Hop.EXCLUDE_INTERFACE)))),
        arguments(21, 1, "00090000", ObjectiveFunction.of(ObjectiveFunction.MINIMUM_LOSS)),
        arguments(22, 1, "00000005", new ClassType(5)),
        arguments(28, 2, HEX_Z6, new UnreachableDestinations(List.of(Z6))),
        arguments(29, 1, "0108c000 02092000", new Route.Sero(List.of(Hop.Prefix.strict(Z)))),
        arguments(
            31, 2, "0108c000 02092000", new Route.BranchNodes(true, List.of(Hop.Prefix.strict(Z)))),
        arguments(
            33,
            1,
            "00000001 00000009 001c0004 00000003",
            Srp.of(Srp.REMOVE, 9, Tlv.SetupType.SRV6)),
        arguments(
            34,
            1,
            "00000009 00010004 00000064 00030004 000000c8",
            VendorInformation.ciscoPolicy(100, 200)),
        arguments(35, 1, "00000001 42a00000", new BandwidthUtilization(1, 80)),
        arguments(41, 1, "00000002", new S2ls(Lsp.State.ACTIVE, List.of())),
        arguments(
            45,
            1,
            "00000000 00000002 003d0004 00000003",
            new PathAttributes(0, 2, List.of(new Tlv.MultipathWeight(3)))),
        arguments(
            40,
            2,
            "00000001 00030007" + HEX_A6,
            new Association(true, Association.POLICY, 7, A6, List.of())));
  }

  private static OpenObject openWithEveryCapability() {
    var srv6 =
        new Tlv.Srv6Capability(
            2, List.of(new Tlv.Srv6Capability.Depth(44, 5), new Tlv.Srv6Capability.Depth(41, 10)));
    return OpenObject.of(
        30,
        120,
        7,
        new Tlv.StatefulCapability(0x805),
        new Tlv.SetupTypeCapability(List.of(0, 1, 3), List.of(new Tlv.SrCapability(2, 10), srv6)),
        new Tlv.AssociationTypes(List.of(1, 2, 6)),
        new Tlv.ObjectiveFunctions(List.of(1, 9)),
        new Tlv.P2mpCapable(),
        new Tlv.SrPolicyCapability(1),
        new Tlv.MultipathCapability(8, 1),
        new Tlv.SpeakerEntityId(Octets.ofHex("5231")));
  }

  @ParameterizedTest
  @MethodSource
  void objects(int objectClass, int type, String body, Body expected) throws PcepException {
    var whole = new Message.Other(8, List.of(Entry.of(expected)));
    byte[] bytes = message(8, object(objectClass, type, body));

    assertThat(PcepCodec.decode(bytes)).isEqualTo(whole);
    assertThat(hex(PcepCodec.encode(whole))).isEqualTo(hex(bytes));
  }

  static Stream<Arguments> explicitHops() {
    var structure = new SidStructure(32, 16, 16, 0);
    return Stream.of(
        arguments("8108 c0000201 1800", new Hop.Prefix(A, 24, true, 0)),
        arguments("0214" + HEX_Z6 + "8000", Hop.Prefix.strict(Z6)),
        arguments("0308 0001 00003e81", new Hop.Label(0, 1, 16001)),
        arguments("040c 0000 c0000209 00000011", new Hop.Unnumbered(Z, 17, false, 0)),
        arguments("a004 fc00", new Hop.AutonomousSystem(64512, true)),
        arguments("0508 0000 00010001", new Hop.AutonomousSystem(65537, false)),
        arguments(
            "210c 0000 0108 c0000201 2001",
            new Hop.Exclusion(List.of(new Hop.Prefix(A, 32, false, 1)))),
        arguments("4008 0102 c0000201", new Hop.PathKey(258, A, false)),
        arguments("2408 0009 03e81000", Hop.Sr.label(16001, null)),
        arguments("240c 1001 03e81000 c0000209", Hop.Sr.label(16001, new Nai.Node(Z))),
        arguments(
            "2410 3001 05dc1000 c0000201 c0000209", Hop.Sr.label(24001, new Nai.Adjacency(A, Z))),
        arguments(
            "2430 6001 05dc1000" + HEX_A6 + "00000001" + HEX_Z6 + "00000002",
            Hop.Sr.label(24001, new Nai.Unnumbered(A6, 1, Z6, 2))),
        arguments(
            "2408 000b 03e811ff", new Hop.Sr(Hop.SidForm.LABEL_ENTRY, 0x03e811ff, null, false)),
        arguments("2408 0008 00000009", new Hop.Sr(Hop.SidForm.INDEX, 9, null, false)),
        arguments("a408 1004 c0000209", new Hop.Sr(Hop.SidForm.ABSENT, 0, new Nai.Node(Z), true)),
        arguments(
            "2818 0002 0000 ffff" + HEX_Z6,
            new Hop.Srv6(Z6, Hop.Srv6.UNKNOWN_BEHAVIOR, null, null, false, false)),
        arguments(
            "2830 200c 0000 0030" + HEX_Z6 + HEX_A6 + "20101000 00000000",
            new Hop.Srv6(Z6, 48, new Nai.Node(A6), structure, true, false)),
        arguments(
            "2818 2001 0000 0001" + HEX_A6,
            new Hop.Srv6(null, 1, new Nai.Node(A6), null, false, false)),
        arguments("fe08 010203040506", new Hop.Unknown(126, true, Octets.ofHex("010203040506"))));
  }

  @ParameterizedTest
  @MethodSource
  void explicitHops(String bytes, Hop expected) throws PcepException {
    objects(7, 1, bytes, new Route.Ero(List.of(expected)));
  }

  @Test
  void recordedHopsCarryProtectionFlags() throws PcepException {
    objects(
        8,
        1,
        "0108 c0000209 2023 0308 0101 00000010 040c 0200 c0000201 00000004",
        new Route.Rro(
            List.of(
                new Hop.Prefix(
                    Z, 32, false, Hop.NODE_ID | Hop.PROTECTION_AVAILABLE | Hop.PROTECTION_IN_USE),
                new Hop.Label(1, 1, 16),
                new Hop.Unnumbered(A, 4, false, Hop.PROTECTION_IN_USE))));
  }

  static Stream<Arguments> lspTlvs() {
    return Stream.of(
        arguments("00110005 67c3b66c 64000000", new Tlv.SymbolicName("göld")),
        arguments(
            "00120010 c0000201 00020003 c0000201 c0000209", new Tlv.LspIdentifiers(A, 2, 3, A, Z)),
        arguments(
            "00130034" + HEX_A6 + "00020003" + HEX_A6 + HEX_Z6,
            new Tlv.LspIdentifiers(A6, 2, 3, A6, Z6)),
        arguments(
            "00200010 c0000201 00020003 c0000201 00002001",
            new Tlv.P2mpLspIdentifiers(A, 2, 3, A, 8193)),
        arguments("00140004 00000008", new Tlv.LspErrorCode(Tlv.LspErrorCode.SIGNALLING_FAILED)),
        arguments("00170008 00000001 80000000", new Tlv.DatabaseVersion(0x180000000L)),
        arguments("00430004 00000064", new Tlv.Color(100)),
        arguments("00370007 00000000 00457000", Tlv.BindingLabel.of(1111)),
        arguments("00370008 01800000 004571ff", new Tlv.BindingLabel(0x004571ff, true, true)),
        arguments("00370014 02000000" + HEX_Z6, new Tlv.BindingSrv6(Z6, 0, null, false)),
        arguments(
            "0037001c 03000000" + HEX_Z6 + "0000000e 20101000",
            new Tlv.BindingSrv6(Z6, 14, new SidStructure(32, 16, 16, 0), false)),
        arguments("ffe10006 00000045 70000000", new Tlv.LegacyBindingLabel(1111)),
        arguments("00070008 00000009 01020304", new Tlv.Vendor(9, Octets.ofHex("01020304"))),
        // OpenDaylight's old binding: in an LSP, type 31 is no association ID.
        arguments("001f0006 00000045 70000000", new Tlv.Unknown(31, Octets.ofHex("000000457000"))),
        arguments("00430002 00640000", new Tlv.Unknown(67, Octets.ofHex("0064"))));
  }

  @ParameterizedTest
  @MethodSource
  void lspTlvs(String bytes, Tlv expected) throws PcepException {
    objects(
        32,
        1,
        "fffff0a9" + bytes,
        Lsp.of(
            0xfffff,
            Lsp.CREATED | Lsp.State.ACTIVE.flags() | Lsp.ADMIN_UP | Lsp.DELEGATE,
            expected));
  }

  static Stream<Arguments> associationTlvs() {
    var candidate = new Tlv.CandidatePathId(Tlv.CandidatePathId.ORIGIN_PCEP, 64512, A, 5);
    String candidateBytes = "001c 0a000000 0000fc00 00000000 00000000 00000000 c0000201 00000005";
    return Stream.of(
        arguments("00260004 10000001", new Tlv.PathProtection(4, false, true)),
        arguments(
            "002e0004 00000019",
            new Tlv.Disjointness(
                Tlv.Disjointness.STRICT | Tlv.Disjointness.SHORTEST_FIRST | Tlv.Disjointness.LINK)),
        arguments(
            "002f0004 00000006",
            new Tlv.DisjointnessStatus(Tlv.Disjointness.NODE | Tlv.Disjointness.SRLG)),
        arguments("00360004 00000002", new Tlv.Bidirectional(false, true)),
        arguments("001e0004 0000fc00", new Tlv.GlobalAssociationSource(64512)),
        arguments("001f0008 00000064 c0000209", Tlv.ExtendedAssociationId.ofPolicy(100, Z)),
        arguments("001f0014 00000064" + HEX_Z6, Tlv.ExtendedAssociationId.ofPolicy(100, Z6)),
        arguments("00380001 70000000", new Tlv.PolicyName("p")),
        arguments("0039" + candidateBytes, candidate),
        arguments("003a0002 63700000", new Tlv.CandidatePathName("cp")),
        arguments("003b0004 000000c8", new Tlv.Preference(200)),
        arguments("ffe30008 00000064 c0000209", new Tlv.JuniperPolicyId(100, Z)),
        arguments("ffe4" + candidateBytes, new Tlv.JuniperCandidatePathId(candidate)),
        arguments("ffe50004 000000c8", new Tlv.JuniperPreference(200)),
        // Here 65505 is no binding SID.
        arguments(
            "ffe10006 00000045 70000000", new Tlv.Unknown(65505, Octets.ofHex("000000457000"))));
  }

  @ParameterizedTest
  @MethodSource
  void associationTlvs(String bytes, Tlv expected) throws PcepException {
    objects(
        40,
        1,
        "00000000 00060001 c0000201" + bytes,
        Association.of(Association.SR_POLICY, 1, A, expected));
  }

  @Test
  void startTlsIsAHeaderAlone() throws PcepException {
    assertThat(hex(PcepCodec.encode(new Message.StartTls()))).isEqualTo("200d0004");
    assertThat(PcepCodec.decode(hex("200d0004"))).isEqualTo(new Message.StartTls());
  }

  @Test
  void segmentsOfTheEarlyDraftsAreRead() throws PcepException {
    Entry entry =
        PcepCodec.decode(
                message(
                    10, object(7, 1, "0508 0009 03e81000") + object(8, 1, "0608 0009 03e82000")))
            .entries()
            .get(0);

    assertThat(entry.get(Route.Ero.class).hops()).containsExactly(Hop.Sr.label(16001, null));
    assertThat(entry.get(Route.Rro.class).hops()).containsExactly(Hop.Sr.label(16002, null));
  }

  @Test
  void namesThatAreNotUtf8StayApartAndATerminatorIsDropped() throws PcepException {
    assertThat(nameOf("00110002 61e40000")).isEqualTo("aä");
    assertThat(nameOf("00110002 61f60000")).isEqualTo("aö");
    assertThat(nameOf("00110004 61620000")).isEqualTo("ab");
  }

  private static String nameOf(String tlv) throws PcepException {
    return PcepCodec.decode(message(10, object(32, 1, "00001000" + tlv)))
        .entries()
        .get(0)
        .get(Lsp.class)
        .name();
  }

  @Test
  void theSrCapabilityInsideTheSetupTypesWins() {
    var outside = new Tlv.SrCapability(0, 7);
    var inside = new Tlv.SrCapability(0, 11);

    assertThat(OpenObject.of(30, 120, 0, outside).srCapability()).isEqualTo(outside);
    assertThat(OpenObject.of(30, 120, 0, outside).setupTypes())
        .containsExactly(Tlv.SetupType.RSVP_TE, Tlv.SetupType.SR);
    assertThat(
            OpenObject.of(
                    30, 120, 0, outside, new Tlv.SetupTypeCapability(List.of(1), List.of(inside)))
                .srCapability())
        .isEqualTo(inside);
  }

  @Test
  void whatDoesNotFitIsRefusedAndNeverCutShort() {
    for (Body body :
        List.of(
            Lsp.of(1 << 20, 0),
            new Route.Ero(List.of(Hop.Sr.label(1 << 20, null))),
            new EndPoints(A, Z6),
            Srp.of(0, -1, 0),
            new Route.Ero(Collections.nCopies(9000, Hop.Prefix.strict(A))))) {
      assertThatThrownBy(() -> PcepCodec.encode(Message.PcRpt.of(Entry.of(body))))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void errorsHaveTheirMeaning() {
    assertThat(ErrorCode.ERO_MISSING)
        .hasToString("6/9 (mandatory Object missing: ERO object missing)");
    assertThat(new ErrorCode(200, 1).meaning()).isEqualTo("unassigned error type");
  }
}
