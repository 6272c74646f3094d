package io.waypost.controller.internal.platform.access;

import io.waypost.controller.internal.formats.config.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells whose a bearer token is. */
@Component
public final class Callers {
  private final Tokens tokens;
  private final @Nullable Oidc oidc;

  Callers(Tokens tokens, Settings settings) {
    this.tokens = tokens;
    this.oidc =
        settings.isGiven(AccessSettings.OIDC_ISSUER) ? new Oidc(settings, System::nanoTime) : null;
  }

  /** Empty for a token that is unknown, revoked or expired. */
  public Optional<Caller> holderOf(String token) {
    return tokens.holderOf(token).or(() -> oidc == null ? Optional.empty() : oidc.holderOf(token));
  }
}
