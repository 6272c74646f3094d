package io.waypost.controller.internal.control.mode;

import io.waypost.controller.internal.control.intent.IntentKind;

/** The mode as it is stored, written and shown. */
public record ModeChoice(Mode mode) {
  public static final IntentKind<ModeChoice> KIND = new IntentKind<>("mode", ModeChoice.class);
  public static final String NAME = "default";
}
