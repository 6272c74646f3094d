package io.waypost.engine.path;

import io.waypost.engine.topology.Link;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Where traffic goes. Immutable, and small: it does not hold on to its snapshot. Only the engine
 * makes one. Two are equal if they have the same links, shares, metrics and segments.
 */
public interface Path {
  /** How many links carry traffic, over all branches. Each is counted once. */
  int linkCount();

  /** The index of the {@code i}th link, in the snapshot that the path was computed or traced on. */
  int linkIndex(int i);

  /** The part of the traffic that the {@code i}th link carries: 1 without ECMP. */
  double share(int i);

  /** The links, from the head-end on; with ECMP, each comes after those that feed it. */
  List<Link> links();

  /** Whether traffic spreads over several branches. */
  boolean hasBranches();

  /**
   * False if a part of the route is a best guess: a loose hop, a SID index that two prefixes claim,
   * or a node SID that crosses IGP areas. Computed paths are always certain.
   */
  boolean isCertain();

  PathMetrics metrics();

  /** Top first; empty for RSVP-TE. */
  List<Segment> segments();

  /**
   * The addresses to send for an SRv6 path, first to last. There are fewer than segments where
   * micro-SIDs share a container (RFC 9800). Empty for other types.
   */
  List<InetAddress> srv6Sids();

  /** The way back, if the request was bidirectional. */
  Optional<Path> reverse();

  default List<String> linkIds() {
    return links().stream().map(Link::id).toList();
  }

  /** The name of the head-end. */
  default String source() {
    return links().get(0).from();
  }

  /** The name of the node at which the traffic arrives. */
  String destination();

  /** The MPLS label stack, top first. */
  default List<Integer> labels() {
    var labels = new ArrayList<Integer>(segments().size());
    for (Segment segment : segments()) {
      if (segment instanceof Segment.Mpls mpls) {
        labels.add(mpls.label());
      }
    }
    return Collections.unmodifiableList(labels);
  }
}
