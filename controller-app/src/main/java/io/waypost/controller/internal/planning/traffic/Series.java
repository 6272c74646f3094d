package io.waypost.controller.internal.planning.traffic;

import static java.util.stream.Collectors.joining;

import io.waypost.controller.internal.formats.files.Quoting;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One element of a query's result.
 *
 * @param time when the query was evaluated; Prometheus does not tell the age of the samples
 */
record Series(Map<String, String> labels, Instant time, double value) {
  private static final int MAX_SHOWN = 300;

  /** The value of the label that plays a role in a query. An empty label counts as absent. */
  @Nullable String label(String role, TrafficSource.Query query) {
    String value = labels.getOrDefault(query.labels().getOrDefault(role, role), "");
    return value.isEmpty() ? null : value;
  }

  /** As PromQL writes it, cut to a length that fits a status. */
  String shown() {
    String text =
        labels.entrySet().stream()
            .map(label -> label.getKey() + "=\"" + label.getValue() + "\"")
            .collect(joining(", ", "{", "}"));
    return cut(text);
  }

  /** A server's text, made fit for a status or a log. */
  static String cut(String text) {
    return Quoting.printable(
        text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text);
  }
}
