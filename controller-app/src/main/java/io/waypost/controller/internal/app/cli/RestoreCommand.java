package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.app.serve.Logging;
import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.platform.backup.Backup;
import io.waypost.controller.internal.platform.backup.Installation;
import io.waypost.controller.internal.platform.backup.Restore;
import io.waypost.controller.internal.platform.backup.SecretSettings;
import io.waypost.db.internal.IntentCopy;
import io.waypost.db.internal.StoredJson;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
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

  @Option(
      names = "--skip-undecryptable",
      description = "Leave out the routers and webhooks whose secrets cannot be decrypted.")
  boolean skipUndecryptable;

  @Override
  public Integer call() {
    Settings settings = ServeOptions.settings(spec);
    Logging.configure(settings);
    Backup whole = Backup.read(TextFile.read(file));
    Secrets secrets = SecretSettings.secrets(settings);
    List<Backup.Entry> skipped = skipUndecryptable ? whole.undecryptable(secrets) : List.of();
    Backup backup = whole.without(skipped);
    Set<String> remembered =
        new IntentCopy(settings.get(ServeSettings.DATA_DIR))
            .read()
            .map(copy -> Set.of(copy.head().installation()))
            .orElse(Set.of());
    Restore.Done done =
        Installation.write(
            settings,
            log -> new Restore(backup, replace, secrets, remembered, Instant.now()).into(log));
    out()
        .printf(
            "Restored %s from %s: %d written, %d deleted, %d unchanged.%n",
            backup.summary(), backup.created(), done.written(), done.deleted(), done.unchanged());
    name("Tokens that stay revoked", done.tokensRevoked());
    name("Tokens that work again; revoke any that should not", done.tokensAdded());
    name(
        "Left out; enter these again",
        skipped.stream().map(it -> it.kind() + " " + it.name()).toList());
    return 0;
  }

  private void name(String what, List<String> names) {
    if (!names.isEmpty()) {
      out().println(what + ": " + StoredJson.escape(String.join(", ", names)) + ".");
    }
  }
}
