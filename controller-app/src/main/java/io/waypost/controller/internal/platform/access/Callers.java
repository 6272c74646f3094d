package io.waypost.controller.internal.platform.access;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells whose a bearer token is. A bean. */
public final class Callers {
  private final Tokens tokens;
  private final @Nullable Oidc oidc;

  Callers(Tokens tokens, @Nullable Oidc oidc) {
    this.tokens = tokens;
    this.oidc = oidc;
  }

  /** Empty for a token that is unknown, revoked or expired. */
  public Optional<Caller> holderOf(String token) {
    return tokens.holderOf(token).or(() -> oidc == null ? Optional.empty() : oidc.holderOf(token));
  }
}
