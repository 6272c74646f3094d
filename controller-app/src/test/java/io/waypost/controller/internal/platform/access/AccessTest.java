package io.waypost.controller.internal.platform.access;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jwt.PlainJWT;
import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.TestController;
import io.waypost.db.internal.IntentTable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class AccessTest {
  private static MockProvider provider;
  private static TestController pce;

  @BeforeAll
  static void start() throws Exception {
    provider = new MockProvider();
    pce =
        TestController.start(
            "--oidc-issuer=" + provider.issuer(),
            "--oidc-roles-claim=realm_access.roles",
            "--oidc-role-prefix=pce-",
            "--private-metrics");
  }

  @AfterAll
  static void stop() {
    pce.close();
    provider.close();
  }

  @Test
  void aNamedTokenWorksUntilRevokedAndOnlyItsHashIsKept() {
    String secret = issue(Map.of("name", "ci", "role", "operator"));
    Api ci = pce.as(secret);

    assertThat(ci.get("/whoami").text()).isEqualTo("{\"name\":\"ci\",\"role\":\"operator\"}");
    assertThat(pce.get("/tokens/ci").text()).doesNotContain(secret, "sha256");
    assertThat(pce.bean(IntentTable.class).since(0).toString())
        .contains("sha256")
        .doesNotContain(secret.substring(3));
    assertThat(pce.post("/tokens", Map.of("name", "ci", "role", "admin")).status()).isEqualTo(409);

    assertThat(pce.delete("/tokens/ci").status()).isEqualTo(204);
    assertThat(ci.get("/whoami").status()).isEqualTo(401);
  }

  @Test
  void aTokenEndsWhenItExpires() {
    Api guest =
        pce.as(
            issue(
                Map.of(
                    "name", "guest", "role", "viewer", "expires", Instant.now().plusSeconds(2))));

    eventually(() -> assertThat(guest.get("/status").status()).isEqualTo(401));
  }

  @Test
  void noTokenPassesForTheAdminOrAnOidcUser() {
    assertThat(pce.post("/tokens", "{'name': 'Admin', 'role': 'viewer'}").status()).isEqualTo(409);
    assertThat(pce.post("/tokens", "{'name': 'oidc:noc', 'role': 'viewer'}").status())
        .isEqualTo(422);
  }

  @Test
  void metricsCanBePrivateWhileProbesStayOpen() {
    assertThat(pce.as(null).page("/actuator/prometheus").status()).isEqualTo(401);
    assertThat(pce.page("/actuator/prometheus").status()).isEqualTo(200);
    assertThat(pce.as(null).page("/actuator/health/readiness").status()).isEqualTo(200);
  }

  @Test
  void anOidcTokenCarriesItsHighestRole() throws Exception {
    Api user = pce.as(provider.token(provider.claims("pce-viewer", "pce-operator", "admin")));

    assertThat(user.get("/whoami").text())
        .isEqualTo("{\"name\":\"oidc:noc\",\"role\":\"operator\"}");
    assertThat(user.get("/tokens").status()).isEqualTo(403);
    assertThat(pce.as(provider.token(provider.claims("sales"))).get("/status").detail())
        .contains("none of pce-viewer");
  }

  @Test
  void anOidcTokenThatIsNotValidHereIsRefused() throws Exception {
    long past = Instant.now().minusSeconds(600).getEpochSecond();
    List<String> invalid =
        List.of(
            provider.token(provider.claims("pce-admin").audience("another-service")),
            provider.token(provider.claims("pce-admin").issuer(provider.issuer() + "/other")),
            provider.token(provider.claims("pce-admin").claim("exp", past)),
            provider.token(provider.claims("pce-admin").claim("exp", null)),
            MockProvider.token(provider.claims("pce-admin"), MockProvider.newKey()),
            new PlainJWT(provider.claims("pce-admin").build()).serialize(),
            "a.b.c");

    assertThat(invalid)
        .extracting(token -> pce.as(token).get("/status").status())
        .containsOnly(401);
  }

  private static String issue(Map<String, Object> request) {
    return pce.post("/tokens", request).ok().get("token").asString();
  }
}
