package io.waypost.pcep;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** OPEN (RFC 5440 section 7.3): a speaker's timers in seconds, 0 for none, and its capabilities. */
public record OpenObject(int keepalive, int deadTimer, int sessionId, List<Tlv> tlvs)
    implements Body, HasTlvs {
  static final int CLASS = 1;

  public OpenObject {
    tlvs = List.copyOf(tlvs);
  }

  public static OpenObject of(int keepalive, int deadTimer, int sessionId, Tlv... tlvs) {
    return new OpenObject(keepalive, deadTimer, sessionId, List.of(tlvs));
  }

  public boolean stateful() {
    return tlv(Tlv.StatefulCapability.class) != null;
  }

  /** Whether a flag of {@link Tlv.StatefulCapability} is set. */
  public boolean can(int statefulFlag) {
    var capability = tlv(Tlv.StatefulCapability.class);
    return capability != null && (capability.flags() & statefulFlag) != 0;
  }

  /**
   * Without a list a speaker has RSVP-TE (RFC 8408 section 3), and SR if it says so the old way.
   */
  public List<Integer> setupTypes() {
    var listed = tlv(Tlv.SetupTypeCapability.class);
    if (listed != null) {
      return listed.setupTypes();
    }
    List<Integer> types = new ArrayList<>(List.of(Tlv.SetupType.RSVP_TE));
    if (tlv(Tlv.SrCapability.class) != null) {
      types.add(Tlv.SetupType.SR);
    }
    if (tlv(Tlv.Srv6Capability.class) != null) {
      types.add(Tlv.SetupType.SRV6);
    }
    return List.copyOf(types);
  }

  /** The one inside the setup type list (RFC 8664), or else the older one beside it. */
  public Tlv.@Nullable SrCapability srCapability() {
    var listed = tlv(Tlv.SetupTypeCapability.class);
    var inside = listed == null ? null : listed.tlv(Tlv.SrCapability.class);
    return inside != null ? inside : tlv(Tlv.SrCapability.class);
  }

  public Tlv.@Nullable Srv6Capability srv6Capability() {
    var listed = tlv(Tlv.SetupTypeCapability.class);
    var inside = listed == null ? null : listed.tlv(Tlv.Srv6Capability.class);
    return inside != null ? inside : tlv(Tlv.Srv6Capability.class);
  }

  public List<Integer> associationTypes() {
    var listed = tlv(Tlv.AssociationTypes.class);
    return listed == null ? List.of() : listed.types();
  }

  static OpenObject read(WireReader in) {
    int version = in.u8() >> 5;
    if (version != PcepCodec.VERSION) {
      throw new Damage(ErrorCode.VERSION_NOT_SUPPORTED, "version " + version + " is not 1");
    }
    return new OpenObject(in.u8(), in.u8(), in.u8(), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.u8(PcepCodec.VERSION << 5).u8(keepalive).u8(deadTimer).u8(sessionId).tlvs(tlvs);
  }
}
