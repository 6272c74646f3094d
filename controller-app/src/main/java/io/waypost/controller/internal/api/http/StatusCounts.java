package io.waypost.controller.internal.api.http;

import java.util.Map;

/**
 * A bean that adds figures to {@code GET /status}, such as {@code nodes} or {@code lsps}. It is
 * polled often, so it answers in constant time.
 */
@FunctionalInterface
public interface StatusCounts {
  Map<String, ?> counts();
}
