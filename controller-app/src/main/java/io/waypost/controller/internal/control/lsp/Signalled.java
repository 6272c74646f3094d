package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.engine.path.Path;
import org.jspecify.annotations.Nullable;

/** An LSP or a tree, as the subject of messages to its router. */
public interface Signalled {
  Router router();

  PendingUpdate update();

  Event.Subject subject();

  /** The last path that led somewhere, for events. */
  default @Nullable Path lastPath() {
    return null;
  }
}
