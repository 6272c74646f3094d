package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.A;
import static io.waypost.controller.internal.southbound.pcep.Network.TOPOLOGY;
import static io.waypost.controller.internal.southbound.pcep.Network.US;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.controller.internal.southbound.pcep.objects.PathProfile;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.Sessions;
import io.waypost.pcep.Body;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepException;
import io.waypost.pcep.session.SessionConfig;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One connection of the adapter, with no socket or thread, and a clock that the test moves. */
final class ScriptedRouter implements Leadership {
  static final int UNKNOWN_PROFILE = 404;

  final Heard loop = new Heard();
  final EmbeddedChannel channel = new EmbeddedChannel();
  final PeerLog log =
      new Sessions(Clock.systemUTC(), new SimpleMeterRegistry()).peer(Protocol.PCEP, A);

  Settings settings = Settings.defaults();
  RouterSettings own = RouterSettings.NONE;
  CrashHoldDown holdDown = new CrashHoldDown(Clock.systemUTC());
  BandwidthPolicy bandwidthPolicy = BandwidthPolicy.DEFAULT;
  boolean active = true;

  private Connection connection;

  /** Connected, and synchronised with no LSPs. */
  static ScriptedRouter of(OpenObject open) {
    return new ScriptedRouter().connect(open).synchronise();
  }

  ScriptedRouter with(String settingsJson) {
    own = StrictJson.read(settingsJson.replace('\'', '"'), RouterSettings.class);
    return this;
  }

  ScriptedRouter connect(OpenObject open) {
    channel.freezeTime();
    // What a test leaves unread is no leak.
    channel.config().setAllocator(new UnpooledByteBufAllocator(false, true));
    PathProfile profile = PathProfile.of(settings);
    connection =
        new Connection(
            channel,
            new InetSocketAddress(US, 4189),
            new InetSocketAddress(A, 50_000),
            own,
            log,
            new SessionContext(
                settings,
                loop,
                this,
                () -> TOPOLOGY,
                () -> bandwidthPolicy,
                id -> id != UNKNOWN_PROFILE,
                profile,
                holdDown));
    connection.start(
        new SessionConfig(
            OurOpen.of(250, 255, 1, profile),
            Duration.ofSeconds(60),
            5,
            Duration.ofSeconds(120),
            profile == null ? Set.of() : Set.of(profile.objectClass()),
            null));
    says(Message.Open.of(open), new Message.Keepalive());
    return this;
  }

  ScriptedRouter synchronise() {
    return says(Message.PcRpt.endOfSync());
  }

  /** All in one read. */
  ScriptedRouter says(Message... messages) {
    return saysBytes(Arrays.stream(messages).map(PcepCodec::encode).toArray(byte[][]::new));
  }

  ScriptedRouter saysBytes(byte[]... messages) {
    channel.writeInbound(Unpooled.wrappedBuffer(messages));
    return this;
  }

  /** Makes one request, and returns it as the loop gets it. */
  PathQuery asks(Entry request) {
    return says(Message.PcReq.of(request)).loop.lastQuery();
  }

  Report reports(Body... objects) {
    return says(Message.PcRpt.of(Entry.of(objects))).loop.lastReport();
  }

  RouterSession session() {
    return loop.sessions.get(0);
  }

  /** Sends orders, and returns what the router gets. */
  List<Message> isOrdered(PceMessage... orders) {
    Arrays.stream(orders).forEach(session()::send);
    return gets();
  }

  /** The one entry of the one message that the order becomes. */
  Entry entryFor(PceMessage order) {
    List<Message> messages = isOrdered(order);
    assertThat(messages).as("messages, with the refusals %s", loop.refusals).hasSize(1);
    assertThat(messages.get(0).entries()).hasSize(1);
    return messages.get(0).entries().get(0);
  }

  /** What has been sent since the last call, apart from Opens and Keepalives. */
  List<Message> gets() {
    channel.runPendingTasks();
    List<Message> messages = new ArrayList<>();
    for (ByteBuf buffer = channel.readOutbound(); buffer != null; buffer = channel.readOutbound()) {
      while (buffer.isReadable()) {
        try {
          messages.add(
              PcepCodec.decode(
                  ByteBufUtil.getBytes(
                      buffer.readSlice(buffer.getUnsignedShort(buffer.readerIndex() + 2)))));
        } catch (PcepException e) {
          throw new AssertionError(e);
        }
      }
      buffer.release();
    }
    messages.removeIf(
        message -> message instanceof Message.Open || message instanceof Message.Keepalive);
    return messages;
  }

  List<ErrorCode> errors() {
    return gets().stream().flatMap(message -> ((Message.PcErr) message).codes().stream()).toList();
  }

  List<String> notes() {
    return log.snapshot().errors().stream().map(PeerLog.Note::message).toList();
  }

  void pass(Duration time) {
    channel.advanceTimeBy(time.toNanos(), TimeUnit.NANOSECONDS);
    channel.runPendingTasks();
  }

  void become(Role role) {
    active = role == Role.ACTIVE;
    connection.roleChanged(role);
    channel.runPendingTasks();
  }

  void setReading(boolean reading) {
    channel.unsafe().outboundBuffer().setUserDefinedWritability(1, reading);
    channel.runPendingTasks();
  }

  @Override
  public boolean isActive() {
    return active;
  }

  @Override
  public void subscribe(Consumer<Role> listener) {
    listener.accept(active ? Role.ACTIVE : Role.STANDBY);
  }
}
