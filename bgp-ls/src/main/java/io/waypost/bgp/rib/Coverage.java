package io.waypost.bgp.rib;

import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.Octets;
import io.waypost.bgp.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that complete feeds speak for, and every node that stale IGP links join to them, since
 * an IGP floods an area whole.
 */
final class Coverage {
  private static final long ANY_AS = -1;

  /** A node however it is encoded, but for its AS, which may be left out. */
  private record Originator(
      Source source, @Nullable Long area, @Nullable Object id, @Nullable Long asn) {
    static Originator of(Source source, NodeDescriptor node) {
      Octets igpId = source.protocol() == Source.BGP ? null : node.igpRouterId();
      if (igpId != null && igpId.length() == 7 && !node.pseudonode()) {
        igpId = Octets.of(Arrays.copyOf(igpId.toByteArray(), 6));
      }
      return new Originator(
          source, node.ospfArea(), igpId == null ? node.bgpRouterId() : igpId, node.asn());
    }

    Originator in(@Nullable Long other) {
      return new Originator(source, area, id, other);
    }
  }

  private final Set<Originator> covered = new HashSet<>();
  private final boolean anyoneSpeaks;

  Coverage(List<LinkStateNlri> live, List<LinkStateNlri> stale) {
    Set<Originator> speaking = new HashSet<>();
    for (LinkStateNlri nlri : live) {
      if (nlri.object() instanceof LinkStateObject.Originated it) {
        Originator node = Originator.of(it.source(), it.local());
        if (speaking.add(node)) {
          speaking.add(node.in(ANY_AS));
        }
      }
    }
    Map<Originator, List<Originator>> neighbors = new HashMap<>();
    for (LinkStateNlri nlri : stale) {
      if (nlri.object() instanceof LinkStateObject.Originated it) {
        Originator near = Originator.of(it.source(), it.local());
        List<Originator> joined = neighbors.computeIfAbsent(near, unused -> new ArrayList<>());
        if (it instanceof LinkStateObject.Link link
            && (it.source().isIsis() || it.source().isOspf())) {
          Originator far = Originator.of(link.source(), link.remote());
          joined.add(far);
          neighbors.computeIfAbsent(far, unused -> new ArrayList<>()).add(near);
        }
      }
    }
    for (Originator node : neighbors.keySet()) {
      if (speaking.contains(node)
          || speaking.contains(node.in(node.asn() == null ? Long.valueOf(ANY_AS) : null))) {
        covered.add(node);
      }
    }
    Deque<Originator> frontier = new ArrayDeque<>(covered);
    while (!frontier.isEmpty()) {
      for (Originator next : neighbors.getOrDefault(frontier.remove(), List.of())) {
        if (covered.add(next)) {
          frontier.add(next);
        }
      }
    }
    anyoneSpeaks = !speaking.isEmpty();
  }

  /** Whether a complete feed would have sent this stale object if it still existed. */
  boolean includes(LinkStateNlri stale) {
    return stale.object() instanceof LinkStateObject.Originated it
        ? covered.contains(Originator.of(it.source(), it.local()))
        : anyoneSpeaks;
  }
}
