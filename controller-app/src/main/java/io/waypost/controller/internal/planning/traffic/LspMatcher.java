package io.waypost.controller.internal.planning.traffic;

import static java.util.stream.Collectors.groupingBy;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.engine.topology.Node;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Finds the LSP that a series' labels name: by its name, and by its head-end if that is given. */
final class LspMatcher {
  static final List<String> ROLES = List.of("lsp", "router");

  private final Map<String, List<LspView>> byName;
  private final RouterNames routers;
  private final TrafficSource.Query query;

  LspMatcher(Collection<LspView> lsps, RouterNames routers, TrafficSource.Query query) {
    this.byName = lsps.stream().collect(groupingBy(LspView::name));
    this.routers = routers;
    this.query = query;
  }

  Match<LspView> match(Series series) {
    String name = series.label("lsp", query);
    if (name == null) {
      return new Match.None<>("it has no label " + query.labels().getOrDefault("lsp", "lsp"));
    }
    String router = series.label("router", query);
    List<LspView> named = byName.getOrDefault(name, List.of());
    if (named.isEmpty()) {
      return new Match.None<>("no router reports an LSP named " + Spelling.shortened(name));
    } else if (router != null) {
      String pcc = routers.nameOrAddress(router);
      String node = routers.node(router).map(Node::name).orElse(null);
      named =
          named.stream()
              .filter(lsp -> lsp.pcc().equals(pcc) || (node != null && node.equals(lsp.node())))
              .toList();
      if (named.isEmpty()) {
        return new Match.None<>(
            node == null
                ? "there is no router " + Spelling.shortened(router) + "; add it to routers"
                : node + " reports no LSP named " + Spelling.shortened(name));
      }
    }
    return named.size() == 1
        ? new Match.One<>(named.get(0).key(), named.get(0), 0)
        : new Match.Ambiguous<>(named.size() + " routers report an LSP of this name");
  }
}
