package io.waypost.controller.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A client of the REST API. Paths are below /api/v1. A body is JSON text, in which single quotes
 * may stand for double ones, or any object that Jackson can write.
 */
public class Api {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** An answer of any status. */
  public record Reply(int status, String text, HttpHeaders headers) {
    public JsonNode json() {
      return JsonMapper.shared().readTree(text);
    }

    /** The body, once the status is asserted to be 2xx. */
    public JsonNode ok() {
      assertThat(status).as(text).isBetween(200, 299);
      return json();
    }

    /** What a problem document says. */
    public String detail() {
      return json().path("detail").asString();
    }

    public String header(String name) {
      return headers.firstValue(name).orElse(null);
    }
  }

  private final String url;
  private final String token;

  public Api(String url, String token) {
    this.url = url;
    this.token = token;
  }

  /** Such as http://127.0.0.1:8080. */
  public String url() {
    return url;
  }

  /** The same API with another token, or with none for null. */
  public Api as(String otherToken) {
    return new Api(url, otherToken);
  }

  public Reply get(String path) {
    return call("GET", path, null);
  }

  public Reply put(String path, Object body) {
    return call("PUT", path, body);
  }

  public Reply post(String path, Object body) {
    return call("POST", path, body);
  }

  public Reply delete(String path) {
    return call("DELETE", path, null);
  }

  /** The items of a list, up to 10,000. */
  public List<JsonNode> items(String path) {
    String query = (path.contains("?") ? "&" : "?") + "limit=10000";
    return get(path + query).ok().get("items").valueStream().toList();
  }

  public JsonNode status() {
    return get("/status").ok();
  }

  /** Any call; {@code headers} are names and values in turn. */
  public Reply call(String method, String path, Object body, String... headers) {
    return send(method, "/api/v1" + path, body, headers);
  }

  /** A GET outside /api/v1, such as /actuator/prometheus. */
  public Reply page(String path) {
    return send("GET", path, null);
  }

  private Reply send(String method, String path, Object body, String... headers) {
    var request = HttpRequest.newBuilder(URI.create(url + path)).timeout(Duration.ofSeconds(60));
    if (body == null) {
      request.method(method, BodyPublishers.noBody());
    } else {
      request.method(method, BodyPublishers.ofString(text(body)));
      request.header("Content-Type", "application/json");
    }
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    try {
      var response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Reply(response.statusCode(), response.body(), response.headers());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static String text(Object body) {
    if (body instanceof String text) {
      return text.contains("\"") ? text : text.replace('\'', '"');
    }
    return JsonMapper.shared().writeValueAsString(body);
  }
}
