package io.waypost.engine.path;

import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Sid;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instruction of a segment list. Nodes are given by name, links by id. */
public sealed interface Segment {
  /** A segment of SR-MPLS. */
  sealed interface Mpls extends Segment {
    /** As the router that reads it expects it. */
    int label();
  }

  /** A segment of SRv6. */
  sealed interface Srv6 extends Segment {
    Srv6Sid sid();
  }

  /** The IGP's shortest paths to a node; the address is that of the SID's prefix. */
  record ToNode(String node, @Nullable InetAddress address, int algorithm, int label)
      implements Mpls {}

  /** The IGP's shortest paths to the nearest owner of a prefix, which is {@code node} here. */
  record ToAnycast(Prefix prefix, String node, int algorithm, int label) implements Mpls {}

  /** One link; across a LAN, the link to its pseudonode and then on to {@code lanNeighbor}. */
  record Adjacency(String link, @Nullable String lanNeighbor, int label) implements Mpls {}

  /** Parallel links that share the traffic evenly. */
  record AdjacencySet(List<String> links, int label) implements Mpls {
    public AdjacencySet {
      links = List.copyOf(links);
    }
  }

  /** Out of the network, over one or several links to an external peer. */
  record ToPeer(String peer, List<String> links, int label) implements Mpls {
    public ToPeer {
      links = List.copyOf(links);
    }
  }

  /** A binding SID, which a node replaces with a list of its own (RFC 9256 section 6). */
  record Binding(String node, int label, List<Segment> segments) implements Mpls {
    public Binding {
      segments = List.copyOf(segments);
    }
  }

  /** The IGP's shortest paths to a node's End SID. */
  record End(String node, Srv6Sid sid) implements Srv6 {}

  /** The IGP's shortest paths to the node that owns a link, and then that link. */
  record EndX(String link, Srv6Sid sid) implements Srv6 {}
}
