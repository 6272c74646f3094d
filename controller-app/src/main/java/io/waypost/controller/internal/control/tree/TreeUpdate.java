package io.waypost.controller.internal.control.tree;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.lsp.PendingUpdate;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.Signalled;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.formats.files.Value;
import org.jspecify.annotations.Nullable;

/** One tree's messages on one session. */
final class TreeUpdate implements Signalled {
  private final Router router;
  private final String name;
  private final PendingUpdate update;

  /** What the last message asked for. */
  @Nullable TreeChange asked;

  /** The last change that the router carried out. */
  @Nullable TreeChange confirmed;

  /** The router has answered that message without an error. */
  boolean answered;

  TreeUpdate(Router router, String name) {
    this.router = router;
    this.name = name;
    this.update = new PendingUpdate(router);
  }

  @Override
  public Router router() {
    return router;
  }

  @Override
  public PendingUpdate update() {
    return update;
  }

  @Override
  public Event.Subject subject() {
    return Event.Subject.of(Event.Kind.TREE, name);
  }

  /** Starts afresh on another change, or with null on none: the router has what is wanted. */
  void turnTo(@Nullable TreeChange change) {
    asked = change;
    answered = false;
    update.on(PendingUpdate.Event.CONFIRMED);
  }

  String cause() {
    return asked == null ? "its signalling" : "its " + Value.spell(asked.action());
  }

  boolean isRemoving() {
    return asked != null && asked.action() == PceMessage.Tree.Action.REMOVE;
  }
}
