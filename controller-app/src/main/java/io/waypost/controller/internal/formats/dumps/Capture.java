package io.waypost.controller.internal.formats.dumps;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A terminal's record of a command, without what the terminal and its pager have added. */
final class Capture {
  private static final Pattern NOISE =
      Pattern.compile(
          String.join(
              "|",
              "\\e\\[[0-9;?]{0,20}[A-Za-z]|\\e[=>]",
              "---\\(more(?: \\d+%)?\\)---| ?--More--(?:\\(\\d+%\\))? ?",
              "\\x08++(?: ++\\x08++)?",
              // A terminal's log may stamp each line.
              "^\\[[^\\]\\n]{0,24}\\d\\d:\\d\\d:\\d\\d[^\\]\\n]{0,12}\\] ?"),
          Pattern.MULTILINE);

  private final String name;
  final String text;

  Capture(TextFile file) {
    name = file.name();
    text = NOISE.matcher(withPlainSpaces(file)).replaceAll("");
  }

  /** Output that is copied from a web console or a ticket has no-break spaces. */
  static String withPlainSpaces(TextFile file) {
    return file.text().replace('\u00a0', ' ');
  }

  String name() {
    return name;
  }

  /** The number of the line that holds an offset. */
  int lineAt(int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  /** Hands over the lines between two offsets, and gives a complaint its line's number. */
  void forEachLine(int start, int end, Consumer<String> reader) {
    for (int at = start; at < end; ) {
      int lineFeed = text.indexOf('\n', at);
      int next = lineFeed < 0 ? end : Math.min(lineFeed, end);
      String line = text.substring(at, next);
      try {
        if (!line.isBlank()) {
          reader.accept(line);
        }
      } catch (NumberFormatException e) {
        throw malformed(lineAt(at), "a number is out of range in " + Quoting.quote(line.strip()));
      } catch (IllegalArgumentException e) {
        throw malformed(lineAt(at), Quoting.printable(String.valueOf(e.getMessage())));
      }
      at = next + 1;
    }
  }

  BadInputException malformed(int line, String reason) {
    return BadInputException.malformed(name, line, reason);
  }

  BadInputException cutOff(String evidence) {
    return malformed(0, "the dump is cut off or filtered: " + Quoting.printable(evidence));
  }
}
