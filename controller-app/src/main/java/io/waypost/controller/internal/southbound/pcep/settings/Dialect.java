package io.waypost.controller.internal.southbound.pcep.settings;

import io.waypost.pcep.Association;
import io.waypost.pcep.OpenObject;
import java.util.List;

/** How a router wants an SR Policy's colour and preference written. */
public enum Dialect {
  /** The association of RFC 9862. */
  STANDARD,
  /** A VENDOR-INFORMATION object. */
  LEGACY_CISCO,
  /** An association of type 65505. */
  LEGACY_JUNIPER;

  /** Only a fingerprint: Cisco's draft point-to-multipoint association, which we never send. */
  private static final int CISCO_ASSOCIATION_TYPE = 20;

  public static Dialect guess(OpenObject open) {
    List<Integer> types = open.associationTypes();
    if (types.contains(Association.SR_POLICY)) {
      return STANDARD;
    } else if (types.contains(Association.JUNIPER_SR_POLICY)) {
      return LEGACY_JUNIPER;
    }
    return types.contains(CISCO_ASSOCIATION_TYPE) ? LEGACY_CISCO : STANDARD;
  }
}
