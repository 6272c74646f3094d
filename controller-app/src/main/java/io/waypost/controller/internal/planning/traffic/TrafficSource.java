package io.waypost.controller.internal.planning.traffic;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Prometheus server that is asked for the rates of links and LSPs.
 *
 * @param url what stands before {@code /api/v1/query}
 * @param secret the bearer token or the password
 * @param caPem the authorities to trust in place of the JVM's
 * @param routers the node for each value of the router label that is not its name or address
 * @param interfaces by router and interface name, a link's id or local address
 */
public record TrafficSource(
    String url,
    Auth auth,
    @Nullable String username,
    @Nullable String secret,
    @Nullable String caPem,
    @Nullable Query links,
    @Nullable Query lsps,
    Map<String, String> routers,
    Map<String, Map<String, String>> interfaces,
    int intervalSeconds,
    int timeoutSeconds,
    boolean paused,
    @Nullable String description) {
  public static final IntentKind<TrafficSource> KIND =
      new IntentKind<>("traffic-source", TrafficSource.class);

  /** Each has a thread, and holds an answer while it reads it. */
  public static final int MAX_COUNT = 8;

  /** How requests are authenticated. */
  public enum Auth {
    NONE,
    BEARER,
    BASIC
  }

  /**
   * An instant query in PromQL whose values are bit/s.
   *
   * @param labels the label that plays each role, such as {@code router}, if it has another name
   */
  public record Query(String query, Map<String, String> labels) {}

  @Override
  public String toString() {
    return "TrafficSource[description=" + description + "]";
  }
}
