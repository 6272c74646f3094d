package io.waypost.controller.internal.cli.client;

import io.waypost.controller.internal.cli.Waypost;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = {
      "Print the script that completes commands, options and node names in bash and zsh.",
      "Load it with: source <(waypost completion)"
    })
final class CompletionCommand implements Callable<Integer> {
  private static final String NODES = "WAYPOST_NODE_NAMES";

  @Spec CommandSpec spec = CommandSpec.create();

  /** Marks an argument that is a node; the script asks the controller for the names. */
  static final class Nodes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of(NODES).iterator();
    }
  }

  @Override
  public Integer call() {
    // Routers choose their names, so only those that mean nothing to a shell are offered.
    String names = "$(\"${COMP_WORDS[0]}\" nodes --names 2>/dev/null | grep -x '[[:alnum:]._:-]*')";
    spec.commandLine()
        .getOut()
        .print(AutoComplete.bash("waypost", Waypost.tree()).replace('"' + NODES + '"', names));
    return 0;
  }
}
