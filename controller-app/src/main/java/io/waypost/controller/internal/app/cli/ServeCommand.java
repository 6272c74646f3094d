package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.app.serve.Controller;
import picocli.CommandLine.Command;

@Command(name = "serve", modelTransformer = ServeOptions.class, sortOptions = false)
final class ServeCommand extends BaseCommand {
  @Override
  public Integer call() throws InterruptedException {
    try (Controller controller = Controller.start(ServeOptions.settings(spec))) {
      controller.runUntilSignalled();
    }
    return 0;
  }
}
