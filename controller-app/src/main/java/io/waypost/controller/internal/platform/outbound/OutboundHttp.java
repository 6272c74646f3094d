package io.waypost.controller.internal.platform.outbound;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Makes requests to exactly the address given: never through a proxy, nor on a redirect. */
public final class OutboundHttp {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  /** A request failed. The message is for users, and never holds the address. */
  public static final class RequestFailed extends IOException {
    private static final long serialVersionUID = 1;

    public RequestFailed(String message) {
      super(message);
    }
  }

  /** Made on first use: most controllers need none, and a client costs time at start. */
  private static final class Shared {
    static final OutboundHttp HTTP = new OutboundHttp(builder().build());
  }

  private final HttpClient client;

  private OutboundHttp(HttpClient client) {
    this.client = client;
  }

  /** Trusts the JVM's certificate authorities. */
  public static OutboundHttp shared() {
    return Shared.HTTP;
  }

  public static OutboundHttp with(SSLContext tls) {
    return new OutboundHttp(builder().sslContext(tls).build());
  }

  /** Throws {@link IllegalArgumentException} unless it is an address to send to. */
  public static String checkedUrl(String url) {
    try {
      var uri = new URI(url);
      if (List.of("http", "https").contains(String.valueOf(uri.getScheme()))
          && uri.getHost() != null
          && uri.getPort() != 0
          && uri.getPort() <= 65_535
          && uri.getRawUserInfo() == null
          && uri.getRawFragment() == null) {
        return url;
      }
    } catch (URISyntaxException e) {
      // Refused below.
    }
    throw new IllegalArgumentException(
        "expected an http or https address with a host, and without a user or a fragment");
  }

  /** What to say of a status that is not a success. */
  public static String complaint(int status) {
    return "it answered " + status + (status / 100 == 3 ? ", and redirects are not followed" : "");
  }

  /** {@code timeout} covers the whole exchange. */
  public <T> HttpResponse<T> send(
      HttpRequest request, HttpResponse.BodyHandler<T> body, Duration timeout)
      throws RequestFailed, InterruptedException {
    var exchange = client.sendAsync(request, body);
    try {
      // HttpRequest's own timeout covers only the headers, and a slow body could block for ever.
      return exchange.get(timeout.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new RequestFailed("it did not answer within " + timeout.toSeconds() + " s");
    } catch (ExecutionException e) {
      throw new RequestFailed(trouble(e.getCause()));
    } finally {
      exchange.cancel(true);
    }
  }

  private static HttpClient.Builder builder() {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .followRedirects(HttpClient.Redirect.NEVER)
        .proxy(HttpClient.Builder.NO_PROXY)
        .connectTimeout(CONNECT_TIMEOUT);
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
