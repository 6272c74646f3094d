package io.waypost.controller.internal.southbound.session;

import java.net.InetSocketAddress;
import java.time.Instant;

/** One message as it crossed the socket, or the TLS layer. */
public final class LoggedMessage {
  private final long epochMillis;
  private final boolean outgoing;
  private final byte[] bytes;
  private final Connection connection;

  /** The two ends of one TCP connection. */
  public record Connection(InetSocketAddress local, InetSocketAddress remote) {}

  LoggedMessage(long epochMillis, boolean outgoing, byte[] bytes, Connection connection) {
    this.epochMillis = epochMillis;
    this.outgoing = outgoing;
    this.bytes = bytes;
    this.connection = connection;
  }

  public Instant time() {
    return Instant.ofEpochMilli(epochMillis);
  }

  public boolean outgoing() {
    return outgoing;
  }

  /** Not a copy: do not change it. */
  public byte[] bytes() {
    return bytes;
  }

  public Connection connection() {
    return connection;
  }
}
