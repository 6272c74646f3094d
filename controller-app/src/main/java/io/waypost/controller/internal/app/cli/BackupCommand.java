package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.app.serve.Logging;
import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.backup.Backup;
import io.waypost.controller.internal.platform.backup.Installation;
import io.waypost.controller.internal.platform.backup.SecretSettings;
import io.waypost.db.internal.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "backup", modelTransformer = ServeOptions.Database.class, sortOptions = false)
final class BackupCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Where to write it, with mode 600. Default: standard output.")
  Path file = Path.of("-");

  @Override
  public Integer call() throws IOException {
    Settings settings = ServeOptions.settings(spec);
    Logging.configure(settings);
    boolean toFile = !file.toString().equals("-");
    if (toFile && Files.exists(file) && !Files.isRegularFile(file)) {
      throw Refusal.malformed(file + ": not a plain file; leave FILE out for standard output");
    }
    if (toFile && !Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
      throw Refusal.malformed(file + ": its folder does not exist");
    }
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    Secrets secrets = SecretSettings.secrets(settings);
    Backup backup = Installation.read(settings, log -> Backup.of(log, secrets, now));
    if (toFile) {
      PrivateFiles.write(Files.exists(file) ? file.toRealPath() : file, backup.text());
    } else {
      out().print(backup.text());
      if (out().checkError()) {
        throw new Failure("the backup could not be written to standard output");
      }
    }
    err().println("Backed up " + backup.summary() + ".");
    return 0;
  }
}
