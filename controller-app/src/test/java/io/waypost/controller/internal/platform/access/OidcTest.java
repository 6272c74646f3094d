package io.waypost.controller.internal.platform.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import io.waypost.controller.internal.testing.TestController;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OidcTest {
  private final AtomicLong nanos = new AtomicLong();
  private MockProvider provider;
  private Oidc oidc;
  private String token;

  @BeforeEach
  void start() throws Exception {
    provider = new MockProvider();
    oidc =
        new Oidc(
            TestController.settings(
                "--oidc-issuer", provider.issuer(), "--oidc-roles-claim", "realm_access.roles"),
            nanos::get);
    token = provider.token(provider.claims("viewer"));
  }

  @AfterEach
  void stop() {
    provider.close();
  }

  @Test
  void unknownKeysCauseFewFetchesAndARotationIsStillPickedUp() throws Exception {
    RSAKey next = new RSAKeyGenerator(2048).keyID("two").generate();
    String signedWithNext = MockProvider.token(provider.claims("viewer"), next);
    for (int i = 0; i < 50; i++) {
      assertThat(oidc.holderOf(signedWithNext)).isEmpty();
    }
    assertThat(oidc.holderOf(token)).isPresent();
    assertThat(provider.requests).as("discovery and two fetches").hasValue(3);

    provider.key = next;
    nanos.addAndGet(ProviderKeys.FETCH_INTERVAL.toNanos());

    assertThat(oidc.holderOf(signedWithNext)).isPresent();
    assertThat(oidc.holderOf(token)).isEmpty();
  }

  @Test
  void aProviderThatIsDownIsAskedSeldomAndAgainLater() {
    provider.up = false;
    for (int i = 0; i < 50; i++) {
      assertThatThrownBy(() -> oidc.holderOf(token)).hasMessageContaining("does not answer");
    }
    assertThat(provider.requests).hasValue(2);

    provider.up = true;
    nanos.addAndGet(ProviderKeys.FETCH_INTERVAL.toNanos());

    assertThat(oidc.holderOf(token)).contains(new Caller("oidc:noc", Role.VIEWER));
  }

  @Test
  void requestsShareOneFetchFromASlowProvider() {
    provider.ready = new CompletableFuture<>();
    var refused = new AtomicInteger();
    for (int i = 0; i < 40; i++) {
      CompletableFuture.runAsync(() -> oidc.holderOf(token), work -> new Thread(work).start())
          .exceptionally(
              unavailable -> {
                refused.incrementAndGet();
                return null;
              });
    }

    try {
      TestController.eventually(() -> assertThat(refused).hasValueGreaterThanOrEqualTo(8));
      TestController.eventually(() -> assertThat(provider.requests).hasValue(1));
    } finally {
      provider.ready.complete(null);
    }
  }

  @Test
  void knownKeysOutlastOnlyAShortOutage() {
    assertThat(oidc.holderOf(token)).isPresent();
    provider.up = false;

    nanos.addAndGet(ProviderKeys.REFRESH_AGE.toNanos() + 1);
    assertThat(oidc.holderOf(token)).isPresent();

    nanos.addAndGet(ProviderKeys.MAX_AGE.toNanos());
    assertThatThrownBy(() -> oidc.holderOf(token)).hasMessageContaining("does not answer");
  }
}
