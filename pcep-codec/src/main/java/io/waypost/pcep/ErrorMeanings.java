package io.waypost.pcep;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The words for error codes, loaded when first needed. */
final class ErrorMeanings {
  private static final Properties WORDS = load();

  private ErrorMeanings() {}

  static String of(int type, int value) {
    String ofType = WORDS.getProperty(Integer.toString(type), "unassigned error type");
    String ofValue = WORDS.getProperty(type + "." + value);
    return ofValue == null ? ofType : ofType + ": " + ofValue;
  }

  private static Properties load() {
    try (InputStream in =
        requireNonNull(ErrorMeanings.class.getResourceAsStream("errors.properties"))) {
      var words = new Properties();
      words.load(in);
      return words;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
