package io.waypost.controller.internal.platform.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.testing.Run;
import io.waypost.controller.internal.testing.TestController;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpsTest {
  private static final char[] PASSWORD = "secret".toCharArray();

  @TempDir static Path folder;
  private static KeyStore keys;
  private static String certificate;
  private static String key;

  @BeforeAll
  static void makeCertificate() throws Exception {
    Path store = folder.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    new ProcessBuilder(
            List.of(
                keytool,
                "-genkeypair",
                "-alias",
                "api",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                "secret",
                "-keystore",
                store.toString()))
        .start()
        .waitFor();
    keys = KeyStore.getInstance(store.toFile(), PASSWORD);
    certificate = pem("chain.pem", "CERTIFICATE", keys.getCertificate("api").getEncoded());
    key = pem("key.pem", "PRIVATE KEY", keys.getKey("api", PASSWORD).getEncoded());
  }

  @Test
  void theApiIsServedOverTlsOnly() throws Exception {
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(keys);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);

    try (var pce = TestController.start("--tls-certificate", certificate, "--tls-key", key)) {
      String url = Files.readString(pce.dataDir().resolve("url")).strip();
      var request =
          HttpRequest.newBuilder(URI.create(url + "/api/v1/status"))
              .header("Authorization", "Bearer " + TestController.TOKEN);
      var client = HttpClient.newBuilder().sslContext(tls).build();

      assertThat(url).startsWith("https://");
      assertThat(client.send(request.build(), HttpResponse.BodyHandlers.ofString()).body())
          .contains("\"role\":\"active\"");
      assertThat(pce.get("/status").status()).isEqualTo(400);
      String token = "--token=" + TestController.TOKEN;
      assertThat(Run.waypost("status", "--url", url, token).err()).contains("see --ca-file");
      assertThat(Run.waypost("status", "--url", url, token, "--ca-file", certificate).exitCode())
          .isZero();
    }
  }

  @Test
  void filesThatCannotWorkAreRefusedBeforeTheStart() throws Exception {
    var stranger = KeyPairGenerator.getInstance("EC").generateKeyPair().getPrivate();
    String otherKey = pem("other.pem", "PRIVATE KEY", stranger.getEncoded());

    assertRefused("go together", "--tls-key", key);
    assertRefused("holds no certificate", "--tls-certificate", key, "--tls-key", key);
    assertRefused("no such file", "--tls-certificate", certificate, "--tls-key", key + ".gone");
    assertRefused("not the key of", "--tls-certificate", certificate, "--tls-key", otherKey);
  }

  private static void assertRefused(String message, String... options) {
    assertThatThrownBy(() -> AccessSettings.check(TestController.settings(options)))
        .hasMessageContaining(message);
  }

  private static String pem(String name, String label, byte[] der) throws Exception {
    String text =
        "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
            .formatted(label, Base64.getMimeEncoder().encodeToString(der));
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
