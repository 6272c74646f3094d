package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.serve.Controller;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "serve", modelTransformer = ServeOptions.class, sortOptions = false)
final class ServeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws InterruptedException {
    try (Controller controller = Controller.start(ServeOptions.settings(spec))) {
      controller.runUntilSignalled();
    }
    return 0;
  }
}
