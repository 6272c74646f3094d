package io.waypost.controller.internal.platform.access;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/**
 * Bearer tokens of an OpenID Connect provider. The provider is first asked when such a token comes,
 * so the controller starts without it.
 */
final class Oidc {
  private static final Logger LOG = LoggerFactory.getLogger(Oidc.class);
  private static final Duration WAIT = Duration.ofSeconds(5);

  private final String issuer;
  private final String audience;
  private final String rolesClaim;
  private final String rolePrefix;
  private final ReentrantLock discovering = new ReentrantLock();
  private volatile @Nullable JwtDecoder decoder;

  Oidc(Settings settings) {
    issuer = settings.get(AccessSettings.OIDC_ISSUER);
    audience = settings.get(AccessSettings.OIDC_AUDIENCE);
    rolesClaim = settings.get(AccessSettings.OIDC_ROLES_CLAIM);
    rolePrefix = settings.find(AccessSettings.OIDC_ROLE_PREFIX).orElse("");
  }

  /** Empty for a token that is not valid; a {@link Refusal} for one that gives no role. */
  Optional<Caller> holderOf(String token) {
    if (token.chars().filter(c -> c == '.').count() != 2) {
      return Optional.empty();
    }
    Jwt jwt;
    try {
      jwt = decoder().decode(token);
    } catch (BadJwtException e) {
      LOG.debug("Refused an OIDC token: {}", e.getMessage());
      return Optional.empty();
    } catch (JwtException | IllegalArgumentException | IllegalStateException e) {
      LOG.warn("The OIDC provider {} does not answer: {}", issuer, e.getMessage());
      throw providerDown();
    }
    if (jwt.getExpiresAt() == null || jwt.getSubject() == null) {
      return Optional.empty();
    }
    String name = requireNonNullElse(jwt.getClaimAsString("preferred_username"), jwt.getSubject());
    return Optional.of(new Caller("oidc:" + name, role(jwt)));
  }

  private Role role(Jwt jwt) {
    Object claim = jwt.getClaims().get(rolesClaim);
    if (claim == null) {
      claim = jwt.getClaims();
      for (String step : rolesClaim.split("\\.", -1)) {
        claim = claim instanceof Map<?, ?> nested ? nested.get(step) : null;
      }
    }
    Collection<?> granted =
        claim instanceof Collection<?> list ? list : List.of(String.valueOf(claim).split(" "));
    for (Role role : List.of(Role.ADMIN, Role.OPERATOR, Role.VIEWER)) {
      if (granted.contains(rolePrefix + Value.spell(role))) {
        return role;
      }
    }
    throw Refusal.forbidden(
        "the token's claim %1$s has none of %2$sviewer, %2$soperator and %2$sadmin"
            .formatted(rolesClaim, rolePrefix));
  }

  private JwtDecoder decoder() {
    JwtDecoder known = decoder;
    if (known != null) {
      return known;
    }
    try {
      if (!discovering.tryLock(WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
        throw providerDown();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw providerDown();
    }
    try {
      known = Objects.requireNonNullElseGet(decoder, this::discover);
      decoder = known;
      return known;
    } finally {
      discovering.unlock();
    }
  }

  private JwtDecoder discover() {
    NimbusJwtDecoder found =
        NimbusJwtDecoder.withIssuerLocation(issuer)
            .validateType(false) // Providers write JWT or at+jwt.
            .build();
    found.setJwtValidator(
        new DelegatingOAuth2TokenValidator<>(
            new JwtTimestampValidator(),
            new JwtIssuerValidator(issuer),
            new JwtAudienceValidator(audience)));
    return found;
  }

  private static Refusal providerDown() {
    return Refusal.unavailable("the OIDC provider does not answer; named tokens still work");
  }
}
