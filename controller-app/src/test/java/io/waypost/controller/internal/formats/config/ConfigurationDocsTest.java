package io.waypost.controller.internal.formats.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.app.serve.AllSettings;
import io.waypost.controller.internal.testing.Checkout;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ConfigurationDocsTest {
  private final List<String> rows =
      Checkout.text("docs/configuration.md")
          .lines()
          .filter(line -> line.matches("\\| `[a-z][a-z0-9-]*` \\|.*\\|.*\\|"))
          .toList();

  @Test
  void everySettingIsListedWithItsDefault() {
    List<String> missing =
        AllSettings.LIST.stream()
            .filter(setting -> rows.stream().noneMatch(row -> row.startsWith(start(setting))))
            .map(setting -> start(setting) + " " + setting.description() + " |")
            .toList();

    assertThat(missing).as("rows that docs/configuration.md lacks").isEmpty();
  }

  @Test
  void nothingElseIsListed() {
    assertThat(rows)
        .filteredOn(row -> AllSettings.LIST.stream().noneMatch(it -> row.startsWith(start(it))))
        .isEmpty();
  }

  private static String start(Setting<?> setting) {
    String fallback =
        Optional.ofNullable(setting.defaultText()).map(text -> "`" + text + "` ").orElse("");
    return "| `" + setting.name() + "` | " + fallback + "|";
  }
}
