package io.waypost.controller.internal.control.hold;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.time.Instant;

/** An operator's word that what the topology had lost by this time is really gone. */
public record Acceptance(Instant at) {
  public static final IntentKind<Acceptance> KIND =
      new IntentKind<>("topology-acceptance", Acceptance.class);
  public static final String NAME = "default";
}
