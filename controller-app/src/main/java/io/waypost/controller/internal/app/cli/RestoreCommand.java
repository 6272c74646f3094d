package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.app.serve.Logging;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.platform.backup.Backup;
import io.waypost.controller.internal.platform.backup.Installation;
import java.nio.file.Path;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "restore", modelTransformer = ServeOptions.Database.class, sortOptions = false)
final class RestoreCommand extends BaseCommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A file from `waypost backup`; - is standard input.")
  Path file = Path.of("");

  @Option(names = "--replace", description = "Overwrite and delete stored intent that differs.")
  boolean replace;

  @Override
  public Integer call() {
    Settings settings = ServeOptions.settings(spec);
    Logging.configure(settings);
    Backup backup = Backup.read(TextFile.read(file));
    var done = Installation.write(settings, log -> backup.restoreInto(log, replace, Instant.now()));
    out()
        .printf(
            "Restored %s from %s: %d written, %d deleted, %d unchanged.%n",
            backup.summary(), backup.created(), done.written(), done.deleted(), done.unchanged());
    return 0;
  }
}
