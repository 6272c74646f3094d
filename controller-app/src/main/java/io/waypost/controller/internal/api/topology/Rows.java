package io.waypost.controller.internal.api.topology;

import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Pages a snapshot's nodes or links in index order, so that nothing is ever sorted. A cursor holds
 * the last row's name, and its index in case that row has since been removed.
 */
record Rows<T>(List<T> rows, Function<T, String> name, ToIntFunction<String> indexOf) {
  /** A listing in which these fields of the JSON are filters. */
  static <T> Listing<T, ObjectNode> listing(Function<T, ObjectNode> view, List<String> fields) {
    var listing = Listing.of(ObjectNode.class, view);
    fields.forEach(field -> listing.filter(field, row -> view.apply(row).get(field)));
    return listing;
  }

  Page<ObjectNode> page(PageQuery query, Listing<T, ObjectNode> listing) {
    return listing.page(
        query,
        rows.listIterator(start(query.after())),
        row -> indexOf.applyAsInt(name.apply(row)) + " " + name.apply(row));
  }

  private int start(@Nullable String after) {
    if (after == null) {
      return 0;
    }
    String[] parts = after.split(" ", 2);
    if (parts.length != 2 || !parts[0].matches("\\d{1,9}")) {
      throw Refusal.malformed("cursor: expected the `next` of an earlier page");
    }
    int index = indexOf.applyAsInt(parts[1]);
    return index != Topology.NONE ? index + 1 : Math.min(Integer.parseInt(parts[0]), rows.size());
  }
}
