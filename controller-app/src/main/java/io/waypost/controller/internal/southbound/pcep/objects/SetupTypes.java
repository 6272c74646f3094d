package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.engine.path.PathType;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Tlv;

/** Path setup types (RFC 8408) as the engine names them. */
public final class SetupTypes {
  static int of(PathType type) {
    return switch (type) {
      case RSVP_TE -> Tlv.SetupType.RSVP_TE;
      case SR_MPLS -> Tlv.SetupType.SR;
      case SRV6 -> Tlv.SetupType.SRV6;
    };
  }

  public static PathType pathType(int setupType) {
    return switch (setupType) {
      case Tlv.SetupType.RSVP_TE -> PathType.RSVP_TE;
      case Tlv.SetupType.SR -> PathType.SR_MPLS;
      case Tlv.SetupType.SRV6 -> PathType.SRV6;
      default ->
          throw new Unacceptable(ErrorCode.UNSUPPORTED_SETUP_TYPE, "path setup type " + setupType);
    };
  }
}
