package io.waypost.controller.internal.planning.simulation;

import io.waypost.controller.internal.control.event.Event;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Lists what an active controller would do while this one observes or only repairs, and records
 * each new entry as an event. A copy of the loop works it out, so the list is what a switch to
 * active would bring about.
 */
public final class WithheldUpdates {
  private static final Duration TIME_LIMIT = Duration.ofMinutes(1);

  /** The background takes at most a tenth of one core. */
  private static final int REST_FACTOR = 9;

  private final Simulator simulator;
  private final ControlLoop loop;
  private final Modes modes;
  private final InstantSource clock;
  private final AtomicBoolean changed = new AtomicBoolean(true);
  private NavigableMap<String, Withheld> last = Collections.emptyNavigableMap();
  private Instant restUntil = Instant.MIN;

  public WithheldUpdates(
      Simulator simulator,
      ControlLoop loop,
      LoopViews views,
      Events events,
      IntentStore intent,
      Modes modes,
      InstantSource clock) {
    this.simulator = simulator;
    this.loop = loop;
    this.modes = modes;
    this.clock = clock;
    views.subscribeToLsps((before, after) -> changed.set(true));
    intent.subscribeToCommits(changes -> changed.set(true));
    events.subscribe(
        event -> changed.compareAndSet(false, event.type() != Event.Type.UPDATE_WITHHELD));
  }

  /** By LSP. It blocks, and may throw a {@link Refusal}. */
  public synchronized NavigableMap<String, Withheld> now() {
    changed.set(false);
    Instant start = clock.instant();
    var next = new TreeMap<String, Withheld>();
    try {
      if (modes.current() != Mode.ACTIVE) {
        simulator.withheld(TIME_LIMIT).forEach(each -> next.put(each.key(), each));
      }
    } catch (Refusal busy) {
      changed.set(true);
      throw busy;
    } finally {
      restUntil =
          clock.instant().plus(Duration.between(start, clock.instant()).multipliedBy(REST_FACTOR));
    }
    List<Withheld> news =
        next.values().stream().filter(each -> isNew(each, last.get(each.key()))).toList();
    if (!news.isEmpty()) {
      loop.run(context -> news.forEach(each -> tell(context.events(), each)));
    }
    last = next;
    return Collections.unmodifiableNavigableMap(next);
  }

  /** For a background thread. */
  public synchronized void followChanges() {
    if (changed.get() && !clock.instant().isBefore(restUntil)) {
      now();
    }
  }

  private static boolean isNew(Withheld is, @Nullable Withheld was) {
    return was == null
        || was.action() != is.action()
        || !Routes.sameInstructions(was.after(), is.after());
  }

  private static void tell(Events events, Withheld update) {
    events.tell(
        Event.Type.UPDATE_WITHHELD,
        new Event.Subject(Event.Kind.LSP, update.name(), update.pcc(), update.tunnel()),
        "would " + Value.spell(update.action()).replace('-', ' ') + ": " + update.reason(),
        update.before(),
        update.after(),
        null);
  }
}
