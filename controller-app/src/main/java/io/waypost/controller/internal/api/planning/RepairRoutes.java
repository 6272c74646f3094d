package io.waypost.controller.internal.api.planning;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Computes;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.planning.repair.RepairRow;
import io.waypost.controller.internal.planning.repair.RepairSurvey;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.engine.repair.RepairPolicy;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** What the routers would do by themselves when something fails. */
@RestController
@Requires(Role.VIEWER)
record RepairRoutes(TopologyFeed feed, LoopViews views) {
  /** A filter that few rows pass ends the page after this long, with a cursor. */
  private static final Duration PAGE_TIME = Duration.ofSeconds(5);

  private static final String[] OWN_PARAMETERS = {
    "link", "node", "lsp", "nodeProtection", "srlgAware", "maxLabels", "algorithm"
  };
  private static final String EVERY_LSP = "*";

  private static final Listing<RepairSurvey.Entry, RepairRow> LISTING =
      Listing.of(RepairRow.class, (RepairSurvey.Entry entry) -> entry.row().get())
          .within(PAGE_TIME);

  @GetMapping("/repairs")
  @Computes
  @Operation(
      summary =
          "Predicted TI-LFA repairs of every link, or of one link, node or lsp; covered=false lists the gaps",
      description =
          "nodeProtection, srlgAware, maxLabels and algorithm say how the routers are set. lsp=* means every LSP.")
  Page<RepairRow> list(PageQuery query) {
    var rows = select(query, new RepairSurvey(feed.topology(), policy(query), query.after()));
    return LISTING.page(query.without(OWN_PARAMETERS), rows, RepairSurvey.Entry::key);
  }

  private Iterator<RepairSurvey.Entry> select(PageQuery query, RepairSurvey survey) {
    String link = one(query, "link");
    String node = one(query, "node");
    String name = one(query, "lsp");
    if (Stream.of(link, node, name).filter(Objects::nonNull).count() > 1) {
      throw Refusal.malformed("give only one of link, node and lsp");
    }
    if (name == null) {
      return (link != null
              ? survey.ofLink(link)
              : node != null ? survey.ofNode(node) : survey.ofEveryLink())
          .iterator();
    }
    NavigableMap<String, LspView> lsps = views.lsps();
    Predicate<LspView> named = lsp -> name.equals(lsp.name()) || name.equals(lsp.tunnel());
    if (!name.equals(EVERY_LSP)
        && lsps.values().stream()
            .filter(named)
            .noneMatch(lsp -> lsp.path() != null && !lsp.path().labels().isEmpty())) {
      throw Refusal.impossible(
          "lsp: no SR-MPLS LSP with a path is named " + Spelling.shortened(name));
    }
    return survey.ofLsps(lsps, name.equals(EVERY_LSP) ? lsp -> true : named);
  }

  private static RepairPolicy policy(PageQuery query) {
    RepairPolicy usual = RepairPolicy.DEFAULT;
    RepairPolicy.Builder policy =
        RepairPolicy.builder()
            .nodeProtection(flag(query, "nodeProtection"))
            .srlgAware(flag(query, "srlgAware"))
            .maxLabels(number(query, "maxLabels", usual.maxLabels()))
            .algorithm(number(query, "algorithm", usual.algorithm()));
    return Refusal.checked(policy::build);
  }

  private static boolean flag(PageQuery query, String name) {
    String value = one(query, name);
    if (value != null && !value.matches("true|false")) {
      throw Refusal.malformed(name + ": expected true or false");
    }
    return "true".equals(value);
  }

  private static int number(PageQuery query, String name, int absent) {
    String value = one(query, name);
    if (value != null && !value.matches("\\d{1,9}")) {
      throw Refusal.malformed(name + ": expected a whole number");
    }
    return value == null ? absent : Integer.parseInt(value);
  }

  private static @Nullable String one(PageQuery query, String name) {
    List<String> values = query.filters().getOrDefault(name, List.of());
    if (values.size() > 1) {
      throw Refusal.malformed(name + ": give it once");
    }
    return values.isEmpty() ? null : values.get(0);
  }
}
