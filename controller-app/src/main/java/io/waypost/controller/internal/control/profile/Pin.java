package io.waypost.controller.internal.control.profile;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Keeps a router's own LSP on its path for as long as that path works. */
public record Pin(String pcc, String lsp) {
  public static final IntentKind<Pin> KIND = new IntentKind<>("pin", Pin.class);

  /** Its name in the store, which is too short for some LSP names. */
  public String key() {
    return pcc + "/" + UUID.nameUUIDFromBytes(lsp.getBytes(StandardCharsets.UTF_8));
  }
}
