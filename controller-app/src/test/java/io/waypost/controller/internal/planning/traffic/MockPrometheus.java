package io.waypost.controller.internal.planning.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** Answers instant queries on loopback. Single quotes in its JSON stand for double ones. */
final class MockPrometheus implements AutoCloseable {
  static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  final List<String> authorizations = new CopyOnWriteArrayList<>();

  /** Answers in place of the series while it is set. */
  volatile HttpHandler fault;

  private final Map<String, List<String>> seriesByQuery = new ConcurrentHashMap<>();
  private final HttpServer server;
  private final InstantSource clock;

  MockPrometheus(InstantSource clock) {
    this(plainServer(), clock);
  }

  MockPrometheus(HttpServer server, InstantSource clock) {
    this.server = server;
    this.clock = clock;
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Each series is its labels and its value, such as {@code 'link': 'A-B' = 5}. */
  void set(String query, String... series) {
    seriesByQuery.put(query, List.of(series));
  }

  static HttpHandler answering(int status, String body) {
    return exchange -> {
      byte[] bytes = body.replace('\'', '"').getBytes(UTF_8);
      try (exchange) {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(bytes);
      }
    };
  }

  static String vector(String series) {
    return "{'status': 'success', 'data': {'resultType': 'vector', 'result': [" + series + "]}}";
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    authorizations.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
    HttpHandler other = fault;
    if (other != null) {
      other.handle(exchange);
      return;
    }
    String query = exchange.getRequestURI().getRawQuery().replaceAll("^query=|&.*", "");
    String series =
        seriesByQuery.getOrDefault(URLDecoder.decode(query, UTF_8), List.of()).stream()
            .map(each -> each.split(" = ", -1))
            .map(
                parts ->
                    "{'metric': {%s}, 'value': [%se-3, '%s']}"
                        .formatted(parts[0], clock.millis(), parts[1]))
            .collect(Collectors.joining(","));
    boolean isApi = exchange.getRequestURI().getPath().equals("/api/v1/query");
    answering(isApi ? 200 : 404, vector(series)).handle(exchange);
  }

  private static HttpServer plainServer() {
    try {
      return HttpServer.create(ANY_PORT, 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
