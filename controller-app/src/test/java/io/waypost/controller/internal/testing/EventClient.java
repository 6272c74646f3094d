package io.waypost.controller.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client of the event stream, which reads only when it is asked for an event. */
public final class EventClient implements AutoCloseable {
  private final HttpURLConnection connection;
  private final BufferedReader lines;
  private String lastId;

  /** {@code query} is empty or starts with "?"; {@code lastId} may be null. */
  public EventClient(Api api, String token, String query, String lastId) throws IOException {
    connection =
        (HttpURLConnection)
            URI.create(api.url() + "/api/v1/events/stream" + query).toURL().openConnection();
    connection.setReadTimeout(60_000);
    connection.setRequestProperty("Authorization", "Bearer " + token);
    connection.setRequestProperty("Accept", "text/event-stream");
    if (lastId != null) {
      connection.setRequestProperty("Last-Event-ID", lastId);
    }
    assertThat(connection.getContentType()).startsWith("text/event-stream");
    lines = new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8));
  }

  public static EventClient of(Api api, String query) throws IOException {
    return new EventClient(api, TestController.TOKEN, query, null);
  }

  /** The next event, or null when the stream has ended. */
  public JsonNode next() throws IOException {
    long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      assertThat(System.nanoTime() - deadline).as("an event comes in time").isNegative();
      if (line.startsWith("id: ")) {
        lastId = line.substring("id: ".length());
      } else if (line.startsWith("data: ")) {
        return JsonMapper.shared().readTree(line.substring("data: ".length()));
      }
    }
    return null;
  }

  public String nextName() throws IOException {
    return next().at("/subject/name").asString();
  }

  public String lastId() {
    return lastId;
  }

  @Override
  public void close() {
    connection.disconnect();
  }
}
