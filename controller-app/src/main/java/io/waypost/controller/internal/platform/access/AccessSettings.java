package io.waypost.controller.internal.platform.access;

import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Settings for who may use the API, how, and how much. */
public final class AccessSettings {
  public static final Setting<String> TOKEN =
      Setting.of(
              "token",
              "TEXT",
              AccessSettings::token,
              "The admin token. Without it, one is made and kept in the data dir.")
          .secret();
  public static final Setting<Path> TLS_CERTIFICATE =
      Setting.path("tls-certificate", "PEM certificate chain; turns the HTTP port into HTTPS.");
  public static final Setting<Path> TLS_KEY = Setting.path("tls-key", "PEM private key for HTTPS.");
  static final Setting<String> OIDC_ISSUER =
      Setting.of(
          "oidc-issuer", "URL", AccessSettings::issuer, "Also accept this provider's tokens.");
  static final Setting<String> OIDC_AUDIENCE =
      Setting.text("oidc-audience", "The audience that such a token must name.").orElse("waypost");
  static final Setting<String> OIDC_ROLES_CLAIM =
      Setting.text("oidc-roles-claim", "The claim with its roles; dots lead into nested claims.")
          .orElse("roles");
  static final Setting<String> OIDC_ROLE_PREFIX =
      Setting.text(
          "oidc-role-prefix", "What comes before viewer, operator or admin in that claim.");
  public static final Setting<Boolean> PRIVATE_METRICS =
      Setting.toggle("private-metrics", "Ask for a token at /actuator/prometheus.");
  public static final Setting<Integer> MAX_BODY_MIB =
      Setting.integer("max-body-mib", 1, 1024, "The largest request body, in MiB.").orElse("16");
  public static final Setting<Duration> COMPUTE_BUDGET =
      Setting.duration(
              "compute-budget", "Computing time for each caller per minute; 0 for no limit.")
          .orElse("60s");

  public static final List<Setting<?>> ALL =
      List.of(
          TOKEN,
          TLS_CERTIFICATE,
          TLS_KEY,
          OIDC_ISSUER,
          OIDC_AUDIENCE,
          OIDC_ROLES_CLAIM,
          OIDC_ROLE_PREFIX,
          PRIVATE_METRICS,
          MAX_BODY_MIB,
          COMPUTE_BUDGET);

  public static String url(Settings settings, String host, int port) {
    String scheme = settings.isGiven(TLS_CERTIFICATE) ? "https" : "http";
    return scheme + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  /** Refuses a certificate and key with which no handshake could succeed. */
  public static void check(Settings settings) {
    if (settings.isGiven(TLS_CERTIFICATE) != settings.isGiven(TLS_KEY)) {
      throw Refusal.malformed("--tls-certificate and --tls-key go together");
    } else if (settings.isGiven(TLS_KEY)) {
      TlsCredentials.read(
          settings.get(TLS_CERTIFICATE).toAbsolutePath(), settings.get(TLS_KEY).toAbsolutePath());
    }
  }

  private static String token(String text) {
    if (!text.strip().matches("[ -~]{1,1024}")) {
      throw new IllegalArgumentException("expected up to 1024 printable ASCII characters");
    }
    return text.strip();
  }

  private static String issuer(String text) {
    URI url = URI.create(text);
    boolean local = String.valueOf(url.getHost()).matches("localhost|127(\\.\\d+){3}|\\[::1]");
    if (url.getHost() == null
        || !("https".equals(url.getScheme()) || (local && "http".equals(url.getScheme())))) {
      throw new IllegalArgumentException("expected an https URL");
    }
    return text;
  }
}
