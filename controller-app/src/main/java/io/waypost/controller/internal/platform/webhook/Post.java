package io.waypost.controller.internal.platform.webhook;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.db.internal.EventTable.Row;
import io.waypost.db.internal.StoredJson;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Makes one signed request to a webhook's address: never through a proxy, nor on a redirect. */
final class Post {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** Made on first use: most controllers have no webhook, and a client costs time at start. */
  private static final class Client {
    static final HttpClient HTTP =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(PATIENCE)
            .build();
  }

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
    var exchange = Client.HTTP.sendAsync(request, HttpResponse.BodyHandlers.discarding());
    try {
      // HttpRequest's own timeout covers only the headers, and a slow body could block for ever.
      int status = exchange.get(PATIENCE.toSeconds(), TimeUnit.SECONDS).statusCode();
      return new Webhooks.Answer(
          status,
          switch (status / 100) {
            case 2 -> null;
            case 3 -> "it answered " + status + ", and redirects are not followed";
            default -> "it answered " + status;
          });
    } catch (TimeoutException e) {
      return new Webhooks.Answer(null, "it did not answer within " + PATIENCE.toSeconds() + " s");
    } catch (ExecutionException e) {
      return new Webhooks.Answer(null, trouble(e.getCause()));
    } finally {
      exchange.cancel(true);
    }
  }

  private static String trouble(@Nullable Throwable cause) {
    if (cause instanceof SSLException) {
      return "TLS failed: " + cause.getMessage();
    }
    return cause instanceof ConnectException || cause instanceof HttpTimeoutException
        ? "it cannot be reached"
        : "the connection broke, or the answer is not HTTP";
  }
}
