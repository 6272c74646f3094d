package io.waypost.pcep.session;

import io.netty.channel.Channel;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import java.util.ArrayList;
import java.util.List;

/**
 * One PCEP session. It does the set-up, the keepalives and the protocol's own errors, and leaves
 * requests, reports and updates to its {@link SessionListener}. Any thread may call it.
 *
 * <pre>{@code
 * protected void initChannel(SocketChannel channel) {
 *   PcepSession.attach(channel, SessionConfig.of(open), listener);
 * }
 * }</pre>
 */
public final class PcepSession {
  /** RFC 5440 appendix A, with the two steps of RFC 8253 before it. */
  public enum State {
    TCP_PENDING,
    START_TLS_WAIT,
    TLS_HANDSHAKE,
    OPEN_WAIT,
    KEEP_WAIT,
    UP,
    CLOSED
  }

  private final Channel channel;
  private final StateMachine machine;

  private PcepSession(Channel channel, SessionConfig config, SessionListener listener) {
    this.channel = channel;
    this.machine = new StateMachine(this, channel, config, listener);
  }

  /** Runs a session on a registered channel, as soon as that is connected. */
  public static PcepSession attach(
      Channel channel, SessionConfig config, SessionListener listener) {
    var session = new PcepSession(channel, config, listener);
    channel.pipeline().addLast(new Framer(), new SessionHandler(session.machine));
    return session;
  }

  public Channel channel() {
    return channel;
  }

  public State state() {
    return machine.state();
  }

  /** What we offered, with the timers that the peer agreed to. */
  public OpenObject localOpen() {
    return machine.localOpen();
  }

  /**
   * What the peer offered.
   *
   * @throws IllegalStateException before its Open was accepted
   */
  public OpenObject peerOpen() {
    OpenObject open = machine.peerOpen();
    if (open == null) {
      throw new IllegalStateException("the peer has sent no acceptable Open");
    }
    return open;
  }

  /**
   * Sends a message, whole. It is dropped unless the session is up.
   *
   * @throws IllegalArgumentException if it cannot be encoded
   */
  public void send(Message message) {
    send(List.of(message));
  }

  /** Sends messages in order, with one flush. */
  public void send(List<? extends Message> messages) {
    List<byte[]> encoded = new ArrayList<>(messages.size());
    messages.forEach(message -> encoded.add(PcepCodec.encode(message)));
    onEventLoop(() -> machine.send(encoded));
  }

  /** False while the peer is behind with reading: more messages would only pile up here. */
  public boolean writable() {
    return channel.isWritable();
  }

  /**
   * Stops or resumes reading from the socket. Messages already read are still delivered. The dead
   * timer rests meanwhile, since the silence is ours.
   */
  public void pauseReading(boolean paused) {
    onEventLoop(() -> machine.pauseReading(paused));
  }

  /**
   * Ends the session with a Close that gives one of {@link io.waypost.pcep.CloseObject}'s reasons.
   */
  public void close(int closeReason, String reason) {
    onEventLoop(() -> machine.close(closeReason, reason));
  }

  private void onEventLoop(Runnable action) {
    if (channel.eventLoop().inEventLoop()) {
      action.run();
    } else if (state() != State.CLOSED) {
      channel.eventLoop().execute(action);
    }
  }
}
