package io.waypost.controller.internal.control.profile;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** An operator's word that a router's own LSP is to stay on its path for as long as that works. */
public record Pin(String pcc, String lsp) {
  public static final IntentKind<Pin> KIND = new IntentKind<>("pin", Pin.class);

  /** Its name in the store, which takes less than a router may call an LSP. */
  public String key() {
    return pcc + "/" + UUID.nameUUIDFromBytes(lsp.getBytes(StandardCharsets.UTF_8));
  }
}
