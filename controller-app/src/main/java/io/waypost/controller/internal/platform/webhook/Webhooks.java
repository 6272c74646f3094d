package io.waypost.controller.internal.platform.webhook;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.platform.history.History;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.Ticker;
import io.waypost.db.internal.WriteBehind;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Runs a {@link WebhookSender} for each webhook while this controller is active. */
@Component
public final class Webhooks implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofMillis(200);

  /**
   * How deliveries go. The counts begin anew with a change of the webhook or of the controller.
   *
   * @param reached the ID up to which all events are dealt with
   * @param rejected events that the receiver turned down for good
   * @param failures attempts of the present delivery that have failed
   */
  public record Progress(
      long reached,
      long delivered,
      long rejected,
      int failures,
      @Nullable String error,
      @Nullable Instant nextAttempt) {}

  /** What came of one request; without an error, it was taken. */
  public record Answer(@Nullable Integer status, @Nullable String error) {}

  /** As it is stored. */
  record Cursor(long reached) {}

  private final IntentStore store;
  private final History history;
  private final Leadership leadership;
  private final Clock clock;
  private final WriteBehind.Table<Cursor> stored;
  private final Map<String, Long> cursors = new ConcurrentHashMap<>();
  private final Map<String, WebhookSender> senders = new ConcurrentHashMap<>();
  private final Ticker ticker;
  private volatile boolean loaded;

  Webhooks(
      IntentStore store,
      History history,
      WriteBehind storage,
      Leadership leadership,
      Clock clock,
      MeterRegistry meters) {
    this.store = store;
    this.history = history;
    this.leadership = leadership;
    this.clock = clock;
    this.stored = storage.table("webhook", Cursor.class);
    leadership.subscribe(role -> loaded = false);
    this.ticker = new Ticker("waypost-webhooks", PAUSE, this::align);
    Gauge.builder("waypost.webhooks.failing", this::failing)
        .description("Webhooks whose last delivery failed")
        .register(meters);
  }

  /** Empty while it is paused, and on a standby. */
  public Optional<Progress> progressOf(String name) {
    return Optional.ofNullable(senders.get(name)).map(WebhookSender::progress);
  }

  /** Sends a delivery without events, once. */
  public Answer ping(Intent<Webhook> webhook) throws InterruptedException {
    return Post.send(webhook, "ping-" + UUID.randomUUID(), List.of(), clock.instant());
  }

  private long failing() {
    return senders.values().stream().filter(each -> each.progress().failures() > 0).count();
  }

  @Override
  public void close() {
    ticker.close();
    senders.values().forEach(WebhookSender::close);
  }

  private void align() {
    Map<String, Intent<Webhook>> wanted =
        leadership.isActive() ? store.all(Webhook.KIND) : Map.of();
    for (WebhookSender sender : List.copyOf(senders.values())) {
      if (!loaded || !sender.webhook.equals(wanted.get(sender.webhook.name()))) {
        senders.remove(sender.webhook.name());
        sender.close();
      }
    }
    if (!loaded && !wanted.isEmpty()) {
      stored.load((name, cursor) -> cursors.merge(name, cursor.reached(), Math::max));
      loaded = true;
    }
    for (String name : List.copyOf(cursors.keySet())) {
      if (store.get(Webhook.KIND, name).isEmpty()) {
        cursors.remove(name);
        stored.remove(name);
      }
    }
    wanted.values().stream()
        .filter(webhook -> !webhook.value().paused())
        .forEach(webhook -> senders.computeIfAbsent(webhook.name(), name -> start(webhook)));
  }

  private WebhookSender start(Intent<Webhook> webhook) {
    String name = webhook.name();
    return new WebhookSender(
        webhook,
        Math.max(webhook.value().after(), cursors.getOrDefault(name, 0L)),
        history,
        clock,
        id -> stored.put(name, new Cursor(cursors.merge(name, id, Math::max))));
  }
}
