package io.waypost.controller.internal.southbound.decode;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.southbound.session.MessageDecoder;
import io.waypost.controller.internal.southbound.session.Protocol;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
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
import java.util.zip.GZIPInputStream;

/** A file of messages, as hex or as a capture. Its first bytes tell which, not its name. */
public final class MessageFile {
  private static final int MAX_TEXT_BYTES = 256 << 20;
  private static final int GZIP = 0x1f8b;

  /** Gives {@code out} one JSON object for each message, in order; {@code -} is standard input. */
  public static void decode(Protocol protocol, Path file, Consumer<Map<String, Object>> out) {
    TextFile.open(
        file,
        (name, in) -> {
          decode(protocol, name, in, out);
          return name;
        });
  }

  static void decode(
      Protocol protocol, String name, InputStream raw, Consumer<Map<String, Object>> out)
      throws IOException {
    var in = new BufferedInputStream(raw);
    if (magic(in) >>> 16 == GZIP) {
      in = new BufferedInputStream(new GZIPInputStream(in));
    }
    if (CaptureReader.recognises(magic(in))) {
      var streams = new TcpStreams(protocol, out);
      try {
        new CaptureReader(name, in, streams::add).read(magic(in));
      } finally {
        streams.finish();
      }
      return;
    }
    byte[] text = in.readNBytes(MAX_TEXT_BYTES + 1);
    if (text.length > MAX_TEXT_BYTES) {
      throw BadInputException.malformed(name, 0, "larger than the limit of 256 MiB for hex");
    }
    // Only comments can hold more than ASCII, so any code page will do.
    HexLines.decode(protocol, TextFile.decode(name, text, "ISO-8859-1", notice -> {}).text(), out);
  }

  private static int magic(BufferedInputStream in) throws IOException {
    in.mark(4);
    byte[] first = Arrays.copyOf(in.readNBytes(4), 4);
    in.reset();
    return ByteBuffer.wrap(first).getInt();
  }

  /** A message a line, in hex as people paste it. */
  private static final class HexLines {
    private static final Pattern BETWEEN_BYTES =
        Pattern.compile("0[xX]|\\\\x|[\\s\\p{Z}\\p{Cf}:,;.\\-_\"'“”‘’`|\\[\\]{}]");
    private static final Pattern TERMINAL_COLOUR = Pattern.compile("\\e\\[[0-9;]*[mK]");
    private static final Pattern NOT_HEX = Pattern.compile("[^0-9a-fA-F]");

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
        return List.of(
            Map.of("error", hex.length() + " hex digits are not a whole number of bytes"));
      }
      return messages(protocol, HexFormat.of().parseHex(hex)).stream()
          .map(decoder::decode)
          .toList();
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
}
