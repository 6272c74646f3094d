package io.waypost.controller.internal.formats.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.southbound.session.AllowList;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  record Peer(String address, @Nullable Long asn, @Nullable String password) {}

  private static final Setting<List<Peer>> PEERS =
      Setting.object("peer", Peer.class, "").repeated();
  private static final Setting<Duration> QUIET = Setting.duration("quiet", "").orElse("5s");

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();
  private final SettingsReader reader = reader();

  @Test
  void aFlagWinsOverAVariableWhichWinsOverTheFile() throws IOException {
    Settings settings =
        reader.read(
            Map.of("http-port", List.of("1")),
            Map.of("WAYPOST_HTTP_PORT", "2", "WAYPOST_PCEP_PORT", "2", "WAYPOST_ASN", ""),
            file("http-port: 3\npcepPort: 3\nbgp_port: 3\nquiet: 1.5m\ndb-url:\n"));

    assertThat(settings.get(ServeSettings.HTTP_PORT)).isEqualTo(1);
    assertThat(settings.get(ServeSettings.PCEP_PORT)).isEqualTo(2);
    assertThat(settings.get(ServeSettings.BGP_PORT)).isEqualTo(3);
    assertThat(settings.get(ServeSettings.ASN)).isEqualTo(64512);
    assertThat(settings.get(QUIET)).isEqualTo(Duration.ofSeconds(90));
    assertThat(settings.find(ServeSettings.DB_URL)).isEmpty();
  }

  @Test
  void recordsAreWrittenAlikeInAllThreePlaces() throws IOException {
    var peers = List.of(new Peer("192.0.2.1", 7L, "a, b: c"), new Peer("2001:db8::1", null, null));
    String first = "{address: 192.0.2.1, asn: 7, password: 'a, b: c'}";
    String second = "{address: '2001:db8::1'}";
    Path file =
        file(
            """
            peer:
              - address: 192.0.2.1 # the reflector
                asn: 7
                password: "a, b: c"
              - address: 2001:db8::1
            """);

    assertThat(
            List.of(
                reader.read(Map.of("peer", List.of(first, second)), Map.of(), null),
                reader.read(
                    Map.of(), Map.of("WAYPOST_PEER", "[" + first + "," + second + "]"), null),
                reader.read(Map.of(), Map.of("WAYPOST_CONFIG", file.toString()), null)))
        .allSatisfy(settings -> assertThat(settings.get(PEERS)).isEqualTo(peers));
  }

  @Test
  void aPasswordThatLooksLikeANumberIsKeptAsWritten() throws IOException {
    Path file =
        file(
            "db-password: 0123\npeer: [{address: a, password: 0123}, {address: b, password: 1.50}]");

    Settings settings = reader.read(Map.of(), Map.of(), file);

    assertThat(settings.get(ServeSettings.DB_PASSWORD)).isEqualTo("0123");
    assertThat(settings.get(PEERS)).extracting(Peer::password).containsExactly("0123", "1.50");
  }

  @Test
  void aFileFromWindowsReadsTheSame() throws IOException {
    Path file = folder.resolve("windows.yaml");
    Files.writeString(file, "\uFEFFasn: 7\r\nlisten: '::1'\r\n", StandardCharsets.UTF_16LE);

    assertThat(reader.read(Map.of(), Map.of(), file).get(ServeSettings.ASN)).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          htp-port: 1             | line 2: unknown setting htp-port (did you mean http-port?)
          http-port: 70000        | line 2: http-port: expected a whole number from 0 to 65535, not '70000'
          http-port: [1, 2]       | line 2: http-port takes one value, not a list
          asn: 2                  | line 2: asn is given twice
          allow: [10.0.0.0/33]    | line 2: allow: expected a prefix length from 0 to 32, not '10.0.0.0/33'
          listen: example.invalid | line 2: listen: expected an IPv4 or IPv6 address, not 'example.invalid'
          quiet: 5                | line 2: quiet: expected a time such as 500ms, 30s, 5m, 2h or 7d, not '5'
          peer: [{adress: a}]     | line 2: peer: unknown field adress (did you mean address?)
          db-url: mysql://u:pw@h  | line 2: db-url: expected a URL such as jdbc:postgresql://host:5432/waypost?user=waypost
          db-password: {a: b}     | line 2: db-password takes one value, not a mapping
          a: b: c                 | line 2: mapping values are not allowed here
          """)
  void aMistakeIsNamedByFileLineAndCause(String line, String message) throws IOException {
    Path file = file("asn: 1\n" + line);

    assertThatThrownBy(() -> reader.read(Map.of(), Map.of(), file))
        .hasMessage(file + " " + message);
  }

  @Test
  void aMistypedVariableGetsANotice() {
    reader.read(Map.of(), Map.of("WAYPOST_HTTPPORT", "1", "WAYPOST_JAVA_OPTS", "-Xmx4g"), null);

    assertThat(notices)
        .containsExactly("waypost: ignoring WAYPOST_HTTPPORT (did you mean WAYPOST_HTTP_PORT?)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                         | 127.9.0.1 ::1          | 192.0.2.1 ::2 128.0.0.0
          192.0.2.128/25,2001:db8::/32 | 192.0.2.255 2001:db8:ffff::1 | 192.0.2.127 127.0.0.1 2001:db9::
          192.0.2.77/24              | 192.0.2.1              | 192.0.3.77
          192.0.2.1                  | 192.0.2.1 ::ffff:192.0.2.1 | 192.0.2.0
          0.0.0.0/0                  | 0.0.0.1 255.255.255.255 | ::1
          ::/0                       | ::1 ffff::1            | 192.0.2.1
          2001:db8:1::/49            | 2001:db8:1:7fff::      | 2001:db8:1:8000:: 2001:db8:3:: 3001:db8:1::
          """)
  void theAllowListIsLoopbackUnlessGiven(String allow, String admitted, String refused) {
    Settings settings = reader.read(Map.of(), Map.of("WAYPOST_ALLOW", allow), null);

    var list = new AllowList(settings.get(AllowList.ALLOW));

    assertThat(admitted.split(" ", -1)).allMatch(peer -> list.test(Values.address(peer)));
    assertThat(refused.split(" ", -1)).noneMatch(peer -> list.test(Values.address(peer)));
  }

  private SettingsReader reader() {
    List<Setting<?>> known = new ArrayList<>(ServeSettings.ALL);
    known.addAll(List.of(PEERS, QUIET, AllowList.ALLOW));
    return new SettingsReader(known, notices::add);
  }

  private Path file(String yaml) throws IOException {
    return Files.writeString(folder.resolve("waypost.yaml"), yaml);
  }
}
