package io.waypost.controller.internal.formats.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Turns the visible sheets of an xlsx workbook (ECMA-376) into CSV, in which a line's number is its
 * row's. A formula counts as its stored result.
 */
final class Workbook {
  /** For the unpacked parts, and again for the cells' text, which may repeat one long string. */
  static final int MAX_BYTES = 128 << 20;

  private static final int MAX_PARTS = 10_000;
  private static final int MAX_ROWS = 1 << 20;
  private static final Pattern COLUMN = Pattern.compile("[A-Z]{1,3}(?=\\d)");
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?([eE][+-]?\\d{1,2})?");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}+");

  private final String name;
  private final Map<String, byte[]> parts = new HashMap<>();
  private final List<String> sharedStrings = new ArrayList<>();
  private long written;
  private int rowNumber;

  private Workbook(String name) {
    this.name = name;
  }

  static boolean isZip(byte[] bytes) {
    return bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
  }

  /** Those that hold something; at least one. */
  static List<TextFile> sheets(String name, byte[] bytes) {
    var workbook = new Workbook(name);
    workbook.unpack(bytes);
    return workbook.sheets();
  }

  private void unpack(byte[] bytes) {
    int left = MAX_BYTES;
    int count = 0;
    try (var zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] part = zip.readNBytes(left + 1);
        left -= part.length;
        if (left < 0 || ++count > MAX_PARTS) {
          throw tooLarge();
        }
        parts.put(entry.getName(), part);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(Quoting.printable(String.valueOf(e.getMessage())));
    }
    if (!parts.containsKey("xl/workbook.xml")) {
      throw BadInputException.malformed(
          name,
          0,
          "this archive is not a whole xlsx workbook; save it as xlsx or CSV, or unpack it");
    }
  }

  private List<TextFile> sheets() {
    Map<String, String> targets = new HashMap<>();
    for (Xml.Element relation : elements("xl/_rels/workbook.xml.rels", "Relationship")) {
      String target = relation.attribute("Target");
      target = target.startsWith("/") ? target.substring(1) : "xl/" + target;
      targets.put(relation.attribute("Id"), target);
      if (relation.attribute("Type").endsWith("/sharedStrings") && sharedStrings.isEmpty()) {
        Xml.forEach(part(target), Set.of("si"), item -> sharedStrings.add(string(item)));
      }
    }
    List<TextFile> sheets = new ArrayList<>();
    for (Xml.Element sheet : elements("xl/workbook.xml", "sheet")) {
      if (!sheet.attribute("state").toLowerCase(Locale.ROOT).contains("hidden")) {
        String text = csv(part(targets.getOrDefault(sheet.attribute("id"), "a sheet")));
        if (!text.isBlank()) {
          sheets.add(
              new TextFile(name + TextFile.SHEET + Quoting.quote(sheet.attribute("name")), text));
        }
      }
    }
    if (sheets.isEmpty()) {
      throw BadInputException.malformed(name, 0, "is empty");
    }
    return sheets;
  }

  private String csv(TextFile sheet) {
    var text = new StringBuilder();
    rowNumber = 1;
    Xml.forEach(sheet, Set.of("row"), row -> append(row, text));
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private void append(Xml.Element row, StringBuilder text) {
    int number = row.attribute("r").isEmpty() ? rowNumber : index(row.attribute("r"), MAX_ROWS + 1);
    write(text, "\n".repeat(Math.max(0, number - rowNumber)));
    rowNumber = Math.max(number, rowNumber) + 1;
    int column = -1;
    int commas = 0;
    for (Xml.Element cell : row.all("c")) {
      Matcher letters = COLUMN.matcher(cell.attribute("r"));
      int stated =
          letters.lookingAt()
              ? letters.group().chars().reduce(0, (sum, c) -> sum * 26 + c - 'A' + 1) - 1
              : 0;
      column = Math.max(stated, column + 1);
      String content = CONTROL.matcher(content(cell)).replaceAll(" ");
      if (!content.isBlank()) {
        write(text, ",".repeat(column - commas) + '"' + content.replace("\"", "\"\"") + '"');
        commas = column;
      }
    }
    write(text, "\n");
  }

  private void write(StringBuilder text, String more) {
    written += more.length();
    if (written > MAX_BYTES) {
      throw tooLarge();
    }
    text.append(more);
  }

  private String content(Xml.Element cell) {
    String value = cell.textOf("v");
    String type = cell.attribute("t");
    if (type.equals("inlineStr")) {
      return cell.all("is").stream().map(Workbook::string).collect(Collectors.joining());
    }
    if (value.isEmpty()) {
      // Scripts write formulas without results. Those must not pass for empty cells.
      return cell.all("f").isEmpty() || type.equals("str") ? "" : "=" + cell.textOf("f");
    }
    return switch (type) {
      case "s" -> sharedStrings.get(index(value, sharedStrings.size()));
      case "b" -> String.valueOf(value.equals("1"));
      case "", "n" -> NUMBER.matcher(value).matches() ? number(value) : value;
      default -> value;
    };
  }

  /** As a spreadsheet shows it, but never with three decimals, which could be thousands. */
  private static String number(String stored) {
    BigDecimal number = new BigDecimal(stored).round(new MathContext(15)).stripTrailingZeros();
    return number.toPlainString() + (number.scale() == 3 ? "0" : "");
  }

  /** Plain text, or runs of it in several styles. */
  private static String string(Xml.Element item) {
    String text =
        Stream.concat(Stream.of(item), item.all("r").stream())
            .flatMap(run -> run.all("t").stream())
            .map(Xml.Element::text)
            .collect(Collectors.joining());
    return ESCAPE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }

  private int index(String text, int limit) {
    try {
      int index = Integer.parseInt(text);
      if (index >= 0 && index < limit) {
        return index;
      }
      throw damaged("there is no row or text number " + index);
    } catch (NumberFormatException e) {
      throw damaged(Quoting.quote(text) + " is not a number");
    }
  }

  private List<Xml.Element> elements(String part, String element) {
    List<Xml.Element> found = new ArrayList<>();
    Xml.forEach(part(part), Set.of(element), found::add);
    return found;
  }

  /** Each is given out once, so many sheets cannot share one large part. */
  private TextFile part(String path) {
    byte[] bytes = parts.remove(path);
    if (bytes == null) {
      throw damaged("it lacks " + Quoting.quote(path));
    }
    String text = new String(bytes, UTF_8);
    return new TextFile(
        name + " part " + Quoting.quote(path),
        text.startsWith("\uFEFF") ? text.substring(1) : text);
  }

  private BadInputException damaged(String cause) {
    return BadInputException.malformed(name, 0, "the workbook is damaged: " + cause);
  }

  private BadInputException tooLarge() {
    return BadInputException.malformed(
        name,
        0,
        "the workbook unpacks to more than the limit of 128 MiB or 10,000 parts; save the sheet as CSV");
  }
}
