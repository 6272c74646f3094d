package io.waypost.controller.internal.formats.files;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a file's points and commas mean in a number such as 1,500 that could go either way. */
enum Notation {
  DECIMAL_POINT,
  /** The file has numbers in which commas can only separate thousands. */
  THOUSANDS_COMMA,
  /** The file has numbers that can only be read with a decimal comma. */
  DECIMAL_COMMA,
  /** Semicolons hint at decimal commas but no number settles it, or the numbers disagree. */
  UNSURE;

  private static final Pattern QUANTITY =
      Pattern.compile("([+-]?)([\\d.,'’_\\h]*\\d[.,]?)([eE][+-]?\\d{1,2})?\\h*([\\p{L}/%]*)");
  private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([.,'’_\\h])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,](\\d+))?");
  private static final Pattern PLAIN = Pattern.compile("\\d*[.,]?\\d*");
  private static final int MAX_LENGTH = 64;

  /** A number and the letters after it. */
  record Quantity(BigDecimal number, String unit) {}

  /**
   * Reads text such as {@code 2.5G}, {@code 2,5 G}, {@code 1,500,000} or {@code 1,5E+09}.
   *
   * @param expected completes "is not ..." in the message
   * @throws IllegalArgumentException with the cause in words
   */
  Quantity read(String text, String expected) {
    Matcher parts = QUANTITY.matcher(text.strip());
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      throw isNot(text, expected);
    }
    String digits = parts.group(2);
    String exponent = parts.group(3) == null ? "" : parts.group(3);
    String unit = parts.group(4);
    Matcher grouped = GROUPED.matcher(digits);
    boolean hasGroups;
    if (EITHER_WAY.matcher(digits).matches()) {
      hasGroups = exponent.isEmpty() && separatesThousands(text, digits, unit);
    } else {
      hasGroups = grouped.matches();
    }
    if (hasGroups && grouped.matches()) {
      digits = digits.replace(grouped.group(1), "");
    } else if (!PLAIN.matcher(digits).matches()) {
      throw isNot(text, expected);
    }
    return new Quantity(new BigDecimal(parts.group(1) + digits.replace(',', '.') + exponent), unit);
  }

  private boolean separatesThousands(String text, String digits, String unit) {
    boolean comma = digits.contains(",");
    if (this == DECIMAL_COMMA || this == THOUSANDS_COMMA) {
      return comma == (this == THOUSANDS_COMMA);
    }
    if (comma || (this == UNSURE && unit.isEmpty())) {
      var fraction = new BigDecimal(digits.replace(',', '.')).stripTrailingZeros().toPlainString();
      throw new IllegalArgumentException(
          "%s could mean %s or %s; write it without a thousands separator"
              .formatted(
                  Quoting.quote(text), digits.replaceAll("[.,]", "") + unit, fraction + unit));
    }
    return false;
  }

  static IllegalArgumentException isNot(String text, String expected) {
    return new IllegalArgumentException(Quoting.quote(text) + " is not " + expected);
  }
}
