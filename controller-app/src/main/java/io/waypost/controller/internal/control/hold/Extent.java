package io.waypost.controller.internal.control.hold;

/**
 * How much of a network a snapshot knows. Counts need no names, so a renamed router is no loss.
 *
 * @param nodes routers with a link that is up
 * @param sids those of them that a node segment can reach
 * @param links those that are up, each direction by itself
 * @param linkSids those of them that have an adjacency or End.X SID
 */
public record Extent(int nodes, int sids, int links, int linkSids) {
  static final Extent NONE = new Extent(0, 0, 0, 0);

  /** One failure takes at most one router, and seldom five circuits. */
  private static final int MANY_NODES = 2;

  private static final int MANY_LINKS = 10;

  Extent max(Extent other) {
    return new Extent(
        Math.max(nodes, other.nodes),
        Math.max(sids, other.sids),
        Math.max(links, other.links),
        Math.max(linkSids, other.linkSids));
  }

  boolean covers(Extent other) {
    return max(other).equals(this);
  }

  /** Whether it lacks more of an earlier extent than one failure takes, and at least this share. */
  boolean hasLost(Extent earlier, double percent) {
    return isLoss(earlier.nodes, nodes, MANY_NODES, percent)
        || isLoss(earlier.sids, sids, MANY_NODES, percent)
        || isLoss(earlier.links, links, MANY_LINKS, percent)
        || isLoss(earlier.linkSids, linkSids, MANY_LINKS, percent);
  }

  private static boolean isLoss(int before, int now, int many, double percent) {
    return before - now >= many && 100.0 * (before - now) >= percent * before;
  }

  /** Such as "40 of 100 nodes and 170 of 400 links". */
  String lackOf(Extent earlier) {
    return lack("nodes", earlier.nodes, nodes, earlier.sids - sids)
        + " and "
        + lack("links", earlier.links, links, earlier.linkSids - linkSids);
  }

  private static String lack(String things, int before, int now, int lostSids) {
    int lost = Math.max(0, before - now);
    return lost
        + " of "
        + before
        + " "
        + things
        + (lostSids > lost ? " (and the SIDs of " + (lostSids - lost) + " more)" : "");
  }
}
