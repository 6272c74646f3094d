package io.waypost.controller.internal.southbound.decode;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.southbound.session.Protocol;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** A file of messages, as hex or as a capture. Its first bytes tell which, not its name. */
public final class MessageFile {
  private static final int MAX_TEXT_BYTES = 256 << 20;
  private static final int GZIP = 0x1f8b;

  private MessageFile() {}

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
}
