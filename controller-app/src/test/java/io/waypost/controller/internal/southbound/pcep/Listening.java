package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.TOPOLOGY;
import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.controller.internal.southbound.pcep.objects.PathProfile;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.session.AllowList;
import io.waypost.controller.internal.southbound.session.EventLoops;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.SessionState;
import io.waypost.controller.internal.southbound.session.Sessions;
import io.waypost.controller.internal.testing.AlwaysActive;
import io.waypost.controller.internal.testing.TestController;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The adapter on a free port, without the rest of the controller. */
final class Listening implements AutoCloseable {
  final Heard loop = new Heard();
  final EventLoops loops = new EventLoops();
  final IntentStore intent = IntentStore.inMemory(Clock.systemUTC());
  final Sessions sessions = new Sessions(Clock.systemUTC(), new SimpleMeterRegistry());

  private final List<SocketRouter> routers = new ArrayList<>();
  private PcepServer server;

  Listening start(Settings settings) {
    Settings given =
        settings.isGiven(ServeSettings.PCEP_PORT)
            ? settings
            : settings.with(ServeSettings.PCEP_PORT, 0);
    var context =
        new SessionContext(
            given,
            loop,
            new AlwaysActive(),
            () -> TOPOLOGY,
            () -> BandwidthPolicy.DEFAULT,
            id -> true,
            PathProfile.of(given),
            new CrashHoldDown(Clock.systemUTC()));
    server =
        new PcepServer(context, loops, new AllowList(given.get(AllowList.ALLOW)), intent, sessions);
    server.start();
    return this;
  }

  Listening start(String... options) {
    return start(TestController.settings(options));
  }

  int port() {
    return server.port();
  }

  void set(String router, String settingsJson) {
    intent.put(
        RouterSettings.KIND,
        router,
        StrictJson.read(settingsJson.replace('\'', '"'), RouterSettings.class),
        "test");
  }

  SocketRouter connect(String from) throws IOException {
    routers.add(new SocketRouter(from, port()));
    return routers.get(routers.size() - 1);
  }

  PeerLog.Snapshot session(String peer) {
    Optional<PeerLog> log = sessions.find(Protocol.PCEP, ip(peer));
    assertThat(log).as("a record of " + peer).isPresent();
    return log.orElseThrow().snapshot();
  }

  void awaitUp(String peer) {
    TestController.eventually(() -> assertThat(session(peer).state()).isEqualTo(SessionState.UP));
  }

  void stop() {
    if (server != null) {
      server.close();
      server = null;
    }
  }

  @Override
  public void close() throws IOException {
    stop();
    for (SocketRouter router : routers) {
      router.close();
    }
    loops.close();
  }
}
