package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.Association.Policy;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.UnknownObject;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Nokia's PATH-PROFILE object, whose code points are private and so come from the settings. */
public record PathProfile(int objectClass, int idTlv) {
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
    return objectClass == null || idTlv == null ? null : new PathProfile(objectClass, idTlv);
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
