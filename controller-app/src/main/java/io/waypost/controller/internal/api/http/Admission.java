package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.api.limits.Allowance;
import io.waypost.controller.internal.api.limits.BoundedBody;
import io.waypost.controller.internal.api.limits.Rooms;
import io.waypost.controller.internal.api.limits.SlowClients;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.access.Caller;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives each request its {@link Allowance}, once the caller is known. Probes need no room. */
@Component
final class Admission extends OncePerRequestFilter {
  private final Rooms rooms;
  private final SlowClients slowClients;

  Admission(Rooms rooms, SlowClients slowClients) {
    this.rooms = rooms;
    this.slowClients = slowClients;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    String path = request.getServletPath();
    Optional<Caller> caller = RouteGuard.findCaller();
    // Behind a proxy all strangers have one address, so the path tells a scrape from the rest.
    String name = caller.map(Caller::name).orElse(request.getRemoteAddr() + " " + path);
    var client = new SlowClients.Client(request.getRemoteAddr(), request.getRemotePort());
    try (var allowance = new Allowance(rooms, name)) {
      try {
        BoundedBody.checkDeclaredLength(request, rooms);
        if (caller.isPresent() && !path.startsWith("/actuator/health")) {
          allowance.holdRequest();
        }
        if (path.startsWith("/actuator/prometheus") || path.startsWith("/v3/api-docs")) {
          allowance.holdDocument();
        }
      } catch (Refusal refusal) {
        Problem.of(refusal, request).send(response);
        return;
      }
      request.setAttribute(Allowance.ATTRIBUTE, allowance);
      slowClients.begin(client, allowance);
      chain.doFilter(new BoundedBody(request, allowance), response);
    } finally {
      slowClients.end(client);
    }
  }
}
