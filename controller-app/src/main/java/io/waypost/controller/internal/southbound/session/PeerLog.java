package io.waypost.controller.internal.southbound.session;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The record of one peer in one protocol, over all its connections. An adapter writes to it from
 * any thread. Text given to it is shown in the API, so it must hold no secret.
 */
public final class PeerLog {
  private static final int MAX_ERRORS = 10;
  private static final int MAX_TEXT = 500;

  /** Something that went wrong, in words. */
  public record Note(Instant time, String message) {}

  /** Seconds. {@code dead} is PCEP's dead timer or BGP's hold time. */
  public record Timers(int keepalive, int dead, int peerKeepalive, int peerDead) {}

  /**
   * A copy of the record at one moment, which the API shows as it is.
   *
   * @param since when it came up, or went down
   * @param established how many sessions have come up
   * @param received messages by type, over all connections
   */
  public record Snapshot(
      SessionState state,
      Instant since,
      int established,
      List<String> capabilities,
      @Nullable Timers timers,
      Map<String, Object> details,
      Map<String, Long> received,
      Map<String, Long> sent,
      long errorCount,
      List<Note> errors,
      @Nullable Note lastClose) {}

  private final Sessions sessions;
  private final Sessions.Meters meters;
  private final Protocol protocol;
  private final String peer;
  private final MessageLog log;
  private final long[] received;
  private final long[] sent;
  private final Deque<Note> errors = new ArrayDeque<>(0);

  private volatile SessionState state = SessionState.DOWN;
  private LoggedMessage.Connection connection;
  private Instant since;
  private int established;
  private long errorCount;
  private List<String> capabilities = List.of();
  private @Nullable Timers timers;
  private Supplier<Map<String, Object>> details = Map::of;
  private @Nullable Note lastClose;

  PeerLog(Sessions sessions, Protocol protocol, InetAddress address) {
    this.sessions = sessions;
    this.protocol = protocol;
    meters = sessions.metersOf(protocol);
    peer = NetUtil.toAddressString(address);
    log = new MessageLog(protocol);
    received = new long[protocol.typeNames().size()];
    sent = new long[received.length];
    since = sessions.clock.instant();
    connection =
        new LoggedMessage.Connection(
            new InetSocketAddress(address, 0), new InetSocketAddress(address, 0));
  }

  public Protocol protocol() {
    return protocol;
  }

  public String peer() {
    return peer;
  }

  public SessionState state() {
    return state;
  }

  /** A TCP connection has begun; the messages that follow are its. */
  public synchronized void connected(InetSocketAddress local, InetSocketAddress remote) {
    connection = new LoggedMessage.Connection(local, remote);
  }

  /**
   * The session is established, and {@link SessionState#SYNCING}.
   *
   * @param capabilities those that both sides have, in words
   * @param details more fields for the API, such as a count of LSPs; asked for on any thread until
   *     the close
   */
  public void established(
      List<String> capabilities, Timers timers, Supplier<Map<String, Object>> details) {
    synchronized (this) {
      this.capabilities = List.copyOf(capabilities);
      this.timers = timers;
      this.details = details;
      established++;
      since = sessions.clock.instant();
    }
    sessions.change(this, SessionState.SYNCING);
  }

  /** The peer has told us all that it has. */
  public void synchronised() {
    if (state == SessionState.SYNCING) {
      sessions.change(this, SessionState.UP);
    }
  }

  /** The connection has ended, established or not. */
  public void closed(String reason) {
    synchronized (this) {
      lastClose = note(reason);
      since = state == SessionState.DOWN ? since : lastClose.time();
      // The last values stay, and the closed session that supplied them can go.
      Map<String, Object> last = details.get();
      details = () -> last;
    }
    sessions.change(this, SessionState.DOWN);
  }

  /** One whole message. The array is kept, so it must not change afterwards. */
  public void message(boolean outgoing, byte[] message) {
    int type = protocol.typeOf(message);
    (outgoing ? meters.sent : meters.received).get(type).increment();
    synchronized (this) {
      long[] counts = outgoing ? sent : received;
      counts[type]++;
      log.add(new LoggedMessage(sessions.clock.millis(), outgoing, message, connection));
    }
  }

  /** An error sent or received, or anything else that an engineer should know, in words. */
  public synchronized void error(String message) {
    meters.errors.increment();
    errorCount++;
    if (errors.size() == MAX_ERRORS) {
      errors.remove();
    }
    errors.add(note(message));
  }

  private Note note(String message) {
    return new Note(
        sessions.clock.instant(),
        message.length() > MAX_TEXT ? message.substring(0, MAX_TEXT) + "..." : message);
  }

  void setState(SessionState next) {
    state = next;
  }

  /** Oldest first. */
  public synchronized List<LoggedMessage> messages() {
    return log.messages();
  }

  public synchronized Snapshot snapshot() {
    return new Snapshot(
        state,
        since,
        established,
        capabilities,
        timers,
        new LinkedHashMap<>(details.get()),
        byType(received),
        byType(sent),
        errorCount,
        List.copyOf(errors),
        lastClose);
  }

  private Map<String, Long> byType(long[] counts) {
    Map<String, Long> named = new LinkedHashMap<>();
    for (int type = 0; type < counts.length; type++) {
      if (counts[type] > 0) {
        named.put(protocol.typeNames().get(type), counts[type]);
      }
    }
    return named;
  }
}
