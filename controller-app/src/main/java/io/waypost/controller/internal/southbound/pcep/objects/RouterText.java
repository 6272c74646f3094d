package io.waypost.controller.internal.southbound.pcep.objects;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Makes what a router calls a name safe to store, log and show, while keeping names apart. */
public final class RouterText {
  private static final int MAX_LENGTH = 512;

  public static @Nullable String ofName(@Nullable String name) {
    return name == null || name.isEmpty() ? null : shortened(escaped(name));
  }

  /** As text if it is printable ASCII, else in hex. */
  static String ofIdentifier(byte[] id) {
    boolean printable = IntStream.range(0, id.length).allMatch(i -> id[i] >= ' ' && id[i] <= '~');
    return shortened(printable ? new String(id, UTF_8) : "0x" + HexFormat.of().formatHex(id));
  }

  public static long checksum(String text) {
    var crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return crc.getValue();
  }

  private static String escaped(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i))) {
        return name.codePoints()
            .mapToObj(
                c -> Character.isISOControl(c) ? "\\x%02x".formatted(c) : Character.toString(c))
            .collect(Collectors.joining());
      }
    }
    return name;
  }

  private static String shortened(String text) {
    if (text.length() <= MAX_LENGTH) {
      return text;
    }
    int end = Character.isLowSurrogate(text.charAt(MAX_LENGTH)) ? MAX_LENGTH - 1 : MAX_LENGTH;
    return text.substring(0, end) + "~" + Long.toHexString(checksum(text));
  }
}
