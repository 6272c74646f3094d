package io.waypost.controller.internal.platform.webhook;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.platform.outbound.OutboundHttp;
import io.waypost.db.internal.EventTable.Row;
import io.waypost.db.internal.StoredJson;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** Makes one signed request to a webhook's address. */
final class Post {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  static Webhooks.Answer send(Intent<Webhook> stored, String id, List<Row> events, Instant now)
      throws InterruptedException {
    Webhook webhook = stored.value();
    String start = "{\"webhook\":" + StoredJson.write(stored.name()) + ",\"events\":[";
    String body = events.stream().map(Row::body).collect(Collectors.joining(",", start, "]}"));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(webhook.url()))
            .header("Content-Type", "application/json")
            .header("User-Agent", "Waypost")
            .header("webhook-id", id)
            .header("webhook-timestamp", Long.toString(now.getEpochSecond()))
            .header(
                "webhook-signature", Signature.of(webhook.secret(), id, now.getEpochSecond(), body))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      int status =
          OutboundHttp.shared()
              .send(request, HttpResponse.BodyHandlers.discarding(), PATIENCE)
              .statusCode();
      return new Webhooks.Answer(status, status / 100 == 2 ? null : OutboundHttp.complaint(status));
    } catch (OutboundHttp.RequestFailed e) {
      return new Webhooks.Answer(null, e.getMessage());
    }
  }
}
