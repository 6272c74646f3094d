package io.waypost.controller.internal.app.cli.rest;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command of {@code waypost}; {@code call} returns its exit code. */
public abstract class BaseCommand implements Callable<Integer> {
  @Spec protected CommandSpec spec = CommandSpec.create();

  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
