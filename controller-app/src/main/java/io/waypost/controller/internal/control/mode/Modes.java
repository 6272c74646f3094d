package io.waypost.controller.internal.control.mode;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.config.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The mode in force: the one given at start, until it or another has been stored. A bean. */
public final class Modes {
  public static final Setting<Mode> AT_START =
      Setting.choice(
          "mode",
          Mode.class,
          "observe, repair-only or active. It replaces the stored mode; without it that stays, and is active at first.");

  /** No token can have this name. */
  private static final String AUTHOR = "waypost:start";

  /** {@code since} is a revision: intent of a lower version was written before this mode began. */
  public record InForce(Mode mode, long since) {
    public static final InForce DEFAULT = new InForce(Mode.ACTIVE, 0);
  }

  private final IntentStore store;
  private final List<Consumer<InForce>> subscribers = new ArrayList<>();
  private volatile InForce inForce = InForce.DEFAULT;
  private volatile boolean unstored;

  public Modes(IntentStore store, @Nullable Mode atStart) {
    this.store = store;
    store.subscribe(ModeChoice.KIND, change -> follow(change.after()));
    if (atStart != null && atStart != inForce.mode) {
      inForce = new InForce(atStart, store.revision() + 1);
      unstored = true;
    }
  }

  public Mode current() {
    return inForce.mode;
  }

  /** Tells the mode at once, then each change. The subscriber must not block. */
  public synchronized void subscribe(Consumer<InForce> subscriber) {
    subscribers.add(subscriber);
    subscriber.accept(inForce);
  }

  /**
   * Stores the mode given at start, if that is still due. It blocks, and may throw a {@link
   * Refusal}.
   */
  public void storeIfDue() {
    if (unstored) {
      store.write(
          AUTHOR,
          batch ->
              unstored
                  ? batch.put(ModeChoice.KIND, ModeChoice.NAME, new ModeChoice(current()))
                  : batch);
    }
  }

  /** A restore of a backup without a mode must not set a controller to work that only observes. */
  private synchronized void follow(@Nullable Intent<ModeChoice> stored) {
    unstored = stored == null;
    if (stored != null) {
      inForce = new InForce(stored.value().mode(), stored.version());
      subscribers.forEach(subscriber -> subscriber.accept(inForce));
    }
  }
}
