package io.waypost.lab.internal;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Message;
import io.waypost.pcep.Notification;
import io.waypost.pcep.session.PcepSession;
import io.waypost.pcep.session.SessionConfig;
import io.waypost.pcep.session.SessionListener;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A router's PCEP session with one controller, dialled again for as long as it is wanted. */
@SuppressWarnings("FutureReturnValueIgnored") // The session hears of a failed connection.
final class Uplink implements SessionListener {
  private static final long FIRST_RETRY_MS = 100;
  private static final long LAST_RETRY_MS = 2000;

  private final HeadEnd router;
  private final EventLoop thread;
  private final InetSocketAddress controller;
  private final @Nullable InetAddress source;
  private @Nullable PcepSession session;
  private boolean wanted;
  private boolean dialling;
  private boolean retrying;
  private boolean up;
  private boolean overloaded;
  private long retryMs = FIRST_RETRY_MS;

  Uplink(
      HeadEnd router,
      EventLoop thread,
      InetSocketAddress controller,
      @Nullable InetAddress source) {
    this.router = router;
    this.thread = thread;
    this.controller = controller;
    this.source = source;
  }

  boolean isUp() {
    return up;
  }

  /** Whether the controller can be given delegations and requests. */
  boolean isWilling() {
    return up && !overloaded;
  }

  void send(List<Message> messages) {
    if (session != null && up && !messages.isEmpty()) {
      session.send(messages);
    }
  }

  void open() {
    wanted = true;
    if (!dialling) {
      dialling = true;
      dial();
    }
  }

  /** Drops the connection without a word, as a router that loses power does. */
  void cut() {
    wanted = false;
    up = false;
    if (session != null) {
      session.channel().close();
    }
  }

  private void dial() {
    if (!wanted) {
      dialling = false;
      return;
    }
    Bootstrap bootstrap =
        new Bootstrap()
            .group(thread)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.TCP_NODELAY, true)
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    session =
                        PcepSession.attach(
                            channel, SessionConfig.of(router.open(source != null)), Uplink.this);
                  }
                });
    bootstrap
        .connect(controller, source == null ? null : new InetSocketAddress(source, 0))
        .addListener(
            done -> {
              // Without a socket, as when file descriptors run out, no session was attached.
              if (!done.isSuccess() && session == null && !retrying) {
                retry(String.valueOf(done.cause().getMessage()));
              }
            });
  }

  @Override
  public void up(PcepSession established) {
    up = wanted;
    overloaded = false;
    retryMs = FIRST_RETRY_MS;
    router.sessionUp(this);
  }

  @Override
  public void received(PcepSession from, Message message) {
    if (!up) {
      return;
    }
    if (!(message instanceof Message.PcNtf)) {
      router.received(this, message);
      return;
    }
    for (Entry entry : message.entries()) {
      for (Notification note : entry.all(Notification.class)) {
        if (note.is(Notification.OVERLOADED) || note.is(Notification.OVERLOAD_CLEARED)) {
          overloaded = note.is(Notification.OVERLOADED);
          router.chooseController();
        }
      }
    }
  }

  @Override
  public void closed(PcepSession ended, String reason) {
    session = null;
    up = false;
    router.chooseController();
    if (!retrying) {
      retry(reason);
    }
  }

  private void retry(String reason) {
    if (wanted) {
      router.noteTrouble(reason);
    }
    if (!thread.isShuttingDown()) {
      retrying = true;
      // Thousands of routers must not all come back in the same instant.
      long waitMs = retryMs / 2 + ThreadLocalRandom.current().nextLong(retryMs / 2);
      thread.schedule(
          () -> {
            retrying = false;
            dial();
          },
          waitMs,
          TimeUnit.MILLISECONDS);
      retryMs = Math.min(2 * retryMs, LAST_RETRY_MS);
    }
  }
}
