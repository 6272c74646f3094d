package io.waypost.bgp.session;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpError;
import io.waypost.bgp.WireFormat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A BGP speaker on one thread of its own. It keeps no routes: a {@link BgpListener} gets what peers
 * send, and sends what they should have.
 *
 * <pre>{@code
 * var speaker = BgpSpeaker.create(SpeakerConfig.builder(64512).build(), peers, listener);
 * speaker.listen(new InetSocketAddress(179), address -> address.isLoopbackAddress());
 * speaker.dial();
 * }</pre>
 */
@SuppressWarnings("FutureReturnValueIgnored")
public final class BgpSpeaker implements AutoCloseable {
  private static final int CONNECT_TIMEOUT_MILLIS = 10_000;

  private final SpeakerConfig config;
  private final BgpListener listener;
  private final Transport transport;
  private final EventLoopGroup thread;
  private final Map<InetAddress, Peer> peers = new LinkedHashMap<>();
  private final Map<InetAddress, Dialler> diallers = new HashMap<>();
  private final Connections connections = new Connections(this::redial);
  private final ChannelGroup channels;
  private final AtomicBoolean closed = new AtomicBoolean();

  private BgpSpeaker(SpeakerConfig config, List<Peer> configured, BgpListener listener)
      throws IOException {
    this.config = config;
    this.listener = listener;
    for (Peer peer : configured) {
      if (peers.put(peer.address(), peer) != null) {
        throw new IllegalArgumentException("peer " + peer + " is configured twice");
      }
    }
    this.transport = new Transport(configured);
    this.thread = transport.newThread();
    this.channels = new DefaultChannelGroup(thread.next(), true);
  }

  /**
   * A speaker that neither listens nor dials yet.
   *
   * @throws IOException if a peer has a TCP-MD5 key that this platform cannot use
   */
  public static BgpSpeaker create(SpeakerConfig config, List<Peer> peers, BgpListener listener)
      throws IOException {
    return new BgpSpeaker(config, peers, listener);
  }

  /**
   * Accepts the configured peers, and from any AS those that {@code allowed} lets in.
   *
   * @return the address bound, with its port
   */
  public InetSocketAddress listen(InetSocketAddress address, Predicate<InetAddress> allowed)
      throws IOException {
    Channel server =
        await(
            new ServerBootstrap()
                .group(thread)
                .channel(transport.serverChannel())
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(
                    new ChannelInitializer<>() {
                      @Override
                      protected void initChannel(Channel channel) {
                        accept(channel, allowed);
                      }
                    })
                .register());
    channels.add(server);
    try {
      Transport.sign(server, peers.values());
      return (InetSocketAddress) await(server.bind(address)).localAddress();
    } catch (IOException e) {
      server.close();
      throw e;
    }
  }

  private static Channel await(ChannelFuture future) throws IOException {
    if (!future.awaitUninterruptibly().isSuccess()) {
      throw future.cause() instanceof IOException e ? e : new IOException(future.cause());
    }
    return future.channel();
  }

  private void accept(Channel channel, Predicate<InetAddress> allowed) {
    InetAddress address = ((InetSocketAddress) channel.remoteAddress()).getAddress();
    boolean configured = peers.containsKey(address);
    channels.add(channel);
    if (closed.get()) {
      channel.close();
    } else if (!configured && !allowed.test(address)) {
      refuse(channel, BgpError.CONNECTION_REJECTED, "the address is not allowed");
    } else if (!configured && connections.size() >= config.maxConnections()) {
      refuse(
          channel,
          BgpError.OUT_OF_RESOURCES,
          "the limit of " + config.maxConnections() + " BGP connections is reached");
    } else {
      begin(channel, false);
    }
  }

  private void refuse(Channel channel, BgpError error, String reason) {
    listener.refused(((InetSocketAddress) channel.remoteAddress()).getAddress(), reason);
    channel
        .pipeline()
        .addLast(
            new SimpleChannelInboundHandler<Object>() {
              @Override
              protected void channelRead0(ChannelHandlerContext context, Object ignored) {}

              @Override
              public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                context.close();
              }
            });
    Connection.sendLast(channel, BgpCodec.encode(error.notification(), WireFormat.DEFAULT));
  }

  private void begin(Channel channel, boolean dialled) {
    Peer peer = peers.get(((InetSocketAddress) channel.remoteAddress()).getAddress());
    Connection connection =
        new Connection(
            channel, dialled, peer == null ? 0 : peer.asn(), config, connections, listener);
    connections.add(connection);
    connection.start();
  }

  /** Starts dialling every peer that has a port, and again whenever it has no connection. */
  public void dial() {
    thread.execute(
        () -> {
          for (Peer peer : peers.values()) {
            if (peer.port() != 0 && !diallers.containsKey(peer.address())) {
              Dialler dialler = new Dialler(peer);
              diallers.put(peer.address(), dialler);
              dialler.connect();
            }
          }
        });
  }

  private void redial(InetAddress address, boolean wasEstablished) {
    Dialler dialler = diallers.get(address);
    if (dialler != null) {
      dialler.retry(wasEstablished);
    }
  }

  /** The Connect and Active states of one peer, with their retry timer. */
  private final class Dialler {
    private final Peer peer;
    private Duration wait = config.connectRetry();
    private long lastAttempt;
    private boolean busy;

    Dialler(Peer peer) {
      this.peer = peer;
    }

    void connect() {
      busy = !closed.get() && connections.with(peer.address()).isEmpty();
      if (!busy) {
        return;
      }
      lastAttempt = System.nanoTime();
      ChannelFuture registered =
          new Bootstrap()
              .group(thread)
              .channel(transport.clientChannel())
              .option(ChannelOption.TCP_NODELAY, true)
              .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MILLIS)
              .handler(new ChannelInboundHandlerAdapter())
              .register();
      registered.addListener(done -> open(registered));
    }

    private void open(ChannelFuture registered) {
      if (!registered.isSuccess()) {
        failed(registered.cause());
        return;
      }
      Channel channel = registered.channel();
      channels.add(channel);
      try {
        Transport.sign(channel, List.of(peer));
      } catch (IOException e) {
        channel.close();
        failed(e);
        return;
      }
      InetSocketAddress to = new InetSocketAddress(peer.address(), peer.port());
      InetAddress from = peer.localAddress();
      (from == null ? channel.connect(to) : channel.connect(to, new InetSocketAddress(from, 0)))
          .addListener(
              connected -> {
                if (connected.isSuccess() && !closed.get()) {
                  busy = false;
                  begin(channel, true);
                } else {
                  channel.close();
                  failed(connected.cause());
                }
              });
    }

    private void failed(@Nullable Throwable cause) {
      busy = false;
      if (cause != null && !closed.get()) {
        listener.unreachable(
            peer,
            cause instanceof ConnectTimeoutException
                ? "no answer, which is also what a wrong or missing TCP-MD5 key gives"
                : String.valueOf(cause.getMessage()));
        retry(false);
      }
    }

    void retry(boolean wasEstablished) {
      if (busy || closed.get()) {
        return;
      }
      // A session that comes up and falls at once backs off like a failed attempt.
      if (wasEstablished
          && System.nanoTime() - lastAttempt > 2 * config.maxConnectRetry().toNanos()) {
        wait = config.connectRetry();
      }
      busy = true;
      double jitter = ThreadLocalRandom.current().nextDouble(0.75, 1);
      thread.schedule(
          this::connect, (long) (jitter * (double) wait.toNanos()), TimeUnit.NANOSECONDS);
      wait = Collections.min(List.of(wait.multipliedBy(2), config.maxConnectRetry()));
    }
  }

  /** Ends every session with an administrative shutdown, and stops the thread. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    thread.execute(
        () -> {
          for (Connection connection : connections.all()) {
            connection.close(BgpError.ADMINISTRATIVE_SHUTDOWN.notification(), "shutting down");
          }
          // Stopping the thread does not reliably close its sockets.
          channels.close().addListener(done -> thread.shutdownGracefully(0, 1, TimeUnit.SECONDS));
        });
    if (!thread.next().inEventLoop()) {
      thread.terminationFuture().awaitUninterruptibly(5, TimeUnit.SECONDS);
    }
  }
}
