package io.waypost.controller.internal.cli;

import io.waypost.controller.internal.backup.Backup;
import io.waypost.controller.internal.backup.Installation;
import io.waypost.controller.internal.config.Settings;
import io.waypost.controller.internal.files.TextFile;
import io.waypost.controller.internal.serve.Logging;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "restore", modelTransformer = DatabaseOptions.class, sortOptions = false)
final class RestoreCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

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
    Backup.Restored done =
        Installation.write(settings, log -> backup.restoreInto(log, replace, Instant.now()));
    spec.commandLine()
        .getOut()
        .printf(
            "Restored %s from %s: %d written, %d deleted, %d unchanged.%n",
            backup.summary(), backup.created(), done.written(), done.deleted(), done.unchanged());
    return 0;
  }
}
