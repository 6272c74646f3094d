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
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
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
import java.util.Map;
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
    pce.start(tlsOptions)
        .connect("127.1.0.1")
        .startTls(client(issue("127.1.0.2", authority)))
        .says(Message.Open.of(STANDARD_OPEN), new Message.Keepalive());

    assertTurnedAway("127.1.0.1", "its certificate is for [127.1.0.2]");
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
