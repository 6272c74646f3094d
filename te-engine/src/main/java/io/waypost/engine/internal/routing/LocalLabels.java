package io.waypost.engine.internal.routing;

import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Topology;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Each router's adjacency and peer labels, indexed when the router is first asked about. */
public final class LocalLabels {
  private static final Topology.Memo<LocalLabels> MEMO =
      (topology, earlier) -> new LocalLabels(topology);
  private static final int[] NO_LINKS = {};

  private final Topology topology;

  /** By node, sorted: the label in the high half, the link in the low. */
  private final AtomicReferenceArray<long @Nullable []> tables;

  /** By link: its segment as last made, for the thousands of paths that cross it to share. */
  private final AtomicReferenceArray<Segment.@Nullable Adjacency> segments;

  private LocalLabels(Topology topology) {
    segments = new AtomicReferenceArray<>(topology.linkCount());
    this.topology = topology;
    tables = new AtomicReferenceArray<>(topology.nodeCount());
  }

  public static LocalLabels of(Topology topology) {
    return topology.get(MEMO);
  }

  /** The segment of a point-to-point link. */
  public Segment.Adjacency segment(int link, int label) {
    Segment.Adjacency segment = segments.get(link);
    if (segment == null || segment.label() != label) {
      segment = new Segment.Adjacency(topology.link(link).id(), null, label);
      segments.set(link, segment);
    }
    return segment;
  }

  /** The links of a router that have a label, up or down. */
  public int[] links(int node, int label) {
    long[] table = tables.get(node);
    if (table == null) {
      table = index(node);
      tables.set(node, table);
    }
    int at = Arrays.binarySearch(table, (long) label << 32);
    int first = at < 0 ? ~at : at;
    int end = first;
    while (end < table.length && table[end] >> 32 == label) {
      end++;
    }
    int[] links = first == end ? NO_LINKS : new int[end - first];
    for (int i = 0; i < links.length; i++) {
      links[i] = (int) table[first + i];
    }
    return links;
  }

  private long[] index(int node) {
    var entries = new TreeSet<Long>();
    for (int i = 0; i < topology.outDegree(node); i++) {
      int link = topology.outLink(node, i);
      topology
          .link(link)
          .adjacencySids()
          .forEach(sid -> entries.add((long) sid.label() << 32 | link));
      topology.link(link).peerSids().forEach(sid -> entries.add((long) sid.label() << 32 | link));
    }
    return entries.stream().mapToLong(Long::longValue).toArray();
  }
}
