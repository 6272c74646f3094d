package io.waypost.bgp.session;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.util.concurrent.Future;
import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpError;
import io.waypost.bgp.BgpException;
import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Keepalive;
import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.BgpMessage.Update;
import io.waypost.bgp.Family;
import io.waypost.bgp.Octets;
import io.waypost.bgp.PathAttributes;
import io.waypost.bgp.WireFormat;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The RFC 4271 state machine from OpenSent on. It runs on the speaker's thread. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Connection extends ByteToMessageDecoder implements BgpSession {
  private static final Logger log = LoggerFactory.getLogger(Connection.class);

  /** The hold time until an OPEN has settled one (RFC 4271 section 8.2.2). */
  private static final Duration OPEN_WAIT = Duration.ofMinutes(4);

  /** How long a last NOTIFICATION may take to leave. */
  private static final long LINGER_MILLIS = 1_000;

  private static final long DEFAULT_LOCAL_PREFERENCE = 100;

  private final Channel channel;
  private final InetSocketAddress localAddress;
  private final InetSocketAddress remoteAddress;
  private final boolean dialled;
  private final SpeakerConfig config;
  private final Negotiation negotiation;
  private final Connections connections;
  private final BgpListener listener;
  private final Outbox outbox;
  private final byte[] header = new byte[BgpCodec.HEADER_LENGTH];

  private volatile State state = State.OPEN_SENT;
  private volatile @Nullable Open remoteOpen;
  private volatile List<Family> families = List.of();
  private volatile Duration holdTime = OPEN_WAIT;
  private WireFormat inbound = WireFormat.DEFAULT;
  private WireFormat outbound = WireFormat.DEFAULT;
  private long lastReceived = System.nanoTime();
  private double credit;
  private @Nullable Future<?> holdTimer;
  private @Nullable Future<?> keepaliveTimer;
  private @Nullable Future<?> sendHoldTimer;

  Connection(
      Channel channel,
      boolean dialled,
      long peerAsn,
      SpeakerConfig config,
      Connections connections,
      BgpListener listener) {
    this.channel = channel;
    this.localAddress = (InetSocketAddress) channel.localAddress();
    this.remoteAddress = (InetSocketAddress) channel.remoteAddress();
    this.dialled = dialled;
    this.config = config;
    this.negotiation = new Negotiation(config, localAddress.getAddress(), peerAsn);
    this.connections = connections;
    this.listener = listener;
    this.outbox = new Outbox(channel, message -> encode(originated(message)));
    this.credit = (double) config.messageBurst();
  }

  void start() {
    channel.pipeline().addLast(this);
    listener.connected(this);
    sendNow(negotiation.open());
    checkHoldTimer();
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
    while (state != State.IDLE && in.readableBytes() >= header.length) {
      in.getBytes(in.readerIndex(), header);
      byte[] bytes = null;
      try {
        int length = BgpCodec.length(header, inbound);
        if (in.readableBytes() < length) {
          return;
        }
        bytes = new byte[length];
        in.readBytes(bytes);
        listener.traced(this, false, bytes);
        if (withinRate()) {
          on(BgpCodec.decode(bytes, inbound));
        }
      } catch (BgpException e) {
        if (bytes == null) {
          listener.traced(this, false, header.clone());
        }
        close(e.notification(), e.getMessage());
      }
    }
    if (state == State.IDLE) {
      in.skipBytes(in.readableBytes());
    }
  }

  private boolean withinRate() {
    long now = System.nanoTime();
    double earned = (double) (now - lastReceived) / 1e9 * config.messagesPerSecond();
    lastReceived = now;
    credit = Math.min((double) config.messageBurst(), credit + earned) - 1;
    if (credit < 0) {
      close(
          BgpError.OUT_OF_RESOURCES.notification(),
          "more than " + config.messagesPerSecond() + " messages a second");
    }
    return credit >= 0;
  }

  private void on(BgpMessage message) {
    if (message instanceof Notification notification) {
      abort("the peer sent " + notification.meaning());
      return;
    }
    switch (state) {
      case OPEN_SENT -> {
        if (message instanceof Open open) {
          onOpen(open);
        } else {
          unexpected(BgpError.UNEXPECTED_MESSAGE_IN_OPEN_SENT, message);
        }
      }
      case OPEN_CONFIRM -> {
        if (message instanceof Keepalive) {
          state = State.ESTABLISHED;
          listener.established(this);
        } else {
          unexpected(BgpError.UNEXPECTED_MESSAGE_IN_OPEN_CONFIRM, message);
        }
      }
      case ESTABLISHED -> {
        if (message instanceof Open) {
          unexpected(BgpError.UNEXPECTED_MESSAGE_IN_ESTABLISHED, message);
        } else if (!(message instanceof Keepalive)) {
          listener.received(this, message);
        }
      }
      case IDLE -> {}
    }
  }

  private void unexpected(BgpError error, BgpMessage message) {
    // RFC 6608 section 4: the data is the message's type.
    close(
        error.notification(Octets.of(header[BgpCodec.HEADER_LENGTH - 1])),
        message.getClass().getSimpleName() + " is out of turn");
  }

  private void onOpen(Open open) {
    Negotiation.Refusal refusal = negotiation.check(open);
    if (refusal != null) {
      close(refusal.notification(), refusal.reason());
      return;
    }
    if (!connections.survivesCollision(this, open)) {
      close(BgpError.CONNECTION_COLLISION.notification(), "the peer has another connection");
      return;
    }
    remoteOpen = open;
    families = negotiation.families(open);
    inbound = WireFormat.between(open, negotiation.open());
    outbound = WireFormat.between(negotiation.open(), open);
    holdTime = Duration.ofSeconds(Math.min(open.holdSeconds(), negotiation.open().holdSeconds()));
    state = State.OPEN_CONFIRM;
    checkHoldTimer();
    keepAlive();
  }

  private void keepAlive() {
    sendNow(new Keepalive());
    if (!holdTime.isZero() && state != State.IDLE) {
      // A third of the hold time, less up to a quarter for jitter (RFC 4271 section 10).
      double share = ThreadLocalRandom.current().nextDouble(0.75, 1) / 3;
      keepaliveTimer = after((long) (share * (double) holdTime.toNanos()), this::keepAlive);
    }
  }

  private void checkHoldTimer() {
    cancel(holdTimer);
    Duration limit = holdTime.isZero() ? OPEN_WAIT : holdTime;
    if (state == State.IDLE || (holdTime.isZero() && state == State.ESTABLISHED)) {
      return;
    }
    long left = limit.toNanos() - (System.nanoTime() - lastReceived);
    if (left > 0) {
      holdTimer = after(left, this::checkHoldTimer);
    } else {
      close(
          BgpError.HOLD_TIMER_EXPIRED.notification(),
          "nothing heard for " + limit.toSeconds() + " s");
    }
  }

  private Future<?> after(long nanos, Runnable task) {
    return channel.eventLoop().schedule(task, nanos, TimeUnit.NANOSECONDS);
  }

  private static void cancel(@Nullable Future<?> timer) {
    if (timer != null) {
      timer.cancel(false);
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    cancel(sendHoldTimer);
    if (channel.isWritable()) {
      outbox.resume();
    } else if (state != State.IDLE) {
      sendHoldTimer =
          after(
              config.sendHoldTime().toNanos(),
              () ->
                  close(
                      BgpError.SEND_HOLD_TIMER_EXPIRED.notification(), "the peer stopped reading"));
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) throws Exception {
    super.channelInactive(context);
    end("the peer closed the connection");
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof IOException) {
      abort("the connection failed: " + cause.getMessage());
    } else {
      log.error("BGP session with {} failed", remoteAddress, cause);
      close(BgpError.CEASE.notification(), "internal error: " + cause);
    }
  }

  @Override
  public CompletableFuture<Void> send(Iterable<? extends BgpMessage> messages) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    boolean accepted =
        onLoop(
            () -> {
              if (state != State.ESTABLISHED) {
                done.completeExceptionally(new IOException("the session is not established"));
              } else if (!outbox.add(messages, done)) {
                close(BgpError.OUT_OF_RESOURCES.notification(), "the peer reads too slowly");
              }
            });
    if (!accepted) {
      done.completeExceptionally(new IOException("the speaker is closed"));
    }
    return done;
  }

  @Override
  public void post(BgpMessage... messages) {
    send(List.of(messages))
        .exceptionally(
            failure -> {
              if (!(failure instanceof IOException)) {
                log.warn("Not sent to {}: {}", remoteAddress, failure.getMessage());
              }
              return null;
            });
  }

  private BgpMessage originated(BgpMessage message) {
    if (message instanceof EndOfRib end) {
      requireAgreed(end.family());
    }
    if (!(message instanceof Update update)) {
      return message;
    }
    update.withdrawn().forEach(route -> requireAgreed(route.nlri().family()));
    update.announced().forEach(route -> requireAgreed(route.nlri().family()));
    if (update.announced().isEmpty() || update.attributes().nextHop() != null) {
      return update;
    }
    PathAttributes.Builder ours =
        update.attributes().toBuilder().nextHop(localAddress.getAddress());
    if (outbound.external()) {
      ours.asPath(List.of(PathAttributes.AsSegment.sequence(config.asn()))).localPreference(null);
    } else if (update.attributes().localPreference() == null) {
      ours.localPreference(DEFAULT_LOCAL_PREFERENCE);
    }
    return new Update(update.withdrawn(), update.announced(), ours.build(), List.of());
  }

  private void requireAgreed(Family family) {
    if (!families.contains(family)) {
      throw new IllegalArgumentException("the peer does not take " + family);
    }
  }

  private byte[] encode(BgpMessage message) {
    byte[] bytes = BgpCodec.encode(message, outbound);
    listener.traced(this, true, bytes);
    return bytes;
  }

  private void sendNow(BgpMessage message) {
    outbox.write(encode(message));
    channel.flush();
  }

  @Override
  public void close(Notification notification, String reason) {
    onLoop(
        () -> {
          if (state != State.IDLE) {
            byte[] last = encode(notification);
            end(reason + "; we sent " + notification.meaning());
            sendLast(channel, last);
          }
        });
  }

  /** Closing with input unread would reset the connection, and the peer might lose the message. */
  static void sendLast(Channel channel, byte[] message) {
    channel
        .writeAndFlush(Unpooled.wrappedBuffer(message))
        .addListener(
            written -> {
              if (written.isSuccess() && channel instanceof DuplexChannel duplex) {
                duplex.shutdownOutput();
              } else {
                channel.close();
              }
            });
    channel.eventLoop().schedule(() -> channel.close(), LINGER_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public void abort(String reason) {
    onLoop(
        () -> {
          end(reason);
          channel.close();
        });
  }

  private void end(String reason) {
    if (state == State.IDLE) {
      return;
    }
    boolean wasEstablished = state == State.ESTABLISHED;
    state = State.IDLE;
    cancel(holdTimer);
    cancel(keepaliveTimer);
    cancel(sendHoldTimer);
    outbox.fail(reason);
    connections.remove(this, wasEstablished);
    listener.closed(this, reason);
  }

  private boolean onLoop(Runnable task) {
    if (channel.eventLoop().inEventLoop()) {
      task.run();
      return true;
    }
    try {
      channel.eventLoop().execute(task);
      return true;
    } catch (RejectedExecutionException speakerClosed) {
      return false;
    }
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public InetSocketAddress localAddress() {
    return localAddress;
  }

  @Override
  public InetSocketAddress remoteAddress() {
    return remoteAddress;
  }

  @Override
  public boolean dialled() {
    return dialled;
  }

  @Override
  public Open localOpen() {
    return negotiation.open();
  }

  @Override
  public Optional<Open> remoteOpen() {
    return Optional.ofNullable(remoteOpen);
  }

  @Override
  public List<Family> families() {
    return families;
  }

  @Override
  public Duration holdTime() {
    return holdTime;
  }
}
