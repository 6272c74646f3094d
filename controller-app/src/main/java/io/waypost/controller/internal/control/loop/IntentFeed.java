package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries committed intent over to the loop's thread. Kinds are loaded in the order given. A commit
 * arrives whole, so that the loop never acts on half of an SR Policy.
 */
final class IntentFeed {
  private final Inbox inbox;
  private final List<Consumer<IntentStore>> subscriptions = new ArrayList<>();

  private final List<Runnable> commit = new ArrayList<>();

  IntentFeed(Inbox inbox) {
    this.inbox = inbox;
  }

  <T> void onChange(IntentKind<T> kind, Consumer<IntentChange<T>> apply) {
    subscriptions.add(store -> store.subscribe(kind, change -> gather(() -> apply.accept(change))));
  }

  /** {@code apply} gets the name and the new document, or null for a deletion. */
  <T> void onIntent(IntentKind<T> kind, BiConsumer<String, @Nullable Intent<T>> apply) {
    onChange(kind, change -> apply.accept(change.name(), change.after()));
  }

  <T> void onValue(IntentKind<T> kind, BiConsumer<String, @Nullable T> apply) {
    onIntent(kind, (name, intent) -> apply.accept(name, intent == null ? null : intent.value()));
  }

  void follow(IntentStore store) {
    store.subscribeToCommits(changes -> flush());
    subscriptions.forEach(subscription -> subscription.accept(store));
    flush();
  }

  private synchronized void gather(Runnable change) {
    commit.add(change);
  }

  private synchronized void flush() {
    if (!commit.isEmpty()) {
      inbox.addTogether(List.copyOf(commit));
      commit.clear();
    }
  }
}
