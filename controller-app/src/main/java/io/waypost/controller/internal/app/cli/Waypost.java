package io.waypost.controller.internal.app.cli;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code waypost} command. It exits 0 when done, 1 on a {@link Failure} and 2 on bad usage or a
 * {@link Refusal} of the input, with one line on standard error. Commands write through {@code
 * spec.commandLine().getOut()} and {@code getErr()}.
 */
public final class Waypost {
  public static void main(String[] arguments) {
    // Not System.out, which would hide a closed pipe from checkError().
    var out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    System.exit(run(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments));
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return dispatch(out, err, arguments);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The root with every command loaded, for tools such as shell completion. */
  public static CommandLine tree() {
    var root = new CommandLine(CommandSpec.create().name("waypost").mixinStandardHelpOptions(true));
    Subcommand.ALL.forEach(command -> root.addSubcommand(command.name(), load(command)));
    return root;
  }

  private static int dispatch(PrintWriter out, PrintWriter err, String[] arguments) {
    if (arguments.length == 0) {
      printUsage(err);
      return ExitCode.USAGE;
    }
    String name = arguments[0];
    if (name.equals("help") && arguments.length > 1) {
      return dispatch(out, err, new String[] {arguments[1], "--help"});
    }
    if (name.equals("help") || name.equals("--help") || name.equals("-h")) {
      printUsage(out);
      return ExitCode.OK;
    }
    if (name.equals("--version") || name.equals("-V")) {
      String release = Waypost.class.getPackage().getImplementationVersion();
      out.println("waypost " + requireNonNullElse(release, "development"));
      return ExitCode.OK;
    }
    for (Subcommand command : Subcommand.ALL) {
      if (command.name().equals(name)) {
        return new CommandLine(CommandSpec.create().name("waypost"))
            .addSubcommand(name, load(command))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((error, unused) -> badUsage(error, err))
            .setExecutionExceptionHandler((error, line, parsed) -> report(error, err))
            .execute(arguments);
      }
    }
    var names = Subcommand.ALL.stream().map(Subcommand::name).toList();
    complain(err, "unknown command " + name + Spelling.hint(name, names) + "; see waypost --help");
    return ExitCode.USAGE;
  }

  private static CommandLine load(Subcommand command) {
    try {
      var line =
          new CommandLine(Class.forName(Waypost.class.getPackageName() + "." + command.type()));
      if (line.getCommandSpec().usageMessage().description().length == 0) {
        line.getCommandSpec().usageMessage().description(command.summary());
      }
      addHelp(line);
      return line;
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void addHelp(CommandLine line) {
    if (line.getCommandSpec().findOption("--help") == null) {
      var help = OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.");
      line.getCommandSpec().addOption(help.build());
    }
    line.getSubcommands().values().forEach(Waypost::addHelp);
  }

  private static void printUsage(PrintWriter to) {
    to.println("Usage: waypost COMMAND [OPTIONS]");
    to.println("A stateful PCE and SDN controller. `waypost COMMAND --help` lists the options.");
    to.println();
    Subcommand.ALL.forEach(command -> to.printf("  %-12s %s%n", command.name(), command.summary()));
  }

  private static int badUsage(ParameterException error, PrintWriter err) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String hint = "";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      var known = command.options().stream().flatMap(option -> Arrays.stream(option.names()));
      hint = Spelling.hint(unmatched.getUnmatched().get(0).split("=", 2)[0], known.toList());
    }
    complain(err, error.getMessage() + hint + "; see " + command.qualifiedName() + " --help");
    return ExitCode.USAGE;
  }

  private static int report(Exception error, PrintWriter err) {
    Throwable cause = error instanceof UncheckedIOException io ? io.getCause() : error;
    if (cause instanceof Refusal refusal) {
      complain(err, refusal.getMessage());
      return switch (refusal.kind()) {
        case UNAVAILABLE, OVER_BUDGET, FORBIDDEN -> ExitCode.SOFTWARE;
        default -> ExitCode.USAGE;
      };
    }
    if (cause instanceof NoSuchFileException missing) {
      complain(err, missing.getFile() + ": no such file");
      return ExitCode.USAGE;
    }
    if (cause instanceof AccessDeniedException denied) {
      complain(err, denied.getFile() + ": permission denied");
    } else if (cause instanceof Failure || cause instanceof IOException) {
      complain(err, requireNonNullElse(cause.getMessage(), cause.toString()));
    } else {
      err.println("waypost: internal error; please report it with these lines");
      error.printStackTrace(err);
    }
    return ExitCode.SOFTWARE;
  }

  private static void complain(PrintWriter err, String message) {
    err.println("waypost: " + message.replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cc}", "?"));
  }
}
