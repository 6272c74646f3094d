package io.waypost.db.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the SQL views of migration V3 show of a collection: a row for each entry of a map.
 *
 * @param source live, and read on the write-behind thread
 * @param fields anything that {@link StoredJson} writes as an object, with the names that the
 *     collection's view reads
 * @param links the ids of the links that a row crosses. They have a column of their own, since an
 *     array is searched much faster than JSON
 */
public record Projection<S>(
    Map<String, S> source, Function<S, ?> fields, Function<S, List<String>> links) {

  /** Both as JSON. */
  record Columns(String fields, String links) {}

  /** Null if the source has no such key. */
  @Nullable Columns columnsOf(String key) {
    S value = source.get(key);
    return value == null
        ? null
        : new Columns(StoredJson.write(fields.apply(value)), StoredJson.write(links.apply(value)));
  }
}
