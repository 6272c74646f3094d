package io.waypost.controller.internal.api;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.api.http.Computes;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.RouteGuard;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.controller.internal.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Walks every route that the controller has, so a new one is checked without being listed. */
class RolesTest {
  /** The only requests but GET that a viewer may make: they compute, and change nothing. */
  private static final String HARMLESS = "POST /(paths/.*|simulations.*)";

  private record Route(String method, String path, HandlerMethod handler) {
    Requires requires() {
      return RouteGuard.requirement(handler).orElseThrow();
    }

    int statusFor(Api caller) {
      return caller.call(method, path.replaceAll("\\{[^}]*}", "1"), null).status();
    }

    @Override
    public String toString() {
      return method + " " + path;
    }
  }

  private static final List<Route> routes = new ArrayList<>();
  private static final List<String> outsideTheApi = new ArrayList<>();
  private static TestController active;
  private static TestController standby;

  @BeforeAll
  static void start() {
    String database = TestDatabase.newUrl();
    active = TestController.start("--db-url", database);
    standby = TestController.start("--db-url", database);
    active
        .bean(RequestMappingHandlerMapping.class)
        .getHandlerMethods()
        .forEach(
            (mapping, handler) -> {
              for (String path : mapping.getPatternValues()) {
                assertThat(mapping.getMethodsCondition().getMethods()).as(path).isNotEmpty();
                for (var method : mapping.getMethodsCondition().getMethods()) {
                  if (path.startsWith("/api/v1/")) {
                    routes.add(
                        new Route(method.name(), path.substring("/api/v1".length()), handler));
                  } else {
                    outsideTheApi.add(method + " " + path);
                  }
                }
              }
            });
  }

  @AfterAll
  static void stop() {
    standby.close();
    active.close();
  }

  @Test
  void everyRouteStatesItsRole() {
    assertThat(routes)
        .hasSizeGreaterThan(5)
        .allMatch(route -> RouteGuard.isRoute(route.handler().getBeanType()))
        .allMatch(route -> RouteGuard.requirement(route.handler()).isPresent());
    assertThat(outsideTheApi).allMatch(route -> route.matches("GET /(v3/api-docs|swagger-ui).*"));
  }

  @Test
  void aViewerChangesNothing() {
    assertThat(routes)
        .filteredOn(route -> route.requires().value() == Role.VIEWER)
        .allMatch(route -> route.method().equals("GET") || route.toString().matches(HARMLESS));
  }

  @Test
  void whatAViewerComputesIsOnItsBudget() {
    assertThat(routes)
        .filteredOn(route -> route.toString().matches(HARMLESS))
        .allMatch(route -> route.handler().hasMethodAnnotation(Computes.class));
  }

  @Test
  void everyRouteTurnsAwayStrangersAndLesserRoles() {
    Map<Role, Api> callers =
        Map.of(Role.VIEWER, caller(Role.VIEWER), Role.OPERATOR, caller(Role.OPERATOR));

    for (Route route : routes) {
      assertThat(route.statusFor(active.as(null))).as("%s", route).isEqualTo(401);
      callers.forEach(
          (role, caller) -> {
            if (!role.includes(route.requires().value())) {
              assertThat(route.statusFor(caller)).as("%s as %s", route, role).isEqualTo(403);
            } else if (!route.method().equals("GET")) {
              assertThat(route.statusFor(caller))
                  .as("%s as %s", route, role)
                  .isNotIn(401, 403, 500);
            }
          });
    }
  }

  @Test
  void aStandbyRefusesEveryWriteAndNamesTheActiveOne() {
    assertThat(routes)
        .filteredOn(route -> !route.method().equals("GET") && !route.requires().onStandby())
        .filteredOn(route -> route.requires().value() != Role.VIEWER)
        .allMatch(route -> route.statusFor(standby) == 503);
    assertThat(standby.post("/switchover", null).detail()).contains(active.url());
    assertThat(standby.page("/actuator/health/active").status()).isEqualTo(503);
    assertThat(standby.page("/actuator/health/readiness").status()).isEqualTo(200);
    assertThat(standby.page("/actuator/health").status()).isEqualTo(200);
  }

  @Test
  void aStandbyHonoursTokensMadeAndRevokedOnTheActiveOne() {
    var issued = active.post("/tokens", "{'name': 'both', 'role': 'viewer'}").ok();
    Api reader = standby.as(issued.get("token").asString());
    eventually(() -> assertThat(reader.items("/controllers?role=standby&self=true")).hasSize(1));

    active.delete("/tokens/both").ok();

    eventually(() -> assertThat(reader.get("/status").status()).isEqualTo(401));
  }

  private static Api caller(Role role) {
    String word = role.name().toLowerCase(Locale.ROOT);
    var issued = active.post("/tokens", Map.of("name", word, "role", word)).ok();
    return active.as(issued.get("token").asString());
  }
}
