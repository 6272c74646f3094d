package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.formats.failure.Refusal;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The query string of a list route, which gets it by declaring a parameter of this type.
 *
 * @param after the key of the last row of the page before
 * @param filters the accepted values by field: any value of a field, and every field, must match
 */
public record PageQuery(int limit, @Nullable String after, Map<String, List<String>> filters) {
  public static final int DEFAULT_LIMIT = 1000;
  public static final int MAX_LIMIT = 10_000;

  /** The same query without parameters that the route reads for itself. */
  public PageQuery without(String... parameters) {
    var rest = new LinkedHashMap<>(filters);
    List.of(parameters).forEach(rest::remove);
    return new PageQuery(limit, after, rest);
  }

  public static PageQuery parse(Map<String, String[]> parameters) {
    Map<String, List<String>> filters = new LinkedHashMap<>();
    parameters.forEach((name, values) -> filters.put(name, List.of(values)));
    List<String> limit = filters.remove("limit");
    List<String> cursor = filters.remove("cursor");
    return new PageQuery(
        limit == null ? DEFAULT_LIMIT : limit(limit.get(0)),
        cursor == null || cursor.get(0).isEmpty() ? null : key(cursor.get(0)),
        filters);
  }

  /** The cursor that continues after a key. It holds UTF-16 units, so any key survives. */
  public static String cursor(String key) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * key.length() + 2);
    bytes.asCharBuffer().put('k').put(key);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array());
  }

  private static String key(String cursor) {
    String decoded;
    try {
      decoded = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor)).asCharBuffer().toString();
    } catch (IllegalArgumentException e) {
      decoded = "";
    }
    if (!decoded.startsWith("k")) {
      throw Refusal.malformed("cursor: expected the `next` of an earlier page");
    }
    return decoded.substring(1);
  }

  private static int limit(String text) {
    int limit = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
    if (limit < 1 || limit > MAX_LIMIT) {
      throw Refusal.malformed("limit: expected a whole number from 1 to " + MAX_LIMIT);
    }
    return limit;
  }
}
