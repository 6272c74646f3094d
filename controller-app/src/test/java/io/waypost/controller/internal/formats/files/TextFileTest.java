package io.waypost.controller.internal.formats.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final String CLEAN = "name\nZürich\nKöln\n";
  private final List<String> notices = new ArrayList<>();

  private String decode(byte[] bytes) {
    return TextFile.decode("f.csv", bytes, null, notices::add).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkTellsTheEncoding(String charset) {
    assertThat(decode(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset)))).isEqualTo(CLEAN);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16NeedsNoMark(String charset) {
    assertThat(decode(CLEAN.getBytes(Charset.forName(charset)))).isEqualTo(CLEAN);
  }

  @Test
  void lineEndsAndSeparateAccentsAreEvenedOut() {
    assertThat(decode("name\r\nZu\u0308rich\rKöln\n".getBytes(UTF_8))).isEqualTo(CLEAN);
  }

  @Test
  void westernTextIsReadAsWindows1252WithANotice() {
    assertThat(decode(CLEAN.getBytes(Charset.forName("windows-1252")))).isEqualTo(CLEAN);
    assertThat(notices).singleElement().asString().contains("f.csv line 2", "Windows-1252", "'ü'");
  }

  @ParameterizedTest
  @CsvSource({"Москва,windows-1251", "北京,GBK", "Łódź,windows-1250", "東京都,Shift_JIS"})
  void anotherCodePageMustBeNamed(String city, String codePage) {
    byte[] bytes = ("name\n" + city).getBytes(Charset.forName(codePage));

    assertThatThrownBy(() -> decode(bytes))
        .hasMessageContainingAll("f.csv line 2", "not UTF-8", "WAYPOST_FILE_ENCODING");
    assertThat(TextFile.decode("f", bytes, codePage, notices::add).text()).endsWith(city);
  }

  @Test
  void aStrayByteInUtf8IsNotTakenForACodePage() {
    byte[] bytes = "Zürich\nK?ln".getBytes(UTF_8);
    bytes[9] = (byte) 0xF6;

    assertThatThrownBy(() -> decode(bytes)).hasMessageContaining("line 2: byte 0xF6");
  }

  @Test
  void aWorkbookIsNamedAsSuch() {
    assertThatThrownBy(() -> decode(new byte[] {'P', 'K', 3, 4, 0})).hasMessageContaining("as CSV");
  }
}
