package io.waypost.pcep;

import static io.waypost.pcep.WireWriter.isIpv6;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The table of TLVs. A type is read by the object that encloses it, because vendors have given one
 * number several meanings.
 */
final class TlvCodec {
  private static final int ANYWHERE = 0;

  /** Stands for the inside of the setup type capability, which has its own number space. */
  private static final int SETUP_TYPES = 256;

  private static final int BINDING = 55;

  private record Parser(int scope, Function<WireReader, ? extends Tlv> read) {}

  private record Form<T extends Tlv>(
      Class<T> kind, ToIntFunction<T> type, BiConsumer<T, WireWriter> writer) {
    int typeOf(Tlv tlv) {
      return type.applyAsInt(kind.cast(tlv));
    }

    void write(Tlv tlv, WireWriter out) {
      writer.accept(kind.cast(tlv), out);
    }
  }

  private static final Map<Integer, List<Parser>> PARSERS = new HashMap<>();
  private static final Map<Class<?>, Form<?>> FORMS = new HashMap<>();

  static {
    addCapabilities();
    addLspTlvs();
    addAssociationTlvs();
    addWord(
        Tlv.NoPathVector.class, NoPath.CLASS, 1, Tlv.NoPathVector::new, Tlv.NoPathVector::flags);
    addNumber(
        Tlv.OverloadDuration.class,
        Notification.CLASS,
        2,
        Tlv.OverloadDuration::new,
        Tlv.OverloadDuration::seconds);
    addNumber(
        Tlv.RequestMissing.class,
        ErrorObject.CLASS,
        3,
        Tlv.RequestMissing::new,
        Tlv.RequestMissing::requestId);
    add(
        Tlv.Vendor.class,
        ANYWHERE,
        7,
        in -> new Tlv.Vendor(in.u32(), in.octets()),
        (t, out) -> out.u32(t.enterprise()).octets(t.information()));
    add(
        Tlv.SetupType.class,
        ANYWHERE,
        28,
        in -> new Tlv.SetupType(in.skip(3).u8()),
        (t, out) -> out.zeros(3).u8(t.setupType()));
    parse(ErrorObject.CLASS, 21, in -> new Tlv.RsvpError(in.octets()));
    addWord(
        Tlv.SrAlgorithm.class,
        Lspa.CLASS,
        66,
        word -> new Tlv.SrAlgorithm(word & 0xff, (word & 0x100) != 0),
        t -> (int) WireWriter.fit(t.algorithm(), 8) | (t.strict() ? 0x100 : 0));
    addNumber(
        Tlv.MultipathWeight.class,
        PathAttributes.CLASS,
        61,
        Tlv.MultipathWeight::new,
        Tlv.MultipathWeight::weight);
  }

  private TlvCodec() {}

  private static void addCapabilities() {
    int open = OpenObject.CLASS;
    add(
        Tlv.ObjectiveFunctions.class,
        ANYWHERE,
        4,
        in -> new Tlv.ObjectiveFunctions(in.list(WireReader::u16)),
        (t, out) -> t.codes().forEach(out::u16));
    add(
        Tlv.P2mpCapable.class,
        open,
        6,
        in -> {
          in.skip(in.remaining());
          return new Tlv.P2mpCapable();
        },
        (t, out) -> out.zeros(2));
    addWord(
        Tlv.StatefulCapability.class,
        open,
        16,
        Tlv.StatefulCapability::new,
        Tlv.StatefulCapability::flags);
    add(
        Tlv.DatabaseVersion.class,
        ANYWHERE,
        23,
        in -> new Tlv.DatabaseVersion(in.u32() << 32 | in.u32()),
        (t, out) -> out.u32(t.version() >>> 32).bits32((int) t.version()));
    add(
        Tlv.SpeakerEntityId.class,
        ANYWHERE,
        24,
        in -> new Tlv.SpeakerEntityId(in.octets()),
        (t, out) -> out.octets(t.id()));
    add(
        Tlv.SrCapability.class,
        ANYWHERE,
        26,
        in -> new Tlv.SrCapability(in.skip(2).u8(), in.u8()),
        (t, out) -> out.zeros(2).u8(t.flags()).u8(t.maxSidDepth()));
    parse(open, 27, TlvCodec::readSrv6Capability);
    add(
        Tlv.Srv6Capability.class,
        SETUP_TYPES,
        27,
        TlvCodec::readSrv6Capability,
        (t, out) -> {
          out.zeros(2).u16(t.flags());
          t.depths().forEach(depth -> out.u8(depth.type()).u8(depth.value()));
        });
    add(
        Tlv.SetupTypeCapability.class,
        open,
        34,
        TlvCodec::readSetupTypes,
        (t, out) -> {
          out.zeros(3).u8(t.setupTypes().size());
          t.setupTypes().forEach(out::u8);
          out.pad().tlvs(t.tlvs());
        });
    add(
        Tlv.AssociationTypes.class,
        open,
        35,
        in -> new Tlv.AssociationTypes(in.list(WireReader::u16)),
        (t, out) -> t.types().forEach(out::u16));
    add(
        Tlv.MultipathCapability.class,
        ANYWHERE,
        60,
        in -> new Tlv.MultipathCapability(in.u16(), in.u16()),
        (t, out) -> out.u16(t.maxPaths()).u16(t.flags()));
    addWord(
        Tlv.SrPolicyCapability.class,
        open,
        71,
        Tlv.SrPolicyCapability::new,
        Tlv.SrPolicyCapability::flags);
  }

  private static void addLspTlvs() {
    int lsp = Lsp.CLASS;
    addText(Tlv.SymbolicName.class, ANYWHERE, 17, Tlv.SymbolicName::new, Tlv.SymbolicName::name);
    for (boolean ipv6 : List.of(false, true)) {
      parse(
          lsp,
          ipv6 ? 19 : 18,
          in ->
              new Tlv.LspIdentifiers(
                  in.address(ipv6),
                  in.u16(),
                  in.u16(),
                  in.address(ipv6),
                  in.hasMore() ? in.address(ipv6) : null));
      parse(
          lsp,
          ipv6 ? 33 : 32,
          in ->
              new Tlv.P2mpLspIdentifiers(
                  in.address(ipv6), in.u16(), in.u16(), in.address(ipv6), in.u32()));
    }
    form(
        Tlv.LspIdentifiers.class,
        t -> isIpv6(t.sender()) ? 19 : 18,
        (t, out) -> {
          out.address(t.sender())
              .u16(t.lspId())
              .u16(t.tunnelId())
              .addressLike(t.sender(), t.extendedTunnelId());
          if (t.endpoint() != null) {
            out.addressLike(t.sender(), t.endpoint());
          }
        });
    form(
        Tlv.P2mpLspIdentifiers.class,
        t -> isIpv6(t.sender()) ? 33 : 32,
        (t, out) ->
            out.address(t.sender())
                .u16(t.lspId())
                .u16(t.tunnelId())
                .addressLike(t.sender(), t.extendedTunnelId())
                .u32(t.p2mpId()));
    addNumber(Tlv.LspErrorCode.class, lsp, 20, Tlv.LspErrorCode::new, Tlv.LspErrorCode::code);
    add(
        Tlv.RsvpError.class,
        lsp,
        21,
        in -> new Tlv.RsvpError(in.octets()),
        (t, out) -> out.octets(t.errorSpec()));
    addNumber(Tlv.Color.class, lsp, 67, Tlv.Color::new, Tlv.Color::color);
    parse(ANYWHERE, BINDING, BindingCodec::read);
    form(Tlv.BindingLabel.class, t -> BINDING, BindingCodec::writeLabel);
    form(Tlv.BindingSrv6.class, t -> BINDING, BindingCodec::writeSrv6);
    add(
        Tlv.LegacyBindingLabel.class,
        lsp,
        65505,
        BindingCodec::readLegacy,
        (t, out) -> out.zeros(2).u32(WireWriter.fit(t.label(), 20) << 12));
  }

  private static void addAssociationTlvs() {
    int group = Association.CLASS;
    addNumber(
        Tlv.GlobalAssociationSource.class,
        group,
        30,
        Tlv.GlobalAssociationSource::new,
        Tlv.GlobalAssociationSource::source);
    add(
        Tlv.ExtendedAssociationId.class,
        group,
        31,
        in -> new Tlv.ExtendedAssociationId(in.octets()),
        (t, out) -> out.octets(t.id()));
    addWord(
        Tlv.PathProtection.class,
        group,
        38,
        word -> new Tlv.PathProtection(word >>> 26, (word & 2) != 0, (word & 1) != 0),
        t ->
            (int) WireWriter.fit(t.protectionType(), 6) << 26
                | (t.secondary() ? 2 : 0)
                | (t.protecting() ? 1 : 0));
    addWord(Tlv.Disjointness.class, group, 46, Tlv.Disjointness::new, Tlv.Disjointness::flags);
    addWord(
        Tlv.DisjointnessStatus.class,
        group,
        47,
        Tlv.DisjointnessStatus::new,
        Tlv.DisjointnessStatus::flags);
    addWord(
        Tlv.Bidirectional.class,
        group,
        54,
        word -> new Tlv.Bidirectional((word & 1) != 0, (word & 2) != 0),
        t -> (t.reverse() ? 1 : 0) | (t.coRouted() ? 2 : 0));
    addText(Tlv.PolicyName.class, group, 56, Tlv.PolicyName::new, Tlv.PolicyName::name);
    add(Tlv.CandidatePathId.class, group, 57, TlvCodec::readCandidate, TlvCodec::writeCandidate);
    addText(
        Tlv.CandidatePathName.class,
        group,
        58,
        Tlv.CandidatePathName::new,
        Tlv.CandidatePathName::name);
    addNumber(Tlv.Preference.class, group, 59, Tlv.Preference::new, Tlv.Preference::preference);
    add(
        Tlv.JuniperPolicyId.class,
        group,
        65507,
        in -> new Tlv.JuniperPolicyId(in.u32(), in.address(false)),
        (t, out) -> out.u32(t.color()).address(t.endpoint()));
    add(
        Tlv.JuniperCandidatePathId.class,
        group,
        65508,
        in -> new Tlv.JuniperCandidatePathId(readCandidate(in)),
        (t, out) -> writeCandidate(t.id(), out));
    addNumber(
        Tlv.JuniperPreference.class,
        group,
        65509,
        Tlv.JuniperPreference::new,
        Tlv.JuniperPreference::preference);
  }

  private static Tlv.Srv6Capability readSrv6Capability(WireReader in) {
    return new Tlv.Srv6Capability(
        in.skip(2).u16(), in.list(pair -> new Tlv.Srv6Capability.Depth(pair.u8(), pair.u8())));
  }

  private static Tlv.SetupTypeCapability readSetupTypes(WireReader in) {
    int count = in.skip(3).u8();
    List<Integer> types = in.slice(count).list(WireReader::u8);
    in.skip(Math.min(-count & 3, in.remaining()));
    return new Tlv.SetupTypeCapability(types, readAll(in, SETUP_TYPES));
  }

  /** An IPv4 originator stands in the last four of 16 bytes. */
  private static Tlv.CandidatePathId readCandidate(WireReader in) {
    int origin = in.u8();
    long as = in.skip(3).u32();
    boolean ipv6 = in.copy().slice(12).list(WireReader::u32).stream().anyMatch(word -> word != 0);
    return new Tlv.CandidatePathId(origin, as, in.skip(ipv6 ? 0 : 12).address(ipv6), in.u32());
  }

  private static void writeCandidate(Tlv.CandidatePathId id, WireWriter out) {
    out.u8(id.origin()).zeros(3).u32(id.originatorAs()).zeros(isIpv6(id.originator()) ? 0 : 12);
    out.address(id.originator()).u32(id.discriminator());
  }

  private static <T extends Tlv> void add(
      Class<T> kind,
      int scope,
      int type,
      Function<WireReader, T> read,
      BiConsumer<T, WireWriter> write) {
    parse(scope, type, read);
    form(kind, tlv -> type, write);
  }

  private static <T extends Tlv> void addWord(
      Class<T> kind, int scope, int type, IntFunction<T> create, ToIntFunction<T> word) {
    add(
        kind,
        scope,
        type,
        in -> create.apply(in.bits32()),
        (t, out) -> out.bits32(word.applyAsInt(t)));
  }

  private static <T extends Tlv> void addNumber(
      Class<T> kind, int scope, int type, LongFunction<T> create, ToLongFunction<T> number) {
    add(
        kind,
        scope,
        type,
        in -> create.apply(in.u32()),
        (t, out) -> out.u32(number.applyAsLong(t)));
  }

  private static <T extends Tlv> void addText(
      Class<T> kind, int scope, int type, Function<String, T> create, Function<T, String> text) {
    add(kind, scope, type, in -> create.apply(in.text()), (t, out) -> out.text(text.apply(t)));
  }

  private static void parse(int scope, int type, Function<WireReader, ? extends Tlv> read) {
    PARSERS.computeIfAbsent(type, unused -> new ArrayList<>()).add(new Parser(scope, read));
  }

  private static <T extends Tlv> void form(
      Class<T> kind, ToIntFunction<T> type, BiConsumer<T, WireWriter> write) {
    FORMS.put(kind, new Form<>(kind, type, write));
  }

  /** Reads the rest of an object of class {@code scope}. */
  static List<Tlv> readAll(WireReader in, int scope) {
    return in.list(each -> read(each, scope));
  }

  private static Tlv read(WireReader in, int scope) {
    int type = in.u16();
    int length = in.u16();
    if (length > in.remaining()) {
      throw new Damage(
          "TLV " + type + " has length " + length + " where " + in.remaining() + " bytes are left");
    }
    WireReader value = in.slice(length);
    in.skip(Math.min(-length & 3, in.remaining()));
    for (Parser parser : PARSERS.getOrDefault(type, List.of())) {
      if (parser.scope == scope || parser.scope == ANYWHERE) {
        Tlv tlv = tryRead(parser, value.rewind());
        if (tlv != null) {
          return tlv;
        }
      }
    }
    return new Tlv.Unknown(type, value.rewind().octets());
  }

  /** A value of another shape is a draft's or a vendor's use of the number, and no error. */
  private static @Nullable Tlv tryRead(Parser parser, WireReader value) {
    try {
      Tlv tlv = parser.read.apply(value);
      return value.hasMore() ? null : tlv;
    } catch (Damage otherShape) {
      return null;
    }
  }

  static int typeOf(Tlv tlv) {
    return requireNonNull(FORMS.get(tlv.getClass())).typeOf(tlv);
  }

  static void write(Tlv tlv, WireWriter out) {
    int start = out.size();
    out.u16(tlv.type()).zeros(2);
    if (tlv instanceof Tlv.Unknown unknown) {
      out.octets(unknown.value());
    } else {
      requireNonNull(FORMS.get(tlv.getClass())).write(tlv, out);
    }
    out.set(start + 2, 2, out.size() - start - 4);
    out.pad();
  }
}
