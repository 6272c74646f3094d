package io.waypost.controller.internal.api.limits;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.waypost.controller.internal.api.limits.WatchedProtocol.State;
import io.waypost.db.internal.Ticker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Disconnects the clients that keep the controller waiting, when others need their connection,
 * thread or room. Tomcat's time-outs begin anew with each byte, so they stop no client that
 * trickles. Addresses play no part, since behind a proxy all clients have the same.
 */
@Component
public final class SlowClients implements MeterBinder, AutoCloseable {
  /** Below server.tomcat.max-connections, so that there is always room to accept a probe. */
  static final int MAX_CONNECTIONS = 768;

  /** Threads that may wait for clients that have no token, or have had their answer. */
  static final int MAX_BLOCKED_BY_STRANGERS = 48;

  private static final Duration SWEEP = Duration.ofMillis(50);

  /** A new connection has this long to send its request, however many there are. */
  private static final long GRACE_SWEEPS = Duration.ofMillis(250).dividedBy(SWEEP);

  private static final long STALLED_SWEEPS = Duration.ofSeconds(5).dividedBy(SWEEP);

  /** The far end of a connection. */
  public record Client(String address, int port) {}

  /** A connection, and in how many sweeps it was found waiting for its client. */
  private static final class Connection {
    final SocketChannel channel;
    final Client client;
    State state = State.WORKING;
    @Nullable Allowance request;
    long idleSweeps;
    long blockingSweeps;
    boolean cutOff;

    Connection(SocketChannel channel) {
      this.channel = channel;
      InetAddress address = channel.socket().getInetAddress();
      this.client =
          new Client(address == null ? "" : address.getHostAddress(), channel.socket().getPort());
    }

    void observe(State now, @Nullable Allowance inProgress) {
      if (inProgress != null && !inProgress.equals(request) && inProgress.isAdmitted()) {
        blockingSweeps = 0;
      }
      state = now;
      request = inProgress;
      idleSweeps = now == State.IDLE ? idleSweeps + 1 : 0;
      blockingSweeps += now == State.BLOCKING ? 1 : 0;
    }

    boolean isBlockedByStranger() {
      return state == State.BLOCKING && (request == null || !request.isAdmitted());
    }

    boolean isStalledIn(Room room) {
      return state == State.BLOCKING
          && blockingSweeps >= STALLED_SWEEPS
          && request != null
          && request.crowds(room);
    }
  }

  private final Rooms rooms;
  private final Map<Client, Allowance> requests = new ConcurrentHashMap<>();
  private final Map<SocketChannel, Connection> connections = new HashMap<>();
  private volatile @Nullable Ticker ticker;
  private final AtomicLong cutOff = new AtomicLong();

  SlowClients(Rooms rooms) {
    this.rooms = rooms;
  }

  public void watch(WatchedProtocol server) {
    ticker = new Ticker("waypost-slow-clients", SWEEP, () -> sweep(server.connections()));
  }

  public void begin(Client client, Allowance request) {
    requests.put(client, request);
  }

  public void end(Client client) {
    requests.remove(client);
  }

  @Override
  public void bindTo(MeterRegistry meters) {
    FunctionCounter.builder("waypost.api.slow.clients", cutOff, AtomicLong::get)
        .description("Connections closed because others needed what they held")
        .register(meters);
  }

  @Override
  public void close() {
    Ticker running = ticker;
    if (running != null) {
      running.close();
    }
  }

  private void sweep(Map<SocketChannel, State> states) {
    connections.keySet().retainAll(states.keySet());
    states.forEach(
        (channel, state) -> {
          Connection connection = connections.computeIfAbsent(channel, Connection::new);
          connection.observe(state, requests.get(connection.client));
        });
    List<Connection> open = connections.values().stream().filter(it -> !it.cutOff).toList();
    open.stream()
        .filter(it -> it.idleSweeps >= GRACE_SWEEPS)
        .sorted(Comparator.comparingLong(it -> -it.idleSweeps))
        .limit(Math.max(0, open.size() - MAX_CONNECTIONS))
        .forEach(this::cutOff);
    open.stream()
        .filter(Connection::isBlockedByStranger)
        .sorted(Comparator.comparingLong(it -> it.blockingSweeps))
        .skip(MAX_BLOCKED_BY_STRANGERS)
        .forEach(this::cutOff);
    for (Room room : rooms.pollShortages()) {
      open.stream().filter(it -> !it.cutOff && it.isStalledIn(room)).forEach(this::cutOff);
    }
  }

  /** Tomcat finds the socket shut and closes it; a close from this thread would race with it. */
  private void cutOff(Connection connection) {
    connection.cutOff = true;
    cutOff.incrementAndGet();
    try {
      // A reset, or the kernel would keep the unread answer.
      connection.channel.setOption(StandardSocketOptions.SO_LINGER, 0);
      connection.channel.shutdownInput().shutdownOutput();
    } catch (IOException e) {
      // It has closed meanwhile.
    }
  }
}
