package io.waypost.engine.repair;

import io.waypost.engine.path.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a router does with some traffic when one of its links fails, until the IGP converges. */
public sealed interface Repair {
  /** The id of the link that fails; its sender repairs. */
  String link();

  /** The node whose SID the traffic carries, or null for the link's own adjacency SID. */
  @Nullable String destination();

  /** How a backup was found, in the order in which routers prefer them. */
  enum Method {
    /** On the path that the IGP takes after the failure (RFC 9855). */
    TI_LFA,
    /** A neighbour that does not send the traffic back (RFC 5286). */
    LFA,
    /** A node that the router can reach, and that can go on, without the link (RFC 7490). */
    REMOTE_LFA
  }

  /**
   * The router sends the traffic another way.
   *
   * @param nextHop the neighbour that gets it
   * @param links the ids of the links that it then takes, those of all branches
   * @param labels what replaces the top label, as the next hop receives it
   * @param protectsNode it also avoids the router at the link's far end
   * @param sharedSrlgs those of the failed link that the backup is in too
   */
  record Backup(
      String link,
      @Nullable String destination,
      Method method,
      String nextHop,
      List<String> links,
      List<Integer> labels,
      long igp,
      boolean protectsNode,
      List<Long> sharedSrlgs)
      implements Repair {
    public Backup {
      links = List.copyOf(links);
      labels = List.copyOf(labels);
      sharedSrlgs = List.copyOf(sharedSrlgs);
    }
  }

  /** The router has other next hops of equal cost, by these link ids, and needs no backup. */
  record Ecmp(String link, String destination, List<String> nextHops, boolean protectsNode)
      implements Repair {
    public Ecmp {
      nextHops = List.copyOf(nextHops);
    }
  }

  /** The traffic is lost. */
  record None(String link, @Nullable String destination, Reason reason) implements Repair {}
}
