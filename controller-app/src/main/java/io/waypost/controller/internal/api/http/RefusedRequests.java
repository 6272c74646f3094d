package io.waypost.controller.internal.api.http;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.history.RefusalLog;
import io.waypost.engine.topology.Addresses;
import jakarta.servlet.http.HttpServletRequest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Records the requests that get 401 or 403. It repeats no text that could be a token. */
@Component
final class RefusedRequests {
  private static final Pattern ROUTE = Pattern.compile("(/api/v1|/actuator)/[a-z-]{1,24}(?=/|$)");

  private final RefusalLog log;
  private final Counter unauthorized;
  private final Counter forbidden;

  RefusedRequests(RefusalLog log, MeterRegistry meters) {
    this.log = log;
    this.unauthorized = meters.counter("waypost.api.refused", "status", "401");
    this.forbidden = meters.counter("waypost.api.refused", "status", "403");
  }

  /** Ignores any other problem. */
  void record(Problem problem, HttpServletRequest request) {
    if (problem.status() != 401 && problem.status() != 403) {
      return;
    }
    boolean stranger = problem.status() == 401;
    (stranger ? unauthorized : forbidden).increment();
    String token = Authentication.token(request);
    log.record(
        stranger ? RefusalLog.Kind.UNAUTHORIZED : RefusalLog.Kind.FORBIDDEN,
        Addresses.parse(request.getRemoteAddr())
            .map(Addresses::format)
            .orElse(request.getRemoteAddr()),
        RouteGuard.findCaller().map(Caller::name).orElse(null),
        "%s%s: %s"
            .formatted(
                summary(request, token),
                forwardedFor(request),
                token == null ? "it has no token" : problem.detail()));
  }

  /** The method and the first step of the path. A name or a query may hold a misplaced secret. */
  private static String summary(HttpServletRequest request, @Nullable String token) {
    Matcher route = ROUTE.matcher(request.getRequestURI());
    String method = request.getMethod().matches("[A-Z]{3,7}") ? request.getMethod() : "a request";
    boolean shown = route.lookingAt() && (token == null || !route.group().contains(token));
    return shown ? method + " " + route.group() : method;
  }

  /** The nearest proxy adds the last address, but a client without a proxy can write any. */
  private static String forwardedFor(HttpServletRequest request) {
    String header = request.getHeader("X-Forwarded-For");
    if (header == null) {
      return "";
    }
    return Addresses.parse(header.substring(header.lastIndexOf(',') + 1).strip())
        .map(address -> ", said to be forwarded for " + Addresses.format(address))
        .orElse("");
  }
}
