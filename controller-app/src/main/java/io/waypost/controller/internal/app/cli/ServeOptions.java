package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.serve.AllSettings;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.config.SettingsReader;
import io.waypost.controller.internal.platform.backup.SecretSettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives a command the controller's settings as options: name this class as its {@code
 * modelTransformer}, and call {@link #settings} when it runs.
 */
public class ServeOptions implements IModelTransformer {
  /** Only the settings that say where an installation's database is, and how to read it. */
  static final class Database extends ServeOptions {
    @Override
    List<Setting<?>> offered() {
      return List.of(
          ServeSettings.DATA_DIR,
          ServeSettings.DB_URL,
          ServeSettings.DB_PASSWORD,
          SecretSettings.KEY_FILE,
          SecretSettings.KEY);
    }
  }

  List<Setting<?>> offered() {
    return AllSettings.LIST;
  }

  @Override
  public CommandSpec transform(CommandSpec command) {
    command.usageMessage().abbreviateSynopsis(true).width(100).longOptionsMaxWidth(30);
    command.addOption(
        OptionSpec.builder("--config")
            .paramLabel("FILE")
            .type(Path.class)
            .description(
                "A YAML file whose keys are these options. Each is also a WAYPOST_* variable.")
            .build());
    for (Setting<?> setting : offered()) {
      String fallback =
          setting.defaultText() == null ? "" : " Default: " + setting.defaultText() + ".";
      var option =
          OptionSpec.builder("--" + setting.name())
              .paramLabel(setting.label())
              .type(List.class)
              .auxiliaryTypes(String.class)
              .description((setting.description() + fallback).replace("%", "%%"));
      command.addOption(
          (setting.isSwitch() ? option.arity("0..1").fallbackValue("true") : option.arity("1"))
              .build());
    }
    return command;
  }

  /** The settings from the parsed options, the environment and the configuration file. */
  public static Settings settings(CommandSpec parsed) {
    Map<String, List<String>> flags = new HashMap<>();
    for (Setting<?> setting : AllSettings.LIST) {
      OptionSpec option = parsed.findOption("--" + setting.name());
      if (option != null && !option.stringValues().isEmpty()) {
        flags.put(setting.name(), option.stringValues());
      }
    }
    return new SettingsReader(AllSettings.LIST, parsed.commandLine().getErr()::println)
        .read(flags, System.getenv(), parsed.findOption("--config").getValue());
  }
}
