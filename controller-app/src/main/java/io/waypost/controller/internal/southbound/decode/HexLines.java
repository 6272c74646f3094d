package io.waypost.controller.internal.southbound.decode;

import io.waypost.controller.internal.southbound.session.MessageDecoder;
import io.waypost.controller.internal.southbound.session.Protocol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A message a line, in hex as people paste it. */
final class HexLines {
  private static final Pattern BETWEEN_BYTES =
      Pattern.compile("0[xX]|\\\\x|[\\s\\p{Z}\\p{Cf}:,;.\\-_\"'“”‘’`|\\[\\]{}]");
  private static final Pattern TERMINAL_COLOUR = Pattern.compile("\\e\\[[0-9;]*[mK]");
  private static final Pattern NOT_HEX = Pattern.compile("[^0-9a-fA-F]");

  private HexLines() {}

  static void decode(Protocol protocol, String text, Consumer<Map<String, Object>> out) {
    MessageDecoder decoder = Decoders.of(protocol);

    Iterator<String> lines = TERMINAL_COLOUR.matcher(text).replaceAll("").lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String hex = BETWEEN_BYTES.matcher(lines.next().split("#", 2)[0]).replaceAll("");
      if (hex.isEmpty()) {
        continue;
      }
      for (Map<String, Object> message : decodeLine(protocol, decoder, hex)) {
        Map<String, Object> shown = new LinkedHashMap<>(Map.of("line", number));
        shown.putAll(message);
        out.accept(shown);
      }
    }
  }

  private static List<Map<String, Object>> decodeLine(
      Protocol protocol, MessageDecoder decoder, String hex) {
    Matcher stray = NOT_HEX.matcher(hex);
    if (stray.find()) {
      return List.of(Map.of("error", "'" + stray.group() + "' is not a hex digit"));
    } else if (hex.length() % 2 != 0) {
      return List.of(Map.of("error", hex.length() + " hex digits are not a whole number of bytes"));
    }
    return messages(protocol, HexFormat.of().parseHex(hex)).stream().map(decoder::decode).toList();
  }

  /** A copied TCP segment may hold several whole messages. Anything else is one, good or bad. */
  private static List<byte[]> messages(Protocol protocol, byte[] line) {
    List<byte[]> messages = new ArrayList<>();
    int at = 0;
    while (at < line.length) {
      int length =
          line.length - at < protocol.headerLength() ? -1 : protocol.messageLength(line, at);
      if (length < 0 || length > line.length - at) {
        return List.of(line);
      }
      messages.add(Arrays.copyOfRange(line, at, at + length));
      at += length;
    }
    return messages;
  }
}
