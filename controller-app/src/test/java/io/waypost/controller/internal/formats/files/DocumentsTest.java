package io.waypost.controller.internal.formats.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DocumentsTest {
  private static Value read(String name, String text) {
    return Documents.one(new TextFile(name, text));
  }

  @Test
  void yamlLeavesNamesAloneThatLookLikeOtherThings() {
    Value names = read("f.yaml", "[NO, on, 007, 1.10, 1e3, 12:30, 2001:db8::1]");

    assertThat(names.list(Value::text))
        .containsExactly("NO", "on", "007", "1.10", "1e3", "12:30", "2001:db8::1");
  }

  @Test
  void anchorsAndMergeKeysWork() {
    Value value = read("f.yml", "a: &fast {rate: 10G, up: True}\nb:\n  <<: *fast\n  rate: 1G\n");

    assertThat(Json.text(value.get("b").json())).isEqualTo("{\"rate\":\"1G\",\"up\":true}");
  }

  @Test
  void writtenYamlReadsBack() {
    JsonNode json = Json.parse("{\"a\":[\"true\",\"12\",\"null\",\"x: y\",1.5,7,null],\"b\":{}}");

    assertThat(Json.text(read("f.yaml", Yaml.text(json)).json())).isEqualTo(Json.text(json));
  }

  @Test
  void jsonMayHaveCommentsAndTrailingCommas() {
    assertThat(read("f", "// note\n{\"a\": [1, 2,],}").get("a").items()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "f.json # {~\"a\": 1~\"b\": 2} # f.json line 3: not JSON",
        "f.json # {\"a\": [1 # ends before every bracket",
        "f.json # {\"a\": 1,~\"a\": 2} # f.json line 2: the field 'a' is given twice",
        "f.json # {\"a\": 1e99999999999} # f.json line 1",
        "f.json # ~ # f.json: is empty",
        "f.yaml # a:~\tb: 1 # f.yaml line 2: not YAML: indented with a tab",
        "f.yaml # a: 1~a: 2 # f.yaml line 2: the field 'a' is given twice",
        "f.yaml # a: &x [*x] # no anchor 'x'",
        "f.yaml # a: 1~---~b: 2 # f.yaml line 3: a second document",
      })
  void aFaultNamesItsLineAndCause(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text.replace('~', '\n'))).hasMessageContaining(message);
  }

  @Test
  void endlessNestingAndAliasesAreRefused() {
    var bomb = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }

    assertThatThrownBy(() -> read("f.yaml", bomb.toString()))
        .hasMessageContaining("aliases expand");
    assertThatThrownBy(() -> read("f.yaml", "[".repeat(5000))).hasMessageContaining("nested");
    assertThatThrownBy(() -> read("f.json", "[".repeat(5000))).hasMessageContaining("nested");
  }

  @Test
  void aHugeExponentIsRefusedWithoutBeingExpanded() {
    Value value = read("f.json", "{\"a\": 1e999999999, \"b\": 1e-999999999}");

    assertThatThrownBy(() -> value.get("a").whole(0, 9)).hasMessageContaining("from 0 to 9");
    assertThatThrownBy(() -> value.get("b").whole(0, 9)).hasMessageContaining("from 0 to 9");
    assertThatThrownBy(() -> value.get("a").bandwidthBps()).hasMessageContaining("a bandwidth");
  }
}
