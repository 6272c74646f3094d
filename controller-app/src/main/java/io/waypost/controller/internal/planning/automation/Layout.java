package io.waypost.controller.internal.planning.automation;

import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Aliases;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A template laid over one topology.
 *
 * @param members by name; of a hub-and-spoke, the spokes
 * @param hops for one-hop, the links between members
 */
record Layout(Template.Shape shape, List<String> members, List<String> hubs, List<Span> hops) {
  /** The key of one of a template's tunnels: its ends and, for one-hop, its link. */
  record Span(String source, String destination, @Nullable String link) {
    private static final int MAX_NAME_LENGTH = 240;

    static Span of(Tunnel tunnel, Template.Shape shape) {
      PathRequest request = tunnel.request();
      String link =
          shape == Template.Shape.ONE_HOP
                  && request.via().size() == 1
                  && request.via().get(0) instanceof Hop.OverLink over
              ? over.link()
              : null;
      return new Span(request.source(), request.destination(), link);
    }

    /** With the names that its ends and link have now. */
    Span in(Topology topology) {
      Aliases aliases = topology.aliases();
      return new Span(
          aliases.nodes().getOrDefault(source, source),
          aliases.nodes().getOrDefault(destination, destination),
          link == null ? null : aliases.links().getOrDefault(link, link));
    }

    Span reversedIn(Topology topology) {
      int forth = link == null ? Topology.NONE : topology.linkIndex(link);
      int back = forth == Topology.NONE ? forth : topology.reverse(forth);
      return new Span(destination, source, back == Topology.NONE ? link : topology.link(back).id());
    }

    Tunnel from(Tunnel pattern) {
      PathRequest.Builder request =
          pattern.request().toBuilder().source(source).destination(destination);
      if (link != null) {
        request.via(List.of(new Hop.OverLink(link, false)));
      }
      return pattern.withRequest(request.build());
    }

    String nameIn(String template) {
      String name =
          String.join("-", template, source, destination)
              .replaceAll(":{2,}", ":")
              .replaceAll("\\p{Cc}", "?");
      return name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH));
    }

    /** Whether a new host name is all that keeps it out of the template's layout. */
    boolean isWantedByFormerName(Template template, Topology topology) {
      if (in(topology).equals(this)
          || !isPresentIn(topology)
          || (template.shape() == Template.Shape.ONE_HOP && link == null)) {
        return false;
      }
      Role from = Role.of(source, template, topology);
      Role to = Role.of(destination, template, topology);
      return (from.isFormer || to.isFormer)
          && (template.shape() == Template.Shape.HUB_AND_SPOKE
              ? (from.isHub && to.isMember) || (from.isMember && to.isHub)
              : from.isMember && to.isMember);
    }

    /** Whether its ends and link exist, so that only a template change can make it unwanted. */
    boolean isPresentIn(Topology topology) {
      return isPresent(topology, topology.nodeIndex(source))
          && isPresent(topology, topology.nodeIndex(destination))
          && (link == null || topology.findLink(link).filter(Link::up).isPresent());
    }
  }

  /** What a tunnel's end is to a template: by its present name, or else by the one written. */
  private record Role(boolean isHub, boolean isMember, boolean isFormer) {
    static Role of(String written, Template template, Topology topology) {
      Node node = topology.node(topology.nodeIndex(written));
      Role present = of(node, template, topology, false);
      boolean excluded =
          template.nodes().excludes(node, topology.aliases())
              || (template.hubs() != null && template.hubs().excludes(node, topology.aliases()));
      return present.isHub || present.isMember || excluded
          ? present
          : of(node.toBuilder().name(written).build(), template, topology, true);
    }

    private static Role of(Node node, Template template, Topology topology, boolean isFormer) {
      boolean hub = template.hubs() != null && template.hubs().test(topology.aliases()).test(node);
      return new Role(hub, !hub && template.nodes().test(topology.aliases()).test(node), isFormer);
    }
  }

  static Layout of(Template template, Topology topology) {
    List<String> hubs = template.hubs() == null ? List.of() : select(template.hubs(), topology);
    Set<String> members = new LinkedHashSet<>(select(template.nodes(), topology));
    hubs.forEach(members::remove);
    List<Span> hops =
        template.shape() != Template.Shape.ONE_HOP
            ? List.of()
            : topology.links().stream()
                .filter(link -> link.up() && !link.from().equals(link.to()))
                .filter(link -> members.contains(link.from()) && members.contains(link.to()))
                .map(link -> new Span(link.from(), link.to(), link.id()))
                .toList();
    return new Layout(template.shape(), List.copyOf(members), hubs, hops);
  }

  /** A bidirectional tunnel serves both directions, from the hub or from the lower name. */
  Stream<Span> spans(boolean bidirectional) {
    if (shape == Template.Shape.HUB_AND_SPOKE) {
      return bidirectional
          ? pairs(hubs, members)
          : Stream.concat(pairs(hubs, members), pairs(members, hubs));
    }
    return (shape == Template.Shape.ONE_HOP ? hops.stream() : pairs(members, members))
        .filter(span -> !bidirectional || span.source.compareTo(span.destination) < 0);
  }

  long count(boolean bidirectional) {
    long oneWay =
        switch (shape) {
          case FULL_MESH -> (long) members.size() * (members.size() - 1);
          case HUB_AND_SPOKE -> 2L * hubs.size() * members.size();
          case ONE_HOP -> hops.size();
        };
    return bidirectional ? oneWay / 2 : oneWay;
  }

  private static Stream<Span> pairs(List<String> heads, List<String> tails) {
    return heads.stream()
        .flatMap(head -> tails.stream().map(tail -> new Span(head, tail, null)))
        .filter(span -> !span.source.equals(span.destination));
  }

  private static List<String> select(Template.Selection selection, Topology topology) {
    Predicate<Node> test = selection.test(topology.aliases());
    return IntStream.range(0, topology.nodeCount())
        .filter(node -> isPresent(topology, node) && test.test(topology.node(node)))
        .mapToObj(node -> topology.node(node).name())
        .sorted()
        .toList();
  }

  /** A router that has been withdrawn stays in the topology for a while, with its links down. */
  private static boolean isPresent(Topology topology, int node) {
    return node != Topology.NONE
        && IntStream.range(0, topology.outDegree(node))
            .anyMatch(i -> topology.link(topology.outLink(node, i)).up());
  }
}
