package io.waypost.controller.internal.control.ledger;

import io.waypost.engine.path.Path;
import java.util.List;

/**
 * Bandwidth along one path.
 *
 * @param evictable we can move or remove it now
 */
public record Claim(
    Holder holder, Path path, long bps, int hold, int classType, Basis basis, boolean evictable) {
  /** How far a claim has got. */
  public enum Basis {
    /** Held while other LSPs move away; no router knows of it yet. */
    PROMISED,
    /** Sent or reported, and known to the head-end and us alone. */
    SOURCE_ROUTED,
    /** Sent or reported with RSVP-TE, so the routers on the way count it too. */
    SIGNALLED
  }

  /** The bandwidth on the path's {@code i}th link. */
  long at(int i) {
    double share = path.share(i);
    return share == 1 ? bps : (long) (bps * share);
  }

  /** The position of a link in the path, or -1. */
  int positionOf(int link) {
    for (int i = 0; i < path.linkCount(); i++) {
      if (path.linkIndex(i) == link) {
        return i;
      }
    }
    return -1;
  }

  public boolean crosses(int link) {
    return positionOf(link) >= 0;
  }

  static boolean anyCrosses(List<Claim> claims, int link) {
    for (int i = 0; i < claims.size(); i++) {
      if (claims.get(i).crosses(link)) {
        return true;
      }
    }
    return false;
  }

  boolean takesTheLinksOf(Claim other) {
    boolean same = path.linkCount() == other.path.linkCount();
    for (int i = 0; same && i < path.linkCount(); i++) {
      same = path.linkIndex(i) == other.path.linkIndex(i) && path.share(i) == other.path.share(i);
    }
    return same;
  }

  long on(int link) {
    int position = positionOf(link);
    return position < 0 ? 0 : at(position);
  }
}
