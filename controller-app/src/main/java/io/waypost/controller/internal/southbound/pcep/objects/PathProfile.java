package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Association.Policy;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.pcep.Body;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Octets;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepException;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.UnknownObject;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nokia's PATH-PROFILE object, whose code points are private and so come from the settings.
 *
 * @param capabilityTlv without it the object is only read, never offered or sent
 */
public record PathProfile(int objectClass, int idTlv, @Nullable Integer capabilityTlv) {
  private static final int HAS_GROUP = 1;

  public static @Nullable PathProfile of(Settings settings) {
    Integer objectClass = settings.find(PcepSettings.PATH_PROFILE_CLASS).orElse(null);
    Integer idTlv = settings.find(PcepSettings.PATH_PROFILE_TLV).orElse(null);
    if ((objectClass == null) != (idTlv == null)) {
      throw Refusal.malformed(
          "--"
              + PcepSettings.PATH_PROFILE_CLASS
              + " and --"
              + PcepSettings.PATH_PROFILE_TLV
              + " go together");
    }
    Integer capability = settings.find(PcepSettings.PATH_PROFILE_CAPABILITY).orElse(null);
    if (objectClass == null || idTlv == null) {
      if (capability != null) {
        throw Refusal.malformed(
            "--%s also needs --%s and --%s"
                .formatted(
                    PcepSettings.PATH_PROFILE_CAPABILITY,
                    PcepSettings.PATH_PROFILE_CLASS,
                    PcepSettings.PATH_PROFILE_TLV));
      }
      return null;
    }
    var profile = new PathProfile(objectClass, idTlv, capability);
    Tlv offer = profile.capability();
    if (offer != null) {
      requirePrivate(
          PcepSettings.PATH_PROFILE_CAPABILITY, offer.type(), OpenObject.of(30, 120, 0, offer));
      requirePrivate(
          PcepSettings.PATH_PROFILE_CLASS,
          objectClass,
          profile.object(List.of(new Policy(1, null))));
    }
    return profile;
  }

  /** A code point that the codec reads as something else would mislead every router too. */
  private static void requirePrivate(Setting<Integer> setting, int value, Body sample) {
    Message message = Message.PcRpt.of(Entry.of(Lsp.of(1, 0), sample));
    boolean unassigned;
    try {
      unassigned = PcepCodec.decode(PcepCodec.encode(message)).equals(message);
    } catch (PcepException e) {
      unassigned = false;
    }
    if (!unassigned) {
      throw Refusal.malformed("--" + setting + ": " + value + " means something else in PCEP");
    }
  }

  /** For our Open: no flag is set. */
  public @Nullable Tlv capability() {
    return capabilityTlv == null ? null : new Tlv.Unknown(capabilityTlv, Octets.of(new byte[4]));
  }

  public boolean isOfferedBy(OpenObject open) {
    return capabilityTlv != null
        && open.tlvs().stream().anyMatch(tlv -> tlv.type() == capabilityTlv);
  }

  /** One object for all of an LSP's profiles; null if it has none. */
  @Nullable Body write(List<Association> associations) {
    List<Policy> policies =
        associations.stream().filter(Policy.class::isInstance).map(Policy.class::cast).toList();
    return policies.isEmpty() ? null : object(policies);
  }

  private Body object(List<Policy> policies) {
    ByteBuffer tlvs = ByteBuffer.allocate(16 * policies.size());
    for (Policy policy : policies) {
      Long group = policy.group();
      tlvs.putShort((short) idTlv).putShort((short) (group == null ? 6 : 10));
      tlvs.putShort((short) (group == null ? 0 : HAS_GROUP)).putInt((int) policy.profile());
      if (group != null) {
        tlvs.putInt(group.intValue());
      }
      tlvs.putShort((short) 0);
    }
    return new UnknownObject(
        objectClass, 1, Octets.of(Arrays.copyOf(tlvs.array(), tlvs.position())));
  }

  /** Only the first such object counts. */
  List<Policy> read(Entry entry) {
    return entry.all(UnknownObject.class).stream()
        .filter(object -> object.objectClass() == objectClass)
        .findFirst()
        .map(object -> ids(ByteBuffer.wrap(object.content().toArray())))
        .orElse(List.of());
  }

  private List<Policy> ids(ByteBuffer tlvs) {
    List<Policy> policies = new ArrayList<>();
    while (tlvs.remaining() >= 4) {
      int type = Short.toUnsignedInt(tlvs.getShort());
      int length = Short.toUnsignedInt(tlvs.getShort());
      if (length > tlvs.remaining()) {
        throw new Unacceptable(
            ErrorCode.MALFORMED_OBJECT, "a TLV runs past the end of PATH-PROFILE");
      }
      if (type == idTlv) {
        policies.add(id(tlvs.slice(tlvs.position(), length)));
      }
      tlvs.position(Math.min(tlvs.limit(), tlvs.position() + ((length + 3) & ~3)));
    }
    return policies;
  }

  /** A reserved byte and flags, then the profile and group; or the two numbers alone. */
  private static Policy id(ByteBuffer value) {
    int length = value.remaining();
    if (length < 4 || length > 10 || length % 2 != 0) {
      throw new Unacceptable(
          ErrorCode.MALFORMED_OBJECT, "a path profile ID of " + length + " bytes");
    }
    boolean grouped = length % 4 == 0 || (value.getShort() & HAS_GROUP) != 0;
    long profile = Integer.toUnsignedLong(value.getInt());
    long group = grouped && value.hasRemaining() ? Integer.toUnsignedLong(value.getInt()) : 0;
    return new Policy(profile, group == 0 ? null : group);
  }
}
