package io.waypost.controller.internal.router;

import org.jspecify.annotations.Nullable;

/**
 * What makes an SR LSP a candidate path of an SR Policy (RFC 9256), in whatever dialect it came.
 *
 * @param bindingSid an MPLS label
 */
public record PolicyAttributes(
    @Nullable Long color, @Nullable Long preference, @Nullable Integer bindingSid) {
  public static final PolicyAttributes NONE = new PolicyAttributes(null, null, null);
}
