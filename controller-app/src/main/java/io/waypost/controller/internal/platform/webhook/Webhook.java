package io.waypost.controller.internal.platform.webhook;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where events are sent. The address may hold a secret too, so neither is ever logged.
 *
 * @param filter as the history takes it
 * @param paused events wait in the history
 * @param after the newest event when it was made
 */
public record Webhook(
    String url,
    String secret,
    Map<String, List<String>> filter,
    boolean paused,
    @Nullable String description,
    long after) {
  public static final IntentKind<Webhook> KIND = new IntentKind<>("webhook", Webhook.class);

  /** Each has a thread. */
  public static final int MAX_COUNT = 32;

  /** Throws {@link IllegalArgumentException} unless it can sign. */
  public static String checkedSecret(String secret) {
    Signature.key(secret);
    return secret;
  }

  @Override
  public String toString() {
    return "Webhook[description=" + description + "]";
  }
}
