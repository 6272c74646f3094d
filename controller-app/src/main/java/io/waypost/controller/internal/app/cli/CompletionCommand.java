package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.client.NodeCandidates;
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
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    // Routers choose their names, so only those that mean nothing to a shell are offered.
    String names = "$(\"${COMP_WORDS[0]}\" nodes --names 2>/dev/null | grep -x '[[:alnum:]._:-]*')";
    spec.commandLine()
        .getOut()
        .print(
            AutoComplete.bash("waypost", Waypost.tree())
                .replace('"' + NodeCandidates.PLACEHOLDER + '"', names));
    return 0;
  }
}
