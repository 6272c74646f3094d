package io.waypost.controller.internal.control.mode;

import io.waypost.controller.internal.formats.files.Value;

/** How much the controller may change on routers. */
public enum Mode {
  /** Nothing. It takes no new delegation either. */
  OBSERVE,
  /** It gives a path to an LSP that has lost its own, and makes no other move. */
  REPAIR_ONLY,
  ACTIVE;

  /** Why something that this mode does not permit is left undone. */
  public String excuse() {
    return "the controller is in " + Value.spell(this) + " mode";
  }
}
