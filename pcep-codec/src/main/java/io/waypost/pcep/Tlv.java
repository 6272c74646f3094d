package io.waypost.pcep;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The TLVs of all objects. One with an unknown type or an unexpected size is {@link Unknown}. */
public sealed interface Tlv {
  /** The number on the wire. */
  default int type() {
    return TlvCodec.typeOf(this);
  }

  /** Stepped over, and kept as it came. */
  record Unknown(int type, Octets value) implements Tlv {}

  /** In OPEN: RFC 8231 section 7.1.1. */
  record StatefulCapability(int flags) implements Tlv {
    public static final int UPDATE = 0x1;
    public static final int INITIATE = 0x4;
    public static final int P2MP = 0x40;
    public static final int P2MP_UPDATE = 0x80;
    public static final int P2MP_INITIATE = 0x100;
    public static final int COLOR = 0x800;
  }

  /** In OPEN: RFC 8408 section 3. */
  record SetupTypeCapability(List<Integer> setupTypes, List<Tlv> tlvs) implements Tlv, HasTlvs {
    public SetupTypeCapability {
      setupTypes = List.copyOf(setupTypes);
      tlvs = List.copyOf(tlvs);
    }
  }

  /** In the setup type capability (RFC 8664 section 4.1.2), or directly in an older OPEN. */
  record SrCapability(int flags, int maxSidDepth) implements Tlv {
    public static final int UNLIMITED_DEPTH = 0x1;
    public static final int RESOLVES_NAI = 0x2;

    /** RFC 9933 section 4.1.1. */
    public static final int ALGORITHMS = 0x4;
  }

  /** In the setup type capability (RFC 9603 section 4.1.1), or directly in an older OPEN. */
  record Srv6Capability(int flags, List<Depth> depths) implements Tlv {
    /** RFC 9933 section 4.1.2. */
    public static final int ALGORITHMS = 0x4;

    public Srv6Capability {
      depths = List.copyOf(depths);
    }

    /** An IGP MSD type and its value. */
    public record Depth(int type, int value) {}
  }

  /** In OPEN: RFC 8697 section 4.1. */
  record AssociationTypes(List<Integer> types) implements Tlv {
    public AssociationTypes {
      types = List.copyOf(types);
    }
  }

  /** In OPEN (RFC 5541 section 2.1), or in a disjoint association (RFC 8800 section 5.3). */
  record ObjectiveFunctions(List<Integer> codes) implements Tlv {
    public ObjectiveFunctions {
      codes = List.copyOf(codes);
    }
  }

  /** In OPEN: RFC 8306 section 3.1.2. */
  record P2mpCapable() implements Tlv {}

  /** In OPEN: RFC 9862. */
  record SrPolicyCapability(int flags) implements Tlv {}

  /** In OPEN: draft-ietf-pce-multipath. Zero paths means no limit. */
  record MultipathCapability(int maxPaths, int flags) implements Tlv {
    public static final int WEIGHTS = 0x1;
  }

  /** In OPEN: RFC 8232 section 3.3.2. */
  record SpeakerEntityId(Octets id) implements Tlv {}

  /** In OPEN or LSP: RFC 8232 section 3.3.1. */
  record DatabaseVersion(long version) implements Tlv {}

  /** In RP or SRP: RFC 8408 section 4. */
  record SetupType(int setupType) implements Tlv {
    public static final int RSVP_TE = 0;
    public static final int SR = 1;
    public static final int SRV6 = 3;

    static List<Tlv> unlessDefault(int setupType) {
      return setupType == RSVP_TE ? List.of() : List.of(new SetupType(setupType));
    }

    static int in(HasTlvs object) {
      SetupType tlv = object.tlv(SetupType.class);
      return tlv == null ? RSVP_TE : tlv.setupType;
    }
  }

  /** In NO-PATH: RFC 5440 section 7.5. */
  record NoPathVector(int flags) implements Tlv {
    public static final int PCE_UNAVAILABLE = 0x1;
    public static final int UNKNOWN_DESTINATION = 0x2;
    public static final int UNKNOWN_SOURCE = 0x4;
    public static final int P2MP_UNREACHABLE = 0x80;
    public static final int NO_DISJOINT_PATH = 0x100000;
  }

  /** In NOTIFICATION: RFC 5440 section 7.14. */
  record OverloadDuration(long seconds) implements Tlv {}

  /** In PCEP-ERROR: RFC 5440 section 7.15. */
  record RequestMissing(long requestId) implements Tlv {}

  /** In any object: RFC 7470 section 3. */
  record Vendor(long enterprise, Octets information) implements Tlv {}

  /** In LSP: RFC 8231 section 7.3.2. */
  record SymbolicName(String name) implements Tlv {}

  /** In LSP: RFC 8231 section 7.3.1. The drafts had no endpoint. */
  record LspIdentifiers(
      InetAddress sender,
      int lspId,
      int tunnelId,
      InetAddress extendedTunnelId,
      @Nullable InetAddress endpoint)
      implements Tlv {}

  /** In LSP: RFC 8623 section 7.1.1. */
  record P2mpLspIdentifiers(
      InetAddress sender, int lspId, int tunnelId, InetAddress extendedTunnelId, long p2mpId)
      implements Tlv {}

  /** In LSP: RFC 8231 section 7.3.3. */
  record LspErrorCode(long code) implements Tlv {
    public static final int UNACCEPTABLE_PARAMETERS = 4;
    public static final int SIGNALLING_FAILED = 8;

    public String meaning() {
      return switch ((int) code) {
        case 1 -> "unknown reason";
        case 2 -> "limit reached for PCE-controlled LSPs";
        case 3 -> "too many pending updates";
        case UNACCEPTABLE_PARAMETERS -> "unacceptable parameters";
        case 5 -> "internal error";
        case 6 -> "administratively brought down";
        case 7 -> "preempted";
        case SIGNALLING_FAILED -> "RSVP signalling failed";
        case 10 -> "SID verification failed";
        default -> "LSP error " + code;
      };
    }
  }

  /** In LSP or PCEP-ERROR: RSVP's ERROR_SPEC object with its header (RFC 8231 section 7.3.4). */
  record RsvpError(Octets errorSpec) implements Tlv {
    private static final int ERROR_SPEC = 6;

    /** The node that found the error (RFC 2205 appendix A.5, RFC 3473 section 8.1.1), if given. */
    public @Nullable InetAddress node() {
      WireReader in = errorSpec.reader();
      if (in.remaining() < 4 || in.skip(2).u8() != ERROR_SPEC) {
        return null;
      }
      int type = in.u8();
      boolean ipv6 = type == 2 || type == 4;
      return type < 1 || type > 4 || in.remaining() < (ipv6 ? 16 : 4) ? null : in.address(ipv6);
    }
  }

  /** In LSPA: RFC 9933 section 4.4. Unless it is strict, any algorithm will do as a last resort. */
  record SrAlgorithm(int algorithm, boolean strict) implements Tlv {}

  /** In LSP: RFC 9863. */
  record Color(long color) implements Tlv {}

  /**
   * In LSP: an MPLS binding SID (RFC 9604 section 4).
   *
   * @param entry a label stack entry, with the label in the top 20 bits
   * @param wholeEntry binding type 1, in which the other 12 bits count too
   */
  record BindingLabel(long entry, boolean wholeEntry, boolean removal) implements Tlv {
    public static BindingLabel of(int label) {
      return new BindingLabel(WireWriter.fit(label, 20) << 12, false, false);
    }

    public int label() {
      return (int) (entry >>> 12);
    }
  }

  /** In LSP: an SRv6 binding SID (RFC 9604 section 4). The behaviour goes with a structure. */
  record BindingSrv6(
      InetAddress sid, int behavior, @Nullable SidStructure structure, boolean removal)
      implements Tlv {}

  /** In LSP: the binding SID of Cisco and FRR, type 65505. */
  record LegacyBindingLabel(int label) implements Tlv {}

  /** In ASSOCIATION: RFC 8697 section 6.1.3. */
  record GlobalAssociationSource(long source) implements Tlv {}

  /** In ASSOCIATION: RFC 8697 section 6.1.4. */
  record ExtendedAssociationId(Octets id) implements Tlv {
    /** The form that an SR Policy association uses (RFC 9862). */
    public static ExtendedAssociationId ofPolicy(long color, InetAddress endpoint) {
      return new ExtendedAssociationId(
          new Octets(new WireWriter().u32(color).address(endpoint).toArray()));
    }

    public @Nullable Long policyColor() {
      return namesPolicy() ? id.reader().u32() : null;
    }

    public @Nullable InetAddress policyEndpoint() {
      return namesPolicy() ? id.reader().skip(4).address(id.length() == 20) : null;
    }

    private boolean namesPolicy() {
      return id.length() == 8 || id.length() == 20;
    }
  }

  /** In a protection association: RFC 8745 section 3.2. */
  record PathProtection(int protectionType, boolean secondary, boolean protecting) implements Tlv {}

  /** In a disjoint association: what is wanted (RFC 8800 section 5.2). */
  record Disjointness(int flags) implements Tlv {
    public static final int LINK = 0x1;
    public static final int NODE = 0x2;
    public static final int SRLG = 0x4;
    public static final int SHORTEST_FIRST = 0x8;
    public static final int STRICT = 0x10;
  }

  /** In a disjoint association: what was achieved, in the flags of {@link Disjointness}. */
  record DisjointnessStatus(int flags) implements Tlv {}

  /** In a bidirectional association: RFC 9059 section 4.2. */
  record Bidirectional(boolean reverse, boolean coRouted) implements Tlv {}

  /** In an SR Policy association: RFC 9862. */
  record PolicyName(String name) implements Tlv {}

  /** In an SR Policy association: RFC 9862. */
  record CandidatePathId(int origin, long originatorAs, InetAddress originator, long discriminator)
      implements Tlv {
    public static final int ORIGIN_PCEP = 10;
  }

  /** In an SR Policy association: RFC 9862. */
  record CandidatePathName(String name) implements Tlv {}

  /** In an SR Policy association: RFC 9862. */
  record Preference(long preference) implements Tlv {}

  /** In Juniper's SR Policy association, type 65507. The endpoint is IPv4. */
  record JuniperPolicyId(long color, InetAddress endpoint) implements Tlv {}

  /** In Juniper's SR Policy association, type 65508. */
  record JuniperCandidatePathId(CandidatePathId id) implements Tlv {}

  /** In Juniper's SR Policy association, type 65509. */
  record JuniperPreference(long preference) implements Tlv {}

  /** In PATH-ATTRIB: draft-ietf-pce-multipath. */
  record MultipathWeight(long weight) implements Tlv {}
}
