package io.waypost.controller.internal.control.hold;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the topology is suspected to have lost by a fault of its source. It is stored, so that a
 * restart or a takeover does not end the hold.
 *
 * @param before the extent until a large loss; null if there has been none
 * @param cutOff by PCC, how many nodes it was connected with until it was cut off
 */
public record Loss(Instant since, @Nullable Extent before, Map<String, Integer> cutOff) {
  public static final IntentKind<Loss> KIND = new IntentKind<>("topology-loss", Loss.class);
  static final String NAME = "default";

  public Loss {
    cutOff = Map.copyOf(cutOff);
  }
}
