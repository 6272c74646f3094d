package io.waypost.pcep;

import java.net.InetAddress;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Messages with every kind of object, TLV and hop, and values up to the limits of their fields. */
final class RandomMessages {
  private final Random random;

  RandomMessages(long seed) {
    random = new Random(seed);
  }

  Message message() {
    return switch (random.nextInt(9)) {
      case 0 -> Message.Open.of(open());
      case 1 -> new Message.PcReq(some(1, () -> entry(rp())));
      case 2 -> new Message.PcRep(some(1, () -> entry(rp())));
      case 3 -> new Message.PcUpd(some(1, () -> entry(srp(), lsp())));
      case 4 -> new Message.PcInitiate(some(1, () -> entry(srp(), lsp())));
      case 5 ->
          new Message.PcErr(
              some(
                  1,
                  () ->
                      Entry.of(
                          srp(),
                          new ErrorObject(
                              new ErrorCode(bits(8), bits(8)),
                              List.of(new Tlv.RequestMissing(u32()))))));
      case 6 ->
          new Message.PcNtf(
              some(
                  1,
                  () ->
                      Entry.of(
                          rp(),
                          new Notification(
                              bits(8), bits(8), List.of(new Tlv.OverloadDuration(u32()))))));
      case 7 ->
          new Message.PcReq(List.of(Entry.of(new Svec(bits(24), some(0, this::u32))), entry(rp())));
      default -> new Message.PcRpt(some(1, () -> flag() ? entry(srp(), lsp()) : entry(lsp())));
    };
  }

  private Entry entry(Body... leading) {
    return new Entry(
        Stream.concat(Stream.of(leading), Stream.generate(this::body).limit(bits(3)))
            .map(body -> new PcepObject(body, flag(), flag()))
            .toList());
  }

  private OpenObject open() {
    var srv6 =
        new Tlv.Srv6Capability(
            bits(16), some(0, () -> new Tlv.Srv6Capability.Depth(bits(8), bits(8))));
    return OpenObject.of(
        bits(8),
        bits(8),
        bits(8),
        new Tlv.StatefulCapability(random.nextInt()),
        new Tlv.SpeakerEntityId(octets(bits(4))),
        new Tlv.SetupTypeCapability(
            some(0, () -> bits(8)),
            some(0, () -> pick(new Tlv.SrCapability(bits(8), bits(8)), srv6))),
        new Tlv.AssociationTypes(some(0, () -> bits(16))),
        new Tlv.DatabaseVersion(random.nextLong()));
  }

  private Rp rp() {
    return Rp.of(random.nextInt(), u32(), bits(8));
  }

  private Srp srp() {
    return Srp.of(random.nextInt(), u32(), bits(8));
  }

  private Lsp lsp() {
    boolean v6 = flag();
    return new Lsp(
        bits(20),
        bits(12),
        some(
            0,
            () ->
                pick(
                    new Tlv.SymbolicName(name()),
                    new Tlv.LspIdentifiers(
                        address(v6), bits(16), bits(16), address(v6), address(v6)),
                    new Tlv.P2mpLspIdentifiers(address(v6), bits(16), bits(16), address(v6), u32()),
                    new Tlv.LspErrorCode(u32()),
                    new Tlv.Color(u32()),
                    Tlv.BindingLabel.of(bits(20)),
                    new Tlv.BindingLabel(u32(), true, flag()),
                    new Tlv.LegacyBindingLabel(bits(20)),
                    new Tlv.BindingSrv6(address(true), bits(16), structure(), flag()),
                    new Tlv.RsvpError(octets(12)),
                    new Tlv.Unknown(1000 + bits(8), octets(bits(4))))));
  }

  private Body body() {
    boolean v6 = flag();
    List<Supplier<Body>> kinds =
        List.of(
            () -> new EndPoints(address(v6), address(v6)),
            () -> new P2mpEndPoints(u32(), address(v6), some(1, () -> address(v6))),
            () -> new NoPath(bits(8), flag(), List.of(new Tlv.NoPathVector(random.nextInt()))),
            () -> new Bandwidth(random.nextFloat() * 1e12f, flag()),
            () -> new Metric(bits(8), random.nextFloat() * 1e7f, flag(), flag()),
            () ->
                new Lspa(
                    random.nextInt(),
                    random.nextInt(),
                    random.nextInt(),
                    bits(3),
                    bits(3),
                    flag(),
                    flag(),
                    List.of()),
            () -> new Route.Ero(some(0, this::hop)),
            () -> new Route.Rro(some(0, this::hop)),
            () -> new Route.Sero(some(0, this::hop)),
            () -> new Route.Srro(some(0, this::hop)),
            () ->
                new Route.Iro(
                    List.of(hop(), new Hop.Exclusion(List.of(new Hop.Srlg(u32(), flag()))))),
            () -> new Route.Xro(flag(), List.of(hop(), new Hop.Srlg(u32(), flag()))),
            () -> new LoadBalancing(bits(8), random.nextFloat()),
            () ->
                pick(
                    ObjectiveFunction.of(bits(16)),
                    new ClassType(bits(3)),
                    new BandwidthUtilization(bits(8), random.nextFloat())),
            () -> new UnreachableDestinations(some(1, () -> address(v6))),
            () -> new S2ls(pick(Lsp.State.values()), List.of()),
            () ->
                new PathAttributes(
                    random.nextInt(), u32(), List.of(new Tlv.MultipathWeight(u32()))),
            () -> new VendorInformation(u32(), octets(4 * bits(2))),
            () -> new UnknownObject(128 + bits(7), bits(4), octets(4 * bits(2))),
            () ->
                new Association(
                    flag(), bits(16), bits(16), address(v6), some(0, this::associationTlv)));
    return kinds.get(random.nextInt(kinds.size())).get();
  }

  private Tlv associationTlv() {
    var candidate = new Tlv.CandidatePathId(bits(8), u32(), address(flag()), u32());
    return pick(
        new Tlv.PathProtection(bits(6), flag(), flag()),
        new Tlv.Disjointness(bits(5)),
        new Tlv.DisjointnessStatus(bits(5)),
        new Tlv.Bidirectional(flag(), flag()),
        Tlv.ExtendedAssociationId.ofPolicy(u32(), address(flag())),
        candidate,
        new Tlv.JuniperCandidatePathId(candidate),
        new Tlv.Preference(u32()),
        new Tlv.PolicyName(name()),
        new Tlv.JuniperPolicyId(u32(), address(false)));
  }

  private Hop hop() {
    boolean v6 = flag();
    Nai nai =
        pick(
            new Nai.Node(address(v6)),
            new Nai.Adjacency(address(v6), address(v6)),
            new Nai.Unnumbered(address(v6), u32(), address(v6), u32()));
    return pick(
        new Hop.Prefix(address(v6), bits(5), flag(), bits(8)),
        new Hop.Unnumbered(address(false), u32(), flag(), bits(8)),
        new Hop.Label(bits(8), bits(8), u32()),
        new Hop.AutonomousSystem(flag() ? u32() : bits(16), flag()),
        new Hop.PathKey(bits(16), address(v6), flag()),
        Hop.Sr.label(bits(20), flag() ? nai : null),
        new Hop.Sr(pick(Hop.SidForm.INDEX, Hop.SidForm.LABEL_ENTRY), u32(), nai, flag()),
        new Hop.Sr(Hop.SidForm.ABSENT, 0, nai, flag()),
        new Hop.Srv6(
            address(true),
            bits(16),
            flag() ? nai : null,
            flag() ? structure() : null,
            flag(),
            flag()),
        new Hop.Unknown(100, flag(), octets(6)));
  }

  private SidStructure structure() {
    return new SidStructure(bits(5), bits(5), bits(5), bits(5));
  }

  private String name() {
    return String.join("", some(1, () -> pick("a", "lsp::path ", "ü", "網")));
  }

  private InetAddress address(boolean v6) {
    return octets(v6 ? 16 : 4).reader().address(v6);
  }

  private Octets octets(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return Octets.of(bytes);
  }

  private <T> List<T> some(int least, Supplier<T> each) {
    return Stream.generate(each).limit((long) least + random.nextInt(5)).toList();
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private int bits(int count) {
    return random.nextInt(8) == 0 ? (1 << count) - 1 : random.nextInt(1 << count);
  }

  private long u32() {
    return Integer.toUnsignedLong(random.nextInt());
  }

  private boolean flag() {
    return random.nextBoolean();
  }
}
