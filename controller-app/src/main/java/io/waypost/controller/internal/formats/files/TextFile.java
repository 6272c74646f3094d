package io.waypost.controller.internal.formats.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text. The text has no byte-order mark, ends its lines with a
 * line feed alone, and has its accents composed.
 *
 * @param name what errors call the file
 */
public record TextFile(String name, String text) {
  /** Names the code page of files that are not Unicode. */
  public static final String ENCODING_VARIABLE = "WAYPOST_FILE_ENCODING";

  /** Stands between the names of a workbook and its sheet. */
  static final String SHEET = ", sheet ";

  private static final int MAX_BYTES = 1 << 30;
  private static final Pattern XML_ENCODING =
      Pattern.compile("\\A<\\?xml[^>]*encoding=[\"']([\\w.-]+)[\"']");
  private static final Pattern UTF8_LETTER =
      Pattern.compile("[\\xC2-\\xDF][\\x80-\\xBF]|[\\xE0-\\xEF][\\x80-\\xBF]{2}");

  /** Western words have an accent here and there; other scripts come out as runs or symbols. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[^\\x00-\\x7F]{3}|[^\\x00-\\x7FÀ-ÿŠšŽžŒœŸ\\xA0µ°ªº€–—‘’“”„…·©®§«»]");

  /** Reads an open file; {@code name} is what errors call it. */
  public interface Reader<T> {
    T read(String name, InputStream in) throws IOException;
  }

  /** Reads a file, or standard input for {@code -}. Notices go to standard error. */
  public static TextFile read(Path path) {
    return open(path, (name, in) -> decode(name, bytes(name, in)));
  }

  /** As {@link #read}, but an xlsx workbook gives each of its sheets as CSV. */
  public static List<TextFile> readSheets(Path path) {
    return open(
        path,
        (name, in) -> {
          byte[] bytes = bytes(name, in);
          return Workbook.isZip(bytes)
              ? Workbook.sheets(name, bytes)
              : List.of(decode(name, bytes));
        });
  }

  private static byte[] bytes(String name, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw BadInputException.malformed(name, 0, "larger than the limit of 1 GiB");
    }
    return bytes;
  }

  private static TextFile decode(String name, byte[] bytes) {
    return decode(name, bytes, System.getenv(ENCODING_VARIABLE), System.err::println);
  }

  /** Opens a file, or standard input for {@code -}, and reports I/O errors as bad input. */
  public static <T> T open(Path path, Reader<T> reader) {
    boolean standardInput = path.toString().equals("-");
    String name = standardInput ? "standard input" : path.toString();
    if (!standardInput && Files.isDirectory(path)) {
      throw BadInputException.malformed(name, 0, "this is a folder, not a file");
    }
    try (InputStream in = standardInput ? System.in : Files.newInputStream(path)) {
      return reader.read(name, in);
    } catch (NoSuchFileException e) {
      throw BadInputException.malformed(name, 0, "no such file");
    } catch (AccessDeniedException e) {
      throw BadInputException.malformed(name, 0, "no permission to read it");
    } catch (IOException e) {
      throw BadInputException.malformed(name, 0, "cannot be read: " + e.getMessage());
    }
  }

  /**
   * Decodes by byte-order mark, else as UTF-8, else in the given code page. Without one, text that
   * looks Western is read as Windows-1252, with a notice.
   */
  public static TextFile decode(
      String name, byte[] bytes, @Nullable String codePage, Consumer<String> notices) {
    String text = characters(name, bytes, codePage, notices);
    if (text.startsWith("\uFEFF")) {
      text = text.substring(1);
    }
    text = withLineFeeds(text);
    int nul = text.indexOf(0);
    if (nul >= 0) {
      throw BadInputException.malformed(
          name, lineAt(text, nul), "holds a NUL character, so it is not plain text");
    }
    return new TextFile(name, withoutCodeFence(Normalizer.normalize(text, Normalizer.Form.NFC)));
  }

  /** The name's ending in lower case, without the dot. */
  public String extension() {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** The name of the sheet that this is, in quotes, or nothing. */
  public String sheetName() {
    int start = name.lastIndexOf(SHEET);
    return start < 0 ? "" : name.substring(start + SHEET.length());
  }

  /** How the first line starts that is neither blank nor a {@code #} comment. */
  public String opening() {
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      String line =
          text.substring(start, Math.min(end, start + 200)).replace('\u00A0', ' ').strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        return line;
      }
    }
    return "";
  }

  BadInputException malformed(int line, String reason) {
    return BadInputException.malformed(name, line, reason);
  }

  private static String characters(
      String name, byte[] bytes, @Nullable String codePage, Consumer<String> notices) {
    String magic = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (magic.equals("504b0304") || magic.equals("d0cf11e0")) {
      throw BadInputException.malformed(
          name, 0, "this is a workbook or an archive; save it as CSV, or unpack it");
    }
    if (magic.startsWith("1f8b")) {
      throw BadInputException.malformed(name, 0, "this is compressed with gzip; unpack it first");
    }
    Charset marked = markedCharset(magic);
    if (marked != null) {
      return strictly(name, bytes, marked);
    }
    String utf8 = new String(bytes, UTF_8);
    if (utf8.indexOf('\uFFFD') < 0 || firstFault(bytes, UTF_8) < 0) {
      return utf8;
    }
    String raw = new String(bytes, ISO_8859_1);
    Matcher declared = XML_ENCODING.matcher(raw);
    if (codePage != null && !codePage.isBlank()) {
      return strictly(name, bytes, charset(name, codePage.strip()));
    }
    if (declared.find()) {
      return strictly(name, bytes, charset(name, declared.group(1)));
    }
    return asWestern(name, bytes, raw, notices);
  }

  private static String asWestern(String name, byte[] bytes, String raw, Consumer<String> notices) {
    int fault = firstFault(bytes, UTF_8);
    int line = lineAt(withLineFeeds(raw.substring(0, fault)), fault);
    String western = new String(bytes, Charset.forName("windows-1252"));
    if (NOT_WESTERN.matcher(western).find() || UTF8_LETTER.matcher(raw).find()) {
      throw BadInputException.malformed(
          name,
          line,
          ("byte 0x%02X is not UTF-8, and the file does not say its encoding; save it as UTF-8, or"
                  + " name the code page, such as %s=windows-1251")
              .formatted(bytes[fault], ENCODING_VARIABLE));
    }
    notices.accept(
        "%s line %d: not UTF-8, so read as Windows-1252 ('%c'); %s names another code page"
            .formatted(name, line, western.charAt(fault), ENCODING_VARIABLE));
    return western;
  }

  /** The charset that a file's first four bytes, in hex, give away. */
  private static @Nullable Charset markedCharset(String magic) {
    if (magic.startsWith("efbbbf")) {
      return UTF_8;
    }
    if (magic.equals("fffe0000") || magic.equals("0000feff")) {
      return Charset.forName(magic.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
    }
    // Without a mark, UTF-16 shows in the zero halves of its first two ASCII characters.
    if (magic.matches("fffe.*|(?!00)..00..00")) {
      return UTF_16LE;
    }
    return magic.matches("feff.*|00(?!00)..00..") ? UTF_16BE : null;
  }

  private static Charset charset(String name, String codePage) {
    try {
      return Charset.forName(codePage);
    } catch (IllegalArgumentException e) {
      throw BadInputException.malformed(name, 0, "the encoding '" + codePage + "' is unknown");
    }
  }

  private static String strictly(String name, byte[] bytes, Charset charset) {
    int fault = firstFault(bytes, charset);
    if (fault >= 0) {
      String before = withLineFeeds(new String(bytes, 0, fault, charset));
      throw BadInputException.malformed(
          name,
          lineAt(before, before.length()),
          "byte 0x%02X is not valid %s; save the file again as UTF-8"
              .formatted(bytes[fault], charset));
    }
    return new String(bytes, charset);
  }

  /** The offset of the first byte that the charset cannot decode, or -1. */
  private static int firstFault(byte[] bytes, Charset charset) {
    var decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer scratch = CharBuffer.allocate(8192);
    while (true) {
      var result = decoder.decode(in, scratch.clear(), true);
      if (!result.isOverflow()) {
        return result.isError() ? in.position() : -1;
      }
    }
  }

  private static String withLineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Text copied from a README often brings its fence along. Line numbers stay as they were. */
  private static String withoutCodeFence(String text) {
    if (!text.startsWith("```")) {
      return text;
    }
    int start = text.indexOf('\n');
    int end = text.lastIndexOf("\n```");
    return start >= 0 && end >= start ? text.substring(start, end) : text;
  }

  static int lineAt(String text, int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }
}
