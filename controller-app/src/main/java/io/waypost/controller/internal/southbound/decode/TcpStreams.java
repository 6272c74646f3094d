package io.waypost.controller.internal.southbound.decode;

import io.waypost.controller.internal.southbound.session.Protocol;
import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Sorts a capture's segments into connections, each with one decoder for its two directions. */
final class TcpStreams {
  /** Beyond this many, the streams that were quiet longest are finished. */
  private static final int MAX_STREAMS = 100_000;

  private record Direction(InetSocketAddress from, InetSocketAddress to) {}

  private final Protocol protocol;
  private final Consumer<Map<String, Object>> out;
  private final Map<Direction, TcpStream> streams = new LinkedHashMap<>(16, 0.75f, true);

  TcpStreams(Protocol protocol, Consumer<Map<String, Object>> out) {
    this.protocol = protocol;
    this.out = out;
  }

  void add(TcpSegment segment) {
    var direction = new Direction(segment.source(), segment.destination());
    TcpStream stream = streams.get(direction);
    if (stream == null) {
      TcpStream back = streams.get(new Direction(segment.destination(), segment.source()));
      stream =
          new TcpStream(
              protocol, back != null ? back.decoder : Decoders.of(protocol), segment, out);
      streams.put(direction, stream);
    }
    stream.add(segment);
    if (streams.size() > MAX_STREAMS) {
      Iterator<TcpStream> quietest = streams.values().iterator();
      quietest.next().finish();
      quietest.remove();
    }
  }

  void finish() {
    streams.values().forEach(TcpStream::finish);
  }
}
