package io.waypost.controller.internal.control.profile;

import io.waypost.controller.internal.control.intent.IntentKind;
import org.jspecify.annotations.Nullable;

/** The disjoint group and the path profile that an operator puts on a router's own LSP. */
public record Assignment(String pcc, String lsp, @Nullable String group, @Nullable Long profile) {
  public static final IntentKind<Assignment> KIND =
      new IntentKind<>("assignment", Assignment.class);

  /** Its name in the store. */
  public String key() {
    return new Pin(pcc, lsp).key();
  }
}
