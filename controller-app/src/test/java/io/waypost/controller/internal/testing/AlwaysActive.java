package io.waypost.controller.internal.testing;

import io.waypost.controller.internal.platform.leadership.Leadership;
import java.util.function.Consumer;

/** The role of a controller that shares its database with no other. */
public final class AlwaysActive implements Leadership {
  @Override
  public boolean isActive() {
    return true;
  }

  @Override
  public void subscribe(Consumer<Role> listener) {
    listener.accept(Role.ACTIVE);
  }
}
