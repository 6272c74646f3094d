package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.STATELESS_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.testing.TestController.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.access.TlsCredentials;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Tools;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Message;
import io.waypost.pcep.session.PcepSession;
import io.waypost.pcep.session.SessionConfig;
import io.waypost.pcep.session.SessionListener;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(
    value = OS.LINUX,
    disabledReason = "routers connect from all of 127.0.0.0/8, and TCP-MD5 needs epoll")
class SecureSessionsTest {
  @TempDir static Path folder;
  private static X509Bundle authority;
  private static String[] tlsOptions;

  @AutoClose private final Listening pce = new Listening();

  @BeforeAll
  static void issueCertificates() throws Exception {
    authority =
        new CertificateBuilder()
            .subject("CN=Test CA")
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
    X509Bundle ours = issue("127.0.0.1", authority);
    tlsOptions =
        new String[] {
          "--pcep-tls-certificate",
              Files.writeString(folder.resolve("pce.pem"), ours.getCertificatePathPEM()).toString(),
          "--pcep-tls-key",
              Files.writeString(folder.resolve("pce.key"), ours.getPrivateKeyPEM()).toString(),
          "--pcep-tls-ca",
              Files.writeString(folder.resolve("ca.pem"), authority.getCertificatePEM()).toString()
        };
  }

  private static X509Bundle issue(String address, X509Bundle issuer) throws Exception {
    return new CertificateBuilder()
        .subject("CN=" + address)
        .addSanIpAddress(address)
        .buildIssuedBy(issuer);
  }

  private static SSLContext client(X509Bundle identity) throws Exception {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(
        identity == null ? null : identity.toKeyManagerFactory().getKeyManagers(),
        authority.toTrustManagerFactory().getTrustManagers(),
        null);
    return context;
  }

  private void assertTurnedAway(String peer, String reason) {
    eventually(() -> assertThat(pce.session(peer).lastClose()).isNotNull());
    assertThat(pce.session(peer).lastClose().message()).contains(reason);
    assertThat(pce.loop.calls).isEmpty();
  }

  @Test
  void aRouterWithACertificateReportsOverTls() throws Exception {
    pce.start(tlsOptions)
        .connect("127.1.0.1")
        .startTls(client(issue("127.1.0.1", authority)))
        .establish(STANDARD_OPEN, delegated(1));

    pce.awaitUp("127.1.0.1");
    assertThat(pce.session("127.1.0.1").details())
        .containsEntry("tls", true)
        .containsEntry("lsps", 1);
  }

  /** Our own client sends its ClientHello right behind StartTLS. */
  @Test
  void theLibrarysClientSideSpeaksPcepsToo() throws Exception {
    pce.start(tlsOptions);
    SslContext tls =
        SslContextBuilder.forClient()
            .keyManager(issue("127.1.0.1", authority).toKeyManagerFactory())
            .trustManager(authority.toTrustManagerFactory())
            .build();

    assertThat(dial("127.1.0.1", null, SessionConfig.of(STATELESS_OPEN).withTls(tls)).isSuccess())
        .isTrue();

    pce.awaitUp("127.1.0.1");
  }

  @Test
  void noCertificateOrAForeignOneEndsTheHandshake() throws Exception {
    pce.start(tlsOptions);
    X509Bundle impostor =
        new CertificateBuilder()
            .subject("CN=Test CA")
            .setIsCertificateAuthority(true)
            .buildSelfSigned();

    assertThatThrownBy(
            () -> pce.connect("127.1.0.1").startTls(client(null)).establish(STANDARD_OPEN))
        .isInstanceOf(IOException.class);
    assertThatThrownBy(
            () ->
                pce.connect("127.1.0.2")
                    .startTls(client(issue("127.1.0.2", impostor)))
                    .establish(STANDARD_OPEN))
        .isInstanceOf(IOException.class);

    assertTurnedAway("127.1.0.1", "TLS failed");
    assertTurnedAway("127.1.0.2", "TLS failed");
  }

  @Test
  void anotherRoutersCertificateIsNoGood() throws Exception {
    pce.start(tlsOptions);

    assertRefused(
        "127.1.0.1", client(issue("127.1.0.2", authority)), "its certificate is for [127.1.0.2]");
  }

  private static X509Bundle selfSigned(String address) throws Exception {
    return new CertificateBuilder()
        .subject("CN=router")
        .addSanIpAddress(address)
        .setIsCertificateAuthority(true)
        .buildSelfSigned();
  }

  private static String fingerprint(X509Bundle identity) throws Exception {
    return HexFormat.of()
        .formatHex(
            MessageDigest.getInstance("SHA-256").digest(identity.getCertificate().getEncoded()));
  }

  private static String[] withoutCa(String... more) {
    return Stream.concat(Stream.of(tlsOptions).limit(4), Stream.of(more)).toArray(String[]::new);
  }

  private void assertAdmitted(String peer, SSLContext client) throws IOException {
    pce.connect(peer).startTls(client).establish(STANDARD_OPEN);
    pce.awaitUp(peer);
  }

  /** In the handshake, so that it gets no Open. */
  private void assertRefused(String peer, SSLContext client, String reason) {
    assertThatThrownBy(() -> pce.connect(peer).startTls(client).next())
        .isInstanceOf(IOException.class);
    eventually(
        () ->
            assertThat(pce.session(peer).lastClose())
                .isNotNull()
                .extracting(PeerLog.Note::message)
                .asString()
                .contains("TLS failed", reason));
  }

  @Test
  void aListedFingerprintIsTrustedBesideTheAuthorityButOnlyAtItsAddress() throws Exception {
    X509Bundle listed = selfSigned("127.1.0.1");
    pce.start(
        withoutCa(tlsOptions[4], tlsOptions[5], "--pcep-tls-fingerprint", fingerprint(listed)));

    assertAdmitted("127.1.0.1", client(listed));
    assertAdmitted("127.1.0.2", client(issue("127.1.0.2", authority)));
    assertRefused("127.1.0.3", client(listed), "its certificate is for [127.1.0.1]");
    assertRefused("127.1.0.4", client(selfSigned("127.1.0.4")), "is not valid under --pcep-tls-ca");
    assertRefused("127.1.0.5", client(issue("127.1.0.5", listed)), "is not valid under");
  }

  @Test
  void aRoutersOwnFingerprintsReplaceAllOtherTrust() throws Exception {
    X509Bundle own = selfSigned("192.0.2.1");
    String pinned =
        "{'tlsFingerprints': ['%s', 'sha256:%s']}".formatted("00".repeat(32), fingerprint(own));
    pce.start(tlsOptions).set("127.1.0.1", pinned);
    pce.set("127.1.0.2", pinned);

    assertAdmitted("127.1.0.1", client(own));
    assertRefused(
        "127.1.0.2",
        client(issue("127.1.0.2", authority)),
        "not among the router's tlsFingerprints");
  }

  @Test
  void aWithdrawnFingerprintEndsTheSessionAndCannotBeResumed() throws Exception {
    X509Bundle own = selfSigned("127.1.0.1");
    pce.start(withoutCa())
        .set("127.1.0.1", "{'tlsFingerprints': ['%s']}".formatted(fingerprint(own)));
    SSLContext client = client(own);
    assertAdmitted("127.1.0.1", client);

    assertRefused("127.1.0.2", client, "is not trusted: list it in");
    pce.set("127.1.0.1", "{}");

    eventually(() -> assertThat(pce.session("127.1.0.1").lastClose()).isNotNull());
    assertRefused("127.1.0.1", client, "is not trusted: list it in");
  }

  @Test
  void aFingerprintIsTakenAndShownAsOpensslPrintsIt() throws Exception {
    String openssl = Checkout.tool("openssl").toString();
    Path pem = folder.resolve("router.pem");
    Path key = folder.resolve("router.key");
    Tools.run(
        List.of(
            openssl,
            "req",
            "-x509",
            "-newkey",
            "ec",
            "-pkeyopt",
            "ec_paramgen_curve:P-256",
            "-nodes",
            "-subj",
            "/CN=oslo",
            "-keyout",
            key.toString(),
            "-out",
            pem.toString()));
    String printed =
        Tools.run(
            List.of(openssl, "x509", "-noout", "-fingerprint", "-sha256", "-in", pem.toString()));
    String fingerprint = printed.substring(printed.indexOf('=') + 1).strip();
    var router = TlsCredentials.read(pem, key);
    SslContext tls =
        SslContextBuilder.forClient()
            .keyManager(router.key(), router.chain())
            .trustManager(authority.toTrustManagerFactory())
            .protocols("TLSv1.2")
            .ciphers(List.of("TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256"))
            .build();
    pce.start(withoutCa("--pcep-tls-fingerprint", fingerprint));

    assertThat(dial("127.1.0.1", null, SessionConfig.of(STATELESS_OPEN).withTls(tls)).isSuccess())
        .isTrue();

    pce.awaitUp("127.1.0.1");
    assertThat(pce.session("127.1.0.1").details())
        .containsEntry("tlsFingerprint", fingerprint)
        .containsEntry("tlsSubject", "CN=oslo");
  }

  @Test
  void aFingerprintThatCannotBeUsedStopsTheStart() {
    assertThatThrownBy(() -> pce.start(withoutCa("--pcep-tls-fingerprint", "ab".repeat(20))))
        .hasMessageContainingAll("pcep-tls-fingerprint", "rather than a SHA-1 one");
    assertThatThrownBy(() -> pce.start("--pcep-tls-fingerprint", "ab".repeat(32)))
        .hasMessage("PCEPS also needs --pcep-tls-certificate");
    pce.set("127.1.0.1", "{'tlsFingerprints': ['%s']}".formatted("ab".repeat(32)));
    assertThatThrownBy(pce::start)
        .hasMessageContaining(
            "router 127.1.0.1: tlsFingerprints: the controller has no certificate");
  }

  @Test
  void clearTextNeedsAnExceptionForTheRouter() throws Exception {
    pce.start(tlsOptions).set("127.1.0.2", "{'tls': false}");

    assertThat(
            pce.connect("127.1.0.1")
                .says(Message.Open.of(STANDARD_OPEN))
                .await(Message.PcErr.class)
                .get(ErrorObject.class)
                .code())
        .isEqualTo(ErrorCode.INVALID_OPEN);
    assertTurnedAway("127.1.0.1", "TLS is required");
    pce.connect("127.1.0.2").establish(STANDARD_OPEN);
    pce.awaitUp("127.1.0.2");
  }

  @Test
  void whatCannotBeDoneAsConfiguredStopsTheStart() throws Exception {
    String[] swapped = tlsOptions.clone();
    swapped[3] = tlsOptions[5];

    assertThatThrownBy(() -> pce.start(tlsOptions[0], tlsOptions[1]))
        .isInstanceOf(Refusal.class)
        .hasMessage("PCEPS also needs --pcep-tls-key");
    assertThatThrownBy(() -> pce.start(swapped))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("ca.pem: holds no unencrypted private key");
    swapped[3] =
        Files.writeString(folder.resolve("other.key"), authority.getPrivateKeyPEM()).toString();
    assertThatThrownBy(() -> pce.start(swapped))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("other.key: not the key of");
    pce.set("127.1.0.1", "{'tls': true}");
    assertThatThrownBy(pce::start)
        .isInstanceOf(Failure.class)
        .hasMessageContaining("router 127.1.0.1: tls: the controller has no certificate");
  }

  @Test
  void onlyTheRightMd5KeyConnectsAndAKeyCanChangeWhileWeRun() {
    SessionConfig config = SessionConfig.of(STATELESS_OPEN);
    pce.set("127.1.0.1", "{'md5Key': 'first'}");
    pce.start();

    assertThat(dial("127.1.0.1", null, config).cause()).isInstanceOf(ConnectTimeoutException.class);
    assertThat(dial("127.1.0.1", "first", config).isSuccess()).isTrue();
    pce.awaitUp("127.1.0.1");
    pce.set("127.1.0.1", "{'md5Key': 'second'}");
    assertThat(dial("127.1.0.1", "first", config).cause())
        .isInstanceOf(ConnectTimeoutException.class);
    assertThat(dial("127.1.0.1", "second", config).isSuccess()).isTrue();
    eventually(() -> assertThat(pce.session("127.1.0.1").established()).isEqualTo(2));
    pce.intent.delete(RouterSettings.KIND, "127.1.0.1", "test");
    assertThat(dial("127.1.0.1", null, config).isSuccess()).isTrue();
  }

  /** The kernel answers a SYN at once or never, however busy the machine is. */
  private ChannelFuture dial(String from, String md5Key, SessionConfig config) {
    var bootstrap =
        new Bootstrap()
            .group(pce.loops.group())
            .channel(pce.loops.isEpoll() ? EpollSocketChannel.class : NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 500);
    if (md5Key != null) {
      bootstrap.option(
          EpollChannelOption.TCP_MD5SIG, Map.of(ip("127.0.0.1"), md5Key.getBytes(UTF_8)));
    }
    return bootstrap
        .handler(
            new ChannelInitializer<>() {
              @Override
              protected void initChannel(Channel channel) {
                PcepSession.attach(
                    channel,
                    config,
                    new SessionListener() {
                      @Override
                      public void up(PcepSession session) {}

                      @Override
                      public void received(PcepSession session, Message message) {}

                      @Override
                      public void closed(PcepSession session, String reason) {}
                    });
              }
            })
        .connect(
            new InetSocketAddress(ip("127.0.0.1"), pce.port()), new InetSocketAddress(ip(from), 0))
        .awaitUninterruptibly();
  }
}
