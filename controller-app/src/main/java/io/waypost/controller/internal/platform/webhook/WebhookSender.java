package io.waypost.controller.internal.platform.webhook;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.controller.internal.platform.history.EventFilter;
import io.waypost.controller.internal.platform.history.History;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.EventTable.Row;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Delivers to one webhook, in order. The history is its queue, so it holds up nobody else. */
final class WebhookSender implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebhookSender.class);
  private static final int EVENTS_PER_POST = 100;
  static final Backoff BACKOFF = new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(5));

  /** These statuses reject the events themselves, so few retries hold up later events. */
  private static final Set<Integer> REJECTIONS = Set.of(400, 413, 422);

  private static final int ATTEMPTS_WHEN_REJECTED = 3;

  final Intent<Webhook> webhook;
  private final History history;
  private final Clock clock;
  private final LongConsumer reached;
  private final Thread thread;
  private volatile Webhooks.Progress progress;

  /** {@code reached} is called with the ID up to which all events are delivered or given up. */
  WebhookSender(
      Intent<Webhook> webhook, long after, History history, Clock clock, LongConsumer reached) {
    this.webhook = webhook;
    this.history = history;
    this.clock = clock;
    this.reached = reached;
    this.progress = new Webhooks.Progress(after, 0, 0, 0, null, null);
    this.thread = new Thread(this::run, "waypost-webhook");
    thread.setDaemon(true);
    thread.start();
  }

  Webhooks.Progress progress() {
    return progress;
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void run() {
    var filter = new EventFilter(webhook.value().filter());
    try {
      while (!Thread.currentThread().isInterrupted()) {
        try {
          step(filter);
        } catch (DatabaseException e) {
          Thread.sleep(BACKOFF.first().toMillis());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void step(EventFilter filter) throws InterruptedException {
    Webhooks.Progress before = progress;
    History.Slice slice = history.after(before.reached(), filter, EVENTS_PER_POST);
    int count = slice.entries().size();
    boolean delivered = count == 0 || deliver(slice.entries());
    progress =
        new Webhooks.Progress(
            slice.reached(),
            before.delivered() + (delivered ? count : 0),
            before.rejected() + (delivered ? 0 : count),
            0,
            null,
            null);
    if (slice.reached() != before.reached()) {
      reached.accept(slice.reached());
    }
    if (!slice.more()) {
      history.awaitAfter(slice.reached(), BACKOFF.longest());
    }
  }

  private boolean deliver(List<Row> events) throws InterruptedException {
    String id = events.get(0).id() + "-" + events.get(events.size() - 1).id();
    int rejections = 0;
    for (int failures = 1; ; failures++) {
      Webhooks.Answer answer = Post.send(webhook, id, events, clock.instant());
      if (answer.error() == null) {
        return true;
      } else if (answer.status() != null
          && REJECTIONS.contains(answer.status())
          && ++rejections == ATTEMPTS_WHEN_REJECTED) {
        LOG.warn("Webhook {} misses the events {}: {}", webhook.name(), id, answer.error());
        return false;
      } else if (failures == 1) {
        LOG.warn("Webhook {} will be tried again: {}", webhook.name(), answer.error());
      }
      Duration pause = BACKOFF.after(failures);
      Webhooks.Progress last = progress;
      progress =
          new Webhooks.Progress(
              last.reached(),
              last.delivered(),
              last.rejected(),
              failures,
              answer.error(),
              clock.instant().plus(pause));
      Thread.sleep(pause.toMillis());
    }
  }
}
