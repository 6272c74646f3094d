package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.engine.topology.AdminGroups;
import org.jspecify.annotations.Nullable;

/** The bit that an admin group's name stands for. */
public record AdminGroupName(int bit, @Nullable String description) {
  public static final IntentKind<AdminGroupName> KIND =
      new IntentKind<>("admin-group", AdminGroupName.class);

  public AdminGroupName {
    if (bit < 0 || bit > AdminGroups.MAX_BIT) {
      throw new IllegalArgumentException("bit is 0 to " + AdminGroups.MAX_BIT + ", not " + bit);
    }
  }
}
