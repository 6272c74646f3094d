package io.waypost.controller.internal.api.http;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.limits.Allowance;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.history.Note;
import io.waypost.controller.internal.platform.history.Recorder;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Refuses options that a write route does not support, limits how many writes wait at once, and
 * records in the history the writes that store no intent.
 */
@Component
final class WriteGuard implements HandlerInterceptor {

  private final Recorder recorder;
  private final Clock clock;

  /** Listeners run on the writer's thread. */
  @SuppressWarnings("ThreadLocalUsage") // One for each controller in the process.
  private final ThreadLocal<Boolean> committed = ThreadLocal.withInitial(() -> false);

  WriteGuard(Recorder recorder, IntentStore store, Clock clock) {
    this.recorder = recorder;
    this.clock = clock;
    store.subscribeToCommits(changes -> committed.set(true));
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (!(handler instanceof HandlerMethod route) || !RouteGuard.isWrite(request, route)) {
      return true;
    }
    committed.remove();
    if (!RouteGuard.takes(route, Precondition.class)
        && (request.getHeader(HttpHeaders.IF_MATCH) != null
            || request.getHeader(HttpHeaders.IF_NONE_MATCH) != null)) {
      throw Refusal.malformed("this route has no ETag to match; nothing was done");
    }
    if (!RouteGuard.takes(route, WriteOptions.class)) {
      for (String name : request.getParameterMap().keySet()) {
        if (name.matches("(?i)dry[-_]?run|wait")) {
          throw Refusal.malformed("this route does not take ?" + name + "; nothing was done");
        }
      }
    } else if (request.getParameter(WriteOptions.WAIT) != null) {
      Allowance.current().holdWait();
    }
    return true;
  }

  @Override
  public void afterCompletion(
      HttpServletRequest request,
      HttpServletResponse response,
      Object handler,
      @Nullable Exception error) {

    if (handler instanceof HandlerMethod route
        && RouteGuard.isWrite(request, route)
        && error == null
        && response.getStatus() < 300
        && !committed.get()
        && !RouteGuard.takes(route, Precondition.class)
        && !RouteGuard.takes(route, WriteOptions.class)
        && !route.hasMethodAnnotation(Unrecorded.class)) {
      Operation operation = route.getMethodAnnotation(Operation.class);
      recorder.record(
          new Note(
              clock.instant(),
              Note.Type.ACTION,
              "request",
              request.getMethod() + " " + request.getRequestURI(),
              operation == null ? request.getMethod() : operation.summary(),
              RouteGuard.caller().name()));
    }
  }
}
