package io.waypost.controller.internal.platform.access;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.db.internal.PrivateFiles;
import io.waypost.db.internal.Sha256;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Named tokens. Only a hash is stored; a secret is 256 random bits, so a fast hash is enough, and
 * comparing hashes tells a timing attack nothing.
 */
@Component
public final class Tokens {
  public static final IntentKind<Token> KIND = new IntentKind<>("token", Token.class);

  private static final Caller ADMIN = new Caller("admin", Role.ADMIN);

  /** A token as stored. */
  public record Token(Role role, String sha256, @Nullable Instant expires) {}

  /** A new token, with the only copy of its secret. */
  public record Issued(Intent<Token> stored, String secret) {}

  private final IntentStore store;
  private final Clock clock;
  private final String adminHash;
  private final Map<String, Intent<Token>> byHash = new ConcurrentHashMap<>();

  Tokens(IntentStore store, AdminToken admin, Clock clock) {
    this.store = store;
    this.clock = clock;
    this.adminHash = Sha256.of(admin.secret());
    store.subscribe(
        KIND,
        change -> {
          if (change.before() != null) {
            byHash.remove(change.before().value().sha256(), change.before());
          }
          if (change.after() != null) {
            byHash.put(change.after().value().sha256(), change.after());
          }
        });
  }

  public Issued issue(String name, Role role, @Nullable Instant expires, Caller issuer) {
    // Names stand in the history as authors, so none may pass for the admin or an OIDC user.
    if (!name.matches("[\\w.@-]{1,64}") || name.matches("\\.+")) {
      throw Refusal.impossible("name: expected 1 to 64 letters, digits, or any of . _ @ -");
    }
    if (expires != null && !expires.isAfter(clock.instant())) {
      throw Refusal.impossible("expires: " + expires + " has passed");
    }
    String secret = "wp_" + PrivateFiles.newSecret();
    return store.write(
        issuer.name(),
        batch -> {
          if (name.equalsIgnoreCase(ADMIN.name()) || batch.get(KIND, name).isPresent()) {
            throw Refusal.conflict("there is already a token named " + name);
          }
          return new Issued(
              batch.put(KIND, name, new Token(role, Sha256.of(secret), expires)), secret);
        });
  }

  Optional<Caller> holderOf(String secret) {
    String hash = Sha256.of(secret);
    if (hash.equals(adminHash)) {
      return Optional.of(ADMIN);
    }
    return Optional.ofNullable(byHash.get(hash))
        .filter(
            it -> it.value().expires() == null || clock.instant().isBefore(it.value().expires()))
        .map(it -> new Caller(it.name(), it.value().role()));
  }
}
