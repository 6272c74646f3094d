package io.waypost.controller.internal.formats.config;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.NodeId;

/** Reads settings: a flag wins over a variable, which wins over the file. */
public final class SettingsReader {
  private static final String CONFIG_VARIABLE = "WAYPOST_CONFIG";

  private final Map<String, Setting<?>> byName = new LinkedHashMap<>();
  private final Consumer<String> notices;

  public SettingsReader(List<Setting<?>> known, Consumer<String> notices) {
    for (Setting<?> setting : known) {
      if (byName.put(setting.name(), setting) != null) {
        throw new IllegalStateException("two settings are named " + setting);
      }
    }
    this.notices = notices;
  }

  /** Throws a {@link Refusal} that names the flag, the variable or the file's line. */
  public Settings read(
      Map<String, List<String>> flags, Map<String, String> environment, @Nullable Path file) {
    Map<String, Object> values = new HashMap<>();
    String named = environment.getOrDefault(CONFIG_VARIABLE, "");
    Path config = file != null || named.isEmpty() ? file : Path.of(named);
    if (config != null) {
      readFile(config, values);
    }
    readVariables(environment, values);
    flags.forEach(
        (name, texts) ->
            values.put(name, parse(lookUp(name, "the command line"), texts, true, "--" + name)));
    return new Settings(values);
  }

  private void readFile(Path file, Map<String, Object> values) {
    for (ConfigFile.Entry entry : ConfigFile.read(file)) {
      String place = file + " line " + entry.line();
      Setting<?> setting = lookUp(entry.key(), place);
      boolean isList = entry.shape() == NodeId.sequence;
      if (isList && !setting.isRepeated()) {
        throw Refusal.malformed(place + ": " + setting + " takes one value, not a list");
      }
      if (entry.shape() == NodeId.mapping && !setting.isRecord()) {
        throw Refusal.malformed(place + ": " + setting + " takes one value, not a mapping");
      }
      if (isList || !entry.texts().isEmpty()) {
        values.put(setting.name(), parse(setting, entry.texts(), !isList, place + ": " + setting));
      }
    }
  }

  private void readVariables(Map<String, String> environment, Map<String, Object> values) {
    Map<String, Setting<?>> byVariable = new HashMap<>();
    byName.values().forEach(setting -> byVariable.put(setting.variable(), setting));
    environment.forEach(
        (variable, text) -> {
          Setting<?> setting = byVariable.get(variable);
          if (setting != null && !text.isEmpty()) {
            values.put(setting.name(), parse(setting, List.of(text), true, variable));
          } else if (setting == null && isMeantAsSetting(variable)) {
            notices.accept(
                "waypost: ignoring " + variable + Spelling.hint(variable, byVariable.keySet()));
          }
        });
  }

  // Not an error, since others share the prefix: Kubernetes sets WAYPOST_PORT for a Service.
  private static boolean isMeantAsSetting(String variable) {
    return variable.startsWith("WAYPOST_")
        && !variable.matches("WAYPOST_(CA_FILE|CONFIG|FILE_ENCODING|JAVA_OPTS|URL|REQUIRE_TOOLS)");
  }

  private Setting<?> lookUp(String name, String place) {
    Setting<?> setting = byName.get(name);
    if (setting == null) {
      throw Refusal.malformed(
          place
              + ": unknown setting "
              + Spelling.shortened(name)
              + Spelling.hint(name, byName.keySet()));
    }
    return setting;
  }

  /** With {@code split}, each piece of text may hold several values. */
  private static Object parse(
      Setting<?> setting, List<String> pieces, boolean split, String place) {
    List<String> texts = List.of();
    try {
      texts =
          split ? pieces.stream().flatMap(text -> setting.split(text).stream()).toList() : pieces;
      return setting.parser().apply(texts);
    } catch (IllegalArgumentException | Refusal e) {
      String given =
          setting.isSecret() ? "" : ", not '" + Spelling.shortened(String.join(", ", texts)) + "'";
      throw Refusal.malformed(place + ": " + e.getMessage() + given);
    }
  }
}
