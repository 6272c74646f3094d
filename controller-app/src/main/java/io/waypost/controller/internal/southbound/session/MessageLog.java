package io.waypost.controller.internal.southbound.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The latest messages of a peer, after those that opened its connection. Not thread-safe. */
final class MessageLog {
  static final int MAX_MESSAGES = 64;
  static final int MAX_BYTES = 96 * 1024;

  private static final int OPEN = 1;

  private final Protocol protocol;
  private final Deque<LoggedMessage> latest = new ArrayDeque<>(8);

  /** Opens that have left {@link #latest}. They explain the rest, so the last two are kept. */
  private final Deque<LoggedMessage> opens = new ArrayDeque<>(2);

  private int bytes;

  MessageLog(Protocol protocol) {
    this.protocol = protocol;
  }

  void add(LoggedMessage message) {
    if (protocol.isKeepalive(message.bytes())) {
      dropRepeatedKeepalive(message.outgoing());
    }
    latest.add(message);
    bytes += message.bytes().length;
    while (latest.size() > MAX_MESSAGES || bytes > MAX_BYTES) {
      LoggedMessage oldest = latest.remove();
      bytes -= oldest.bytes().length;
      if (protocol.typeOf(oldest.bytes()) == OPEN) {
        opens.removeIf(open -> open.outgoing() == oldest.outgoing());
        opens.add(oldest);
      }
    }
  }

  /** Of consecutive keepalives the first and last are kept, or they would push out the rest. */
  private void dropRepeatedKeepalive(boolean outgoing) {
    LoggedMessage last = null;
    for (Iterator<LoggedMessage> back = latest.descendingIterator(); back.hasNext(); ) {
      LoggedMessage earlier = back.next();
      if (!protocol.isKeepalive(earlier.bytes())) {
        return;
      } else if (earlier.outgoing() == outgoing && last == null) {
        last = earlier;
      } else if (earlier.outgoing() == outgoing && last != null) {
        latest.removeLastOccurrence(last);
        bytes -= last.bytes().length;
        return;
      }
    }
  }

  List<LoggedMessage> messages() {
    return Stream.concat(opens.stream(), latest.stream()).toList();
  }
}
