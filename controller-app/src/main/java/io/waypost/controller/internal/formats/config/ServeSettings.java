package io.waypost.controller.internal.formats.config;

import io.waypost.db.internal.Database;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The settings that several features share. */
public final class ServeSettings {
  public static final Setting<Path> DATA_DIR =
      Setting.path("data-dir", "Where the admin token and the embedded database are kept.")
          .orElse("~/.waypost");
  public static final Setting<String> DB_URL =
      Setting.of(
              "db-url",
              "URL",
              ServeSettings::jdbcUrl,
              "JDBC URL of an external PostgreSQL. Without it, one runs in the data dir.")
          .secret();
  public static final Setting<String> DB_PASSWORD =
      Setting.text("db-password", "The external database's password, if not in the URL.").secret();
  public static final Setting<InetAddress> LISTEN =
      Setting.of("listen", "ADDRESS", Values::address, "The address of all listeners.")
          .orElse("127.0.0.1");
  public static final Setting<Integer> HTTP_PORT =
      Setting.integer("http-port", 0, 65535, "Port of the API and the web UI.").orElse("8080");
  public static final Setting<Integer> PCEP_PORT =
      Setting.integer("pcep-port", 0, 65535, "Port for PCEP.").orElse("4189");
  public static final Setting<Integer> BGP_PORT =
      Setting.integer("bgp-port", 0, 65535, "Port for BGP; 1179 where 179 is not permitted.")
          .orElse("179");
  public static final Setting<Long> ASN =
      Setting.whole("asn", 1, 0xFFFF_FFFFL, "Our AS number.").orElse("64512");

  public static final List<Setting<?>> ALL =
      List.of(DATA_DIR, DB_URL, DB_PASSWORD, LISTEN, HTTP_PORT, PCEP_PORT, BGP_PORT, ASN);

  public static Optional<Database.Address> externalDatabase(Settings settings) {
    return settings
        .find(DB_URL)
        .map(url -> new Database.Address(url, settings.find(DB_PASSWORD).orElse(null)));
  }

  private static String jdbcUrl(String text) {
    if (!text.startsWith("jdbc:postgresql:")) {
      throw new IllegalArgumentException(
          "expected a URL such as jdbc:postgresql://host:5432/waypost?user=waypost");
    }
    return text;
  }
}
