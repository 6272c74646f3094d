package io.waypost.controller.internal.southbound.decode;

import io.netty.util.NetUtil;
import io.waypost.controller.internal.southbound.session.MessageDecoder;
import io.waypost.controller.internal.southbound.session.Protocol;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * One direction of a connection, put back in order and cut into messages. It is taken for ours, on
 * any port, from the first segment that begins like a message; the same after a gap.
 */
final class TcpStream {
  /** After this much out-of-order data, the missing segment is taken to be lost. */
  private static final int MAX_EARLY_BYTES = 4 << 20;

  private final Protocol protocol;
  final MessageDecoder decoder;
  private final Consumer<Map<String, Object>> out;

  /** Segments that came before their turn, by their position in the stream. */
  private final NavigableMap<Long, TcpSegment> early = new TreeMap<>();

  private long earlyBytes;
  private long next;
  private TcpSegment latest;
  private byte[] unfinished = {};
  private boolean inStep;

  TcpStream(
      Protocol protocol,
      MessageDecoder decoder,
      TcpSegment first,
      Consumer<Map<String, Object>> out) {
    this.protocol = protocol;
    this.decoder = decoder;
    this.out = out;
    latest = first;
    next = first.sequence();
  }

  void add(TcpSegment segment) {
    if (segment.syn()) {
      finish();
      next = segment.sequence() + 1L;
      return;
    }
    // The difference of two sequence numbers is right even when they wrap.
    int ahead = segment.sequence() - (int) next;
    int length = segment.payload().remaining();
    TcpSegment known = early.get(next + ahead);
    if (length > 0 && (known == null || known.payload().remaining() < length)) {
      earlyBytes += length - (known == null ? 0 : known.payload().remaining());
      early.put(next + ahead, segment);
    }
    while (!early.isEmpty() && (early.firstKey() <= next || earlyBytes > MAX_EARLY_BYTES)) {
      takeFirst();
    }
  }

  void finish() {
    while (!early.isEmpty()) {
      takeFirst();
    }
    if (unfinished.length > 0) {
      loseStep("the stream ends within a message, after " + unfinished.length + " bytes of it");
    }
  }

  private void takeFirst() {
    Map.Entry<Long, TcpSegment> first = early.pollFirstEntry();
    ByteBuffer payload = first.getValue().payload();
    earlyBytes -= payload.remaining();
    latest = first.getValue().packet() > latest.packet() ? first.getValue() : latest;
    if (first.getKey() > next) {
      loseStep((first.getKey() - next) + " bytes are missing from the capture");
      next = first.getKey();
    }
    long fresh = first.getKey() + payload.remaining() - next;
    if (fresh > 0) {
      byte[] bytes = Arrays.copyOf(unfinished, unfinished.length + (int) fresh);
      payload.get(payload.limit() - (int) fresh, bytes, unfinished.length, (int) fresh);
      next += fresh;
      cut(bytes);
    }
  }

  private void cut(byte[] bytes) {
    int at = 0;
    while (bytes.length - at >= protocol.headerLength()) {
      int length = protocol.messageLength(bytes, at);
      if (length < 0 || (!inStep && !protocol.isLikelyHeader(bytes, at))) {
        loseStep("bytes that are not " + protocol.name() + ", or are encrypted");
        return;
      }
      inStep = true;
      if (length > bytes.length - at) {
        break;
      }
      show(decoder.decode(Arrays.copyOfRange(bytes, at, at + length)));
      at += length;
    }
    unfinished = Arrays.copyOfRange(bytes, at, bytes.length);
  }

  private void loseStep(String why) {
    if (inStep) {
      show(Map.of("error", why));
    }
    inStep = false;
    unfinished = new byte[0];
  }

  private void show(Map<String, Object> message) {
    Map<String, Object> shown = new LinkedHashMap<>();
    shown.put("packet", latest.packet());
    shown.put("time", latest.time().toString());
    shown.put("from", NetUtil.toSocketAddressString(latest.source()));
    shown.put("to", NetUtil.toSocketAddressString(latest.destination()));
    shown.putAll(message);
    out.accept(shown);
  }
}
