package io.waypost.controller.internal.southbound.pcep;

import static java.util.Objects.requireNonNull;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.southbound.pcep.objects.PathProfile;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.session.AllowList;
import io.waypost.controller.internal.southbound.session.EventLoops;
import io.waypost.controller.internal.southbound.session.Protocol;
import io.waypost.controller.internal.southbound.session.Sessions;
import io.waypost.engine.topology.Addresses;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Message;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.session.SessionConfig;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for routers, and decides who gets a session. A bean. */
public final class PcepServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PcepServer.class);

  /** How long an old session has to show that it is dead before a new one is refused. */
  private static final Duration PROBE_WAIT = Duration.ofSeconds(2);

  private static final int BACKLOG = 8192;

  private final Settings settings;
  private final EventLoops loops;
  private final AllowList allowed;
  private final IntentStore intent;
  private final Sessions sessions;
  private final SessionContext context;
  private final @Nullable Pceps tls;
  private final int deadTimer;
  private final Md5Keys keys = new Md5Keys();
  private final Map<InetAddress, Connection> connections = new ConcurrentHashMap<>();
  private final Set<InetAddress> successors = ConcurrentHashMap.newKeySet();
  private final AtomicInteger sessionIds = new AtomicInteger();
  private volatile @Nullable Channel listener;
  private volatile boolean stopping;

  PcepServer(
      SessionContext context,
      EventLoops loops,
      AllowList allowed,
      IntentStore intent,
      Sessions sessions) {
    this.context = context;
    this.loops = loops;
    this.allowed = allowed;
    this.intent = intent;
    this.sessions = sessions;
    settings = context.settings();
    tls = Pceps.of(settings);
    int keepalive = settings.get(PcepSettings.KEEPALIVE);
    deadTimer = settings.find(PcepSettings.DEAD_TIMER).orElse(Math.min(255, 4 * keepalive));
    if (deadTimer < keepalive) {
      throw Refusal.malformed(
          "--" + PcepSettings.DEAD_TIMER + " is shorter than --" + PcepSettings.KEEPALIVE);
    }
  }

  /** Throws a {@link Failure} if the port is taken or the routers' settings cannot be honoured. */
  void start() {
    intent.subscribe(RouterSettings.KIND, this::settingsChanged);
    for (Intent<RouterSettings> router : intent.all(RouterSettings.KIND).values()) {
      String obstacle = obstacle(router.value());
      if (obstacle != null) {
        throw new Failure("router " + router.name() + ": " + obstacle);
      }
    }
    context
        .leadership()
        .subscribe(
            role -> connections.values().forEach(connection -> connection.roleChanged(role)));
    var address =
        new InetSocketAddress(
            settings.get(ServeSettings.LISTEN), settings.get(ServeSettings.PCEP_PORT));
    Channel socket =
        new ServerBootstrap()
            .group(loops.group())
            .channel(loops.serverChannel())
            .option(ChannelOption.SO_REUSEADDR, true)
            .option(ChannelOption.SO_BACKLOG, BACKLOG)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.SO_KEEPALIVE, true)
            .childOption(ChannelOption.AUTO_READ, false)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    accepted(channel);
                  }
                })
            .register()
            .syncUninterruptibly()
            .channel();
    listener = socket;
    // Before the first connection can be made without them.
    keys.installOn(socket);
    ChannelFuture bound = socket.bind(address).awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw Failure.cannotListen(
          "PCEP",
          Addresses.format(address.getAddress()),
          address.getPort(),
          ServeSettings.PCEP_PORT.name(),
          bound.cause());
    }
    LOG.info(
        "Listening for {} on {} port {}",
        tls == null ? "PCEP" : "PCEPS",
        Addresses.format(address.getAddress()),
        port());
    if (tls != null) {
      LOG.info("Our PCEPS certificate has the SHA-256 fingerprint {}", tls.fingerprint);
    }
  }

  /** The port in use, which differs from the setting where that is 0. */
  public int port() {
    return ((InetSocketAddress) requireNonNull(listener).localAddress()).getPort();
  }

  /** Why this controller cannot do what a router's settings ask, or null if it can. */
  public @Nullable String obstacle(RouterSettings router) {
    if (router.md5Key() != null && !loops.isEpoll()) {
      return "md5Key: TCP-MD5 needs Linux with Netty's epoll transport";
    }
    return tls == null && (Boolean.TRUE.equals(router.tls()) || router.tlsFingerprints() != null)
        ? (router.tlsFingerprints() == null ? "tls" : "tlsFingerprints")
            + ": the controller has no certificate (see --"
            + PcepSettings.TLS_CERTIFICATE
            + ")"
        : null;
  }

  /** Ends a router's session, so that it connects and reports again. Returns whether it had one. */
  public boolean reset(InetAddress router, String reason) {
    Connection connection = connections.get(router);
    if (connection != null) {
      connection.close(reason);
    }
    return connection != null;
  }

  /** A session keeps the settings that it began with, so new ones need a new session. */
  private void settingsChanged(IntentChange<RouterSettings> change) {
    Addresses.parse(change.name())
        .ifPresent(
            router -> {
              keys.set(router, change.after() == null ? null : change.after().value().md5Key());
              reset(router, "its settings were changed");
            });
  }

  private void accepted(SocketChannel channel) {
    InetAddress peer = channel.remoteAddress().getAddress();
    if (!allowed.test(peer)) {
      sessions.notAllowed(Protocol.PCEP, peer);
      var unused = channel.close();
      return;
    }
    if (settings.get(PcepSettings.LAB_ROUTERS) && peer.equals(LabGreeting.SHARED_ADDRESS)) {
      channel.pipeline().addLast(new LabGreeting(named -> arrived(channel, named)));
      channel.config().setAutoRead(true);
    } else {
      arrived(channel, peer);
    }
  }

  private void arrived(SocketChannel channel, InetAddress peer) {
    Connection old = connections.get(peer);
    if (old == null) {
      admit(channel, peer);
    } else if (successors.add(peer)) {
      succeed(old, channel, peer);
    } else {
      refuse(channel, peer, ErrorCode.SECOND_SESSION, "it already has a session");
    }
  }

  /**
   * RFC 5440 keeps the session that exists. But after a reboot that one is dead without our
   * knowing, so it is made to show itself first.
   */
  private void succeed(Connection old, SocketChannel channel, InetAddress peer) {
    if (old.isUp()) {
      old.probe();
    } else {
      old.close("the router connected again");
    }
    var unused =
        old.ended
            .copy()
            .orTimeout(PROBE_WAIT.toMillis(), TimeUnit.MILLISECONDS)
            .whenCompleteAsync(
                (ended, late) -> {
                  successors.remove(peer);
                  if (late == null) {
                    connections.remove(peer, old);
                  }
                  admit(channel, peer);
                },
                channel.eventLoop());
  }

  private void admit(SocketChannel channel, InetAddress peer) {
    RouterSettings own =
        intent.value(RouterSettings.KIND, Addresses.format(peer)).orElse(RouterSettings.NONE);
    String obstacle =
        keys.enforce(peer, own) ? obstacle(own) : "its TCP-MD5 key could not be installed";
    if (stopping || !channel.isOpen()) {
      var unused = channel.close();
    } else if (obstacle != null) {
      refuse(channel, peer, ErrorCode.SESSION_UNACCEPTABLE, obstacle);
    } else if (connections.size() >= settings.get(PcepSettings.MAX_SESSIONS)
        && !connections.containsKey(peer)) {
      refuse(
          channel,
          peer,
          ErrorCode.SESSION_UNACCEPTABLE,
          "there are "
              + connections.size()
              + " sessions (see --"
              + PcepSettings.MAX_SESSIONS
              + ")");
    } else {
      var connection =
          new Connection(
              channel,
              channel.localAddress(),
              new InetSocketAddress(peer, channel.remoteAddress().getPort()),
              own,
              sessions.peer(Protocol.PCEP, peer),
              context);
      if (connections.putIfAbsent(peer, connection) != null) {
        refuse(channel, peer, ErrorCode.SECOND_SESSION, "it already has a session");
        return;
      }
      var unused = connection.ended.thenRun(() -> connections.remove(peer, connection));
      connection.start(config(peer, own));
      LabGreeting.handOver(channel);
    }
  }

  private SessionConfig config(InetAddress peer, RouterSettings own) {
    PathProfile profile = context.profile();
    SessionConfig usual =
        SessionConfig.of(
            OurOpen.of(
                settings.get(PcepSettings.KEEPALIVE),
                deadTimer,
                sessionIds.incrementAndGet(),
                profile));
    return new SessionConfig(
        usual.open(),
        usual.openWait(),
        settings.get(PcepSettings.MAX_UNKNOWN),
        usual.writeStall(),
        profile == null ? Set.of() : Set.of(profile.objectClass()),
        tls == null || Boolean.FALSE.equals(own.tls()) ? null : tls.contextFor(peer, own));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The channel closes whatever their outcome.
  private void refuse(SocketChannel channel, InetAddress peer, ErrorCode code, String reason) {
    sessions.turnedAway(Protocol.PCEP, peer, reason);
    sessions
        .peer(Protocol.PCEP, peer)
        .error("refused a connection with PCErr " + code + ": " + reason);
    // Its Open is read and dropped: closing on unread bytes would lose the error in a reset.

    channel.config().setAutoRead(true);
    channel
        .writeAndFlush(Unpooled.wrappedBuffer(PcepCodec.encode(Message.PcErr.of(code))))
        .addListener(written -> channel.shutdownOutput());
    channel.eventLoop().schedule(() -> channel.close(), 1, TimeUnit.SECONDS);
    channel
        .pipeline()
        .addLast(
            new ChannelInboundHandlerAdapter() {
              @Override
              public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                LOG.debug("The refused connection from {} broke", Addresses.format(peer), cause);
              }
            });
  }

  /** Says Close to every router; their LSPs stay as they are. */
  @Override
  public void close() {
    stopping = true;
    Channel socket = listener;
    if (socket != null) {
      socket.close().awaitUninterruptibly();
    }
    List<Connection> open = List.copyOf(connections.values());
    open.forEach(connection -> connection.close(Connection.STOPPING));
    try {
      CompletableFuture.allOf(
              open.stream()
                  .map(connection -> connection.ended)
                  .toArray(CompletableFuture<?>[]::new))
          .get(5, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("Some PCEP sessions ended without a Close", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
