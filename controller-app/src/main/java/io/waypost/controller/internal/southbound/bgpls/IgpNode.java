package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNull;

import io.waypost.bgp.IpPrefix;
import io.waypost.bgp.LinkStateAttribute;
import io.waypost.bgp.LinkStateNlri;
import io.waypost.bgp.LinkStateObject;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Everything advertised by or towards one {@link NodeKey}. One or more of these are a router. */
final class IgpNode {
  final NodeKey key;
  final Map<IgpNode, Adjacency> adjacencies = new HashMap<>(4);

  /** Its node, prefix and SRv6 SID objects, in an order that does not depend on arrival. */
  private final Map<LinkStateNlri, LinkStateAttribute> objects = new TreeMap<>();

  private final Map<IpPrefix, Map<LinkStateNlri, LinkStateAttribute>> passedOn = new HashMap<>(0);
  private @Nullable LinkStateAttribute lastNodeAttribute;
  NodeFacts facts;
  private int advertised;

  /** Null until the next grouping. */
  @Nullable Router router;

  /** Whether another node claims one of its IDs or its name, so that its presence matters. */
  boolean contested;

  /** Whether it was present at the last grouping. */
  boolean groupedAsPresent;

  Instant lastChange = Instant.MIN;

  IgpNode(NodeKey key) {
    this.key = key;
    this.facts = new NodeFacts(key, Map.of(), Map.of(), null);
  }

  Router router() {
    return requireNonNull(router);
  }

  /** Whether it advertises anything now. If not, what it last said is kept for a while. */
  boolean isPresent() {
    return advertised > 0;
  }

  boolean isGoneSince(Instant cutoff) {
    return !isPresent() && adjacencies.isEmpty() && lastChange.isBefore(cutoff);
  }

  /** Counts one of its objects, of any kind, in or out. */
  void count(int change) {
    advertised += change;
  }

  /** Sets or removes a node, prefix or SID object. Returns whether that changed anything. */
  boolean put(LinkStateNlri nlri, @Nullable LinkStateAttribute attribute, boolean isNode) {
    LinkStateAttribute old =
        attribute == null ? objects.remove(nlri) : objects.put(nlri, attribute);
    if (isNode) {
      lastNodeAttribute = attribute == null ? old : null;
    }
    return !Objects.equals(old, attribute);
  }

  /** Sets or removes a prefix. Returns whether that changed anything about the node itself. */
  boolean put(
      LinkStateNlri nlri, LinkStateObject.Prefix object, @Nullable LinkStateAttribute attribute) {
    PrefixFacts.Use use =
        attribute == null ? PrefixFacts.Use.NONE : PrefixFacts.useOf(object, attribute);
    boolean changed = put(nlri, use == PrefixFacts.Use.OWN ? attribute : null, false);
    IpPrefix prefix = object.prefix();
    if (use == PrefixFacts.Use.PASSED_ON) {
      passedOn
          .computeIfAbsent(prefix, unused -> new HashMap<>(2))
          .put(nlri, requireNonNull(attribute));
    } else if (!passedOn.isEmpty() && passedOn.containsKey(prefix)) {
      passedOn.get(prefix).remove(nlri);
      passedOn.remove(prefix, Map.of());
    } else {
      return changed;
    }
    return changed || facts.prefixes.owns(prefix);
  }

  /** Reads its objects again, unless all have gone: a failed router keeps name and addresses. */
  void refresh() {
    if (!objects.isEmpty()) {
      facts = new NodeFacts(key, objects, passedOn, lastNodeAttribute);
    }
  }
}
