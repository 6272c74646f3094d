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
final class Rows<T> {
  private final List<T> rows;
  private final Function<T, String> name;
  private final ToIntFunction<String> indexOf;
  private final Function<T, ObjectNode> view;
  private final Listing<T, ObjectNode> listing;

  Rows(
      List<T> rows,
      Function<T, String> name,
      ToIntFunction<String> indexOf,
      Function<T, ObjectNode> view) {
    this.rows = rows;
    this.name = name;
    this.indexOf = indexOf;
    this.view = view;
    this.listing = Listing.of(ObjectNode.class, view);
  }

  /** Makes these fields of the JSON filters. */
  Rows<T> fields(List<String> fields) {
    fields.forEach(field -> listing.filter(field, row -> view.apply(row).get(field)));
    return this;
  }

  Rows<T> filter(String field, Function<T, @Nullable Object> value) {
    listing.filter(field, value);
    return this;
  }

  Rows<T> search(Function<T, List<@Nullable String>> texts) {
    listing.search(texts);
    return this;
  }

  Page<ObjectNode> page(PageQuery query) {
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
