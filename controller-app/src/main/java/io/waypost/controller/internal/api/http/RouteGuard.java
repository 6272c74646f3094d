package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.api.limits.Allowance;
import io.waypost.controller.internal.api.limits.LargeAnswer;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.ComputeBudget;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.platform.leadership.Election;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Applies {@link Requires}, {@link LargeAnswer} and {@link Computes}, before a body is read. */
@Component
public record RouteGuard(Election election, ComputeBudget budget)
    implements AsyncHandlerInterceptor {
  private static final String TURN = RouteGuard.class.getName();

  public static boolean isRoute(Class<?> controller) {
    return controller.getPackageName().startsWith("io.waypost.controller.internal.api");
  }

  /** The stricter of what the method and its class state. */
  public static Optional<Requires> requirement(HandlerMethod route) {
    return Stream.of(
            route.getMethodAnnotation(Requires.class),
            AnnotatedElementUtils.findMergedAnnotation(route.getBeanType(), Requires.class))
        .filter(Objects::nonNull)
        .max(Comparator.comparing(Requires::value));
  }

  public static boolean takes(HandlerMethod route, Class<?> parameter) {
    return List.of(route.getMethod().getParameterTypes()).contains(parameter);
  }

  static boolean isWrite(HttpServletRequest request, HandlerMethod route) {
    return !List.of("GET", "HEAD").contains(request.getMethod())
        && requirement(route).filter(it -> it.value() != Role.VIEWER).isPresent();
  }

  static Caller caller() {
    return findCaller().orElseThrow(() -> Refusal.forbidden("this route needs a token"));
  }

  static Optional<Caller> findCaller() {
    var authentication = SecurityContextHolder.getContext().getAuthentication();
    return authentication != null && authentication.getPrincipal() instanceof Caller caller
        ? Optional.of(caller)
        : Optional.empty();
  }

  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws InterruptedException {
    if (request.getDispatcherType() == DispatcherType.ASYNC
        || !(handler instanceof HandlerMethod route)
        || !isRoute(route.getBeanType())) {
      return true;
    }
    Caller caller = caller();
    Requires needed =
        requirement(route).orElseThrow(() -> Refusal.forbidden("this route states no role"));
    if (!caller.role().includes(needed.value())) {
      throw Refusal.forbidden(
          "this needs the role %s, and %s has the role %s"
              .formatted(Value.spell(needed.value()), caller.name(), Value.spell(caller.role())));
    }
    if (isWrite(request, route) && !needed.onStandby()) {
      requireActive();
    }
    if (route.hasMethodAnnotation(LargeAnswer.class)
        || (route.getBeanType().isAnnotationPresent(LargeAnswer.class)
            && !isWrite(request, route))) {
      Allowance.current().holdLargeAnswer();
    }
    if (route.hasMethodAnnotation(Computes.class)) {
      request.setAttribute(TURN, budget.begin(caller));
    }
    return true;
  }

  @Override
  public void afterCompletion(
      HttpServletRequest request,
      HttpServletResponse response,
      Object handler,
      @Nullable Exception error) {
    if (request.getAttribute(TURN) instanceof ComputeBudget.Turn turn) {
      request.removeAttribute(TURN);
      turn.close();
    }
  }

  private void requireActive() {
    var active = election.active();
    if (active.isEmpty()) {
      throw Refusal.unavailable(
          election.isDatabaseUp()
              ? "this controller is a standby, and a takeover is under way"
              : "this controller is a standby, and cannot reach the database");
    }
    if (!active.get().equals(election.self())) {
      throw Refusal.unavailable(
          "this controller is a standby; write to the active one at " + active.get().url());
    }
    // Fail fast, or writes blocked on the database would leave no threads for reads.
    if (!election.isDatabaseUp()) {
      throw Refusal.unavailable(election.databaseTrouble() + "; nothing was stored");
    }
  }
}
