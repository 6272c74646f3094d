package io.waypost.controller.internal.app.cli.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntConsumer;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A controller's REST API. It stands on {@link HttpURLConnection}, which is ready a quarter of a
 * second sooner than the JDK's newer client.
 */
public final class RestClient {
  private static final int CONNECT_TIMEOUT_MS = 5_000;

  /** Longer than the longest computation that a request may ask for. */
  private static final int READ_TIMEOUT_MS = 660_000;

  private static final int PAGE = 10_000;

  private final String url;
  private final String token;
  private final @Nullable SSLSocketFactory trust;

  RestClient(String url, String token, @Nullable SSLSocketFactory trust) {
    this.url = url;
    this.token = token;
    this.trust = trust;
  }

  public String url() {
    return url;
  }

  /** Text made fit for one step of a path, or one value of a query. */
  public static String escape(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** The query for filters typed as FIELD=VALUE, or as a bare value of {@code wordFilter}. */
  public static String query(List<String> filters, String wordFilter) {
    var query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (String filter : filters) {
      String[] sides =
          filter.contains("=") ? filter.split("=", 2) : new String[] {wordFilter, filter};
      query.add(escape(sides[0]) + "=" + escape(sides[1]));
    }
    return query.toString();
  }

  /** The path of one item of a collection. */
  public static String item(String collection, String name) {
    // These would address the collection, or what lies above it.
    if (name.isBlank() || name.equals(".") || name.equals("..")) {
      throw Refusal.malformed(Quoting.quote(name) + " cannot be a name");
    }
    return collection + "/" + escape(name);
  }

  public JsonNode get(String path) {
    return call("GET", path, null);
  }

  /** As {@link #get}, but empty where that would find nothing. */
  public Optional<JsonNode> find(String path) {
    try {
      return Optional.of(get(path));
    } catch (Refusal refusal) {
      if (refusal.kind() == Refusal.Kind.NOT_FOUND) {
        return Optional.empty();
      }
      throw refusal;
    }
  }

  /** Every item of a list; the path may have a query. */
  public List<JsonNode> list(String path) {
    return list(path, Integer.MAX_VALUE, count -> {});
  }

  /** The first {@code most} items of a list, telling the count so far before each further page. */
  public List<JsonNode> list(String path, int most, IntConsumer progress) {
    List<JsonNode> items = new ArrayList<>();
    String cursor = "";
    while (true) {
      int limit = Math.min(PAGE, most - items.size());
      JsonNode page = get(path + (path.contains("?") ? "&" : "?") + "limit=" + limit + cursor);
      page.path("items").forEach(items::add);
      if (!page.hasNonNull("next") || items.size() >= most) {
        return items;
      }
      progress.accept(items.size());
      cursor = "&cursor=" + escape(page.path("next").asString());
    }
  }

  /** The answer's body, or an empty object. Throws the API's refusals as {@link Refusal}. */
  public JsonNode call(String method, String path, @Nullable JsonNode body) {
    return call(method, path, body, Map.of());
  }

  public JsonNode call(
      String method, String path, @Nullable JsonNode body, Map<String, String> headers) {
    try (InputStream in = open(method, path, body, headers, READ_TIMEOUT_MS)) {
      String text = new String(in.readAllBytes(), UTF_8);
      return text.isBlank() ? Json.object() : Json.parse(text);
    } catch (BadInputException e) {
      throw new Failure(url + " does not answer as a Waypost controller does", e);
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  /** The body of a successful answer, to be read as it arrives. */
  public InputStream open(
      String method,
      String path,
      @Nullable JsonNode body,
      Map<String, String> headers,
      int timeoutMs)
      throws IOException {
    var connection =
        (HttpURLConnection) URI.create(url + "/api/v1" + path).toURL().openConnection();
    if (trust != null && connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(trust);
    }
    connection.setRequestMethod(method);
    connection.setConnectTimeout(CONNECT_TIMEOUT_MS);
    connection.setReadTimeout(timeoutMs);
    // The token is for this address alone.
    connection.setInstanceFollowRedirects(false);
    connection.setRequestProperty("Authorization", "Bearer " + token);
    connection.setRequestProperty("Accept", "application/json");
    headers.forEach(connection::setRequestProperty);
    if (body != null) {
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(Json.text(body).getBytes(UTF_8));
      }
    }
    int status = connection.getResponseCode();
    if (status / 100 != 2) {
      throw refusal(status, detail(connection));
    }
    return connection.getInputStream();
  }

  private Failure unreachable(IOException cause) {
    String why =
        cause instanceof SSLException
            ? "its certificate is not accepted (" + cause.getMessage() + "); see --ca-file"
            : cause instanceof SocketTimeoutException ? "it does not answer" : cause.getMessage();
    return new Failure("cannot reach the controller at " + url + ": " + why, cause);
  }

  private static String detail(HttpURLConnection connection) throws IOException {
    String status = "HTTP status " + connection.getResponseCode();
    try (InputStream in = connection.getErrorStream()) {
      return in == null
          ? status
          : Json.parse(new String(in.readNBytes(1 << 20), UTF_8)).path("detail").asString(status);
    } catch (BadInputException notJson) {
      return status;
    }
  }

  private RuntimeException refusal(int status, String detail) {
    if (status == 401) {
      return Refusal.forbidden(url + " does not accept the token; see --token");
    }
    for (Refusal.Kind kind : Refusal.Kind.values()) {
      if (kind.status == status) {
        return status == 429 ? Refusal.unavailable(detail) : new Refusal(kind, detail);
      }
    }
    return new Failure(url + " answered: " + detail);
  }
}
