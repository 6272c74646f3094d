package io.waypost.controller.internal.platform.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import tools.jackson.databind.json.JsonMapper;

/** A webhook's far end on loopback, which answers as it is told to. */
final class Receiver implements AutoCloseable {
  record Delivery(Headers headers, String body) {
    List<String> names() {
      return JsonMapper.shared()
          .readTree(body)
          .get("events")
          .valueStream()
          .map(event -> event.at("/subject/name").asString())
          .toList();
    }
  }

  final List<Delivery> attempts = new CopyOnWriteArrayList<>();
  final List<String> taken = new CopyOnWriteArrayList<>();
  volatile int status = 204;
  volatile String location;
  private final HttpServer server;

  Receiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          int answer = status;
          var delivery =
              new Delivery(
                  exchange.getRequestHeaders(),
                  new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          attempts.add(delivery);
          if (answer == 204) {
            taken.addAll(delivery.names());
          } else if (location != null) {
            exchange.getResponseHeaders().add("Location", location);
          }
          exchange.sendResponseHeaders(answer, -1);
          exchange.close();
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook";
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
