package io.waypost.controller.internal.planning.automation;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Aliases;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Tunnels that are to exist between routers, whichever those are at the time.
 *
 * @param nodes the members; of a hub-and-spoke, the spokes
 * @param graceSeconds how long a tunnel outlasts a router that has gone
 * @param tunnel the fields of each tunnel but its ends, as {@link TunnelForm} writes them
 */
public record Template(
    Shape shape,
    Selection nodes,
    @Nullable Selection hubs,
    int graceSeconds,
    JsonNode tunnel,
    @Nullable String description,
    Map<String, String> tags) {
  public static final IntentKind<Template> KIND = new IntentKind<>("template", Template.class);
  public static final int MAX_TUNNELS = 50_000;

  /** Which routers are joined. */
  public enum Shape {
    FULL_MESH,
    HUB_AND_SPOKE,
    /** A tunnel over each link between two members. */
    ONE_HOP
  }

  /**
   * The routers that match something included, or all if nothing is, and nothing excluded. Each
   * item is a name, in which * stands for any text, or a prefix of router IDs.
   */
  public record Selection(List<String> include, List<String> exclude) {
    Predicate<Node> test(Aliases aliases) {
      Predicate<Node> included = include.isEmpty() ? node -> true : anyOf(include, aliases);
      return included
          .and(anyOf(exclude, aliases).negate())
          .and(node -> node.kind() == Node.Kind.ROUTER);
    }

    boolean excludes(Node node, Aliases aliases) {
      return anyOf(exclude, aliases).test(node);
    }

    /** Throws {@link IllegalArgumentException} for what looks like a prefix and is none. */
    static Predicate<Node> matcher(String item) {
      if (Addresses.parse(item.split("/", -1)[0]).isEmpty()) {
        List<String> pieces = List.of(item.split("\\*", -1));
        return node -> fits(node.name(), pieces);
      }
      Prefix prefix = item.contains("/") ? Prefix.of(item) : Prefix.host(Addresses.of(item));
      return node ->
          (node.routerId() != null && prefix.contains(node.routerId()))
              || (node.routerIdV6() != null && prefix.contains(node.routerIdV6()));
    }

    private static Predicate<Node> anyOf(List<String> items, Aliases aliases) {
      List<Predicate<Node>> matchers =
          items.stream().map(item -> matcher(aliases.nodes().getOrDefault(item, item))).toList();
      return node -> matchers.stream().anyMatch(matcher -> matcher.test(node));
    }

    /** Without a regular expression, which many stars would make backtrack for ages. */
    private static boolean fits(String name, List<String> pieces) {
      if (pieces.size() == 1 || !name.startsWith(pieces.get(0))) {
        return pieces.size() == 1 && name.equals(pieces.get(0));
      }
      int at = pieces.get(0).length();
      for (String piece : pieces.subList(1, pieces.size() - 1)) {
        at = name.indexOf(piece, at);
        if (at < 0) {
          return false;
        }
        at += piece.length();
      }
      return name.substring(at).endsWith(pieces.get(pieces.size() - 1));
    }
  }

  /** What each tunnel is made from; its ends are yet to be set. */
  Tunnel pattern() {
    return TunnelForm.FORM.load(TemplateForm.withEnds(Value.of(tunnel)));
  }
}
