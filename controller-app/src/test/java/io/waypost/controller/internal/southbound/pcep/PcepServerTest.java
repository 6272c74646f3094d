package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.byC;
import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static io.waypost.controller.internal.southbound.pcep.Says.STANDARD_OPEN;
import static io.waypost.controller.internal.southbound.pcep.Says.delegated;
import static io.waypost.controller.internal.testing.TestController.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.southbound.pcep.settings.Dialect;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.SessionState;
import io.waypost.engine.path.PathType;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Message;
import io.waypost.pcep.Octets;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(value = OS.LINUX, disabledReason = "routers connect from all of 127.0.0.0/8")
class PcepServerTest {
  @AutoClose private final Listening pce = new Listening();

  @Test
  void aStrangerHearsNothingAndLeavesNoRecord() throws IOException {
    pce.start("--allow", "127.1.0.0/16");

    assertThat(pce.connect("127.9.0.1").next()).isNull();
    assertThat(pce.sessions.all()).isEmpty();
  }

  @Test
  void aSecondConnectionIsRefusedWhileTheFirstLives() throws IOException {
    SocketRouter first = pce.start().connect("127.1.0.1").establish(STANDARD_OPEN);
    pce.awaitUp("127.1.0.1");

    SocketRouter second = pce.connect("127.1.0.1").says(Message.Open.of(STANDARD_OPEN));

    assertThat(second.next()).isEqualTo(Message.PcErr.of(ErrorCode.SECOND_SESSION));
    assertThat(second.next()).isNull();
    assertThat(first.next()).isEqualTo(new Message.Keepalive());
    assertThat(pce.loop.calls).containsExactly("opened", "synchronised");
  }

  @Test
  void aRebootedRouterGetsInAsSoonAsItsOldConnectionFails() throws IOException {
    SocketRouter old = pce.start().connect("127.1.0.1").establish(STANDARD_OPEN);
    pce.awaitUp("127.1.0.1");

    SocketRouter rebooted = pce.connect("127.1.0.1");
    assertThat(old.next()).isEqualTo(new Message.Keepalive());
    old.close();
    rebooted.establish(STANDARD_OPEN);

    eventually(
        () ->
            assertThat(pce.loop.calls)
                .containsExactly("opened", "synchronised", "closed", "opened", "synchronised"));
  }

  @Test
  void aConnectionThatNeverOpenedGivesWayAtOnce() throws IOException {
    assertThat(pce.start().connect("127.1.0.1").next()).isInstanceOf(Message.Open.class);

    pce.connect("127.1.0.1").establish(STANDARD_OPEN);

    pce.awaitUp("127.1.0.1");
  }

  @Test
  void hundredsOfRoutersReconnectAndLeaveNoStaleSession() throws IOException {
    pce.start();

    for (int round = 1; round <= 2; round++) {
      List<SocketRouter> routers = new ArrayList<>();
      for (int i = 0; i < 300; i++) {
        routers.add(
            pce.connect("127.1.%d.%d".formatted(i / 100, 1 + i % 100))
                .says(
                    Message.Open.of(STANDARD_OPEN),
                    new Message.Keepalive(),
                    delegated(1),
                    Message.PcRpt.endOfSync()));
      }
      int reports = 300 * round;
      eventually(
          () ->
              assertThat(
                      List.of(
                          pce.loop.reports.size(),
                          pce.sessions.count(Protocol.PCEP, SessionState.UP)))
                  .containsExactly(reports, 300));
      for (SocketRouter router : routers) {
        router.close();
      }
    }

    eventually(
        () -> assertThat(pce.sessions.count(Protocol.PCEP, SessionState.DOWN)).isEqualTo(300));
    assertThat(pce.loop.calls).filteredOn("closed"::equals).hasSize(600);
  }

  @Test
  void oneSessionTooManyIsRefused() throws IOException {
    pce.start("--pcep-max-sessions", "1").connect("127.1.0.1").establish(STANDARD_OPEN);

    assertThat(pce.connect("127.1.0.2").next())
        .isEqualTo(Message.PcErr.of(ErrorCode.SESSION_UNACCEPTABLE));
    assertThat(pce.session("127.1.0.2").errors().get(0).message()).contains("--pcep-max-sessions");
  }

  @Test
  void aRouterThatStopsReadingCostsOnlyItself() throws IOException {
    pce.start();
    List<SocketRouter> routers = new ArrayList<>();
    // One more than there are event loops, so that some router shares the deaf one's thread.
    for (int i = 0; i <= Runtime.getRuntime().availableProcessors(); i++) {
      String address = "127.1.%d.1".formatted(i);
      routers.add(pce.connect(address).establish(STANDARD_OPEN, delegated(1)));
      pce.awaitUp(address);
    }
    PceMessage.Signal signal = byC(PathType.SR_MPLS);

    for (int srpId = 1; srpId <= 200_000; srpId++) {
      pce.loop.sessions.get(0).send(new PceMessage.Update(srpId, 1, signal));
    }
    for (int i = 1; i < routers.size(); i++) {
      pce.loop.sessions.get(i).send(new PceMessage.Update(7, 1, signal));
      assertThat(routers.get(i).await(Message.PcUpd.class).get(Srp.class).srpId()).isEqualTo(7);
    }

    assertThat(pce.session("127.1.0.1").sent().get("PCUpd")).isLessThan(200_000);
    for (int srpId = 200_001; srpId <= 700_000; srpId++) {
      pce.loop.sessions.get(0).send(new PceMessage.Update(srpId, 1, signal));
    }
    eventually(() -> assertThat(pce.session("127.1.0.1").state()).isEqualTo(SessionState.DOWN));
    assertThat(pce.session("127.1.0.1").lastClose().message()).contains("messages behind");
    assertThat(pce.sessions.count(Protocol.PCEP, SessionState.UP)).isEqualTo(routers.size() - 1);
  }

  @Test
  void changedSettingsTakeANewSession() throws IOException {
    SocketRouter router = pce.start().connect("127.1.0.1").establish(STANDARD_OPEN);
    pce.awaitUp("127.1.0.1");

    pce.set("127.1.0.1", "{'dialect': 'legacy-cisco'}");
    router.await(Message.Close.class);
    pce.connect("127.1.0.1").establish(STANDARD_OPEN);

    pce.awaitUp("127.1.0.1");
    assertThat(pce.session("127.1.0.1").details()).containsEntry("dialect", Dialect.LEGACY_CISCO);
  }

  @Test
  void aRouterMayConnectOverIpv6() throws IOException {
    assumeTrue(
        NetworkInterface.getByInetAddress(ip("::1")) != null,
        "this machine has no IPv6 loopback address");

    pce.start("--listen", "::1").connect("::1").establish(STANDARD_OPEN);

    pce.awaitUp("::1");
  }

  @Test
  void stoppingSaysClose() throws IOException {
    SocketRouter router = pce.start().connect("127.1.0.1").establish(STANDARD_OPEN);
    pce.awaitUp("127.1.0.1");

    pce.stop();

    assertThat(router.next()).isEqualTo(Message.Close.of(CloseObject.NO_EXPLANATION));
  }

  @Test
  void aPortInUseIsOneClearLine() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> pce.start("--pcep-port", "" + taken.getLocalPort()))
          .isInstanceOf(Failure.class)
          .hasMessageContainingAll("cannot listen for PCEP", "already in use", "--pcep-port");
    }
  }

  @Test
  void theDemosRoutersCanShareOneAddress() throws IOException {
    pce.start(Settings.defaults().with(PcepSettings.LAB_ROUTERS, true));

    for (String address : List.of("127.1.0.7", "127.1.0.8")) {
      pce.connect("127.0.0.1")
          .establish(
              OpenObject.of(
                  30,
                  120,
                  1,
                  new Tlv.StatefulCapability(5),
                  new Tlv.SpeakerEntityId(Octets.of(("waypost-lab:" + address).getBytes(UTF_8)))));
      pce.awaitUp(address);
    }

    assertThat(pce.loop.sessions)
        .extracting(session -> session.info().address())
        .containsExactly(ip("127.1.0.7"), ip("127.1.0.8"));
  }
}
