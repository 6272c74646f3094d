package io.waypost.engine.tree;

import io.waypost.engine.topology.Link;
import java.util.List;

/** What one router does with a Tree-SID packet (RFC 9524). The caller allocates its label. */
public record ReplicationSegment(String node, Role role, List<Branch> branches) {
  /** The root pushes the label, a transit router swaps it, a leaf pops it, and a bud does both. */
  public enum Role {
    ROOT,
    TRANSIT,
    BUD,
    LEAF
  }

  /**
   * One copy of the packet.
   *
   * @param to the next router that has a replication segment; its label goes at the bottom
   * @param links the way there
   * @param labels the unicast SIDs above that label, top first; none for a neighbour
   * @param backup adjacency SIDs that reach the same router without the first link; none if not
   *     asked for, or if there is no such way
   */
  public record Branch(String to, List<Link> links, List<Integer> labels, List<Integer> backup) {
    public Branch {
      links = List.copyOf(links);
      labels = List.copyOf(labels);
      backup = List.copyOf(backup);
    }
  }

  /** Choices in how a tree is encoded. */
  public enum Option {
    /** Routers that neither branch nor deliver get no segment where unicast SIDs can cross them. */
    SKIP_TRANSIT,
    /** Each branch gets a link backup. */
    BACKUPS
  }

  public ReplicationSegment {
    branches = List.copyOf(branches);
  }
}
