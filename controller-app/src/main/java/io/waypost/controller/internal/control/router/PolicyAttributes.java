package io.waypost.controller.internal.control.router;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * What makes an SR LSP a candidate path of an SR Policy (RFC 9256), in whatever dialect it came.
 *
 * @param bindingSid an MPLS label
 * @param weight its part of the traffic, among the segment lists of one candidate path
 */
public record PolicyAttributes(
    @Nullable Long color,
    @Nullable Long preference,
    @Nullable Integer bindingSid,
    long weight,
    Delivery delivery) {
  public static final PolicyAttributes NONE = new PolicyAttributes(null, null, null);

  /** RFC 9256 section 2.7. */
  public static final long DEFAULT_PREFERENCE = 100;

  public PolicyAttributes {
    // Either may be absent from what is stored.
    weight = Math.max(1, weight);
    delivery = requireNonNullElse(delivery, Delivery.PCEP);
  }

  /** The one segment list of a candidate path, over PCEP. */
  public PolicyAttributes(
      @Nullable Long color, @Nullable Long preference, @Nullable Integer bindingSid) {
    this(color, preference, bindingSid, 1, Delivery.PCEP);
  }

  public PolicyAttributes withColor(@Nullable Long next) {
    return new PolicyAttributes(next, preference, bindingSid, weight, delivery);
  }

  public PolicyAttributes with(@Nullable Long nextPreference, @Nullable Integer nextBindingSid) {
    return new PolicyAttributes(color, nextPreference, nextBindingSid, weight, delivery);
  }

  public long preferenceOrDefault() {
    return requireNonNullElse(preference, DEFAULT_PREFERENCE);
  }
}
