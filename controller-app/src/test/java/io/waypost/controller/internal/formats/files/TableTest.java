package io.waypost.controller.internal.formats.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final List<Column> COLUMNS =
      List.of(
          Column.required("name"),
          Column.required("bandwidthBps"),
          Column.optional("bounds.delayUs", "max delay"),
          Column.optional("objective"),
          Column.list("via"));

  private final List<String> notices = new ArrayList<>();

  private List<Value> rows(String text) {
    return Table.read(new TextFile("t.csv", text), COLUMNS, notices::add);
  }

  private List<String> read(String text) {
    return rows(text).stream()
        .map(row -> row.get("name").text() + "=" + row.get("bandwidthBps").bandwidthBps())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,bandwidthBps\na,2.5G\nb,1500\n",
        "name;bandwidthBps\na;2,5G\nb;1.500",
        "name;bandwidthBps\na;2.500.000.000\nb;1.500",
        "name,bandwidthBps\na,\"2,500,000,000\"\nb,\"1,500\"",
        "name\tbandwidthBps\na\t2500000000\nb\t1500\n",
        "sep=;\nName ; BANDWIDTH BPS\na; 2,5E+09\nb;1500\n;\n;\n",
        "Demands, \"draft\nExported: today\n\nname,bandwidthBps,\na,2.5G,\n\n  \nb,1500,\n",
        "Bandwidth (Mbps),Name,notes\n2500,a,\"x, y\"\n0.0015,b\n",
        "\"name\", \"bandwidth_bps\"\n\"a\", \"2,500,000,000\"\nname,bandwidth_bps\nb,1.5k\n",
      })
  void howeverItWasSavedTheRowsAreTheSame(String text) {
    assertThat(read(text)).containsExactly("a=2500000000", "b=1500");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "title~~name,bandwidthBps~\"a~b\",1~~c,fast # t.csv line 7: bandwidthBps: 'fast' is not",
        "name;bandwidthBps~a;1.500 # t.csv line 2: bandwidthBps: '1.500' could mean 1500 or 1.5",
        "name,bandwidthBps~a,2,5G # t.csv line 2: '5G' stands under no heading",
        "name,bandwidthBps,~a,2,5G # t.csv line 2: '5G' stands under no heading",
        "name,bandwidthBps~a,~ # t.csv line 2: bandwidthBps: is required",
        "name,speed~a,1 # t.csv line 1: the header lacks the column bandwidthBps",
        "name,bandwidthBps,objectve~ # unknown column 'objectve' (did you mean objective?)",
        "name,bandwidth,Bandwidth Bps~ # two columns give bandwidthBps",
        "name,bandwidthBps~a,1~\"b,2~ # t.csv line 3: a quote is not closed",
        "a,1~b,2 # t.csv: no header row names the columns name, bandwidthBps",
      })
  void aFaultNamesItsLineAndCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n'))).hasMessageContaining(message);
  }

  @Test
  void columnsNestAndHoldLists() {
    Value row = rows("name,bandwidthBps,Max delay (ms),via,owner\na,1,8,X | Y,me").get(0);

    assertThat(row.get("bounds").get("delayUs").microseconds(1_000_000)).isEqualTo(8000);
    assertThat(row.get("via").list(Value::text)).containsExactly("X", "Y");
    assertThat(notices).containsExactly("t.csv line 1: the column 'owner' is not used");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=cmd|' /C calc'!A0", "+1", "-2+3", "@SUM(A1)", "'=x", "a;=1+1", "a,\"b"})
  void exportedTextCannotRunAsAFormulaAndComesBackWhole(String name) {
    String row = Csv.row(List.of(name, "1", Csv.cell(List.of(name, "z"))));
    Value back = rows("name,bandwidthBps,via\n" + row).get(0);

    assertThat(row).doesNotContainPattern("(^|,)\"?[=+@-]").doesNotMatch("(?s)[^\"].*;.*");
    assertThat(back.get("name").text()).isEqualTo(name);
    assertThat(back.get("via").list(Value::text)).containsExactly(name, "z");
  }
}
