package io.waypost.controller.internal.planning.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.formats.files.Pem;
import io.waypost.controller.internal.platform.outbound.LimitedBody;
import io.waypost.controller.internal.platform.outbound.OutboundHttp;
import io.waypost.controller.internal.platform.outbound.OutboundHttp.RequestFailed;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Runs instant queries by Prometheus's HTTP API. For one thread. */
final class PrometheusClient {
  static final int MAX_ANSWER_BYTES = 32 << 20;
  static final int MAX_SERIES = 200_000;
  private static final int MAX_LABELS = 256;
  private static final int MAX_WARNINGS = 10;
  private static final String NOT_PROMETHEUS = "the answer is not that of Prometheus's query API";
  private static final String NOT_A_VECTOR =
      "the result is not an instant vector; use rate() or irate() on a range";

  private final TrafficSource source;
  private @Nullable OutboundHttp http;

  PrometheusClient(TrafficSource source) {
    this.source = source;
  }

  /**
   * Hands over each series, and returns the server's warnings. If it throws, the series that it has
   * handed over are to be dropped.
   */
  List<String> query(String promql, Consumer<Series> each)
      throws RequestFailed, InterruptedException {
    // A GET, because proxies that guard a server often let nothing else pass.
    String address =
        "%s/api/v1/query?query=%s&timeout=%ds"
            .formatted(source.url(), URLEncoder.encode(promql, UTF_8), source.timeoutSeconds());
    var request =
        HttpRequest.newBuilder(URI.create(address))
            .header("Accept", "application/json")
            .header("User-Agent", "Waypost");
    if (source.auth() != TrafficSource.Auth.NONE) {
      String scheme = source.auth() == TrafficSource.Auth.BASIC ? "Basic " : "Bearer ";
      request.header("Authorization", scheme + credentials());
    }
    var response =
        http()
            .send(
                request.build(),
                head -> new LimitedBody(MAX_ANSWER_BYTES),
                Duration.ofSeconds(source.timeoutSeconds()));
    if (response.body().isEmpty()) {
      throw new RequestFailed("the answer is larger than " + (MAX_ANSWER_BYTES >> 20) + " MiB");
    }
    var answer = new Answer(each);
    boolean isWhole = answer.read(response.body().get());
    String said = answer.error == null ? "" : ": " + shown(answer.error);
    if (response.statusCode() != 200) {
      throw new RequestFailed(OutboundHttp.complaint(response.statusCode()) + said);
    } else if (!isWhole || !answer.isSuccess || !answer.hasResult) {
      throw new RequestFailed(said.isEmpty() ? NOT_PROMETHEUS : "the query failed" + said);
    }
    return answer.warnings.stream().map(this::shown).toList();
  }

  private String credentials() {
    return source.auth() == TrafficSource.Auth.BASIC
        ? Base64.getEncoder()
            .encodeToString((source.username() + ":" + source.secret()).getBytes(UTF_8))
        : String.valueOf(source.secret());
  }

  /** A server may quote the credentials that it turns down. */
  private String shown(String text) {
    String secret = source.secret();
    return Series.cut(
        secret == null ? text : text.replace(credentials(), "***").replace(secret, "***"));
  }

  private OutboundHttp http() throws RequestFailed {
    if (http == null) {
      String pem = source.caPem();
      try {
        http =
            pem == null
                ? OutboundHttp.shared()
                : OutboundHttp.with(Pem.trusting(pem.getBytes(UTF_8)));
      } catch (IOException | GeneralSecurityException e) {
        throw new RequestFailed("caPem cannot be read as PEM certificates");
      }
    }
    return http;
  }

  /** Read token by token, since a tree of a large answer would take many times its size. */
  private static final class Answer {
    private final Consumer<Series> each;
    final List<String> warnings = new ArrayList<>();
    boolean isSuccess;
    boolean hasResult;
    @Nullable String error;

    Answer(Consumer<Series> each) {
      this.each = each;
    }

    /** False unless it is a whole JSON object. */
    boolean read(byte[] body) throws RequestFailed {
      try (JsonParser json = JsonMapper.shared().createParser(body)) {
        if (json.nextToken() != JsonToken.START_OBJECT) {
          return false;
        }
        for (String field = next(json); field != null; field = next(json)) {
          switch (field) {
            case "status" -> isSuccess = "success".equals(json.getValueAsString());
            case "error" -> error = json.getValueAsString();
            case "warnings" -> readWarnings(json);
            case "data" -> readData(json);
            default -> {}
          }
          json.skipChildren();
        }
        return true;
      } catch (JacksonException e) {
        return false;
      }
    }

    private void readWarnings(JsonParser json) {
      if (json.isExpectedStartArrayToken()) {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          if (warnings.size() < MAX_WARNINGS) {
            warnings.add(json.getValueAsString(""));
          }
          json.skipChildren();
        }
      }
    }

    private void readData(JsonParser json) throws RequestFailed {
      if (!json.isExpectedStartObjectToken()) {
        return;
      }
      for (String field = next(json); field != null; field = next(json)) {
        if (field.equals("resultType") && !"vector".equals(json.getValueAsString())) {
          throw new RequestFailed(NOT_A_VECTOR);
        } else if (field.equals("result") && json.isExpectedStartArrayToken()) {
          hasResult = true;
          for (int count = 1; json.nextToken() != JsonToken.END_ARRAY; count++) {
            if (count > MAX_SERIES) {
              throw new RequestFailed("the result has more than " + MAX_SERIES + " series");
            }
            each.accept(series(json));
          }
        }
        json.skipChildren();
      }
    }

    /** One without a plain value, such as a native histogram, gets NaN. */
    private static Series series(JsonParser json) throws RequestFailed {
      if (!json.isExpectedStartObjectToken()) {
        throw new RequestFailed(NOT_A_VECTOR);
      }
      Map<String, String> labels = new TreeMap<>();
      double seconds = Double.NaN;
      double value = Double.NaN;
      for (String field = next(json); field != null; field = next(json)) {
        if (field.equals("metric") && json.isExpectedStartObjectToken()) {
          for (String label = next(json); label != null; label = next(json)) {
            labels.put(label, json.getValueAsString(""));
            json.skipChildren();
            if (labels.size() > MAX_LABELS) {
              throw new RequestFailed("a series has more than " + MAX_LABELS + " labels");
            }
          }
        } else if (field.equals("value") && json.isExpectedStartArrayToken()) {
          seconds = nextNumber(json);
          value = nextNumber(json);
          if (json.nextToken() != JsonToken.END_ARRAY) {
            throw new RequestFailed(NOT_PROMETHEUS);
          }
        }
        json.skipChildren();
      }
      return new Series(labels, Instant.ofEpochMilli(Math.round(seconds * 1000)), value);
    }

    private static double nextNumber(JsonParser json) throws RequestFailed {
      if (!json.nextToken().isScalarValue()) {
        throw new RequestFailed(NOT_PROMETHEUS);
      }
      try {
        return Double.parseDouble(json.getValueAsString(""));
      } catch (NumberFormatException suchAsInf) {
        return Double.NaN;
      }
    }

    /** Goes to the value of an object's next field and returns its name, or null at the end. */
    private static @Nullable String next(JsonParser json) {
      String name = json.nextName();
      if (name != null) {
        json.nextToken();
      }
      return name;
    }
  }
}
