package io.waypost.controller.internal.pcep;

import static io.waypost.controller.internal.pcep.PcepSettings.TLS_CA;
import static io.waypost.controller.internal.pcep.PcepSettings.TLS_CERTIFICATE;
import static io.waypost.controller.internal.pcep.PcepSettings.TLS_KEY;

import io.netty.channel.Channel;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.waypost.controller.internal.config.Setting;
import io.waypost.controller.internal.config.Settings;
import io.waypost.controller.internal.failure.Refusal;
import io.waypost.engine.topology.Addresses;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** PCEP over TLS with certificates on both sides (RFC 8253). */
final class Pceps {
  private static final int IP_ADDRESS_NAME = 7;

  private Pceps() {}

  /** Null if it is not configured. What is configured and cannot be used stops the start. */
  static @Nullable SslContext context(Settings settings) {
    List<Setting<Path>> needed = List.of(TLS_CERTIFICATE, TLS_KEY, TLS_CA);
    if (needed.stream().noneMatch(settings::isGiven)) {
      return null;
    }
    for (Setting<Path> setting : needed) {
      Path file =
          settings
              .find(setting)
              .orElseThrow(() -> Refusal.malformed("PCEPS also needs --" + setting));
      if (!Files.isReadable(file)) {
        throw Refusal.malformed("--" + setting + ": cannot read " + file);
      }
    }
    try {
      return SslContextBuilder.forServer(
              settings.get(TLS_CERTIFICATE).toFile(), settings.get(TLS_KEY).toFile())
          .trustManager(settings.get(TLS_CA).toFile())
          .clientAuth(ClientAuth.REQUIRE)
          .protocols("TLSv1.3", "TLSv1.2")
          .build();
    } catch (SSLException | IllegalArgumentException e) {
      throw Refusal.malformed(
          "cannot set up PCEPS: "
              + e.getMessage()
              + " (expected PEM certificates and an unencrypted PKCS #8 key)");
    }
  }

  /**
   * RFC 8253 section 3.4: a certificate that names IP addresses is good for those alone, so that
   * one router cannot pass for another. Returns what is wrong, or null.
   */
  static @Nullable String mismatch(Channel channel, InetAddress peer) {
    SslHandler tls = channel.pipeline().get(SslHandler.class);
    if (tls == null) {
      return null;
    }
    try {
      var names =
          ((X509Certificate) tls.engine().getSession().getPeerCertificates()[0])
              .getSubjectAlternativeNames();
      List<InetAddress> addresses =
          names == null
              ? List.of()
              : names.stream()
                  .filter(name -> name.get(0).equals(IP_ADDRESS_NAME))
                  .flatMap(name -> Addresses.parse(name.get(1).toString()).stream())
                  .toList();
      return addresses.isEmpty() || addresses.contains(peer)
          ? null
          : "its certificate is for " + addresses.stream().map(Addresses::format).toList();
    } catch (SSLException | GeneralSecurityException e) {
      return "its certificate cannot be read: " + e.getMessage();
    }
  }
}
