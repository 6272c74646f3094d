package io.waypost.controller.internal.planning.traffic;

import static io.waypost.controller.internal.planning.traffic.MockPrometheus.answering;
import static io.waypost.controller.internal.planning.traffic.MockPrometheus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.waypost.controller.internal.control.timing.ManualClock;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.planning.traffic.SourceStatus.SourceState;
import io.waypost.controller.internal.planning.traffic.SourceStatus.UnusedSeries;
import io.waypost.controller.internal.testing.Tools;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.lab.internal.Drawing;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcePollerTest {
  private static final String LINKS = "'links': {'query': '8 * x{a=~`b+&c`}'}";
  private static final String QUERY = "8 * x{a=~`b+&c`}";

  private final ManualClock clock = new ManualClock(Instant.parse("2026-01-01T00:00:00Z"));
  private final MeasuredTraffic traffic = new MeasuredTraffic(clock, Duration.ofMinutes(15));
  private final MockPrometheus prometheus = new MockPrometheus(clock);
  private Topology topology =
      Topology.of(
          List.of(
              Node.builder("A")
                  .routerId(Addresses.of("192.0.2.1"))
                  .routerIdV6(Addresses.of("2001:db8::1"))
                  .build(),
              Node.builder("B").build(),
              Node.builder("C").build()),
          List.of(
              link("A", "B", "10.0.0.0")
                  .localAddressV6(Addresses.of("2001:db8:1::"))
                  .localId(7)
                  .build(),
              link("B", "A", "10.0.0.1").build(),
              link("A", "C", "10.9.9.9").build(),
              link("B", "C", "10.9.9.9").build()));

  private static Link.Builder link(String from, String to, String address) {
    return Link.builder(from + "-" + to, from, to)
        .localAddress(Addresses.of(address))
        .maxBandwidthBps(1000);
  }

  @AfterEach
  void stop() {
    prometheus.close();
  }

  private static TrafficSource source(String url, String fields, TrafficSource earlier) {
    String json = "{'url': '" + url + "', " + fields + "}";
    return TrafficSourceForm.read(Value.of(Json.parse(json.replace('\'', '"'))), earlier);
  }

  private SourcePoller poller(String name, String url, String fields) {
    return new SourcePoller(
        name, source(url, fields, null), traffic, () -> topology, Map::of, clock);
  }

  private SourcePoller poller(String fields) {
    return poller("noc", prometheus.url(), fields);
  }

  private SourceStatus poll(SourcePoller poller, String... series) {
    clock.advance(Duration.ofSeconds(30));
    prometheus.set(QUERY, series);
    poller.poll();
    return poller.status();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'link': 'A-B'                                       | A-B
      'address': '10.0.0.1'                               | B-A
      'address': '10.0.0.1/31', 'host': 'unknown'         | B-A
      'address': '2001:DB8:1:0::0'                        | A-B
      'address': '10.9.9.9', 'host': 'B'                  | B-C
      'host': 'A', 'interface': 'et-0'                    | A-B
      'host': '192.0.2.1:57400', 'interface': 'et-1'      | does not leave A
      'host': '[2001:db8::1]:9100', 'interface': 'et-0'   | A-B
      'host': 'b.example.net:161', 'interface': 'et-0'    | B-A
      'host': 'A', 'index': '7', 'link': ''               | A-B
      'address': '10.9.9.9'                               | it fits the links A-C and B-C
      'link': 'A-B', 'address': '10.0.0.1'                | it fits the links A-B and B-A
      """)
  void labelsNameOneLinkOrTheSeriesIsIgnored(String labels, String expected) {
    String fields =
        """
        'links': {'query': '%s', 'labels': {'router': 'host', 'ifIndex': 'index'}},
        'routers': {'b.example.net': 'B'},
        'interfaces': {'A': {'et-0': 'A-B', 'et-1': 'B-A'}, 'B': {'et-0': '10.0.0.1'}}""";
    SourceStatus status = poll(poller(fields.formatted(QUERY)), labels + " = 99.6");

    if (expected.contains(" ")) {
      assertThat(status.links().measured()).isZero();
      assertThat(status.links().ignored())
          .singleElement()
          .extracting(UnusedSeries::reason)
          .asString()
          .contains(expected);
    } else {
      assertThat(traffic.ofLink(expected)).hasValue(100);
    }
  }

  @Test
  void seriesThatMatchNothingAreListedWithWhatIsLacking() {
    SourceStatus status =
        poll(
            poller(LINKS),
            "'link': 'A-B' = 0",
            "'router': 'X', 'interface': 'e0' = 1",
            "'router': 'A', 'interface': 'e0', 'ifIndex': '7' = 1",
            "'address': 'localhost' = 1",
            " = 1");

    assertThat(traffic.ofLink("A-B")).hasValue(0);
    assertThat(status.links().unmatched())
        .containsExactly(
            new UnusedSeries(
                "{interface=\"e0\", router=\"X\"}", "there is no router X; add it to routers"),
            new UnusedSeries(
                "{ifIndex=\"7\", interface=\"e0\", router=\"A\"}", "interfaces has no e0 of A"),
            new UnusedSeries("{address=\"localhost\"}", "no link leaves from localhost"),
            new UnusedSeries(
                "{}", "it has no label for a link, an address, or a router and its interface"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'a': '' = NaN                     | not a finite number
      'a': '' = +Inf                    | not a finite number
      'a': '' = -1                      | negative
      'a': '' = 1e300                   | too large
      'a': '' = 2001                    | more than twice the line rate
      '__name__': 'ifHCOutOctets' = 5   | it is a counter
      """)
  void aValueThatIsNoRateLeavesTheLinkMissing(String series, String reason) {
    SourcePoller poller = poller(LINKS);
    poll(poller, "'link': 'A-B' = 5");
    SourceStatus status =
        poll(
            poller,
            "'link': 'A-B', " + series,
            "'link': 'B-A', '__name__': 'link:octets:rate' = 6");

    assertThat(status.links().ignored().get(0).reason()).contains(reason);
    assertThat(status.links().missing()).containsExactly("A-B");
    assertThat(traffic.ofLink("A-B")).isEmpty();
    assertThat(traffic.isLinkMissing("A-B")).isTrue();
    assertThat(traffic.ofLink("B-A")).hasValue(6);
  }

  @Test
  void duplicatesCountOnceIfTheyAgreeAndOtherwiseNotAtAll() {
    SourceStatus status =
        poll(
            poller(LINKS),
            "'link': 'A-B' = 5",
            "'address': '10.0.0.0' = 5",
            "'link': 'B-A' = 1",
            "'link': 'B-A', 'n': '2' = 2",
            "'link': 'B-A', 'n': '3' = 1");

    assertThat(traffic.ofLink("A-B")).hasValue(5);
    assertThat(traffic.ofLink("B-A")).isEmpty();
    assertThat(status.links().ignoredCount()).isEqualTo(4);
  }

  @Test
  void anAnswerThatACacheRepeatsGrowsOld() {
    long then = clock.instant().getEpochSecond();
    prometheus.fault =
        answering(200, vector("{'metric': {'link': 'A-B'}, 'value': [" + then + ", '5']}"));
    SourcePoller poller = poller(LINKS);
    assertThat(poll(poller).state()).isEqualTo(SourceState.UP);
    clock.advance(Duration.ofSeconds(61));

    assertThat(poll(poller).state()).isEqualTo(SourceState.EMPTY);
    assertThat(traffic.isLinkMissing("A-B")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      400 | {'status': 'error', 'error': 'parse error'}  | it answered 400: parse error
      401 | {'error': 'sesame is wrong'}                 | it answered 401: *** is wrong
      503 | <html>                                       | it answered 503
      200 | <html>                                       | not that of Prometheus
      200 | {'status': 'success'}                        | not that of Prometheus
      200 | {'status': 'success', 'data': {'result': [{'metric': {'link': 'A-B'}, 'value': [1767225660, '9']} | not that of Prometheus
      200 | {'status': 'success', 'data': {'result': [{'value': [ | not that of Prometheus
      200 | {'status': 'success', 'data': {'resultType': 'matrix', 'result': []}} | not an instant vector
      200 | {'data': {'result': [1, '1']}}               | not an instant vector
      200 | {'status': 'success', 'data': {'result': []}} | no series gives
      """)
  void aFailedPollWithdrawsItsRatesUntilOneSucceeds(int code, String body, String error) {
    SourcePoller poller = poller(LINKS + ", 'auth': 'bearer', 'secret': 'sesame'");
    Instant success = poll(poller, "'link': 'A-B' = 5").lastPoll();
    prometheus.fault = answering(code, body);
    SourceStatus status = poll(poller);

    assertThat(status.error()).contains(error);
    assertThat(status.lastSuccess()).isEqualTo(success);
    assertThat(traffic.ofLink("A-B")).isEmpty();
    assertThat(traffic.isLinkMissing("A-B")).isTrue();
    assertThat(traffic.isLinkMissing("B-A")).as("it was never measured").isFalse();

    prometheus.fault = null;
    assertThat(poll(poller, "'link': 'A-B' = 6").error()).isNull();
    assertThat(traffic.ofLink("A-B")).hasValue(6);
    assertThat(prometheus.authorizations).containsOnly("Bearer sesame");
  }

  @Test
  void aRedirectIsNotFollowed() {
    try (var other = new MockPrometheus(clock)) {
      prometheus.fault =
          exchange -> {
            exchange.getResponseHeaders().add("Location", other.url() + "/api/v1/query?query=x");
            answering(307, "").handle(exchange);
          };
      assertThat(poll(poller(LINKS)).error())
          .isEqualTo("links: it answered 307, and redirects are not followed");
      assertThat(other.authorizations).isEmpty();
    }
  }

  @Test
  void anAnswerIsLimitedInTimeInBytesAndInSeries() {
    prometheus.fault = exchange -> exchange.sendResponseHeaders(200, 0);
    assertThat(poll(poller(LINKS + ", 'timeoutSeconds': 1")).error())
        .endsWith("did not answer within 1 s");

    SourcePoller patient = poller(LINKS + ", 'timeoutSeconds': 60");
    prometheus.fault =
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(new byte[1 << 16]);
          }
        };
    assertThat(poll(patient).error()).endsWith("larger than 32 MiB");

    prometheus.fault = answering(200, vector(String.join(",", Collections.nCopies(200_001, "{}"))));
    assertThat(poll(patient).error()).endsWith("more than 200000 series");
  }

  @Test
  void failuresBackOffAndASourceIsAwaitedUntilItsFirstRate() {
    traffic.expect(Set.of("noc"));
    SourcePoller poller = poller(LINKS);
    prometheus.fault = answering(503, "");
    for (int second = 0; second < 14; second++) {
      poller.pollIfDue();
      clock.advance(Duration.ofSeconds(1));
    }
    assertThat(prometheus.authorizations).as("at 0, 2 and 6 s").hasSize(3);
    assertThat(traffic.awaitsSource()).isTrue();

    prometheus.fault = null;
    poll(poller, "'link': 'A-B' = 5");
    assertThat(traffic.awaitsSource()).isFalse();
  }

  @Test
  void aSourceWithdrawsOnlyItsOwnRatesAndForgetsALinkThatHasGone() {
    SourcePoller first = poller(LINKS);
    poll(first, "'link': 'A-B' = 5", "'link': 'B-A' = 5", "'link': 'A-C' = 5");
    poll(poller("twin", prometheus.url(), LINKS), "'link': 'A-B' = 6");
    traffic.take(topology.link(1), new Reading.Rate(clock.instant(), 7));
    poll(first);

    assertThat(traffic.ofLink("A-B")).hasValue(6);
    assertThat(traffic.ofLink("B-A")).hasValue(7);
    assertThat(traffic.isLinkMissing("A-B")).isFalse();
    topology = Drawing.of("A-B:10");
    assertThat(poll(first).links().missing()).containsExactly("A-B", "B-A");
  }

  @Test
  void httpsTrustsTheGivenAuthorityAndSendsBasicCredentials(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Tools.run(
        List.of(
            keytool,
            "-genkeypair",
            "-alias",
            "tls",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:127.0.0.1",
            "-storepass",
            "changeit",
            "-keystore",
            file.toString()));
    KeyStore store = KeyStore.getInstance(file.toFile(), "changeit".toCharArray());
    var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, "changeit".toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create(MockPrometheus.ANY_PORT, 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    String pem =
        "-----BEGIN CERTIFICATE-----\\r\\n%s\\r\\n-----END CERTIFICATE-----"
            .formatted(
                Base64.getEncoder().encodeToString(store.getCertificate("tls").getEncoded()));

    try (var secure = new MockPrometheus(server, clock)) {
      secure.set(QUERY, "'link': 'A-B' = 5");
      String url = secure.url().replace("http", "https") + "/";
      // The example of RFC 7617 section 2.
      String fields =
          LINKS
              + ", 'timeoutSeconds': 60, 'auth': 'basic', 'username': 'Aladdin', 'secret': 'open sesame'";
      assertThat(poll(poller("noc", url, fields)).error()).startsWith("links: TLS failed");
      assertThat(poll(poller("noc", url, fields + ", 'caPem': '" + pem + "'")).error()).isNull();
      assertThat(secure.authorizations).containsExactly("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ftp://127.0.0.1:1          | 'paused': true                          | url: expected an http
      http://me:sesame@127.0.0.1:1 | 'paused': true                        | url: expected an http
      http://127.0.0.1:1?sesame  | 'paused': true                          | url: expected the server's address
      http://127.0.0.1:1         | 'secret': 'sesame'                      | secret: needs auth
      http://127.0.0.1:1         | 'auth': 'bearer', 'secret': 'sesame\\nX: y' | secret: expected text
      http://127.0.0.1:1         | 'auth': 'basic', 'secret': 'sesame'     | username: is required
      http://127.0.0.1:2         | 'auth': 'bearer'                        | secret: is required
      https://127.0.0.1:1        | 'caPem': '/etc/sesame.pem'              | caPem: expected the text
      https://127.0.0.1:1        | 'caPem': 'BEGIN PRIVATE KEY sesame'     | caPem: holds a private key
      http://127.0.0.1:1         | 'lsps': {'query': 'q', 'labels': {'address': 'a'}} | lsps.labels.address: unknown field
      http://127.0.0.1:1         | 'intervalSeconds': 0                    | intervalSeconds: must be
      """)
  void aBadSourceIsRefusedWithoutQuotingASecret(String url, String fields, String message) {
    TrafficSource earlier =
        source("http://127.0.0.1:1", LINKS + ", 'auth': 'bearer', 'secret': 'old'", null);
    assertThatThrownBy(() -> source(url, LINKS + ", " + fields, earlier))
        .hasMessageContaining(message)
        .hasMessageNotContaining("sesame");
  }
}
