package io.waypost.pcep.session;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Grammar;
import io.waypost.pcep.Message;
import io.waypost.pcep.Message.PcErr;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepException;
import io.waypost.pcep.session.PcepSession.State;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The states and timers of RFC 5440 appendix A and RFC 8253. Runs on the channel's event loop. */
final class StateMachine {
  private static final Logger log = LoggerFactory.getLogger(StateMachine.class);

  /** Bounds the errors that one message of thousands of bad entries can cause. */
  private static final int MAX_REFUSALS_PER_MESSAGE = 100;

  private final PcepSession session;
  private final Channel channel;
  private final SessionConfig config;
  private final SessionListener listener;
  private final IdleTimer setUpTimer;
  private final Outbox outbox;
  private final IdleTimer deadTimer;

  private final Deque<Long> unknownMessageNanos = new ArrayDeque<>(0);

  private volatile State state = State.TCP_PENDING;
  private volatile OpenObject localOpen;
  private volatile @Nullable OpenObject peerOpen;
  private boolean localOk;
  private boolean proposed;
  private boolean tookProposal;
  private boolean paused;

  StateMachine(
      PcepSession session, Channel channel, SessionConfig config, SessionListener listener) {
    this.session = session;
    this.channel = channel;
    this.config = config;
    this.listener = listener;
    localOpen = config.open();
    setUpTimer = new IdleTimer(channel.eventLoop(), this::setUpExpired);
    outbox =
        new Outbox(
            channel,
            config.writeStall(),
            message -> listener.wire(session, true, message),
            this::end);
    deadTimer = new IdleTimer(channel.eventLoop(), this::deadTimerExpired);
  }

  State state() {
    return state;
  }

  OpenObject localOpen() {
    return localOpen;
  }

  @Nullable OpenObject peerOpen() {
    return peerOpen;
  }

  void connected() {
    if (state != State.TCP_PENDING) {
      return;
    }
    if (config.tls() == null) {
      sendOpen();
    } else {
      await(State.START_TLS_WAIT);
      outbox.write(new Message.StartTls());
    }
  }

  void received(byte[] bytes) {
    if (state == State.CLOSED) {
      return;
    }
    deadTimer.restart();
    listener.wire(session, false, bytes);
    Message message;
    try {
      message = PcepCodec.decode(bytes);
    } catch (PcepException e) {
      malformed(e);
      return;
    }
    if (message instanceof Message.Close) {
      CloseObject close =
          message.entries().isEmpty() ? null : message.entries().get(0).first(CloseObject.class);
      end("the peer sent Close" + (close == null ? "" : ": " + close.meaning()));
    } else if (state == State.START_TLS_WAIT) {
      inStartTlsWait(message);
    } else if (message instanceof Message.StartTls) {
      boolean first = state == State.OPEN_WAIT && !localOk && !proposed && config.tls() == null;
      refuseAndEnd(
          first ? ErrorCode.TLS_UNAVAILABLE : ErrorCode.START_TLS_TOO_LATE,
          first
              ? "the peer wants TLS, which is not configured for it"
              : "StartTLS after other messages");
    } else if (state == State.UP) {
      inUp(message);
    } else {
      inSetUp(message);
    }
  }

  private void malformed(PcepException e) {
    String reason = "malformed message: " + e.getMessage();
    if (state == State.UP) {
      refuse(e.code(), reason, PcErr.of(e.code()));
      close(CloseObject.MALFORMED_MESSAGE, reason);
    } else {
      refuseAndEnd(e.code().type() == 1 ? e.code() : ErrorCode.INVALID_OPEN, reason);
    }
  }

  private void inStartTlsWait(Message message) {
    if (message instanceof Message.StartTls) {
      startTls(requireNonNull(config.tls()));
    } else if (message instanceof PcErr error) {
      end("the peer refused TLS with " + error.codes());
    } else {
      refuseAndEnd(
          message instanceof Message.Open ? ErrorCode.INVALID_OPEN : ErrorCode.START_TLS_EXPECTED,
          "TLS is required, but the peer sent "
              + Message.nameOf(message.type())
              + " in clear text");
    }
  }

  private void startTls(SslContext context) {
    await(State.TLS_HANDSHAKE);
    SslHandler tls =
        channel.remoteAddress() instanceof InetSocketAddress peer
            ? context.newHandler(channel.alloc(), peer.getHostString(), peer.getPort())
            : context.newHandler(channel.alloc());
    tls.setHandshakeTimeoutMillis(0);
    var unused =
        tls.handshakeFuture()
            .addListener(
                handshake -> {
                  if (!handshake.isSuccess()) {
                    end("TLS failed: " + describe(handshake.cause()));
                  } else if (state == State.TLS_HANDSHAKE) {
                    sendOpen();
                  }
                });
    // Removing the old framer passes on what it had read beyond StartTLS: the handshake's start.
    ChannelPipeline pipeline = channel.pipeline();
    ChannelHandlerContext clear = pipeline.context(Framer.class);
    pipeline.addAfter(clear.name(), null, new Framer()).addAfter(clear.name(), null, tls);
    pipeline.remove(clear.handler());
  }

  private void sendOpen() {
    await(peerOpen == null ? State.OPEN_WAIT : State.KEEP_WAIT);
    outbox.write(Message.Open.of(localOpen));
  }

  private void inSetUp(Message message) {
    if (message instanceof Message.Open && peerOpen == null) {
      Grammar.Verdict verdict = Grammar.check(message);
      if (verdict.refusals().isEmpty()) {
        openReceived(message.entries().get(0).get(OpenObject.class));
      } else {
        Grammar.Refusal refusal = verdict.refusals().get(0);
        refuseAndEnd(
            refusal.code().type() == 1 ? refusal.code() : ErrorCode.INVALID_OPEN,
            "invalid Open: " + refusal.reason());
      }
    } else if (message instanceof Message.Keepalive && (peerOpen != null || proposed)) {
      if (!localOk) {
        localOk = true;
        advance();
      }
    } else if (message instanceof PcErr error) {
      openRefused(error);
    } else if (!(message instanceof Message.Open)) {
      refuseAndEnd(
          ErrorCode.INVALID_OPEN,
          Message.nameOf(message.type()) + " before the session was established");
    }
  }

  /** Any timers will do, except those with which the peer is sure to be declared dead. */
  private void openReceived(OpenObject open) {
    if (open.deadTimer() == 0 || open.deadTimer() >= open.keepalive()) {
      peerOpen = open;
      outbox.write(new Message.Keepalive());
      advance();
      return;
    }
    String reason =
        "dead timer "
            + open.deadTimer()
            + " s is shorter than keepalive "
            + open.keepalive()
            + " s";
    if (proposed) {
      refuseAndEnd(ErrorCode.SECOND_OPEN_UNACCEPTABLE, reason);
      return;
    }
    proposed = true;
    var proposal =
        new OpenObject(
            open.keepalive(), Math.min(255, 4 * open.keepalive()), open.sessionId(), open.tlvs());
    refuse(
        ErrorCode.SESSION_NEGOTIABLE,
        reason,
        PcErr.about(null, ErrorCode.SESSION_NEGOTIABLE, proposal));
    await(localOk ? State.OPEN_WAIT : State.KEEP_WAIT);
  }

  /** Takes the peer's timers once. Our capabilities are not up for negotiation. */
  private void openRefused(PcErr error) {
    OpenObject proposal =
        error.entries().isEmpty() ? null : error.entries().get(0).first(OpenObject.class);
    if (proposal == null || !error.codes().contains(ErrorCode.SESSION_NEGOTIABLE)) {
      end("the peer refused the session with " + error.codes());
    } else if (tookProposal) {
      refuseAndEnd(
          ErrorCode.PROPOSAL_UNACCEPTABLE, "the peer refused the timers that it had proposed");
    } else {
      tookProposal = true;
      localOpen =
          new OpenObject(
              proposal.keepalive(), proposal.deadTimer(), localOpen.sessionId(), localOpen.tlvs());
      sendOpen();
    }
  }

  private void advance() {
    OpenObject peer = peerOpen;
    if (state == State.CLOSED) {
      return;
    }
    if (peer == null || !localOk) {
      await(peer == null ? State.OPEN_WAIT : State.KEEP_WAIT);
      return;
    }
    state = State.UP;
    setUpTimer.stop();
    outbox.keepAlive(Duration.ofSeconds(localOpen.keepalive()));
    startDeadTimer();
    listener.up(session);
  }

  /** RFC 5440 section 7.3: the dead timer of a peer that sends no keepalives is ignored. */
  private void startDeadTimer() {
    OpenObject peer = requireNonNull(peerOpen);
    deadTimer.start(Duration.ofSeconds(paused || peer.keepalive() == 0 ? 0 : peer.deadTimer()));
  }

  private void inUp(Message message) {
    if (message instanceof Message.Keepalive) {
      return;
    }
    if (message instanceof Message.Other || message instanceof Message.Open) {
      unknown(message);
      return;
    }
    Grammar.Verdict verdict = Grammar.check(message, config.privateObjectClasses()::contains);
    // An error about an error could go back and forth for ever.
    if (!verdict.refusals().isEmpty() && !(message instanceof PcErr)) {
      verdict.refusals().stream()
          .limit(MAX_REFUSALS_PER_MESSAGE)
          .forEach(
              each ->
                  refuse(
                      each.code(),
                      Message.nameOf(message.type()) + ": " + each.reason(),
                      each.reply()));
    }
    if (verdict.accepted() != null && state == State.UP) {
      listener.received(session, verdict.accepted());
    }
  }

  /** RFC 5440 section 6.9. */
  private void unknown(Message message) {
    ErrorCode code =
        message instanceof Message.Open
            ? ErrorCode.SECOND_SESSION
            : ErrorCode.CAPABILITY_NOT_SUPPORTED;
    refuse(code, "unexpected message of type " + message.type(), PcErr.of(code));
    long now = channel.eventLoop().ticker().nanoTime();
    unknownMessageNanos.removeIf(then -> now - then > TimeUnit.MINUTES.toNanos(1));
    unknownMessageNanos.add(now);
    if (unknownMessageNanos.size() >= config.maxUnknownPerMinute()) {
      close(
          CloseObject.UNKNOWN_MESSAGES,
          unknownMessageNanos.size() + " unknown messages in a minute");
    }
  }

  void send(List<byte[]> messages) {
    if (state == State.UP && !messages.isEmpty()) {
      outbox.write(messages);
    }
  }

  void pauseReading(boolean pause) {
    if (paused != pause && state != State.CLOSED) {
      paused = pause;
      channel.config().setAutoRead(!pause);
      if (state == State.UP) {
        startDeadTimer();
      }
    }
  }

  void readComplete() {
    if (state == State.UP) {
      listener.readComplete(session);
    }
  }

  void writabilityChanged() {
    if (state == State.UP) {
      outbox.writabilityChanged();
      listener.writabilityChanged(session);
    }
  }

  void close(int closeReason, String reason) {
    if (state == State.UP || state == State.OPEN_WAIT || state == State.KEEP_WAIT) {
      outbox.beginLastWords();
      outbox.write(Message.Close.of(closeReason));
    }
    end(reason);
  }

  void failed(Throwable cause) {
    if (cause instanceof IOException || cause.getCause() instanceof SSLException) {
      end("connection lost: " + describe(cause));
    } else {
      log.error("Fault in the PCEP session with {}", channel.remoteAddress(), cause);
      close(CloseObject.NO_EXPLANATION, "internal error: " + cause);
    }
  }

  void disconnected() {
    end(
        state == State.TCP_PENDING
            ? "no connection was made"
            : "the connection closed without a Close message");
  }

  private void setUpExpired() {
    String within = " within " + config.openWait().toSeconds() + " s";
    switch (state) {
      case START_TLS_WAIT -> refuseAndEnd(ErrorCode.START_TLS_WAIT_EXPIRED, "no StartTLS" + within);
      case OPEN_WAIT -> refuseAndEnd(ErrorCode.OPEN_WAIT_EXPIRED, "no Open" + within);
      case KEEP_WAIT -> refuseAndEnd(ErrorCode.KEEP_WAIT_EXPIRED, "no answer to our Open" + within);
      default -> end("no TLS handshake" + within);
    }
  }

  private void deadTimerExpired() {
    close(
        CloseObject.DEAD_TIMER,
        "nothing received for " + requireNonNull(peerOpen).deadTimer() + " s (dead timer)");
  }

  private void await(State next) {
    if (state != State.CLOSED) {
      state = next;
      setUpTimer.start(config.openWait());
    }
  }

  private void refuse(ErrorCode code, String reason, PcErr reply) {
    listener.refused(session, code, reason);
    // A peer that sends nonsense and reads nothing must not fill our memory with errors.
    if (channel.isWritable()) {
      outbox.write(reply);
    }
  }

  private void refuseAndEnd(ErrorCode code, String reason) {
    refuse(code, reason, PcErr.of(code));
    end(reason);
  }

  private void end(String reason) {
    if (state == State.CLOSED) {
      return;
    }
    state = State.CLOSED;
    setUpTimer.stop();
    deadTimer.stop();
    outbox.close();
    listener.closed(session, reason);
  }

  private static String describe(Throwable failure) {
    Throwable cause = failure.getCause() instanceof SSLException tls ? tls : failure;
    return requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }
}
