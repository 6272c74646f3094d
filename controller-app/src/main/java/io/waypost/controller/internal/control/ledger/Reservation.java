package io.waypost.controller.internal.control.ledger;

import java.util.List;

/**
 * Claims of which only one carries traffic at a time: the old and new path of a make-before-break,
 * or a primary and its standby. A link that several cross reserves the largest (shared explicit,
 * RFC 3209 section 2.4.3).
 */
public final class Reservation {
  final long number;
  List<Claim> claims = List.of();

  Reservation(long number) {
    this.number = number;
  }

  /** Never changed in place, so a worker may keep it. */
  public List<Claim> claims() {
    return claims;
  }

  static boolean isEvictable(List<Claim> claims) {
    for (Claim claim : claims) {
      if (!claim.evictable()) {
        return false;
      }
    }
    return true;
  }
}
