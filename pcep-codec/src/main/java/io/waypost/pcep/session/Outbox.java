package io.waypost.pcep.session;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.waypost.pcep.Message;
import io.waypost.pcep.PcepCodec;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** The sending half of a session: whole messages, keepalives, and a peer that stops reading. */
final class Outbox {
  /** How long our last message may take to leave before the socket is closed regardless. */
  private static final Duration LINGER = Duration.ofSeconds(2);

  private final Channel channel;
  private final Duration writeStall;
  private final Consumer<byte[]> tap;
  private final IdleTimer keepaliveTimer;
  private final IdleTimer stallTimer;
  private Duration keepalive = Duration.ZERO;

  Outbox(Channel channel, Duration writeStall, Consumer<byte[]> tap, Consumer<String> endSession) {
    this.channel = channel;
    this.writeStall = writeStall;
    this.tap = tap;
    keepaliveTimer = new IdleTimer(channel.eventLoop(), this::sendKeepalive);
    stallTimer =
        new IdleTimer(
            channel.eventLoop(),
            () ->
                endSession.accept(
                    "the peer has not read our messages for " + writeStall.toSeconds() + " s"));
  }

  /** From now on, sends a Keepalive whenever nothing else was sent for a period. */
  void keepAlive(Duration period) {
    keepalive = period;
    keepaliveTimer.start(period);
  }

  private void sendKeepalive() {
    keepaliveTimer.start(keepalive);
    write(new Message.Keepalive());
  }

  void writabilityChanged() {
    stallTimer.start(channel.isWritable() ? Duration.ZERO : writeStall);
  }

  void write(Message message) {
    write(List.of(PcepCodec.encode(message)));
  }

  /**
   * Holds what follows back until {@link #close}, so that it leaves in one segment with the FIN.
   * Otherwise the peer may close first and be left in TIME-WAIT; one that always connects from port
   * 4189, with TCP-MD5 and hence no timestamps, then cannot come back for a minute.
   */
  void beginLastWords() {
    if (channel.isActive()) {
      channel.config().setOption(EpollChannelOption.TCP_CORK, true);
    }
  }

  void write(List<byte[]> messages) {
    int size = 0;
    for (byte[] message : messages) {
      size += message.length;
      tap.accept(message);
    }
    ByteBuf buffer = channel.alloc().ioBuffer(size);
    messages.forEach(buffer::writeBytes);
    keepaliveTimer.restart();
    var unused =
        channel.writeAndFlush(buffer).addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
  }

  /** Closes the channel once all that was written has left. */
  void close() {
    keepaliveTimer.stop();
    stallTimer.stop();
    if (channel.isOpen()) {
      var linger =
          new IdleTimer(
              channel.eventLoop(),
              () -> {
                var unused = channel.close();
              });
      linger.start(LINGER);
      var unused = channel.closeFuture().addListener(closed -> linger.stop());
      unused = channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(written -> closeNow());
    }
  }

  /** A close with bytes unread would discard what is held back; shutting down sends it. */
  private void closeNow() {
    if (channel instanceof SocketChannel socket
        && socket.isActive()
        && socket.pipeline().get(SslHandler.class) == null) {
      var unused = socket.shutdownOutput();
    }
    var unused = channel.close();
  }
}
