package io.waypost.controller.internal.southbound.session;

import java.net.InetSocketAddress;
import java.time.Instant;

/** One message as it crossed the socket, or the TLS layer. Its bytes are not a copy. */
@SuppressWarnings("ArrayRecordComponent") // Two messages are equal only if they share the array.
public record LoggedMessage(
    long epochMillis, boolean outgoing, byte[] bytes, Connection connection) {
  /** The two ends of one TCP connection. */
  public record Connection(InetSocketAddress local, InetSocketAddress remote) {}

  public Instant time() {
    return Instant.ofEpochMilli(epochMillis);
  }
}
