package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.settings.PcepSettings.TLS_CA;
import static io.waypost.controller.internal.southbound.pcep.settings.PcepSettings.TLS_CERTIFICATE;
import static io.waypost.controller.internal.southbound.pcep.settings.PcepSettings.TLS_FINGERPRINTS;
import static io.waypost.controller.internal.southbound.pcep.settings.PcepSettings.TLS_KEY;
import static java.util.Objects.requireNonNullElse;

import io.netty.channel.Channel;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.access.TlsCredentials;
import io.waypost.controller.internal.southbound.pcep.settings.Fingerprints;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** PCEP over TLS with certificates on both sides (RFC 8253). */
final class Pceps {
  /** Of our own certificate, for routers that trust by fingerprint. */
  final String fingerprint;

  private final KeyManagerFactory keys;
  private final Set<String> trusted;
  private final @Nullable X509TrustManager authorities;

  /** Null if it is not configured. What is configured and cannot be used stops the start. */
  static @Nullable Pceps of(Settings settings) {
    if (Stream.of(TLS_CERTIFICATE, TLS_KEY, TLS_CA).noneMatch(settings::isGiven)
        && settings.get(TLS_FINGERPRINTS).isEmpty()) {
      return null;
    }
    for (Setting<Path> file : List.of(TLS_CERTIFICATE, TLS_KEY)) {
      if (!settings.isGiven(file)) {
        throw Refusal.malformed("PCEPS also needs --" + file);
      }
    }
    try {
      return new Pceps(settings);
    } catch (GeneralSecurityException | IOException e) {
      throw Refusal.malformed("cannot set up PCEPS: " + e.getMessage());
    }
  }

  private Pceps(Settings settings) throws GeneralSecurityException, IOException {
    var ours = TlsCredentials.read(settings.get(TLS_CERTIFICATE), settings.get(TLS_KEY));
    fingerprint = Fingerprints.of(ours.chain().get(0));
    KeyStore store = emptyStore();
    store.setKeyEntry("pce", ours.key(), new char[0], ours.chain().toArray(X509Certificate[]::new));
    keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(store, new char[0]);
    trusted = Set.copyOf(settings.get(TLS_FINGERPRINTS));
    authorities = settings.isGiven(TLS_CA) ? authorities(settings.get(TLS_CA)) : null;
  }

  private static X509TrustManager authorities(Path file)
      throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (X509Certificate authority : TlsCredentials.certificates(file)) {
      store.setCertificateEntry(Fingerprints.of(authority), authority);
    }
    var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  /**
   * For one connection only. A shared context would let a client resume an earlier TLS session,
   * which skips the check of its certificate.
   */
  SslContext contextFor(InetAddress peer, RouterSettings settings) {
    List<String> own = requireNonNullElse(settings.tlsFingerprints(), List.of());
    try {
      return SslContextBuilder.forServer(keys)
          .sslProvider(SslProvider.JDK)
          .trustManager(new RouterTrust(peer, own, trusted, authorities))
          .clientAuth(ClientAuth.REQUIRE)
          .protocols("TLSv1.3", "TLSv1.2")
          .build();
    } catch (SSLException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The router's certificate; empty in clear text. */
  static Optional<X509Certificate> certificateOf(Channel channel) {
    SslHandler tls = channel.pipeline().get(SslHandler.class);
    try {
      return tls == null
          ? Optional.empty()
          : Optional.of((X509Certificate) tls.engine().getSession().getPeerCertificates()[0]);
    } catch (SSLPeerUnverifiedException closed) {
      return Optional.empty();
    }
  }
}
