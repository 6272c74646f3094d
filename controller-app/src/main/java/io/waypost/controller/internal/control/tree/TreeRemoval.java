package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** A deleted RSVP-TE tree, remembered until its root is seen not to have it. */
public record TreeRemoval(String root, String name, long version) {
  public static final IntentKind<TreeRemoval> KIND =
      new IntentKind<>("tree-removal", TreeRemoval.class);

  /** Two names together may be longer than a key. */
  String key() {
    return UUID.nameUUIDFromBytes((root + "\n" + name).getBytes(StandardCharsets.UTF_8)).toString();
  }
}
