package io.waypost.controller.internal.control.event;

import io.waypost.engine.path.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands the loop's events to subscribers, on the loop's thread: they must not block. A bean. */
public final class Events {
  private static final Logger LOG = LoggerFactory.getLogger(Events.class);

  private final InstantSource clock;
  private final List<Consumer<Event>> subscribers = new CopyOnWriteArrayList<>();

  public Events(InstantSource clock) {
    this.clock = clock;
  }

  public void subscribe(Consumer<Event> subscriber) {
    subscribers.add(subscriber);
  }

  public void tell(Event.Type type, Event.Kind kind, String name, String cause) {
    tell(type, Event.Subject.of(kind, name), cause);
  }

  public void tell(Event.Type type, Event.Subject subject, String cause) {
    tell(type, subject, cause, null, null, null);
  }

  public void tell(
      Event.Type type,
      Event.Subject subject,
      String cause,
      @Nullable Path before,
      @Nullable Path after,
      @Nullable String answer) {
    var event = new Event(clock.instant(), type, subject, cause, before, after, answer);
    for (Consumer<Event> subscriber : subscribers) {
      try {
        subscriber.accept(event);
      } catch (RuntimeException e) {
        LOG.error("A subscriber failed on a {} event", type, e);
      }
    }
  }
}
