package io.waypost.controller.internal.platform.access;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.KeySourceException;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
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

  private final String rolesClaim;
  private final String rolePrefix;
  private final NimbusJwtDecoder decoder;

  Oidc(Settings settings, LongSupplier nanoTime) {
    String issuer = settings.get(AccessSettings.OIDC_ISSUER);
    decoder =
        NimbusJwtDecoder.withJwkSource(new ProviderKeys(issuer, nanoTime))
            .jwsAlgorithms(all -> all.addAll(List.of(SignatureAlgorithm.values())))
            .jwtProcessorCustomizer(
                it ->
                    it.setJWSTypeVerifier((type, context) -> {})) // Providers write JWT or at+jwt.
            .build();
    decoder.setJwtValidator(
        new DelegatingOAuth2TokenValidator<>(
            new JwtTimestampValidator(),
            new JwtIssuerValidator(issuer),
            new JwtAudienceValidator(settings.get(AccessSettings.OIDC_AUDIENCE))));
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
      jwt = decoder.decode(token);
    } catch (BadJwtException e) {
      LOG.debug("Refused an OIDC token: {}", e.getMessage());
      return Optional.empty();
    } catch (JwtException e) {
      if (e.getCause() instanceof KeySourceException) {
        throw Refusal.unavailable("the OIDC provider does not answer; named tokens still work");
      }
      return Optional.empty();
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
}
