package io.waypost.bgp.session;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.Family;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One TCP connection to a peer. Its methods may be called from any thread. */
public sealed interface BgpSession permits Connection {
  /** The states of RFC 4271 section 8.2.2 that have a connection, and the one after it. */
  enum State {
    OPEN_SENT,
    OPEN_CONFIRM,
    ESTABLISHED,
    IDLE
  }

  State state();

  InetSocketAddress localAddress();

  InetSocketAddress remoteAddress();

  /** Whether we opened the connection. */
  boolean dialled();

  Open localOpen();

  /** Empty until the peer's OPEN is accepted. */
  Optional<Open> remoteOpen();

  /** The families that both sides offered. */
  List<Family> families();

  /** The agreed hold time; zero means no keepalives. */
  Duration holdTime();

  /**
   * Sends messages in order, after those of earlier calls. They are drawn from the iterable on the
   * speaker's thread as fast as the peer reads them, so a large table need not exist at once. An
   * announcement without a next hop gets ours, and the AS path or local preference that it needs.
   *
   * @return completes when all are handed to the socket. It fails if the session is not established
   *     or ends first, or at the first message that cannot be encoded or is of a family not agreed
   */
  CompletableFuture<Void> send(Iterable<? extends BgpMessage> messages);

  /** Sends messages as {@link #send} does, and logs a failure. */
  void post(BgpMessage... messages);

  /** Sends a NOTIFICATION and ends the session. */
  void close(Notification notification, String reason);

  /** Ends the session with no NOTIFICATION, which lets a peer keep our routes (RFC 4724). */
  void abort(String reason);
}
