package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.app.demo.Demo;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    modelTransformer = ServeOptions.class,
    sortOptions = false,
    description = {
      "Run the controller with an emulated European backbone, or with the network of --topology.",
      "Unless told otherwise it keeps its data in ~/.waypost-demo, logs only warnings, and takes"
          + " free ports for PCEP and BGP, and for HTTP if 8080 is in use."
    })
final class DemoCommand extends BaseCommand {
  @Mixin VendorOption vendors = new VendorOption();

  @Override
  public Integer call() throws InterruptedException {
    Settings settings = ServeOptions.settings(spec);
    if (settings.isGiven(ServeSettings.DB_URL)
        && spec.findOption("--db-url").stringValues().isEmpty()) {
      throw Refusal.conflict(
          "db-url is set by a variable or a file, and may be a real controller's database;"
              + " unset it, or give it as --db-url if the demo may write there");
    }
    err().println("Starting a controller, its database and the routers...");
    try (Demo demo = Demo.start(settings, vendors.choices)) {
      out().println(new Welcome(demo, settings));
      demo.controller().runUntilSignalled();
    }
    return 0;
  }
}
